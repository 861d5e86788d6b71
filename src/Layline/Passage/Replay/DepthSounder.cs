using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage.Water;

namespace Layline.Passage.Replay;

/// <summary>
/// Replay's own reading of the depths under a leg, from the charts as they were read. It knows nothing of the shoals that the search is
/// given.
/// </summary>
internal static class DepthSounder
{
    // A chord is within this of its arc.
    private const double BowNm = 0.0004, LongestNm = 3, InHarbourNm = 0.1;

    // A gap this short between two charts is a seam, for which no coarser chart speaks.
    private const double SeamNm = 0.0015;

    // Depths to the side are placed to within this.
    private const double AsideStepNm = 0.005;

    // The search keeps a danger's whole berth, and the least clearance on top.
    private const double BerthNm = (Danger.BerthM - 2) / Earth.MetresPerNm, HairNm = 0.1 / Earth.MetresPerNm;

    /// <summary>
    /// The runs from end to end. With a room, each has the least depth within the clearance, and otherwise that under the keel.
    /// </summary>
    public static List<DepthRun> Along(ChartSet charts, Position from, Position to, SeaRoom? room = null) =>
        Along(charts, from, to, room, BerthNm);

    /// <summary>The same under a keel in harbour, where a boat lies beside piles and piers, and so gives them no berth.</summary>
    public static List<DepthRun> Under(ChartSet charts, Position from, Position to) => Along(charts, from, to, null, HairNm);

    private static List<DepthRun> Along(ChartSet charts, Position from, Position to, SeaRoom? room, double berthNm)
    {
        var arc = new GreatCircle(from, to);
        List<DepthRun> runs = [];
        var start = ChartPoint.Of(from, 0);
        for (double alongNm = 0; alongNm < arc.LengthNm;)
        {
            double slope = Math.Tan(Math.Min(Math.Abs(start.Lat) + 1, 89) * Earth.RadiansPerDeg);
            double lengthNm = Math.Min(LongestNm, Math.Sqrt(4 * Earth.RadiusNm * BowNm / slope));
            lengthNm = room?.ClearanceRound(start, -lengthNm) < room?.ClearanceNm ? InHarbourNm : lengthNm;
            double endNm = Math.Min(alongNm + lengthNm, arc.LengthNm);
            var end = ChartPoint.Of(arc.At(endNm), start.Lon);
            var chord = new Chord(start, end, 0);
            List<DepthRun> found = Sound(charts, chord, berthNm);
            if (0.95 * room?.ClearanceRound(start, -lengthNm - SeaRoom.RimNm) - SeaRoom.LeastNm is > 0 and var asideNm)
            {
                found.AddRange(Sound(charts, new Chord(start, end, asideNm), berthNm)
                    .Where(run => !run.IsFoul && run.Danger is null).Select(run => run with
                    {
                        FromNm = Stepped(run.FromNm, Math.Floor),
                        ToNm = Math.Min(Stepped(run.ToNm, Math.Ceiling), chord.LengthNm),
                    }));
            }

            AddLeast(runs, found, chord.LengthNm, alongNm, endNm);
            (start, alongNm) = (end, endNm);
        }

        return runs;
    }

    private static double Stepped(double nm, Func<double, double> round) => AsideStepNm * round(nm / AsideStepNm);

    /// <summary>What each chart says of the parts of a chord for which no finer one has spoken. The runs may overlap.</summary>
    private static List<DepthRun> Sound(ChartSet charts, Chord chord, double berthNm)
    {
        List<DepthRun> found = [];
        List<(double From, double To)> whole = [(0, chord.LengthNm)], unsounded = whole, uncharted = whole;
        foreach (NauticalChart[] rank in charts.Ranks)
        {
            List<(double From, double To)> covered = [], sounded = [];
            foreach (NauticalChart chart in rank)
            {
                if (!chart.Box.Meets(chord.Box))
                    continue;
                List<DepthRun> depths =
                    unsounded.Count == 0 ? [] : chart.Grid is { } grid ? OnGrid(chart, grid, chord) : OnCell(chart, chord, berthNm);
                Keep(depths, unsounded, found);
                Keep(Dangers(chart, chord, berthNm), chart.Coverage.Count > 0 ? uncharted : whole, found);
                covered.AddRange(chart.Coverage.Where(area => area.Box.Meets(chord.Box)).SelectMany(area => chord.In(area, 0)));
                sounded.AddRange(chart.Grid is null ? [] : depths.ConvertAll(run => (run.FromNm, run.ToNm)));
            }

            uncharted = Less(uncharted, covered);
            unsounded = Less(unsounded, [.. covered, .. sounded]);
        }

        return found;
    }

    private static List<DepthRun> OnCell(NauticalChart chart, Chord chord, double berthNm)
    {
        List<DepthRun> runs = [];
        foreach (DepthArea area in chart.DepthAreas)
            Add(runs, chart, chord, area.Where, area.LeastM, null, berthNm);
        foreach (Footprint land in chart.Land)
            Add(runs, chart, chord, land, null, null, berthNm);
        return runs;
    }

    private static List<DepthRun> Dangers(NauticalChart chart, Chord chord, double berthNm)
    {
        List<DepthRun> runs = [];
        foreach (Danger danger in chart.Hazards)
            Add(runs, chart, chord, danger.Where, danger.DepthM, danger, berthNm);
        return runs;
    }

    private static void Add(
        List<DepthRun> runs, NauticalChart chart, Chord chord, Footprint shape, double? depthM, Danger? danger, double berthNm)
    {
        if (!shape.Box.Meets(chord.Box))
            return;
        foreach ((double from, double to) in chord.In(shape, berthNm))
            runs.Add(new DepthRun(from, to, depthM ?? 0, chart) { IsFoul = depthM is null, Danger = danger });
    }

    /// <summary>Row by row, the cells that the chord may touch.</summary>
    private static List<DepthRun> OnGrid(NauticalChart chart, DepthGrid grid, Chord chord)
    {
        List<DepthRun> runs = [];
        (Bounds edges, ChartPoint a, ChartPoint b) = (grid.Edges, chord.From, chord.To);
        double tall = chord.AsideNm / Earth.NmPerDeg, wide = (tall / ChartPoint.CosLat(a.Lat)) + 1e-9;
        double LonAt(double lat, double level) =>
            double.Lerp(a.Lon, b.Lon, a.Lat == b.Lat ? level : Math.Clamp((lat - a.Lat) / (b.Lat - a.Lat), 0, 1));
        (int south, int north) = DepthGrid.Cells(chord.Box.South - edges.South, chord.Box.North - edges.South, grid.LatStepDeg, grid.Rows);
        for (int turn = (int)Math.Ceiling((chord.Box.West - edges.East) / 360); edges.West + (360 * turn) < chord.Box.East; turn++)
        {
            double westDeg = edges.West + (360 * turn);
            for (int row = south; row < north; row++)
            {
                double low = edges.South + (row * grid.LatStepDeg), high = edges.South + ((row + 1) * grid.LatStepDeg);
                double one = LonAt(low - tall, 0) - westDeg, other = LonAt(high + tall, 1) - westDeg;
                (int west, int east) =
                    DepthGrid.Cells(Math.Min(one, other) - wide, Math.Max(one, other) + wide, grid.LonStepDeg, grid.Columns);
                float[] depths = new float[Math.Max(east - west, 0)];
                if (depths.Length > 0)
                    grid.Read(west, row, depths.Length, 1, depths);
                for (int column = west; column < east; column++)
                {
                    float depthM = depths[column - west];
                    bool isFoul = depthM == 0 || (depthM < 0 && chart.IsCoarse);
                    var cell = new Bounds(westDeg + (column * grid.LonStepDeg), low, westDeg + ((column + 1) * grid.LonStepDeg), high);
                    foreach ((double from, double to) in float.IsNaN(depthM) ? [] : chord.In(cell))
                        runs.Add(new DepthRun(from, to, isFoul ? 0 : depthM, chart) { IsFoul = isFoul });
                }
            }
        }

        return runs;
    }

    private static void Keep(List<DepthRun> runs, List<(double From, double To)> within, List<DepthRun> kept)
    {
        foreach (DepthRun run in runs)
        {
            foreach ((double from, double to) in within)
            {
                if (run.ToNm > from && run.FromNm < to)
                    kept.Add(run.FromNm >= from && run.ToNm <= to ? run
                        : run with { FromNm = Math.Max(run.FromNm, from), ToNm = Math.Min(run.ToNm, to) });
            }
        }
    }

    private static List<(double From, double To)> Less(List<(double From, double To)> spans, List<(double From, double To)> taken)
    {
        if (taken.Count == 0)
            return spans;
        taken.Sort();
        List<(double From, double To)> left = [];
        foreach ((double first, double last) in spans)
        {
            double at = first;
            foreach ((double from, double to) in taken.Append((last, last)))
            {
                if (Math.Min(from, last) - at > SeamNm)
                    left.Add((at, Math.Min(from, last)));
                at = Math.Max(at, to);
            }
        }

        return left;
    }

    /// <summary>Adds the shallowest at each place on a chord, as a part of the leg.</summary>
    private static void AddLeast(List<DepthRun> runs, List<DepthRun> found, double chordNm, double fromNm, double toNm)
    {
        double[] cuts = [.. found.SelectMany(run => (double[])[run.FromNm, run.ToNm]).Append(0).Append(chordNm).Distinct().Order()];
        var least = new DepthRun?[cuts.Length - 1];
        foreach (DepthRun run in found)
        {
            for (int n = Array.BinarySearch(cuts, run.FromNm); cuts[n] < run.ToNm; n++)
                least[n] = least[n] is not { } known || run.IsFoul || (!known.IsFoul && run.DepthM < known.DepthM) ? run : known;
        }

        for (int n = 0; n < least.Length; n++)
        {
            double begins = runs.Count > 0 ? runs[^1].ToNm : 0;
            double ends = n == least.Length - 1 ? toNm : double.Lerp(fromNm, toNm, cuts[n + 1] / chordNm);
            if (least[n] is null && cuts[n + 1] - cuts[n] < SeamNm && (n < least.Length - 1 || runs.Count > 0))
            {
                if (runs.Count > 0)
                    runs[^1] = runs[^1] with { ToNm = ends };
                continue;
            }

            DepthRun next = (least[n] ?? new DepthRun(0, 0, null, null)) with { FromNm = begins, ToNm = ends };
            if (runs.Count > 0 && runs[^1] with { FromNm = begins, ToNm = ends } == next)
                runs[^1] = runs[^1] with { ToNm = ends };
            else
                runs.Add(next);
        }
    }
}
