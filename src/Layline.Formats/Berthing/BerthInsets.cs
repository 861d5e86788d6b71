using System.Text;
using Layline.Berthing;
using Layline.Docking.Replay;
using Layline.Formats.Almanac;
using Layline.Geometry;
using Layline.Passage;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A row for each berth of a route, which zooms in: the whole manoeuvre, and then the last few lengths.</summary>
internal sealed class BerthInsets(HarbourRun[] runs, Route route, double widthPx, ShipClock clock)
{
    private const double GapPx = 24, HeadPx = 54, KeyPx = 22, CloseLengths = 2.6;

    private static readonly string GhostStyle = $"fill=\"{Svg.Paper}\" fill-opacity=\".55\" stroke=\"{Svg.FaintInk}\"";
    private static readonly string BerthStyle = $"fill=\"{Svg.Track}\" fill-opacity=\".35\" stroke=\"{Svg.Ink}\" stroke-width=\"1.4\"";
    private static readonly string ShoalStyle = $"fill=\"#b9d7ea\" stroke=\"{Svg.Wind}\" stroke-width=\".6\"";
    private static readonly string WorksStyle = "fill=\"#b8b5c0\" stroke=\"#7d7988\" stroke-width=\".6\"";
    private static readonly string Faint = $"fill=\"{Svg.FaintInk}\"";

    public double HeightPx => (Rows.Count() * RowPx) + KeyPx;

    private Pixel Size => new((widthPx - GapPx) / 2, Math.Round(0.33 * widthPx));

    private PassageProblem Passage => runs[0].Harbour.Whole.Passage;

    private bool HasWorks => Passage.Charts.ShowsSeabed || Passage.Avoid.Count > 0;

    private double RowPx => HeadPx + Size.Y + 14;

    private IEnumerable<(HarbourRun Run, bool IsLeft)> Rows => runs.SelectMany(run =>
        ((bool[])[true, false]).Where(isLeft => run.Kind != (isLeft ? HarbourMove.Docking : HarbourMove.Departure)).Select(isLeft =>
            (run, isLeft)));

    /// <summary>The rows, from a height downwards.</summary>
    public string Draw(double topPx) => string.Concat(Rows.Select((row, n) =>
        $"<g transform=\"translate(0 {Svg.Number(topPx + (n * RowPx) + HeadPx)})\">\n{Row(row.Run, row.IsLeft, n)}</g>\n"))
        + new ChartKey(new Pixel(0, topPx + HeightPx - KeyPx + 4))
            .Add(14, at => Swatch(at, BerthStyle), "in the berth").Add(14, at => Swatch(at, GhostStyle), "under way")
            .Add(14, at => Swatch(at, ShoalStyle), "too shallow", Passage.Charts.ShowsSeabed)
            .Add(14, at => Swatch(at, WorksStyle), "a structure, a zone, or a danger with its berth", HasWorks);

    private static string Swatch(Pixel at, string style) => Svg.Path($"M{at - new Pixel(7, 5)}h14v10h-14z", style);

    private static string Hull(PlaneView view, Motorboat boat, BoatState body, string style)
    {
        (double x, double y) = (boat.BeamM / 2, boat.LengthM / 2);
        Pixel At(double across, double along) => view[body.At + new Vector(across, along).OutOf(body.Ahead)];
        double shoulder = y - Math.Min(1.6 * x, y);
        return Svg.Path(Svg.Line([At(-x, -y), At(x, -y), At(x, shoulder), At(0, y), At(-x, shoulder)]) + "z", style);
    }

    private string Row(HarbourRun run, bool isLeft, int row)
    {
        (Motorboat boat, HarbourFix berth) = (run.Harbour.Whole.Boat, run.Track[isLeft ? 0 : ^1]);
        Vector[] Round(IEnumerable<HarbourFix> fixes) => [.. fixes.SelectMany(fix => fix.Body.Outline(boat))];
        var wide = new PlaneView(Round(run.Track), Size);
        var close = new PlaneView(Round((isLeft ? run.Track : Enumerable.Reverse(run.Track))
            .TakeWhile(fix => (fix.Body.At - berth.Body.At).Length < CloseLengths * boat.LengthM))
            .Concat([berth.Body.At + new Vector(boat.LengthM, boat.LengthM), berth.Body.At - new Vector(boat.LengthM, boat.LengthM)]),
                Size);
        (Pixel low, Pixel high) = (wide[close.PlaceAt(default)], wide[close.PlaceAt(Size)]);
        string zoom = Svg.Path(Svg.Line([low, new(high.X, low.Y), high, new(low.X, high.Y)]) + "z",
            $"{Svg.Stroke(Svg.Ink, 1)} stroke-dasharray=\"4 3\"");
        string heading = $"{BerthWords.Title(run)}: {BerthWords.Summary(run)}";
        return Svg.Text(new(0, -27), heading, "font-size=\"15\" font-weight=\"bold\"")
            + Svg.Text(new(0, -9),
                $"From {clock.Text(run.Begins, "ddd HH:mm")} {clock.Label(run.Begins)}, the boat {BerthWords.Account(run)}.", Faint)
            + Map(run, wide, berth, $"berth{row}a", zoom + HandOver(run, wide), "North is up. Dots are a minute apart.", 60)
            + $"<g transform=\"translate({Svg.Number(Size.X + GapPx)} 0)\">\n"
            + Map(run, close, berth, $"berth{row}b", "", $"{run.PlaceOf(berth)}. Dots are 10 s apart.", 10) + "</g>\n";
    }

    /// <summary>The passage's nearest legs, and a ring where it begins or ends.</summary>
    private string HandOver(HarbourRun run, PlaneView view)
    {
        if (run.Kind == HarbourMove.Shift)
            return "";
        bool leaves = run.Kind == HarbourMove.Departure;
        IEnumerable<RouteTrack.TimedPosition> all = RouteTrack.Of(route);
        IEnumerable<RouteTrack.TimedPosition> atSea = leaves ? all.Where(fix => fix.Time > run.Ends.AddSeconds(-0.1))
            : all.Where(fix => fix.Time < run.Begins.AddSeconds(0.1)).Reverse();
        Pixel at = view[run.Track[leaves ? ^1 : 0].Body.At];
        return Svg.Path(Svg.Line(atSea.Take(6).Select(fix => view[run.Harbour.Plane.ToPlane(fix.Position).Vector])),
            RouteLayer.Style(false))
            + Svg.Circle(at, 4.5, $"fill=\"{Svg.Paper}\" stroke=\"{Svg.Ink}\" stroke-width=\"1.5\"")
            + Svg.Label(at + new Pixel(at.X > Size.X / 2 ? -12 : 12, -10), "hand-over", at.X > Size.X / 2 ? "text-anchor=\"end\"" : "");
    }

    private string Map(HarbourRun run, PlaneView view, HarbourFix berth, string id, string over, string caption, double everyS)
    {
        Motorboat boat = run.Harbour.Whole.Boat;
        Vector middle = view.PlaceAt(Size * 0.5);
        string Ground(Func<Vector[], double, List<Shape>> shapes, string style) =>
            Svg.Path(string.Concat(shapes([middle, berth.Body.At], 0.55 * Size.X / view.PxPerM).Select(view.Outline)), style);
        var layers = new StringBuilder();
        if (run.Harbour.Whole.Passage.Charts.ShowsSeabed)
            layers.Append(Ground(run.Harbour.Within, ShoalStyle));
        if (HasWorks)
            layers.Append(Ground(run.Harbour.Flooded.Within, WorksStyle));
        layers.Append(Ground(run.Harbour.Land, $"fill=\"{Svg.Land}\" stroke=\"{Svg.Shore}\""));
        (BoatState ghost, double nextS) = (berth.Body, everyS);
        double apartM = Math.Max(0.6 * boat.LengthM, 34 / view.PxPerM);
        foreach (HarbourFix fix in run.Track)
        {
            if (fix.Body.Outline(boat).Zip(ghost.Outline(boat), (one, other) => (one - other).Length).Max() > apartM)
                layers.Append(Hull(view, boat, ghost = fix.Body, GhostStyle));
        }

        layers.Append(Hull(view, boat, berth.Body, BerthStyle))
            .Append(Svg.Path(Svg.Line(run.Track.Select(fix => view[fix.Body.At])), Svg.Stroke(Svg.Track, 1.4)));
        foreach (HarbourFix fix in run.Track.Where(fix => fix.TimeS >= nextS))
        {
            layers.Append(Svg.Circle(view[fix.Body.At], 2.3, $"fill=\"{Svg.Ink}\""));
            nextS += everyS;
        }

        double barM = Ticks.Step(50 / view.PxPerM);
        (Pixel bar, string box) = (new(Size.X - 12, Size.Y - 12), $"width=\"{Svg.Number(Size.X)}\" height=\"{Svg.Number(Size.Y)}\"");
        return $"<clipPath id=\"{id}\"><rect {box}/></clipPath>\n<rect {box} fill=\"{Svg.Sea}\"/>\n"
            + $"<g clip-path=\"url(#{id})\">\n{layers}{over}</g>\n<rect {box} {Svg.Stroke(Svg.FaintInk, 1)}/>\n"
            + Svg.Path(Svg.Line([bar, bar - new Pixel(barM * view.PxPerM, 0)]), Svg.Stroke(Svg.Ink, 2))
            + Svg.Label(bar - new Pixel(0, 6), $"{Words.Number(barM)} m", "font-size=\"11\" text-anchor=\"end\"")
            + Svg.Label(new(8, Size.Y - 10), caption, $"font-size=\"11\" {Faint}");
    }
}
