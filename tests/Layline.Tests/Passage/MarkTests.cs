using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Passage.Water;
using Layline.Sea;
using Layline.Tests.Support;
using static Layline.Tests.Passage.ZoneTests;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

public sealed class MarkTests
{
    private static PassageProblem Across => Launch(Miles(-30, 0), Miles(30, 0));

    [Fact]
    public void A_mark_to_pass_through_is_a_named_waypoint()
    {
        Route route = (Across with { Via = [new(Miles(0, 40)) { Name = "Buoy" }] }).Route();
        route.AssertTakes(100.0 / 6);
        Assert.Equal(Miles(0, 40), Assert.Single(route.Waypoints, at => at.Mark == "Buoy").Position);
    }

    [Theory]
    [InlineData(Rounding.Starboard, 16, 68)]
    [InlineData(Rounding.Port, 16, 60)]
    [InlineData(Rounding.Port, -16, 68)]
    [InlineData(Rounding.Starboard, -16, 60)]
    public void A_mark_costs_a_detour_only_if_the_line_leaves_it_on_the_other_side(Rounding leave, double northNm, double lengthNm) =>
        (Across with { Via = [new(Miles(0, northNm), leave)] }).Route().AssertTakes(lengthNm / 6);

    [Fact]
    public void A_gate_beside_the_line_reflects_the_route()
    {
        // The finish's image in the gate is 80 nm east of the start and 60 nm north.
        Route route = (Launch(Miles(0, 0), Miles(80, 20)) with { Via = [Waymark.Gate(Miles(-20, 40), Miles(90, 40))] }).Route();
        route.AssertTakes(100.0 / 6);
        Assert.Equal(80 * 40 / 60.0, EastNm(route.Waypoints.Single(at => at.Mark == "Gate 1").Position), 2.0);
    }

    [Fact]
    public void Joints_slide_together_between_two_gates()
    {
        Waymark[] gates = [Waymark.Gate(Miles(-10, 15), Miles(150, 15)), Waymark.Gate(Miles(-10, -15), Miles(150, -15))];
        (Launch(Miles(0, 0), Miles(80, 0)) with { Via = gates }).Route().AssertTakes(100.0 / 6);
    }

    [Fact]
    public void A_gate_across_the_way_is_passed_at_its_nearer_end() =>
        (Across with { Via = [Waymark.Gate(Miles(0, 90), Miles(0, 40))] }).Route().AssertTakes(100.0 / 6);

    [Theory]
    [InlineData(Rounding.Port, -1)]
    [InlineData(Rounding.Starboard, 1)]
    public void An_island_is_rounded_on_its_side_and_the_start_is_the_finish(Rounding leave, int firstSide)
    {
        var chart = new Chart(Miles(0, 0), Miles(0, 0), [[Miles(40, -9), Miles(50, -9), Miles(50, 9), Miles(40, 9)]]);
        Route route = (chart.Passage(clearanceNm: 0) with { Via = [new(Miles(45, 0), leave)] }).Route();
        route.AssertTakes(((2 * 41) + 10 + 18 + 10) / 6.0);
        Assert.Equal(firstSide, Math.Sign(route.Waypoints[1].Position.LatDeg));
        Assert.True(chart.OffingNm(route) > 0);
    }

    [Fact]
    public void An_island_may_reach_farther_from_its_mark_than_the_start_is()
    {
        var chart = new Chart(Miles(0, 0), Miles(0, 0), [[Miles(3, -4), Miles(80, -4), Miles(80, 4), Miles(3, 4)]]);
        (chart.Passage(clearanceNm: 0) with { Via = [new(Miles(10, 0), Rounding.Port)] }).Route().AssertTakes((10 + (2 * 77) + 8) / 6.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_lap_of_the_equator_takes_the_circumference(int east)
    {
        PassageProblem lap = Planning.OpenSea(new(0, 10), new(0, 10), Boats.Motor(20), Weather.Steady(0, 12, Weather.World)) with
        {
            // The places on each side of the mark that is left to a side are under 180° apart, or it would pay to pass near the pole.
            Via = [new(new(0, 10 + (120 * east))), new(new(2, 10 + (200 * east)), east > 0 ? Rounding.Port : Rounding.Starboard),
                new(new(0, 10 + (280 * east)))],
        };
        lap.Plan().Route().AssertTakes(360 * NmPerDeg / 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Three_marks_as_one_route_are_no_slower_than_the_legs_in_turn(int seed)
    {
        var random = new Random(seed);
        Position[] places = [.. Enumerable.Range(0, 5).Select(_ => Miles(random.Between(-90, 90), random.Between(-90, 90)))];
        var forecast = new Forecast(Weather.Wind(Weather.Shifting, Weather.Every(6, 240)));

        // Legs that are routed apart change tack at the marks for nothing, so the comparison is fair only if all tacks are free.
        PassageProblem Between(Position from, Position to, DateTimeOffset departure) =>
            new(from, to, departure, Boats.Skiff, forecast, Coast.None) { TackCost = default, GybeCost = default };
        DateTimeOffset inTurn = places.Zip(places[1..])
            .Aggregate(Weather.Start, (time, leg) => Between(leg.First, leg.Second, time).Plan().Route().Arrival);
        Route whole = (Between(places[0], places[4], Weather.Start) with { Via = [.. places[1..4].Select(at => new Waymark(at))] })
            .Plan().Route();
        // Each route may give up a thousandth of its time to have fewer waypoints.
        Assert.True(whole.Arrival <= inTurn + (whole.Duration / 1000), $"{whole.Arrival - inTurn} later");
        Assert.Equal(places[1..4], whole.Waypoints.Where(at => at.Mark is not null).Select(at => at.Position));
    }

    [Fact]
    public void Replay_refuses_a_track_that_misses_a_mark_or_touches_its_ray_from_the_wrong_side()
    {
        PassageProblem passage = Across with { Via = [new(Miles(0, 0), Rounding.Port)] };
        var layout = new MarkLayout(passage, new ForecastArea(passage));
        ChartPoint joint = layout.Pins.Single().Slid(layout.PlaceOf(0), 6);
        static ChartPoint At(double east, double north) => ChartPoint.Of(Miles(east, north), 0);
        Assert.True(MarkCheck.Passes(layout, [At(-30, 0), joint, At(30, 0)]));
        Assert.False(MarkCheck.Passes(layout, [At(-30, 0), At(0, 5), At(30, 0)]));
        Assert.False(MarkCheck.Passes(layout, [At(-30, 0), At(0, 5), At(5, 0), joint, At(30, 0)]));
    }

    [Fact]
    public void A_gate_with_no_water_is_named()
    {
        var chart = new Chart(Miles(0, 0), Miles(0, 20), [[Miles(40, -9), Miles(50, -9), Miles(50, 9), Miles(40, 9)]]);
        Notice reason = (chart.Passage() with { Via = [Waymark.Gate(Miles(45, -5), Miles(45, 5)) with { Name = "Dry" }] }).Refusal();
        Assert.Equal("mark-unreachable", reason.Code);
        Assert.Contains("gate 'Dry'", reason.Message);
    }

    [Fact]
    public void The_route_does_not_depend_on_the_threads()
    {
        PassageProblem passage = Planning.OpenSea(Miles(0, 0), Miles(0, 0), Boats.Sloop, Weather.Steady(0, 12)) with
        {
            Via = [new(Miles(0, 20), Rounding.Port), Waymark.Gate(Miles(-20, 5), Miles(-15, 0))],
        };
        Assert.Equal(passage.Plan().Route().Waypoints, passage.Plan(new PassagePlanner { Threads = 2 }).Route().Waypoints);
    }
}
