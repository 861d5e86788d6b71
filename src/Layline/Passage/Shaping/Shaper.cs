using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>
/// Makes a candidate that has converged on the hull into a route that a crew can steer: it spells out the tacks and the waits, and keeps
/// only the waypoints that pay. From here on a leg is one heading, and bears a cost for pointing into a no-go zone or for being brief.
/// </summary>
internal sealed class Shaper(SearchContext context, Candidate candidate, int thread)
{
    // How many times shorter the steps of integration are in the halves of a part, and at the most.
    private const double Finer = 2, MostCare = 6;

    // A part with fewer places is not halved.
    private const int LeastPlaces = 12;

    // How far inside the polar's first and last angles a heading keeps.
    private const float LeastMarginDeg = 0.05f;

    private readonly Tuning _tuning = context.Tuning;
    private readonly LegTable _legs = context.Tables[thread];

    // On a short passage every leg is brief.
    private readonly LegPrice _price =
        new(Math.Min(context.Tuning.BriefHours, candidate.RoughHours / 30),
            Math.Min(context.Tuning.BriefPrice * candidate.RoughHours, context.Tuning.BriefHours / 2));

    // Tolls make a track finer than a crew that wants comfort would steer, so its waypoints are priced as shares of more than its time.
    private readonly double _dearer = 1 + (context.Tuning.TollWaypoints * candidate.Toll / candidate.RoughHours);

    private float _marginDeg = LeastMarginDeg;
    private double _waypointHours;
    private List<Stop> _shaped = [];
    private Rig _rig;
    private ProvenTrack? _best;
    private bool _hasFailed;

    /// <summary>The route, or null if it does not hold in replay.</summary>
    public ProvenTrack? Finish()
    {
        // A track that gains much from being shaped in parts was far from its best, and may gain again.
        for ((List<Stop> track, double before) = (candidate.Track, candidate.Hours + candidate.Toll); ;
            (track, before) = (_best.Track, _best.Cost))
        {
            (_shaped, _hasFailed) = ([track[0]], false);
            Shape(track, 1, isLast: true);
            if (_best is null || !(_best.Cost < before * (1 - _tuning.WorthRepeating)))
                return _best;
        }
    }

    /// <summary>The same for a candidate that is the first part of a route. The rest has its tacks already, which are only moved.</summary>
    public ProvenTrack? Rejoin(List<Stop> rest)
    {
        _shaped = [candidate.Track[0]];
        Shape(candidate.Track, 1, isLast: false);
        candidate.Track = [.. _shaped, .. rest];
        _marginDeg = LeastMarginDeg + Tacking.ShiftDeg(context, _legs, candidate.Track, Steady());
        Refine(_tuning.Settle);
        return Prove(candidate.Track);
    }

    private Integration OnHull(double coarseness = 1) => candidate.Steps(coarseness) with { NeverStops = context.Conditions.IsLimited };

    private Integration Steady(double coarseness = 1) => OnHull(coarseness) with { Steady = true, MarginDeg = _marginDeg };

    private Schedule Refine(RefinementStage stage) => candidate.Refine(thread, stage, Steady(stage.Coarseness), _price);

    /// <summary>
    /// Shapes the next part of the track, whose first place gives the hour at which it begins, and whose end has a weight. Returns when
    /// replay gets there. Boards are laid for the times on the hull. In light and fickle winds, a boat that is a little later than those
    /// meets other winds altogether. So if the part takes longer than expected, its halves are shaped in turn instead, in shorter steps.
    /// </summary>
    private double Shape(List<Stop> part, double weight, bool isLast)
    {
        candidate.Track = part;
        Schedule hull = candidate.Refine(thread, _tuning.Polish, OnHull(_tuning.Polish.Coarseness));
        (part, _waypointHours) = (candidate.Track, _tuning.WaypointPrice * _dearer * candidate.RoughHours / weight);
        candidate.Track = MakeRoom();
        double expected = ThinFully(_waypointHours / 10);
        bool IsAsExpected(double hours, double expectedHours) =>
            !hull.Arrives || _hasFailed || part.Count < LeastPlaces
                || (hours - expectedHours) * weight < _tuning.Surprise * candidate.RoughCost;

        // A half is shaped blind to the tolls that follow it, so with tolls the whole is always tried too.
        bool isLaid = IsAsExpected(Schedule.Of(context, _legs, candidate.Track, Steady()).Cost(_price), expected);
        if (isLaid || (isLast && hull.Toll > 0))
        {
            (List<Stop> steered, Schedule schedule) = Steer(hull.Hours[^1] - part[0].LeaveHours);
            double hours = schedule.Hours[^1];
            List<Stop> shaped = [.. _shaped, .. steered[1..]];

            // Once an earlier part has failed in replay, nothing that follows can mend that.
            double replayed = (isLast ? Prove(shaped)?.Hours : ProvenTrack.Sail(context, shaped)?.Hours) ?? double.PositiveInfinity;
            if (isLaid && IsAsExpected(replayed, hours))
            {
                (_shaped, _rig, _hasFailed) = (shaped, schedule.Rigs[^1], _hasFailed || !double.IsFinite(replayed));
                return double.IsFinite(replayed) ? replayed : hours;
            }
        }

        (int middle, double care) = (part.Count / 2, candidate.Care);
        candidate.Care = Math.Min(Finer * care, MostCare);
        double arrives = Shape(part[..(middle + 1)], weight * Math.Max(hull.Weights[middle], 1), isLast: false);
        double leaves = Math.Max(Math.Min(arrives, context.HorizonHours), part[middle].LeaveHours);
        Stop joint = part[middle] with { LeaveHours = leaves, Rig = _rig, PinsPassed = _shaped.Count(stop => stop.Pin is not null) };
        arrives = Shape([joint, .. part[(middle + 1)..]], weight, isLast);
        candidate.Care = care;
        return arrives;
    }

    /// <summary>
    /// Moves the boards to suit, and keeps the waypoints that pay on a part that takes some hours. Returns it, and its times.
    /// </summary>
    private (List<Stop> Track, Schedule Schedule) Steer(double hours)
    {
        _marginDeg = LeastMarginDeg + Tacking.ShiftDeg(context, _legs, candidate.Track, Steady());
        Schedule schedule = Refine(_tuning.Steer);
        List<Stop> unswapped = [.. candidate.Track];
        if (BoardSwaps.Improve(context, _legs, candidate.Track, Steady()))
        {
            Schedule swapped = Refine(_tuning.Steer);
            (candidate.Track, schedule) = swapped.Cost(_price) < schedule.Cost(_price) ? (candidate.Track, swapped) : (unswapped, schedule);
        }

        // Thinning prices by a surrogate. If the track loses more than its waypoints were worth, a lower price is tried.
        List<Stop> best = candidate.Track, roomy = MakeRoom();
        double worth =
            Math.Max(Math.Min(_waypointHours, _tuning.SimplicityPrice * _dearer * hours / best.Count), candidate.LeastWaypointHours);
        double Total(Schedule times) => times.Cost(_price) + (worth * times.Hours.Length);
        for (double price = worth; price > worth / 10; price /= 3)
        {
            candidate.Track = roomy;
            ThinFully(price);
            Schedule pared = Refine(_tuning.Settle);
            if (Array.FindIndex(pared.Legs, 1, leg => leg.Hours < 0.8 * _price.BriefHours) > 0)
            {
                // The waypoints have moved, so one round a headland may now be able to go.
                List<Stop> first = candidate.Track;
                Thin(price);
                Schedule again = Refine(_tuning.Settle);
                (candidate.Track, pared) = Total(again) < Total(pared) ? (candidate.Track, again) : (first, pared);
            }

            if (Total(pared) < Total(schedule))
                return (candidate.Track, pared);
        }

        return (best, schedule);
    }

    private List<Stop> MakeRoom() => Tacking.MakeRoom(context, _legs, candidate.Track, Steady(), _waypointHours / 2, _price.BriefHours);

    /// <summary>If thinning takes most of the places, its span was the limit, and another round may take more.</summary>
    private double ThinFully(double waypointHours)
    {
        int before = candidate.Track.Count;
        double expected = Thin(waypointHours);
        return candidate.Track.Count < 0.35 * before ? ThinFully(waypointHours) : expected;
    }

    /// <summary>Returns what the track should then cost.</summary>
    private double Thin(double waypointHours)
    {
        List<Stop> track = candidate.Track;
        if (Schedule.Of(context, _legs, track, OnHull()) is not { Arrives: true } schedule)
            return double.PositiveInfinity;
        Boards? boards = context.Conditions.Sails ? new Boards(context.Conditions, track, schedule) : null;
        double briefNm = 4 * _price.BriefHours * context.LengthNm / candidate.RoughHours;
        void AddCorners(int from, int to, List<ChartPoint> corners)
        {
            boards?.AddCorners(from, to, corners);
            if (Headlands.Corner(track, from, to, briefNm) is { } headland)
                corners.Add(headland);

            // A brief leg at one end of a stretch goes if the leg next to it is moved over bodily.
            if (to - from == 3 && schedule.Legs[to].Hours < _price.BriefHours)
                corners.Add(track[from + 1].At.Moved(track[to - 1].At.OffsetTo(track[to].At)));
            if (to - from == 3 && schedule.Legs[from + 1].Hours < _price.BriefHours)
                corners.Add(track[to - 1].At.Moved(track[from + 1].At.OffsetTo(track[from].At)));
        }

        var thinning = new Thinning(context, _legs, track, schedule, Steady(), _tuning.ThinningSpan, AddCorners);
        candidate.Track = thinning.Thin(waypointHours, _price);
        return schedule.Hours[^1] + schedule.Toll + thinning.Loss;
    }

    private ProvenTrack? Prove(List<Stop> track)
    {
        track = new Waits(context, thread, Steady()).Fit(track, isFinal: true);
        ProvenTrack? proven = ProvenTrack.Of(context, track);
        if (proven is null && context.Conditions.Schemes is { } schemes
            && new LawfulTracks(context, schemes, _legs, Steady()).Mend(track, isRough: false) is var mended && mended != track)
        {
            // Tacks have moved the clock, and the wind or the tide in a scheme with it.
            candidate.Track = mended;
            ThinFully(_waypointHours);
            Refine(_tuning.Settle);
            proven = ProvenTrack.Of(context, track = new Waits(context, thread, Steady()).Fit(candidate.Track, isFinal: true));
        }

        List<Stop> joined = JoinStraightLegs(track);
        if (joined.Count < track.Count && proven is not null && ProvenTrack.Of(context, joined) is { } simpler
            && simpler.Cost <= proven.Cost * (1 + _tuning.WaypointPrice) && simpler.Replay.NoGo.Hours <= proven.Replay.NoGo.Hours)
        {
            proven = simpler;
        }

        _best = ProvenTrack.Better(_best, proven);
        return proven;
    }

    /// <summary>Drops the waypoints at which the course does not change, which only the limit on a leg's length has kept.</summary>
    private static List<Stop> JoinStraightLegs(List<Stop> track)
    {
        const double StraightCos = 0.99996; // half a degree
        List<Stop> joined = [track[0]];
        for (int n = 1; n < track.Count - 1; n++)
        {
            var inward = new GreatCircle(joined[^1].At.Position, track[n].At.Position);
            var back = new GreatCircle(track[n + 1].At.Position, track[n].At.Position);
            if (inward.LengthNm + back.LengthNm is < LegBatch.LongestNm / 2 or > Earth.RadiusNm || track[n].IsKept
                || -inward.LastCourse.Dot(back.LastCourse) < StraightCos)
            {
                joined.Add(track[n]);
            }
        }

        joined.Add(track[^1]);
        return joined;
    }
}
