using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Passage;

/// <summary>What the search must weigh besides speed, on 60 nm due east.</summary>
public sealed class CostingTests
{
    [Theory]
    [InlineData(48)]
    [InlineData(55)]
    [InlineData(65)]
    public void A_boat_that_can_sail_its_course_does_not_head_up_to_be_allowed_to_motor(double twaDeg)
    {
        // The sloop makes 4 kn on its course. Inside 42° it would make good under 3.8 kn, and so motor at 7 kn.
        PassageProblem passage = East(Boats.Sloop, Weather.Steady(90 - twaDeg, 8)) with { Engine = new Engine(7, belowKn: 3.9) };
        Route route = passage.Plan().Route();
        Assert.Equal(TimeSpan.Zero, route.EngineTime);
        Assert.Single(route.Legs());
        route.AssertTakes(60 / 4.0);
    }

    [Fact]
    public void A_free_change_of_sail_is_made()
    {
        // Straight through, half the way is under each sail.
        Route route = AcrossASquall().Plan().Route();
        Assert.Contains(route.Legs(), leg => leg.Sail == "jib");
        Assert.InRange(route.Duration.TotalHours, 60 / 6.0, 1.003 * ((30 / 6.0) + (30 / 5.5)));
    }

    [Fact]
    public void A_costly_change_of_sail_is_avoided_by_a_detour()
    {
        // Two changes would lose three hours. The tangents and the arc round the squall lose under one.
        Route route = (AcrossASquall() with { SailChangeCost = TimeSpan.FromMinutes(90) }).Plan().Route();
        double hours = ((2 * Math.Sqrt(900 - 225)) + (15 * Math.PI / 3)) / 6;
        Assert.All(route.Legs(), leg => Assert.Equal("kite", leg.Sail));
        Assert.InRange(route.Duration.TotalHours, 0.995 * hours, 1.015 * hours);
    }

    /// <summary>Within 15 nm of the middle of the passage the wind is over 14 kn, which is too much for the kite.</summary>
    private static PassageProblem AcrossASquall()
    {
        Polar kite = new("kite", [5, 14], [45, 180], [[6, 6], [6, 6]]), jib = new("jib", [5, 40], [45, 180], [[5.5, 5.5], [5.5, 5.5]]);
        FlowField wind = Weather.Wind((at, _) => Flow.From(0, Math.Clamp(29 - Globe.DistanceNm(at, Globe.Miles(30, 0)), 10, 20)),
            [0, 48], new LatLonGrid(-1, 1, 81, -30.5, -28.5, 81));
        return East(Polar.OfSails([jib, kite]), wind);
    }

    private static PassageProblem East(Polar boat, FlowField wind) => Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(60, 0), boat, wind);
}
