using System.Text;
using Layline.Geometry;
using Layline.Sea;
using Layline.Seakeeping;

namespace Layline.Formats;

/// <summary>A least-roll plan as an SVG picture: the path over the waves, above its roll and the direct path's against time.</summary>
internal static class RollChart
{
    private const int Width = 1080, Height = 440, CellPx = 4, Shades = 3;

    private static readonly string PlanStyle = Svg.Stroke(Svg.Track, 2.2), DirectStyle = Svg.Stroke(Svg.FaintInk, 1.2);
    private static readonly string LimitStyle = $"{Svg.Stroke(Svg.Ink, 1)} stroke-dasharray=\"6 4\"";

    public static string Draw(RollResult result)
    {
        RollPlan plan = result.Plan;
        var view = new PlaneView(plan.Path.Track.Concat(plan.Direct.Track).Select(point => point.At), new(Width, Height));
        string Line(Transit path, string style) => Svg.Path(Svg.Line(path.Track.Select(point => view[point.At])), style);
        string End(PlanePoint at, string name) => Svg.Circle(view[at.Vector], 4.5, $"fill=\"{Svg.Ink}\"")
            + Svg.Label(view[at.Vector] + new Pixel(0, -11), name, "text-anchor=\"middle\" font-weight=\"bold\"");
        string crests = plan.Problem.ArePhasesUnknown ? "" : Crests(plan, view);
        string map = view.Draw(crests, Line(plan.Direct, DirectStyle), Line(plan.Path, PlanStyle),
            End(plan.Problem.Start, "start"), End(plan.Problem.Goal, "goal"));

        ChartKey key = new ChartKey(new Pixel(0, Height + 42)).AddLine(PlanStyle, "plan")
            .AddLine(DirectStyle, $"direct path, RMS roll {Figures.Fixed(plan.Direct.RmsRollDeg, 2)}° "
                + $"and peak {Figures.Fixed(plan.Direct.MaxRollDeg, 2)}°")
            .AddLine(LimitStyle, "limit", LimitDrawn(plan) is not null)
            .AddLine($"{Svg.Stroke(Svg.Wind, 8)} stroke-opacity=\".6\"", "crests at the start", crests.Length > 0);
        return Svg.Sheet(result.Summary, result.Site.Caption(result.Name), map, key.ToString(),
            Plot(plan).Draw(new Pixel(0, Height + 92), new Pixel(Width, 230)));
    }

    /// <summary>A limit far above the roll would flatten its curves, and one on uncertain roll is not a limit on what is drawn.</summary>
    private static double? LimitDrawn(RollPlan plan) =>
        !plan.Problem.ArePhasesUncertain && plan.Problem.MaxRollDeg < 2 * plan.Direct.MaxRollDeg ? plan.Problem.MaxRollDeg : null;

    /// <summary>With uncertain phases the roll has no one curve, so its expected size is drawn.</summary>
    private static TimePlot Plot(RollPlan plan)
    {
        bool isSure = !plan.Problem.ArePhasesUncertain;
        IEnumerable<(double, double)> Curve(Transit path) =>
            path.Track.Select(point => (point.TimeS, isSure ? point.RollDeg : double.Hypot(point.RollDeg, point.SpreadDeg)));
        var plot = new TimePlot(isSure ? "Roll to starboard, degrees"
            : $"Expected RMS roll at each moment, degrees, with {RollPhases.Known(plan.Problem)}. {RollPhases.Peak}", 0.1);

        // A point that draws nothing, so that the axis of a size begins at zero.
        if (!isSure)
            plot.Add([(0, 0)], DirectStyle);
        if (LimitDrawn(plan) is { } limit)
        {
            foreach (double side in (double[])[-limit, limit])
                plot.Add([(0, side), (plan.Path.DurationS, side)], LimitStyle);
        }

        return plot.Add(Curve(plan.Direct), DirectStyle).Add(Curve(plan.Path), PlanStyle);
    }

    /// <summary>Water above each of a few levels, as runs of cells. Waves too short for the cells would alias, and are left out.</summary>
    private static string Crests(RollPlan plan, PlaneView view)
    {
        Wave[] waves = Array.FindAll(plan.Problem.Sea.Waves, wave => wave.Number * CellPx / view.PxPerM < 2);
        if (waves.Length == 0)
            return "";
        (WaveField sea, double levelM) = (new(waves), plan.Problem.Sea.HeightM / 6);
        var runs = new StringBuilder[Shades];
        for (int y = CellPx / 2; y < Height; y += CellPx)
        {
            double[] row =
                [.. Enumerable.Range(0, Width / CellPx).Select(x => sea.ElevationM(view.PlaceAt(new((x + 0.5) * CellPx, y)), 0))];
            for (int shade = 0; shade < Shades; shade++)
            {
                double level = (shade + 0.25) * levelM;
                runs[shade] ??= new StringBuilder();
                for (int x = 0; x < row.Length; x++)
                {
                    int from = x;
                    while (x < row.Length && row[x] > level)
                        x++;
                    if (x > from)
                        runs[shade].Append('M').Append(from * CellPx).Append(' ').Append(y).Append('H').Append(x * CellPx);
                }
            }
        }

        string style = $"{Svg.Stroke(Svg.Wind, CellPx)} stroke-opacity=\".22\" stroke-linecap=\"butt\"";
        return string.Concat(runs.Select(run => Svg.Path(run.ToString(), style)));
    }
}
