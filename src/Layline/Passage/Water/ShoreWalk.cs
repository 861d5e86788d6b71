using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>Greedy A* from one place towards another, over the corners of the shore and over a square grid in open water.</summary>
internal sealed class ShoreWalk
{
    // A node of the grid is not where a taut line would bend, so a line between it and a corner may be this far from tangent: 30°.
    private const double OpenSine = 0.5;

    // In place of a link: the step is only a look for corners from the one before, which is put off as going to one would be.
    private const int Look = -1;

    // How many times its range farther on a look back from a corner counts as being.
    private const double LookBackRanges = 100;

    // Cells along the way. Their side is a power of two in degrees, between these.
    private const double Cells = 16, FinestDeg = 1.0 / 32, CoarsestDeg = 1;

    private readonly Waters _waters;
    private readonly Vector _cellDeg;
    private readonly double _rangeNm;
    private readonly ChartPoint _goal;
    private readonly Dictionary<object, WalkStep> _reached = [];
    private readonly List<WalkStep> _justLeft = [];
    private readonly PriorityQueue<WalkStep, double> _queue = new();

    public ShoreWalk(Waters waters, ChartPoint origin, ChartPoint goal, double lengthNm, BasinWalk.Door? guide = null)
    {
        (_waters, _goal) = (waters, goal);
        double tallDeg = Math.Clamp(Math.Pow(2, Math.Round(Math.Log2(lengthNm / Cells / Earth.NmPerDeg))), FinestDeg, CoarsestDeg);
        _cellDeg = new Vector(tallDeg * Math.Round(1 / ChartPoint.CosLat(Math.Min(Math.Abs(origin.Lat), Math.Abs(goal.Lat)))), tallDeg);
        _rangeNm = Math.Max(1.5 * tallDeg * Earth.NmPerDeg, CornerGraph.LeastRangeNm);
        _queue.Enqueue(new WalkStep(origin, null, 0, null, 0, guide), 0);
    }

    /// <summary>Whether it has been everywhere that can be reached from its origin.</summary>
    public bool IsSpent => _queue.Count == 0;

    /// <summary>How many nodes of the grid it has left.</summary>
    public int OpenPlaces { get; private set; }

    /// <summary>A length of way for which its cells would be larger, or zero if they are the largest.</summary>
    public double LongerNm => _cellDeg.Y < CoarsestDeg ? 2 * Cells * _rangeNm : 0;

    /// <summary>The way from the goal back to the origin, if a place that it has just left is one that the walk from there has.</summary>
    public List<ChartPoint>? Meeting(ShoreWalk other)
    {
        foreach (WalkStep step in _justLeft)
        {
            if (other._reached.GetValueOrDefault(step.Key) is { } met && Math.Abs(met.Place.Lon - step.Place.Lon) < 1)
                return [.. Enumerable.Reverse(met.Back()), .. step.Back()[1..]];
        }

        return null;
    }

    /// <summary>Leaves some more places, and returns the way from the goal back to the origin if it gets there.</summary>
    public List<ChartPoint>? Walk(int places, CancellationToken cancellation)
    {
        _justLeft.Clear();
        while (places > 0 && _queue.TryDequeue(out WalkStep? step, out _))
        {
            if (step.Link == Look)
            {
                OfferAll(step.From!, step.From!.Corner is { } corner
                    ? _waters.Corners.LinksOf(corner, !step.From.GoesAhead, _rangeNm)
                    : _waters.Corners.InSight(step.Place, _rangeNm, OpenSine));
                continue;
            }

            // A step is tested against the shore only when its turn comes, which for most is never.
            object key = step.Key;
            if (_reached.ContainsKey(key) || !IsClear(step))
                continue;
            if (step.Place == _goal)
                return step.Back();
            cancellation.ThrowIfCancellationRequested();
            _reached.Add(key, step);
            _justLeft.Add(step);
            OpenPlaces += step.Corner is null ? 1 : 0;
            Leave(step);
            places--;
        }

        return null;
    }

    private bool IsClear(WalkStep step) => step.From is not { } from || (step.Links is { } links
        ? _waters.Area.Holds(from.Place, step.Place) && links[step.Link].IsClear(_waters.Offing, from.Place)
        : _waters.IsClear(from.Place, step.Place));

    private void Leave(WalkStep from)
    {
        ChartPoint place = from.Place;
        if (from.Corner is { } corner)
        {
            // A taut line goes on round a corner. The look back is needed only because a corner is left once, and is put well off.
            OfferAll(from, _waters.Corners.LinksOf(corner, from.GoesAhead, _rangeNm));
            if (!corner.IsFree)
                Enqueue(new WalkStep(place, from, from.Nm + (LookBackRanges * _rangeNm), null, Look, from.Guide));
        }
        else if (!_waters.IsOpen(place, _rangeNm))
        {
            Enqueue(new WalkStep(place, from, from.Nm, null, Look, from.Guide));
        }

        (double column, double row) = (Math.Round(place.Lon / _cellDeg.X), Math.Round(place.Lat / _cellDeg.Y));
        int reach = from.Corner is null ? 2 : 1;
        for (int north = -reach; north <= reach; north++)
        {
            for (int east = -reach; east <= reach; east++)
            {
                ChartPoint open = _waters.Area.Bounds.Clamp(new ChartPoint((column + east) * _cellDeg.X, (row + north) * _cellDeg.Y));
                if (from.Corner?.IsTangentFrom(open, OpenSine) != false && !_reached.ContainsKey(open))
                    Offer(from, open, null, 0);
            }
        }

        if (place.OffsetTo(_goal).Length < 2 * _rangeNm && from.Corner?.IsTangentFrom(_goal, OpenSine) != false)
            Offer(from, _goal, null, 0);
    }

    private void OfferAll(WalkStep from, CornerLink[] links)
    {
        for (int link = 0; link < links.Length; link++)
        {
            if (links[link].LengthNm < _rangeNm && !_reached.ContainsKey(links[link].To))
                Offer(from, links[link].To.Place.Near(from.Place.Lon), links, link);
        }
    }

    private void Offer(WalkStep from, ChartPoint to, CornerLink[]? links, int link)
    {
        // The walk makes for the first door of its guide that is not close by.
        BasinWalk.Door? guide = from.Guide;
        while (guide is not null && to.OffsetTo(guide.Place).Length < Tuning.Default.FarNm)
            guide = guide.Next;
        Enqueue(new WalkStep(to, from, from.Nm + from.Place.OffsetTo(to).Length, links, link, guide));
    }

    private void Enqueue(WalkStep step)
    {
        Tuning tuning = Tuning.Default;
        double toGoNm = step.Place.OffsetTo(step.Guide?.Place ?? _goal).Length + (step.Guide?.Nm ?? 0);
        double farNm = Math.Max(0, toGoNm - tuning.FarNm);
        farNm += step.Links is null && step.Link != Look ? 0 : Math.Min(farNm, 4 * tuning.FarNm);
        _queue.Enqueue(step, step.Nm + (tuning.WayGreed * toGoNm) + (tuning.FarGreed * farNm));
    }

    /// <summary>A place, the step before it, the distance so far, the link that leads there if it is a corner, and any guide.</summary>
    private sealed record WalkStep(ChartPoint Place, WalkStep? From, double Nm, CornerLink[]? Links, int Link, BasinWalk.Door? Guide)
    {
        public Corner? Corner => Links?[Link].To;

        public object Key => (object?)Corner ?? Place;

        /// <summary>Whether it comes to its corner along the axis, and not against it.</summary>
        public bool GoesAhead => Corner!.IsFree || Corner.Axis.Dot(From!.Place.OffsetTo(Place)) >= 0;

        /// <summary>The places from this one to the origin.</summary>
        public List<ChartPoint> Back()
        {
            List<ChartPoint> way = [];
            for (WalkStep? step = this; step is not null; step = step.From)
                way.Add(step.Place);
            return way;
        }
    }
}
