using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// Places the corners: round each convex vertex of the shore, those of a polygon whose sides touch the arc of the clearance. Where other
/// shore is near, the polygon gets more sides, so that it closes no gap that the clearance leaves open.
/// </summary>
internal static class CornerCutter
{
    /// <summary>The sine of a quarter of a degree, by which a line may miss being tangent, or a vertex being convex.</summary>
    public const double SpareSine = 0.0044;

    // A corner of 60° stands 15% outside the arc, and one of 7.5° stands 0.2% outside.
    private const double WidestTurn = Math.PI / 3 * 1.001, FinestTurn = WidestTurn / 8;

    private const int RimCorners = 32, RimHalvings = 8;

    /// <summary>The corners of a run of shore in the tile with a south-west corner.</summary>
    public static Corner[] Round(ShoreClearance offing, ShoreTree shore, int run, int southDeg, int westDeg)
    {
        List<Corner> corners = [];
        (int first, int last, int before, bool leaves) = shore.Runs[run];
        (int hollowEdges, double hollowNm) = (0, 0);
        for (int n = first; n < last || (n == last && leaves); before = n++)
        {
            var vertex = new ChartPoint(westDeg + shore.Vertices[n].X, southDeg + shore.Vertices[n].Y);
            double cos = ChartPoint.CosLat(vertex.Lat);
            Vector Course(int from, int to) => shore.Vertices[to] - shore.Vertices[from] is var span && span.X != 0
                ? new Vector(span.X * cos, span.Y).Unit
                : span.Unit;

            // Where the shore crosses the tile's border its next edge is not known, so it is taken to end there.
            Vector into = before >= 0 ? Course(before, n) : Course(n, n + 1) * -1, outOf = n < last ? Course(n, n + 1) : into * -1;
            double sine = into.Cross(outOf), cosine = into.Dot(outOf);
            if (sine < (cosine > 0 ? -SpareSine / 2 : -1e-9))
            {
                // A long hollow shore gets a corner now and then, so that a channel between two such needs no long link.
                Vector edge = shore.Vertices[n + 1] - shore.Vertices[n];
                hollowNm += (edge with { X = edge.X * cos }).Length * Earth.NmPerDeg;
                if (++hollowEdges < ShoreTree.EdgesInRun && hollowNm < CornerGraph.LeastRangeNm / 2)
                    continue;
                ChartPoint off = new ChartPoint(vertex.Lon + (edge.X / 2), vertex.Lat + (edge.Y / 2))
                    .Moved(outOf.Right * (1.5 * Radius(offing.Room.ClearanceNm)));
                if (offing.IsOpen(off, 0))
                    corners.Add(Corner.Free(off));
                (hollowEdges, hollowNm) = (0, 0);
                continue;
            }

            (hollowEdges, hollowNm) = (0, 0);
            double turn = Math.Atan2(cosine > 0 ? sine : Math.Abs(sine), cosine);
            Cut(offing, vertex, into, turn, offing.Room.ClearanceNm, corners);
            foreach (Harbour harbour in offing.Room.Harbours)
            {
                if (harbour.OffsetTo(vertex).Length < harbour.RadiusNm + harbour.ClearanceNm)
                    Cut(offing, vertex, into, turn, harbour.ClearanceNm, corners);
            }
        }

        return [.. corners];
    }

    /// <summary>
    /// The corners of a harbour's rim, where a line must have gained the full clearance: places round it, and the ends of each arc of it
    /// that has the room.
    /// </summary>
    public static IEnumerable<Corner> OnRim(ShoreClearance offing, Harbour harbour)
    {
        ChartPoint At(double turns) => harbour.Centre.Moved(Turned(new Vector(0, harbour.RadiusNm), Math.Tau * turns));
        bool HasRoom(double turns) => !offing.HasShore(At(turns), Radius(offing.Room.ClearanceRound(At(turns), SeaRoom.RimNm)));
        for (int n = 0; n < RimCorners; n++)
        {
            (double here, double next) = ((double)n / RimCorners, (n + 1.0) / RimCorners);
            bool hasRoom = HasRoom(here);
            if (hasRoom)
                yield return Corner.Free(At(here));
            if (hasRoom == HasRoom(next))
                continue;
            (double roomy, double tight) = hasRoom ? (here, next) : (next, here);
            for (int halving = 0; halving < RimHalvings; halving++)
            {
                double middle = (roomy + tight) / 2;
                (roomy, tight) = HasRoom(middle) ? (middle, tight) : (roomy, middle);
            }

            yield return Corner.Free(At(roomy));
        }
    }

    /// <summary>
    /// A little over the clearance: for the test's tolerance, the bow of an edge, and the change of scale over a wide berth.
    /// </summary>
    private static double Radius(double clearanceNm) => (clearanceNm * (1.002 + (3e-4 * clearanceNm))) + (2.5 * ShoreClearance.ToleranceNm);

    private static Vector Turned(Vector vector, double anticlockwise)
    {
        (double sin, double cos) = Math.SinCos(anticlockwise);
        return (vector * cos) - (vector.Right * sin);
    }

    private static void Cut(ShoreClearance offing, ChartPoint vertex, Vector into, double turn, double clearanceNm, List<Corner> corners)
    {
        int parts = Math.Max(1, (int)Math.Ceiling(turn / WidestTurn));
        for (int part = 0; part < parts; part++)
            Place(offing, vertex, Turned(into, turn * (part + 0.5) / parts), turn / parts, clearanceNm, corners);
    }

    private static void Place(ShoreClearance offing, ChartPoint vertex, Vector axis, double turn, double clearanceNm, List<Corner> corners)
    {
        (double sin, double cos) = Math.SinCos(turn / 2);
        double radiusNm = Radius(clearanceNm), offNm = radiusNm / cos;
        Vector off = axis.Right * (offNm / Earth.NmPerDeg);
        var place = new ChartPoint(vertex.Lon + (off.X / ChartPoint.CosLat(vertex.Lat + off.Y)), vertex.Lat + off.Y);
        if (offing.Room.Harbours.Length > 0 && offing.Room.ClearanceRound(place, -offNm) > clearanceNm)
            return;
        bool isFinest = turn <= FinestTurn;
        if (!offing.HasShore(place, clearanceNm + ShoreClearance.ToleranceNm + (isFinest ? 0 : 0.9 * (offNm - radiusNm))))
        {
            corners.Add(new Corner(place, axis, Math.Abs(sin)));
        }
        else if (!isFinest && !offing.HasShore(place, clearanceNm - (offNm * sin)))
        {
            Place(offing, vertex, Turned(axis, -turn / 4), turn / 2, clearanceNm, corners);
            Place(offing, vertex, Turned(axis, turn / 4), turn / 2, clearanceNm, corners);
        }
    }
}
