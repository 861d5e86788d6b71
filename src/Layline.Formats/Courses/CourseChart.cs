using System.Text;
using Layline.Course;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>A course as an SVG picture: a map of the line, its marks and laylines, beside plots of speed and wind.</summary>
internal static class CourseChart
{
    private const int Map = 720, PlotLeft = Map + 62, PlotWidth = 320, PlotHeight = 172, PlotPitch = 256;
    private const double BarbsPx = 48;
    private const string Buoy = "#e8890c";

    private static readonly string LaylineStyle = $"{Svg.Stroke(Svg.FaintInk, 1)} stroke-dasharray=\"7 5\"";

    // From slow to fast.
    private static readonly string[] Ramp = ["#f2b134", "#ea7f3b", "#d84f52", "#b5236f", "#7d1a7d", "#3d1a70"];

    public static string Draw(CoursePlan plan, CourseProblem course, string caption)
    {
        var view = new PlaneView(plan.Track.Select(at => at.At.Vector).Concat(course.Marks.Select(mark => mark.At.Vector)), new(Map, Map));
        double fastest = plan.Track.Max(at => at.SpeedMs), slowest = Math.Min(
            0.75 * fastest, plan.Track.Select(at => at.SpeedMs).Order().ElementAt(plan.Track.Count / 20));
        string laylines = string.Concat(Laylines.Of(course, plan).Select(line => Svg.Line([view[line.From], view[line.To]])));
        var key = new ChartKey(new Pixel(0, Map + 44))
            .Add(12 * Ramp.Length, RampSymbol, $"{Figures.Fixed(slowest, 1)} to {Figures.Fixed(fastest, 1)} m/s")
            .Add(26, centre => WindLayer.Barb(centre, Flow.From(90, 15), southern: true), "15 kn, when the boat passes nearest")
            .Add(8, centre => RouteLayer.Symbol(Manoeuvre.Tack, centre), "tack", plan.Tacks > 0)
            .Add(8, centre => RouteLayer.Symbol(Manoeuvre.Gybe, centre), "gybe", plan.Gybes > 0)
            .AddLine(LaylineStyle, "layline, in the wind at the mark", laylines.Length > 0);
        return Svg.Sheet(CourseFile.Summary(plan), caption,
            view.Draw(Barbs(view, plan, course), Land(view, course), Svg.Path(laylines, LaylineStyle),
                Line(view, plan, slowest, fastest), Marks(view, course)),
            Plots(plan), key.ToString());
    }

    private static string RampSymbol(Pixel centre) => string.Concat(Ramp.Select((colour, n) =>
        Svg.Path($"M{centre + new Pixel(12 * (n - (Ramp.Length / 2.0)), 0)}h12", Svg.Stroke(colour, 4))));

    private static string Barbs(PlaneView view, CoursePlan plan, CourseProblem course) => string.Concat(view.Lattice(BarbsPx).Select(at =>
    {
        Vector place = view.PlaceAt(at);
        CoursePoint nearest = plan.Track.MinBy(point => (point.At.Vector - place).Length)!;
        Vector wind = course.Wind.At(place, nearest.TimeS) * Earth.KnotsPerMs;
        return (view[nearest.At.Vector] - at).Length < 15 ? "" : WindLayer.Barb(at, new Flow(wind.X, wind.Y), southern: false);
    }));

    private static string Land(PlaneView view, CourseProblem course)
    {
        const string Style = $"fill=\"{Svg.Land}\" stroke=\"{Svg.Shore}\" fill-rule=\"evenodd\"";
        return (course.Boundary is { } boundary ? Svg.Path($"M-9-9h{Map + 18}v{Map + 18}H-9z{view.Outline(boundary)}", Style) : "")
            + string.Concat(course.Obstacles.Select(shape => Svg.Path(view.Outline(shape), Style)));
    }

    /// <summary>The line in the colours of its speed, with an arrowhead now and then, and its tacks and gybes.</summary>
    private static string Line(PlaneView view, CoursePlan plan, double slowest, double fastest)
    {
        Pixel[] points = [.. plan.Track.Select(at => view[at.At.Vector])];
        double Speed(int n) => (plan.Track[n].SpeedMs + plan.Track[n + 1].SpeedMs) / 2;
        int Shade(int n) => Math.Clamp((int)(Ramp.Length * (Speed(n) - slowest) / (fastest - slowest)), 0, Ramp.Length - 1);
        StringBuilder svg = new(Svg.Path(Svg.Line(points), Svg.Stroke(Svg.Paper, 5))), over = new();
        double sinceArrowPx = 60;
        for (int first = 0, n = 0; n < points.Length - 1; n++)
        {
            if (n == points.Length - 2 || Shade(n + 1) != Shade(n))
            {
                svg.Append(Svg.Path(Svg.Line(points[first..(n + 2)]), Svg.Stroke(Ramp[Shade(n)], 2.6)));
                first = n + 1;
            }

            Pixel run = points[n + 1] - points[n];
            over.Append(RouteLayer.Symbol(plan.Track[n].Manoeuvre, points[n]));
            if ((sinceArrowPx += run.Length) < 160)
                continue;
            Pixel back = points[n] - (run * (7 / run.Length)), side = run.Turned * (4 / run.Length);
            svg.Append(Svg.Path(Svg.Line([back + side, points[n], back - side]), Svg.Stroke(Ramp[Shade(n)], 1.8)));
            sinceArrowPx = 0;
        }

        return $"<g id=\"line\">\n{svg}{over}</g>\n";
    }

    private static string Marks(PlaneView view, CourseProblem course)
    {
        var svg = new StringBuilder();
        (PlanePoint At, string Label, bool IsBuoy)[] places = [(course.Start, "Start", false), .. course.Marks.Select((mark, n) =>
            (mark.At, n == course.Marks.Count - 1 ? "Finish" : Words.Number(n + 1), mark.Leave != Rounding.Through))];
        foreach (var same in places.GroupBy(place => place.At))
        {
            Pixel at = view[same.Key.Vector];
            bool crowded = places.Any(other => view[other.At.Vector] - at is { X: > 0 and < 80, Y: > -14 and < 14 });
            string style = $"font-weight=\"bold\" text-anchor=\"{(crowded ? "end" : "start")}\"";
            svg.Append(same.First().IsBuoy ? Svg.Circle(at, 3.5, $"fill=\"{Buoy}\" stroke=\"{Svg.Ink}\"") : RouteLayer.TimeMark(at, 5))
                .Append(Svg.Label(at + new Pixel(crowded ? -16 : 16, 4), string.Join(", ", same.Select(place => place.Label)), style));
        }

        return svg.ToString();
    }

    private static string Plots(CoursePlan plan)
    {
        (double, string)[] marks = [.. plan.MarkTimesS.SkipLast(1).Select((seconds, n) => (seconds, Words.Number(n + 1)))];
        double from = plan.Track[0].Wind.FromDeg;
        TimePlot[] plots =
        [
            new TimePlot("Boat speed, m/s", 0.5) { Events = marks }
                .Add(plan.Track.Select(at => (at.TimeS, at.SpeedMs)), Svg.Stroke(Svg.Track, 1.6)),
            new TimePlot("Wind direction at the boat", 10) { Events = marks, Label = Figures.Compass }
                .Add(plan.Track.Select(at => (at.TimeS, 720 + (from += Earth.Signed(at.Wind.FromDeg - from)))), Svg.Stroke(Svg.Wind, 1.6)),
            new TimePlot("Wind speed at the boat, m/s", 1) { Events = marks }
                .Add(plan.Track.Select(at => (at.TimeS, at.Wind.SpeedMs)), Svg.Stroke(Svg.Wind, 1.6)),
        ];
        return string.Concat(plots.Select((plot, n) => plot.Draw(new(PlotLeft, 36 + (n * PlotPitch)), new(PlotWidth, PlotHeight))));
    }
}
