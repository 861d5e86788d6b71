using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Passage.Water;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

public sealed class ZoneTests
{
    private static PassageProblem Across => Launch(Miles(-30, 0), Miles(30, 0));

    [Fact]
    public void A_round_zone_is_passed_by_two_tangents_and_an_arc()
    {
        Zone disc = Zone.Area("disc", [Enumerable.Range(0, 360).Select(degrees => Miles(15 * Cos(degrees), 15 * Sin(degrees)))]);
        (Across with { Avoid = [disc] }).Route().AssertTakes(((2 * 30 * Cos(30)) + (15 * Math.PI / 3)) / 6);
    }

    [Fact]
    public void A_line_is_passed_at_its_nearer_end() =>
        (Across with { Avoid = [Zone.Line("boom", Miles(0, -90), Miles(0, 40))] }).Route().AssertTakes(100.0 / 6);

    [Fact]
    public void A_zone_may_lie_across_180()
    {
        Position from = new(0, 179), to = new(0, -179), first = new(0.5, 179.5), second = new(0.5, -179.5);
        PassageProblem passage = Launch(from, to, Weather.World) with { Avoid = [Zone.Area("box", [[first, second, new(-2, 180)]])] };
        passage.Route().AssertTakes((DistanceNm(from, first) + DistanceNm(first, second) + DistanceNm(second, to)) / 6);
    }

    [Fact]
    public void An_ice_limit_round_the_globe_gives_composite_sailing()
    {
        // A great circle to its vertex on the limit, the parallel, and a great circle again, by Napier's rules.
        PassageProblem passage = Launch(new(-45, 130), new(-45, -130), Weather.World);
        Route route = (passage with { Avoid = [Zone.Line("ice", new(-50, -180), new(-50, 180))] }).Plan().Route();
        double arcDeg = 180 * double.AcosPi(Sin(45) / Sin(50)), lonDeg = 180 * double.AcosPi(Cos(50) / Sin(50));
        route.AssertTakes(((2 * arcDeg) + ((100 - (2 * lonDeg)) * Cos(50))) * NmPerDeg / 6);
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)), leg =>
            Assert.True(Between(leg.First.Position, leg.Second.Position, 0.5).LatDeg > -50));
    }

    [Fact]
    public void A_line_that_parts_the_ends_is_named_as_the_reason()
    {
        Notice reason = (Across with { Avoid = [Zone.Line("wall", new(-11, -30), new(11, -30))] }).Refusal();
        Assert.Equal("no-waterway", reason.Code);
        Assert.Contains("zones and lines", reason.Message);
    }

    [Fact]
    public void An_end_or_a_mark_in_a_zone_is_refused_by_name()
    {
        Zone[] zones = [Box("far", 0, 50, 5), Box("the range", 30, 0, 5)];
        var error = Assert.Throws<InputException>(() => Across with { Avoid = zones });
        Assert.Equal("in-zone", error.Code);
        Assert.Matches("the finish.*the range", error.Message);
        Assert.Matches("mark number 1.*far",
            Assert.Throws<InputException>(() => Across with { Avoid = zones[..1], Via = [new(Miles(0, 50))] }).Message);
    }

    [Fact]
    public void Replay_refuses_a_leg_over_a_line()
    {
        Coast obstacles = (Across with { Avoid = [Zone.Line("boom", Miles(5, -70), Miles(-5, 70))] }).Obstacles;
        bool IsClear(double northNm) => LandCheck.IsClear(obstacles, new SeaRoom(SeaRoom.LeastNm, []),
            ChartPoint.Of(Miles(-30, northNm), 0), ChartPoint.Of(Miles(30, northNm), 0));
        Assert.Equal([true, false, false, false, true], ((double[])[-71, -65, 0, 65, 71]).Select(IsClear));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Adding_a_zone_or_a_mark_never_makes_a_route_faster(int seed)
    {
        var random = new Random(seed);
        Position Near(double eastNm) => Miles(eastNm + random.Between(-20, 20), random.Between(-60, 60));
        PassageProblem free = Planning.OpenSea(Near(-150), Near(150), Boats.Skiff, Weather.Wind(Weather.Shifting, Weather.Every(6, 240)));
        PassageProblem zoned = free with { Avoid = [Box("box", random.Between(-80, -50), random.Between(-30, 30), 20)] };
        PassageProblem marked = zoned with { Via = [new(Near(10), (Rounding)(seed % 3))] };
        PassageProblem gated = marked with { Via = [.. marked.Via, Waymark.Gate(Near(80), Near(80))] };
        double[] hours = [.. ((PassageProblem[])[free, zoned, marked, gated]).Select(one => one.Plan().Route().Duration.TotalHours)];
        Assert.All(hours.Zip(hours.Skip(1)), pair => Assert.True(pair.Second > 0.997 * pair.First, string.Join(' ', hours)));
    }

    internal static PassageProblem Launch(Position from, Position to, Layline.Sea.LatLonGrid? grid = null) =>
        Planning.OpenSea(from, to, Boats.Launch, Weather.Steady(0, 12, grid)) with { Clearance = default };

    private static Zone Box(string name, double east, double north, double radius) => Zone.Area(name,
        [((int[])[45, 135, 225, 315]).Select(corner => Miles(east + (radius * Cos(corner)), north + (radius * Sin(corner))))]);
}
