using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Cell = Layline.Passage.Land.WaterTree.Cell;

namespace Layline.Passage.Land;

/// <summary>
/// Finds a short way by water, whatever the weather and however narrow the channels: A* over a quadtree. The way gives the weather search
/// its scale, and leads its lattice through harbour mouths and straits that are far narrower than a cell.
/// </summary>
internal sealed class Pilot(Waters waters, ChartPoint start, ChartPoint finish, CancellationToken cancellation)
{
    // Walks go from coarse to fine, until one gets through or the cells run out.
    private const int CoarseFineness = 64, MaxCells = 150_000, FirstCells = MaxCells / 16, HarbourCells = 1000;

    private const int ShortCutFineness = 2048, ShortCutCells = 3000, DetourFineness = 256, DetourCells = 12_000;

    // The way over the straight line, beyond which a finer look is taken.
    private const double Detour = 1.1;

    // A walk from door to door is longer than its way will be once it is pulled taut, and most of all through small cells.
    private const double Slack = 1.01;

    private readonly WaterTree _tree = new(waters, start, finish);
    private readonly PriorityQueue<Cell, double> _queue = new();
    private readonly List<Cell> _neighbours = [];
    private int _walks;
    private double _longestNm = double.PositiveInfinity, _greed = 1.05;

    /// <summary>After a failure, whether it was the finish, and not the start, that lay in the smaller water.</summary>
    public bool FinishIsEnclosed { get; private set; }

    /// <summary>After a failure, whether it is sure that no smaller clearance would help.</summary>
    public bool IsLandlocked { get; private set; }

    /// <summary>The corners of the way, ends included, or null if none was found.</summary>
    public List<ChartPoint>? FindWay()
    {
        if (waters.IsClear(start, finish))
            return [start, finish];
        Result result = WalkFromEachEnd();
        bool sounded = false;
        for (double fineness = 4 * CoarseFineness; result.Way is null && result.MayGoOn; fineness *= 4)
        {
            if (!sounded && result.Cells > HarbourCells)
            {
                (ChartPoint inside, ChartPoint outside) = FinishIsEnclosed ? (finish, start) : (start, finish);
                (sounded, IsLandlocked) = (true, Basin.IsLandlocked(waters, _tree, inside, outside));
            }

            if (IsLandlocked || result.Cells >= MaxCells)
                return null;
            result = Walk(FinishIsEnclosed, fineness, MaxCells);
        }

        if (result.Way is null)
            return null;

        // A way that goes far round may have missed a strait, which a lattice would miss too.
        List<ChartPoint> way = Straighten(Straighten(result.Way));
        double lengthNm = Tracks.LengthNm(way);
        return lengthNm > Detour * Tracks.LengthNm([start, finish]) ? Shorter(lengthNm, 1, DetourFineness, DetourCells) ?? way : way;
    }

    /// <summary>A quick, fine look for a way that is shorter than a length, or null.</summary>
    public List<ChartPoint>? FindShortCut(double lengthNm) => Shorter(lengthNm, Slack, ShortCutFineness, ShortCutCells);

    private List<ChartPoint>? Shorter(double lengthNm, double slack, int fineness, int cells)
    {
        (_longestNm, _greed) = (slack * lengthNm, 1);
        return Walk(backwards: false, fineness, cells).Way is { } way && Straighten(Straighten(way)) is var taut
            && Tracks.LengthNm(taut) < lengthNm ? taut : null;
    }

    /// <summary>Where to pass from one cell into the next, on the way from a place to the goal.</summary>
    [MethodImpl(Lanes.Inline)]
    private static ChartPoint Door(Cell from, Cell to, ChartPoint place, ChartPoint goal)
    {
        static double Along(double low, double high, double here, double hereOff, double there, double thereOff)
        {
            double straight = double.Lerp(here, there, Math.Abs(hereOff) / (Math.Abs(hereOff) + Math.Abs(thereOff) + 1e-12));
            return double.MinNative(double.MaxNative(straight, double.Lerp(low, high, 0.02)), double.Lerp(low, high, 0.98));
        }

        double west = double.MaxNative(from.West, to.West), east = double.MinNative(from.East, to.East);
        double south = double.MaxNative(from.South, to.South), north = double.MinNative(from.North, to.North);
        return east - west < 1e-9
            ? new ChartPoint(west, Along(south, north, place.Lat, place.Lon - west, goal.Lat, goal.Lon - west))
            : new ChartPoint(Along(west, east, place.Lon, place.Lat - south, goal.Lon, goal.Lat - south), south);
    }

    /// <summary>
    /// Coarse walks from the two ends in turn, each allowed more cells than the last, so that a lake is found without flooding the ocean.
    /// Returns the one that got through, or else the one in the smaller water.
    /// </summary>
    private Result WalkFromEachEnd()
    {
        for (int allowed = FirstCells; ; allowed *= 4)
        {
            Result forth = Walk(backwards: false, CoarseFineness, allowed);
            if (forth.Way is not null || forth.Cells == 0)
                return forth;

            // Cells are small near a shore, so a harbour can have more of them than the sea outside. Only area tells which is which.
            int allowedBack = Math.Min(allowed, forth.Cells + HarbourCells);
            Result back = Walk(backwards: true, CoarseFineness, allowedBack);
            FinishIsEnclosed = back.Cells < allowedBack && (forth.Cells == allowed || back.AreaDeg2 < forth.AreaDeg2);
            if (FinishIsEnclosed || back.Way is not null)
                return back;
            if (forth.Cells < allowed || allowed >= MaxCells)
                return forth;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private Result Walk(bool backwards, double fineness, int maxCells)
    {
        (ChartPoint origin, ChartPoint goal) = backwards ? (finish, start) : (start, finish);
        if (_tree.CellAt(origin) is not { } first || _tree.CellAt(goal) is not { } last)
        {
            FinishIsEnclosed = _tree.CellAt(finish) is null;
            return default;
        }

        (first.Walk, first.IsSettled, first.Parent, first.Entrance, first.TravelledNm) = (++_walks, false, null, origin, 0);
        _queue.Clear();
        _queue.Enqueue(first, 0);
        (int cells, double area, bool skipped) = (0, 0, false);
        while (cells < maxCells && _queue.TryDequeue(out Cell? cell, out _))
        {
            if (cell == last)
                return new Result(Trace(last, goal, backwards), cells, area, false);
            if (cell.IsSettled)
                continue;
            cancellation.ThrowIfCancellationRequested();
            (cell.IsSettled, cells, area) = (true, cells + 1, area + ((cell.East - cell.West) * (cell.North - cell.South)));
            _neighbours.Clear();
            skipped |= _tree.Neighbours(cell, fineness, _neighbours);
            foreach (Cell next in _neighbours)
            {
                bool seen = next.Walk == _walks;
                if (seen && next.IsSettled)
                    continue;
                ChartPoint door = Door(cell, next, cell.Entrance, goal);
                double travelled = cell.TravelledNm + cell.Entrance.OffsetTo(door).Length, toGo = door.OffsetTo(goal).Length;
                if (travelled + toGo >= (seen ? next.TravelledNm + next.Entrance.OffsetTo(goal).Length : _longestNm))
                    continue;
                (next.Walk, next.IsSettled, next.Parent, next.Entrance, next.TravelledNm) = (_walks, false, cell, door, travelled);

                // A small cell waits its turn: a narrow gap is worth a look only if it may save a good deal.
                double narrowness = next.RangeNm / (next.RadiusNm * fineness);
                _queue.Enqueue(next, travelled + (_greed * toGo) + (0.05 * next.RangeNm * narrowness * narrowness));
            }
        }

        return new Result(null, cells, area, skipped || cells >= maxCells);
    }

    private List<ChartPoint> Trace(Cell last, ChartPoint goal, bool backwards)
    {
        List<ChartPoint> way = [goal];
        for (Cell? cell = last; cell is not null; cell = cell.Parent)
            Extend(way, cell.Entrance, 0);
        if (!backwards)
            way.Reverse();
        return way;
    }

    /// <summary>
    /// The straight line across a cell is clear, but the great circle may bow out of the cell. Halve it until it does not.
    /// </summary>
    private void Extend(List<ChartPoint> way, ChartPoint to, int depth)
    {
        ChartPoint from = way[^1];
        if (depth < 8 && !waters.IsClear(from, to))
        {
            Extend(way, new ChartPoint((from.Lon + to.Lon) / 2, (from.Lat + to.Lat) / 2), depth + 1);
            Extend(way, to, depth + 1);
        }
        else if (to != from)
        {
            way.Add(to);
        }
    }

    /// <summary>From each corner, goes straight to a far one that is in sight.</summary>
    private List<ChartPoint> Straighten(List<ChartPoint> way)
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

    private readonly record struct Result(List<ChartPoint>? Way, int Cells, double AreaDeg2, bool MayGoOn);
}
