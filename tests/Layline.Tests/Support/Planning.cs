using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Support;

/// <summary>Plans passages, and holds every route to what any route must be.</summary>
internal static class Planning
{
    public static PassageProblem OpenSea(Position from, Position to, Polar boat, FlowField wind, FlowField? current = null) =>
        new(from, to, Weather.Start, boat, new Forecast(wind, current), Coast.None);

    /// <summary>On one thread by default, since the tests run side by side.</summary>
    public static Outcome<Route> Plan(this PassageProblem passage, PassagePlanner? planner = null) =>
        (planner ?? new PassagePlanner { Threads = 1 }).Plan(passage, TestContext.Current.CancellationToken);

    /// <summary>The route, which must come with just these warnings.</summary>
    public static Route Route(this PassageProblem passage, params string[] warnings)
    {
        Outcome<Route> outcome = passage.Plan();
        Route route = outcome.Route();
        Assert.Equal(warnings.Order(), outcome.Warnings.Select(warning => warning.Code).Order());
        Assert.Equal((passage.Start, passage.Finish), (route.Waypoints[0].Position, route.Waypoints[^1].Position));
        Assert.Equal(passage.Departure, route.Departure);
        return route;
    }

    /// <summary>The route, whose legs must join up and have no NaN.</summary>
    public static Route Route(this Outcome<Route> outcome)
    {
        Assert.True(outcome.HasPlan, outcome.Reason?.ToString());
        foreach ((Waypoint from, Waypoint to) in outcome.Plan.Waypoints.Zip(outcome.Plan.Waypoints.Skip(1)))
        {
            Leg leg = Assert.IsType<Leg>(from.Leg);
            Assert.Equal(Globe.DistanceNm(from.Position, to.Position), leg.Distance.NauticalMiles, 1e-5);
            Assert.Equal(to.Time - from.Time, leg.Duration);
            Assert.True(leg.Duration > TimeSpan.Zero);
            Assert.True(double.IsFinite(leg.CourseDeg + leg.HeadingDeg + leg.BoatSpeedKn + leg.TwaDeg + leg.MaxTwsKn + from.Wind.FromDeg));
        }

        Assert.Null(outcome.Plan.Waypoints[^1].Leg);
        return outcome.Plan;
    }

    /// <summary>The reason why there is no route.</summary>
    public static Notice Refusal(this PassageProblem passage) => Assert.IsType<Notice>(passage.Plan().Reason);

    public static IEnumerable<Leg> Legs(this Route route) => route.Waypoints.SkipLast(1).Select(waypoint => waypoint.Leg!);

    /// <summary>No route beats the best time by more than rounding, and the planner promises to come within 0.3% of it.</summary>
    public static void AssertTakes(this Route route, double bestHours) =>
        Assert.InRange(route.Duration.TotalHours, 0.9997 * bestHours, 1.003 * bestHours);
}
