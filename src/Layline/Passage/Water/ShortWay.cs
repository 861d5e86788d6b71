using Layline.Geometry;
using Layline.Search;

namespace Layline.Passage.Water;

/// <summary>
/// A short way by water, whatever the weather, by a walk from each end until they meet. It shows whether two places are joined, and gives
/// a search its scale and a helm its guide. It is seldom over a few percent longer than the shortest.
/// </summary>
internal static class ShortWay
{
    // Places that each walk leaves before they look for each other. Most ways are found in the first.
    private const int FirstTurn = 150, LongTurn = 8 * FirstTurn;

    // A door under this wide may be a canal's. A way that is this many times another's length goes far round.
    private const double CanalNm = 1, FarRound = 1.15;

    // Ends that are nearer than this are mostly joined before a walk through the basins would pay.
    private const double ShortNm = 200;

    // How many cells a proof that the ends are apart may look at, for each place of the walk.
    private const int CellsForPlace = 200;

    // A clearance of this much shuts straits that a chart shows wide open.
    private const double WideNm = 0.3;

    /// <summary>The corners of a way, ends included, or null.</summary>
    public static List<ChartPoint>? Find(Waters waters, ChartPoint start, ChartPoint finish, CancellationToken cancellation) =>
        Find(waters, start, finish, out _, cancellation);

    /// <summary>A way if one is found by looking at so many places, as round a headland or a few islands. Null proves nothing.</summary>
    public static List<ChartPoint>? FindWithin(int places, Waters waters, ChartPoint start, ChartPoint finish,
        CancellationToken cancellation)
    {
        var walk = new ShoreWalk(waters, finish, start, start.OffsetTo(finish).Length);
        return walk.Walk(places, cancellation) is { } way ? Straightened(waters, way) : null;
    }

    /// <summary>
    /// A way, and after a failure which end is shut in. The ends take turns, so a lake is found without flooding the ocean. After
    /// about <paramref name="mostPlaces"/> it gives up, and neither end is known to be.
    /// </summary>
    public static List<ChartPoint>? Find(Waters waters, ChartPoint start, ChartPoint finish, out int? shutEnd,
        CancellationToken cancellation, int mostPlaces = int.MaxValue, bool isZoned = false, WorkerPool? pool = null)
    {
        shutEnd = null;
        if (waters.IsClear(start, finish))
            return [start, finish];
        double lengthNm = start.OffsetTo(finish).Length;
        ShoreWalk forth = new(waters, start, finish, lengthNm), back = new(waters, finish, start, lengthNm);
        BasinWalk.Door? door = null, guide = null;

        // A proof soon ends if a zone or a wide clearance shuts the way. Among islands it would only hold up the walk.
        int proveFrom = isZoned || waters.Room.ClearanceNm >= WideNm ? 2 * FirstTurn : 4 * LongTurn;
        var proof = new CellProof(waters, start, finish);
        for (int turn = FirstTurn; turn < mostPlaces / 4; turn *= 2)
        {
            // Most ways are found at once from the start, and should not wait for the other walk.
            if (WalkBoth(forth, back, turn, turn > FirstTurn ? pool : null, cancellation) is { } way)
                return Straightened(waters, way);
            if (forth.IsSpent || back.IsSpent)
                return Shut(isFinish: !forth.IsSpent, out shutEnd);
            if (proof.ProvesApart(turn < proveFrom ? 0 : CellsForPlace * turn, out bool isFinish, cancellation))
                return Shut(isFinish, out shutEnd);

            // A walk that floods open water is on a longer way than was thought, and starts again with larger cells. Among islands those
            // would only make each look dearer.
            double longerNm = forth.OpenPlaces + back.OpenPlaces > LongTurn ? forth.LongerNm : 0;
            if (door is null && (turn >= LongTurn || lengthNm > ShortNm))
            {
                if ((door = BasinWalk.Between(waters, start, finish, 0, out isFinish, cancellation)) is null)
                    return Shut(isFinish, out shutEnd);

                // The tiles' doors are too rough a guide unless the way is long, and goes far round.
                if (door.Nm > Math.Max((FarRound * lengthNm) + Earth.NmPerDeg, 2 * ShortNm))
                    (longerNm, guide) = (door.Nm, door);
            }
            else if (proof.Way is { } cells && cells.Nm > 2 * Math.Max(lengthNm, ShortNm))
            {
                // The clearance or a zone shuts the way that the basins gave.
                (longerNm, guide) = (cells.Nm, cells);
            }
            else if (turn == 2 * LongTurn && door!.NarrowestNm < CanalNm
                && BasinWalk.Between(waters, start, finish, CanalNm, out _, cancellation) is { } wide && wide.Nm > FarRound * door.Nm)
            {
                // The walk is most likely stuck at a canal that is shut between two doors, and would flood every creek before going round.
                (longerNm, guide) = (wide.Nm, wide);
            }

            if (longerNm > lengthNm)
                (forth, back, lengthNm) = (new(waters, start, finish, longerNm, guide), new(waters, finish, start, longerNm), longerNm);
        }

        return null;

        static List<ChartPoint>? Shut(bool isFinish, out int? end)
        {
            end = isFinish ? 1 : 0;
            return null;
        }
    }

    /// <summary>Takes both walks some places on, side by side if there are threads, and returns any way from start to finish.</summary>
    private static List<ChartPoint>? WalkBoth(ShoreWalk forth, ShoreWalk back, int places, WorkerPool? pool, CancellationToken cancellation)
    {
        var ways = new List<ChartPoint>?[2];
        void Walk(int end, int thread) => ways[end] = (end == 0 ? forth : back).Walk(FirstTurn, cancellation);
        for (; places > 0 && !forth.IsSpent && !back.IsSpent; places -= FirstTurn)
        {
            pool?.Run(2, Walk);
            for (int end = 0; pool is null && end < 2 && ways[0] is null; end++)
                Walk(end, 0);
            if ((ways[0] ?? (ways[1] is null ? forth.Meeting(back) : null)) is { } there)
                return [.. Enumerable.Reverse(there)];
            if ((ways[1] ?? back.Meeting(forth)) is { } home)
                return home;
        }

        return null;
    }

    /// <summary>From each corner, goes straight to a far one that is in sight.</summary>
    private static List<ChartPoint> Straightened(Waters waters, List<ChartPoint> way)
    {
        List<ChartPoint> corners = [way[0]];
        for (int at = 0; at < way.Count - 1; corners.Add(way[at]))
        {
            int seen = at + 1;
            for (int leap = 1 << int.Log2(way.Count); leap > 0; leap /= 2)
            {
                int far = Math.Min(seen + leap, way.Count - 1);
                seen = far > seen && waters.IsClear(way[at], way[far]) ? far : seen;
            }

            at = seen;
        }

        return corners;
    }
}
