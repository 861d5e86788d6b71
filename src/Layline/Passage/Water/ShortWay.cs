using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// A short way by water, whatever the weather: greedy A* over the corners, and over a square grid in open water. It shows whether two
/// places are joined, and gives a search its scale and a helm its guide. It is seldom over a few percent longer than the shortest.
/// </summary>
internal sealed class ShortWay
{
    // Places that a walk may leave before the other end gets its turn. Most ways are found in the first.
    private const int FirstTurn = 150, LongTurn = 8 * FirstTurn;

    // A node of the grid is not where a taut line would bend, so a line between it and a corner may be this far from tangent: 30°.
    private const double OpenSine = 0.5;

    // In place of a link: the step is only a look for corners from the one before, which is put off as going to one would be.
    private const int Look = -1;

    // Cells along the way. Their side is a power of two in degrees, between these.
    private const double Cells = 16, FinestDeg = 1.0 / 32, CoarsestDeg = 1;

    private readonly Waters _waters;
    private readonly Vector _cellDeg;
    private readonly double _rangeNm;
    private readonly ChartPoint _goal;
    private readonly HashSet<object> _reached = [];
    private readonly PriorityQueue<Step, double> _queue = new();

    private ShortWay(Waters waters, ChartPoint origin, ChartPoint goal, double lengthNm, BasinWalk.Door? guide = null)
    {
        (_waters, _goal) = (waters, goal);
        double tallDeg = Math.Clamp(Math.Pow(2, Math.Round(Math.Log2(lengthNm / Cells / Earth.NmPerDeg))), FinestDeg, CoarsestDeg);
        _cellDeg = new Vector(tallDeg * Math.Round(1 / ChartPoint.CosLat(Math.Min(Math.Abs(origin.Lat), Math.Abs(goal.Lat)))), tallDeg);
        _rangeNm = Math.Max(1.5 * tallDeg * Earth.NmPerDeg, CornerGraph.LeastRangeNm);
        _queue.Enqueue(new Step(origin, null, 0, null, 0, guide), 0);
    }

    /// <summary>The corners of a way, ends included, or null.</summary>
    public static List<ChartPoint>? Find(Waters waters, ChartPoint start, ChartPoint finish, CancellationToken cancellation) =>
        Find(waters, start, finish, out _, cancellation);

    /// <summary>A way if one is soon found, as round a headland or among a few islands. Null proves nothing.</summary>
    public static List<ChartPoint>? FindQuickly(Waters waters, ChartPoint start, ChartPoint finish, CancellationToken cancellation) =>
        new ShortWay(waters, finish, start, start.OffsetTo(finish).Length).Walk(2 * FirstTurn, cancellation) is { } way
            ? Straightened(waters, way)
        : null;

    /// <summary>
    /// A way, and after a failure which end is shut in. The ends take turns, so a lake is found without flooding the ocean.
    /// </summary>
    public static List<ChartPoint>? Find(Waters waters, ChartPoint start, ChartPoint finish, out bool finishIsEnclosed,
        CancellationToken cancellation)
    {
        finishIsEnclosed = false;
        if (waters.IsClear(start, finish))
            return [start, finish];
        double lengthNm = start.OffsetTo(finish).Length;
        ShortWay forth = new(waters, start, finish, lengthNm), back = new(waters, finish, start, lengthNm);
        BasinWalk.Door? guide = null;
        for (int turn = FirstTurn; ; turn *= 2)
        {
            if (forth.Walk(turn, cancellation) is { } there)
                return Straightened(waters, [.. Enumerable.Reverse(there)]);
            finishIsEnclosed = false;
            if (forth._queue.Count == 0)
                return null;
            if (back.Walk(turn / 4, cancellation) is { } home)
                return Straightened(waters, home);
            if (finishIsEnclosed = back._queue.Count == 0)
                return null;

            // A walk that goes on and on is on a longer way than was thought, and starts again with larger cells.
            double longerNm = turn >= LongTurn && forth._cellDeg.Y < CoarsestDeg ? 2 * Math.Max(lengthNm, Cells * forth._rangeNm) : 0;
            if (turn == FirstTurn)
            {
                if (BasinWalk.Between(waters, start, finish, out finishIsEnclosed, cancellation) is not { } door)
                    return null;

                // The tiles' doors are too rough a guide unless the way goes far round.
                if (door.Nm > (1.15 * lengthNm) + Earth.NmPerDeg)
                    (longerNm, guide) = (door.Nm, door);
            }

            if (longerNm > lengthNm)
                (forth, back, lengthNm) = (new(waters, start, finish, longerNm, guide), new(waters, finish, start, longerNm), longerNm);
        }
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

    /// <summary>Leaves some more places, and returns the way from the goal back to the origin if it gets there.</summary>
    private List<ChartPoint>? Walk(int places, CancellationToken cancellation)
    {
        while (places > 0 && _queue.TryDequeue(out Step? step, out _))
        {
            if (step.Link == Look)
            {
                OfferAll(step.From!, _waters.Corners.InSight(step.Place, _rangeNm, OpenSine));
                continue;
            }

            // A step is tested against the shore only when its turn comes, which for most is never.
            object key = (object?)step.Corner ?? step.Place;
            if (_reached.Contains(key) || !IsClear(step))
                continue;
            if (step.Place == _goal)
            {
                List<ChartPoint> way = [];
                for (; step is not null; step = step.From)
                    way.Add(step.Place);
                return way;
            }

            cancellation.ThrowIfCancellationRequested();
            _reached.Add(key);
            Leave(step);
            places--;
        }

        return null;
    }

    private bool IsClear(Step step) => step.From is not { } from || (step.Links is { } links
        ? _waters.Area.Holds(from.Place, step.Place) && links[step.Link].IsClear(_waters.Offing, from.Place)
        : _waters.IsClear(from.Place, step.Place));

    private void Leave(Step from)
    {
        ChartPoint place = from.Place;
        if (from.Corner is { } corner)
        {
            OfferAll(from, _waters.Corners.LinksOf(corner, ahead: true, _rangeNm));
            OfferAll(from, _waters.Corners.LinksOf(corner, ahead: false, _rangeNm));
        }
        else if (!_waters.IsOpen(place, _rangeNm))
        {
            Enqueue(new Step(place, from, from.Nm, null, Look, from.Guide));
        }

        (double column, double row) = (Math.Round(place.Lon / _cellDeg.X), Math.Round(place.Lat / _cellDeg.Y));
        int reach = from.Corner is null ? 2 : 1;
        for (int north = -reach; north <= reach; north++)
        {
            for (int east = -reach; east <= reach; east++)
            {
                ChartPoint open = _waters.Area.Bounds.Clamp(new ChartPoint((column + east) * _cellDeg.X, (row + north) * _cellDeg.Y));
                if (from.Corner?.IsTangentFrom(open, OpenSine) != false && !_reached.Contains(open))
                    Offer(from, open, null, 0);
            }
        }

        if (place.OffsetTo(_goal).Length < 2 * _rangeNm && from.Corner?.IsTangentFrom(_goal, OpenSine) != false)
            Offer(from, _goal, null, 0);
    }

    private void OfferAll(Step from, CornerLink[] links)
    {
        for (int link = 0; link < links.Length; link++)
        {
            if (links[link].LengthNm < _rangeNm && !_reached.Contains(links[link].To))
                Offer(from, links[link].To.Place.Near(from.Place.Lon), links, link);
        }
    }

    private void Offer(Step from, ChartPoint to, CornerLink[]? links, int link)
    {
        // The walk makes for the first door of its guide that is not close by.
        BasinWalk.Door? guide = from.Guide;
        while (guide is not null && to.OffsetTo(guide.Place).Length < Tuning.Default.FarNm)
            guide = guide.Next;
        Enqueue(new Step(to, from, from.Nm + from.Place.OffsetTo(to).Length, links, link, guide));
    }

    private void Enqueue(Step step)
    {
        Tuning tuning = Tuning.Default;
        double toGoNm = step.Place.OffsetTo(step.Guide?.Place ?? _goal).Length + (step.Guide?.Nm ?? 0);
        double farNm = Math.Max(0, toGoNm - tuning.FarNm);
        farNm += step.Links is null && step.Link != Look ? 0 : Math.Min(farNm, 4 * tuning.FarNm);
        _queue.Enqueue(step, step.Nm + (tuning.WayGreed * toGoNm) + (tuning.FarGreed * farNm));
    }

    /// <summary>A place, the step before it, the distance so far, the link that leads there if it is a corner, and any guide.</summary>
    private sealed record Step(ChartPoint Place, Step? From, double Nm, CornerLink[]? Links, int Link, BasinWalk.Door? Guide)
    {
        public Corner? Corner => Links?[Link].To;
    }
}
