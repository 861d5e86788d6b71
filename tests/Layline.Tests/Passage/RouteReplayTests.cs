using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>Tracks due east, at 6 kn.</summary>
public sealed class RouteReplayTests
{
    private static readonly LatLonGrid Near = new(-1, 1, 81, -30.5, -28.5, 81);

    [Fact]
    public void No_leg_begins_before_its_hour()
    {
        Route route = Sail(BoatTests.East(Weather.Steady(0, 12)), [0, 30, 60], leaves: [2, 10]);
        Assert.Equal([2, 5, 3, 5], route.Legs().Select(leg => Math.Round(leg.Duration.TotalHours, 3)));
    }

    [Theory]
    [InlineData(0, 26)]
    [InlineData(18, 28)]
    public void A_boat_waits_in_harbour_when_that_arrives_as_soon(double earliest, double arrival)
    {
        // The wind at 24 nm and beyond falls through the limit at hour 20, and there are then 36 nm to go.
        Route route = Sail(Walled((nm, hour) => nm > 23.9 ? Math.Max(10, 40 - hour) : 10), [0, 12, 24, 60], [earliest, 0, 0]);
        Assert.Equal(arrival, route.Duration.TotalHours, 0.03);
        Assert.Equal([true, false, false, false], route.Legs().Select(leg => leg.IsWait));
    }

    [Fact]
    public void A_boat_waits_at_sea_when_the_harbour_closes_behind_it()
    {
        // The first 3 nm are over the limit from hour 5, and the sea from 36 nm on until hour 20.
        PassageProblem passage = Walled((nm, hour) => nm < 3.1 ? 15 + hour : nm > 35.9 ? Math.Max(10, 40 - hour) : 10);
        Route route = Sail(passage, [0, 18, 60]);
        Assert.Equal(24, route.Duration.TotalHours, 0.05);
        Assert.Equal([true, false, true, false], route.Legs().Select(leg => leg.IsWait));
        Assert.Equal(4.5, route.Waypoints[0].Leg!.Duration.TotalHours, 0.05);
    }

    [Theory]
    [InlineData(5.8, 1, 3)]
    [InlineData(6.2, 1, 3)]
    [InlineData(3, 2, 4)]
    public void A_gybe_within_five_minutes_of_a_waypoint_is_made_there(double waypointNm, int gybesAt, int waypoints)
    {
        // The wind backs through dead astern, and is 5° beyond it after an hour.
        Route route = Sail(BoatTests.East(Weather.Wind((_, hour) => Flow.From(285 - (20 * hour), 12), Weather.Every(0.125, 4))),
            [0, waypointNm, 12]);
        Assert.Equal((waypoints, 1), (route.Waypoints.Count, route.Gybes));
        Assert.Equal(Manoeuvre.Gybe, route.Waypoints[gybesAt].Manoeuvre);
        Assert.Equal(2 + (1 / 60.0), route.Duration.TotalHours, 0.002);
    }

    [Fact]
    public void Replay_can_be_cancelled()
    {
        PassageProblem passage = BoatTests.East(Weather.Steady(0, 12));
        Assert.Throws<OperationCanceledException>(
            () => RouteReplay.Sail(passage, [passage.From, passage.To], 1, 100, cancellation: new CancellationToken(canceled: true)));
    }

    private static PassageProblem Walled(Func<double, double, double> windKn) =>
        BoatTests.East(Weather.Wind((at, hour) => Flow.From(0, windKn(Globe.EastNm(at), hour)), Weather.Every(1, 48), Near), Boats.Launch)
            .WithLimit(Limit.WindKn, 20);

    private static Route Sail(PassageProblem passage, double[] eastNm, double[]? leaves = null)
    {
        Position[] track = Array.ConvertAll(eastNm, nm => Globe.Miles(nm, 0));
        return RouteReplay.Sail(passage, track, 0.05, 200, leaves: leaves, cancellation: TestContext.Current.CancellationToken)!.Route;
    }
}
