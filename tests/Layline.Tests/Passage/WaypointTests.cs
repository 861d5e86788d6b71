using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;
using static Layline.Tests.Support.Planning;

namespace Layline.Tests.Passage;

/// <summary>A route has no waypoint that it does not need.</summary>
public sealed class WaypointTests
{
    [Theory]
    [InlineData(0.001)]
    [InlineData(0.16)]
    [InlineData(60)]
    public void A_beam_reach_is_one_leg(double rangeNm) =>
        Assert.Single(OpenSea(Miles(0, 0), Miles(rangeNm, 0), Boats.Sloop, Weather.Steady(0, 12)).Route().Legs());

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(1, 1)]
    [InlineData(10, 0)]
    [InlineData(10, 6)]
    [InlineData(10, 120)]
    public void A_dead_beat_is_two_boards_whatever_a_tack_costs(double rangeNm, double tackMinutes)
    {
        var forecast = new Forecast(Weather.Steady(0, 12));
        Route route = new PassageProblem(Miles(0, 0), Miles(0, rangeNm), Weather.Start, Boats.Sloop, forecast, Coast.None)
        {
            TackCost = TimeSpan.FromMinutes(tackMinutes),
        }.Route();
        Assert.All(route.Legs(), leg => Assert.InRange(leg.TwaDeg, 44.9, 50));
        Assert.Equal((1, 3), (route.Tacks, route.Waypoints.Count));
    }
}
