using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>
/// A launch goes 60 nm due east at 6 kn, within 20 kn of wind. East of a meridian the wind builds from 10 kn, through the limit at hour
/// 4, to 40 kn at hour 12. It falls back to 10 kn between hours 20 and 21. No boat can finish before the gale, so the best route crosses
/// the meridian just as the wind falls through the limit.
/// </summary>
public sealed class WaitingTests
{
    private const double ClearHour = 20 + (2 / 3.0), CellNm = Globe.NmPerDeg / 40;

    // The gale's edge is a column of the grid: half-way, or so near the start that there is no other shelter.
    private const double FarNm = 20 * CellNm, NearNm = CellNm;

    private static readonly LatLonGrid Grid = new(-1, 1, 9, -30.5, -28.5, 81);

    [Fact]
    public void A_gale_that_is_still_building_is_waited_out() => AssertArrives(Passage(FarNm), 60 - FarNm);

    [Fact]
    public void A_boat_that_would_be_trapped_at_sea_stays_at_the_start() =>
        AssertWaitsOnlyAtTheStart(AssertArrives(Passage(NearNm), 60 - NearNm));

    [Theory]
    [InlineData(FarNm, 15)]
    [InlineData(FarNm, 45)]
    [InlineData(NearNm, 15)]
    [InlineData(NearNm, 45)]
    public void A_mark_on_the_way_changes_neither_the_arrival_nor_the_place_to_wait(double edgeNm, double markNm) =>
        AssertWaitsOnlyAtTheStart(AssertArrives(Passage(edgeNm) with { Via = [new Waymark(Globe.Miles(markNm, 0))] }, 60 - edgeNm));

    [Fact]
    public void A_mark_short_of_the_gale_is_taken_in_the_time_to_spare() =>
        AssertArrives(Passage(FarNm) with { Via = [new Waymark(Globe.Miles(10, 15))] }, 60 - FarNm);

    [Fact]
    public void A_mark_inside_the_gale_is_approached_from_the_nearest_shelter() =>
        AssertArrives(Passage(FarNm) with { Via = [new Waymark(Globe.Miles(45, 10))] }, 45 - FarNm + double.Hypot(15, 10));

    [Fact]
    public void A_wait_at_the_start_is_preferred_to_one_at_sea_that_arrives_no_sooner()
    {
        // This gale blows from the first, so there is never a reason to hurry.
        Route route = AssertArrives(Passage((eastNm, hour) => eastNm > FarNm - 0.1 && hour <= 20 ? 40 : 10), 60 - FarNm);
        AssertWaitsOnlyAtTheStart(route);
        Assert.Equal(ClearHour - (FarNm / 6), route.WaitTime.TotalHours, 0.3);
    }

    [Fact]
    public void A_boat_waits_at_sea_when_the_gale_comes_to_the_start_too()
    {
        Route route = AssertArrives(Passage((eastNm, hour) => eastNm is > FarNm - 0.1 or < 7 ? GaleKn(hour) : 10), 60 - FarNm);
        Assert.Contains(route.Legs().Skip(1), leg => leg.IsWait);
    }

    private static double GaleKn(double hour) => hour > 20 ? 10 : Math.Min(10 + (2.5 * hour), 40);

    private static PassageProblem Passage(double edgeNm) => Passage((eastNm, hour) => eastNm > edgeNm - 0.1 ? GaleKn(hour) : 10);

    private static PassageProblem Passage(Func<double, double, double> speedKn)
    {
        FlowField wind = Weather.Wind((at, hour) => Flow.From(0, speedKn(Globe.EastNm(at), hour)), Weather.Every(1, 48), Grid);
        return Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(60, 0), Boats.Launch, wind).WithLimit(Limit.WindKn, 20);
    }

    private static Route AssertArrives(PassageProblem passage, double leftNm)
    {
        Route route = passage.Plan().Route();
        double hours = ClearHour + (leftNm / 6);
        Assert.Equal(Weather.Start, route.Departure);
        Assert.InRange(route.Duration.TotalHours, 0.998 * hours, 1.01 * hours);
        Assert.InRange(route.MaxTwsKn, 10, 20.001);
        return route;
    }

    private static void AssertWaitsOnlyAtTheStart(Route route)
    {
        Assert.Equal([0], route.Legs().Index().Where(leg => leg.Item.IsWait).Select(leg => leg.Index));
        Assert.Equal(Globe.Miles(0, 0), route.Waypoints[1].Position);
    }
}
