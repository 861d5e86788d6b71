using Layline.Passage.Search;
using Layline.Passage.Shaping;
using Layline.Passage.Water;
using Layline.Search;

namespace Layline.Passage.Planning;

/// <summary>A new plan, and what holding to the old one would give.</summary>
/// <param name="Best">The best route from here.</param>
/// <param name="Held">
/// The boat's way to the old route's next waypoint and along the rest of it, replayed in the present weather. Null if that no longer keeps
/// the marks, the clearance or the limits.
/// </param>
internal sealed record Replanned(Outcome<Route> Best, Outcome<Route>? Held)
{
    /// <summary>Whether the old route saved a whole search.</summary>
    public bool IsWarm { get; init; }
}

/// <summary>
/// Plans the rest of a passage, given a route for it from an earlier place, time or forecast. All its other settings must be the same.
/// </summary>
internal sealed class Replanning(PassagePlanner planner, PassageProblem passage, Route previous, CancellationToken cancellation)
{
    // A route is searched afresh when the wind has headed it by this share of a tack, beyond the slip that a kept route may have.
    private const double HeadedTacks = 0.5;

    public Replanned Plan()
    {
        PassageChecks.CheckFields(passage);
        Deadline.Check(passage, planner.Analysis);
        LineEnds? lines = passage.HasLines ? new LineEnds(planner, passage) : null;
        bool isPlain = WarmSearch.Suits(passage) && planner is { Analysis: null, MaxWaypoints: int.MaxValue };
        FullSearch? last = isPlain && previous.Search?.WasIn(passage.Forecast) == true
            && (lines is not null || previous.Waypoints[^1].Position == passage.Finish) ? previous.Search : null;
        (Outcome<Route>? warm, Outcome<Route>? held) =
            (lines is null ? passage : lines.EndingAs(previous)) is { IsPaced: false } ended ? Reuse(ended, last) : default;
        bool isWarm = warm is { HasPlan: true } && !IsHeaded(warm.Plan, last!)
            && lines?.MayGain(warm.Plan, planner.Tuning.WarmHold) != true;
        Outcome<Route> best = isWarm ? warm! : planner.Plan(passage, cancellation);
        held?.Plan?.Search = isWarm ? last : best.Plan?.Search;
        best.Plan?.Search = isWarm ? last : best.Plan.Search;

        // A search is good only to a tenth of a percent or so, and may come out behind the track that it is to replace.
        double Sailed(Route route) => route.Duration.TotalHours + UnlaidLegs.Hours(passage, route.Waypoints);
        bool isHeldBest = isPlain && held is { HasPlan: true }
            && (best.Plan is not { } found || (held.Plan.Arrival < found.Arrival && Sailed(held.Plan) < Sailed(found)));
        return new Replanned(isHeldBest ? held! : best, held) { IsWarm = isWarm };
    }

    private static bool IsInTime(PassageProblem ended, Route route) =>
        !(route.Arrival > ended.ArriveBy) && (!ended.ArriveInDaylight || DaylightSpan.Holds(ended.Finish, route.Arrival));

    /// <summary>Legs that the full search itself left unlaid, as in a channel, are no reason for another.</summary>
    private bool IsHeaded(Route warm, FullSearch last) => UnlaidLegs.Hours(passage, warm.Waypoints)
        > UnlaidLegs.Hours(passage, last.Waypoints.Where(at => at.Time + at.Leg?.Duration > passage.Departure))
        + (HeadedTacks * passage.TackCost.TotalHours) + (planner.Tuning.WarmHold * warm.Duration.TotalHours);

    private (Outcome<Route>? Warm, Outcome<Route>? Held) Reuse(PassageProblem ended, FullSearch? last)
    {
        List<Notice> warnings = [.. Cautions.About(ended), .. last?.Doubts ?? []];
        using var pool = new WorkerPool(planner.Threads, cancellation);
        var ways = new Stretches(ended, new ForecastArea(ended), cancellation, pool);
        if (ways.Lay(warnings) is not { } stretches)
            return default;
        var context = new SearchContext(ended, ways.Layout, stretches, pool, planner.VectorBits, cancellation) { Tuning = planner.Tuning };
        if (context.LengthNm < PassageChecks.SamePlaceNm)
            return default;
        ProvenTrack? held = OldTrack.From(context, previous).Select(track => ProvenTrack.Of(context, track))
            .Where(track => track is not null && IsInTime(ended, track.Replay.Route)).Aggregate(default(ProvenTrack), ProvenTrack.Better);
        Outcome<Route>? Deliver(ProvenTrack? track) => track is null ? null : planner.Deliver(ended, track.Replay, [.. warnings], []);
        return (last is null ? null : Deliver(new WarmSearch(context, new Route(last.Waypoints)).Find()), Deliver(held));
    }
}
