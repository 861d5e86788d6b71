using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Planning;
using Layline.Passage.Review;
using Layline.Sea;

namespace Layline.Following;

/// <summary>What came of a <see cref="PlanOrder"/>: a route to follow, or why there is none.</summary>
/// <param name="Outcome">The route.</param>
/// <param name="Passage">What it is for.</param>
/// <param name="IsHeld">Whether it is the old one, sailed again from where the boat is.</param>
internal sealed record PlanResult(Outcome<Route> Outcome, PassageProblem? Passage = null, bool IsHeld = false);

/// <summary>All that one plan under way needs. It is immutable, so it may run on any thread while more fixes come.</summary>
/// <param name="Course">The whole course, in a calm that covers every place and time.</param>
/// <param name="Forecast">The weather, with any correction.</param>
/// <param name="Fix">Where the boat is.</param>
/// <param name="Standing">How far round it is.</param>
internal sealed record PlanOrder(PassageProblem Course, Forecast Forecast, BoatFix Fix, CourseStanding Standing)
{
    // A new route must save this share of what is left, and this share of a tack. Less is within the noise of a measured wind.
    private const double WorthShare = 0.003, WorthTacks = 0.5;

    public Tack Tack { get; init; }

    /// <summary>The route that is being followed.</summary>
    public Route? Previous { get; init; }

    /// <summary>What was left of that before a restart.</summary>
    public IReadOnlyList<Position> SavedTrack { get; init; } = [];

    public PlanResult Run(PassagePlanner planner, CancellationToken cancellation)
    {
        try
        {
            PassageProblem rest = Course.UnderWay(Fix.Position, Fix.Time, Standing, Tack).Variant(Fix.Time, Course.Polar, Forecast);
            Route? previous = Previous
                ?? (SavedTrack.Count > 0 ? GivenTrack.Replay(rest, [rest.Start, .. SavedTrack], cancellation)?.Route : null);
            if (previous is not { Waypoints.Count: > 1 })
                return new PlanResult(planner.Plan(rest, cancellation), rest);
            Replanned plans = planner.Replan(rest, previous, cancellation);
            return plans.Held is { HasPlan: true } held && (plans.Best.Plan is not { } best || Holds(rest, held.Plan, best))
                ? new PlanResult(held, rest, IsHeld: true)
                : new PlanResult(plans.Best, rest);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A boat at sea is better served by its last route and a warning than by a program that has stopped.
            return new PlanResult(new Outcome<Route>(FollowNotices.Of(error), []));
        }
    }

    /// <summary>Whether the old route can still be steered, and a new one saves too little to trouble the crew with.</summary>
    private static bool Holds(PassageProblem rest, Route held, Route best)
    {
        if (best.SavesFuel)
            return held.SavesFuel && held.FuelLitres <= best.FuelLitres * (1 + WorthShare);
        double Cost(Route route) => route.Duration.TotalHours + route.Toll(ComfortRule.Price(rest.Comfort));
        double unlaid = UnlaidLegs.Hours(rest, held.Waypoints) - UnlaidLegs.Hours(rest, best.Waypoints);

        // A long leg of short tacks is charged for only two, which must not pay for a detour to it.
        if (held.Waypoints.Any(at => !UnlaidLegs.IsSteerable(rest, at)))
            unlaid = Math.Max(unlaid, 0);
        return UnlaidLegs.IsSteerable(rest, held.Waypoints[0])
            && Cost(held) + unlaid - Cost(best) <= (WorthShare * Cost(best)) + (WorthTacks * rest.TackCost.TotalHours);
    }
}
