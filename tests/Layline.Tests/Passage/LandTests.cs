using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

public sealed class LandTests
{
    private const string Bay = """
        .#####......
        ...A.#.....B
        .#####......
        """;

    public static MatrixTheoryData<double, bool> Ranges => new([1, 10, 100, 500], [false, true]);

    [Theory]
    [MemberData(nameof(Ranges))]
    public void A_thin_island_is_rounded_from_any_range(double rangeNm, bool westwards)
    {
        Chart chart = Chart.Draw("A#B", cellNm: 0.2, tallNm: 20) with { A = Globe.Miles(-rangeNm, 0), B = Globe.Miles(rangeNm, 0) };
        Route route = (westwards ? chart.Reversed : chart).Passage().Route();
        Assert.InRange(chart.OffingNm(route), 0.0995, 10);
        route.AssertTakes(RoundWallNm(rangeNm - 0.1, 10, 0.2, 0.1) / 6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(5)]
    public void A_route_keeps_the_clearance_and_gives_away_no_more(double clearanceNm)
    {
        var chart = Chart.Draw("A.......##.......B", cellNm: 2, tallNm: 20);
        Route route = chart.Passage(clearanceNm).Route();
        Assert.InRange(chart.OffingNm(route), Math.Max(0.995 * clearanceNm, 0.001), (1.05 * clearanceNm) + 0.1);
        route.AssertTakes(RoundWallNm(15, 10, 4, clearanceNm) / 6);
    }

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.45, true)]
    [InlineData(0.55, false)]
    [InlineData(5, false)]
    public void A_gap_is_used_only_if_the_clearance_fits(double clearanceNm, bool fits)
    {
        var chart = Chart.Draw("""
            ..........#..........
            ..........#..........
            A...................B
            ..........#..........
            ..........#..........
            """);
        Route route = chart.Passage(clearanceNm).Route();
        Assert.True(chart.OffingNm(route) > 0.995 * clearanceNm);
        route.AssertTakes((fits ? 20 : RoundWallNm(9.5, 2.5, 1, clearanceNm)) / 6);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(300)]
    public void The_last_leg_clears_a_spit(double rangeNm)
    {
        Chart chart = Chart.Draw("A.#.B", cellNm: 0.2, tallNm: 4) with { A = Globe.Miles(-rangeNm, 0) };
        Route route = chart.Passage().Route();
        Assert.True(chart.OffingNm(route) > 0.0995);
        route.AssertTakes((RoundWallNm(rangeNm - 0.1, 2, 0.2, 0.1) + RoundWallNm(0.3, 2, 0.2, 0.1)) / 2 / 6);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(20)]
    public void A_boat_backs_out_of_a_bay_that_opens_away_from_the_finish(double cellNm)
    {
        var chart = Chart.Draw(Bay, cellNm);
        Route route = chart.Passage().Route();
        Assert.True(chart.OffingNm(route) > 0.0995);

        // A string drawn tight round the land, and then at most a full turn at the clearance.
        double tautNm = cellNm * (double.Hypot(2.5, 0.5) + 1 + 5 + double.Hypot(5.5, 1.5));
        Assert.InRange(route.Distance.NauticalMiles, tautNm, (1.003 * tautNm) + (0.1 * Math.Tau));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void A_sailing_boat_gets_out_of_a_bay_in_any_wind(double fromDeg)
    {
        var chart = Chart.Draw(Bay);
        Route route = chart.Passage(boat: Boats.Sloop, wind: Weather.Steady(fromDeg, 12)).Route();
        Assert.True(chart.OffingNm(route) > 0.0995);
        Assert.All(route.Legs(), leg => Assert.InRange(leg.TwaDeg, 44.9, 180));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_end_in_a_marina_moves_to_the_nearest_water(bool isFinish)
    {
        var chart = Chart.Draw("""
            #####...........
            ####a..........B
            #####...........
            """, cellNm: 0.6);
        Outcome<Route> outcome = (isFinish ? chart.Reversed : chart).Passage().Plan();
        Route route = outcome.Route();
        Expect.Warning([.. outcome.Warnings.Where(warning => warning.Code != "clearance-eased")], "moved-to-water",
            isFinish ? "the finish" : "the start");
        Position berth = route.Waypoints[isFinish ? ^1 : 0].Position;
        Assert.InRange(Globe.EastNm(berth) - Globe.EastNm(chart.A), 0.3, 0.45);
        Assert.InRange(Globe.DistanceNm(berth, chart.A), 0.3, 0.45);
        Assert.True(chart.OffingNm(route) > 0.0995);
    }

    [Theory]
    [InlineData(0.9, true)]
    [InlineData(1.1, false)]
    public void An_end_moves_a_mile_at_most(double inlandNm, bool moves)
    {
        var chart = Chart.Draw("a.B", cellNm: 2 * inlandNm);
        if (moves)
            Assert.True(chart.OffingNm(chart.Passage().Plan().Route()) > 0.0995);
        else
            Expect.Error("on-land", () => chart.Passage(), "the start", "over a mile");
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(5, false)]
    public void The_clearance_is_eased_in_a_harbour_and_nowhere_else(double clearanceNm, bool inwards)
    {
        var bay = Chart.Draw(Bay, cellNm: 0.4);
        Position[] offshore = [Globe.Miles(40, -3), Globe.Miles(42, 0), Globe.Miles(40, 3)];
        var chart = new Chart(bay.A, Globe.Miles(60, 0), [.. bay.Islands, offshore]);
        Route route = (inwards ? chart.Reversed : chart).Passage(clearanceNm).Route("clearance-eased");
        Assert.True(chart.OffingNm(route) > 0.001);
        Assert.True(chart.OffingNm(route, place => Globe.DistanceNm(place, chart.A) > (5 * clearanceNm) + 0.5) > 0.995 * clearanceNm);
    }

    [Theory]
    [InlineData(0.15, 0.1, false)]
    [InlineData(0.15, 0.1, true)]
    [InlineData(3, 5, false)]
    [InlineData(3, 5, true)]
    public void A_harbour_mouth_narrower_than_the_clearance_is_used_with_room_to_spare(double mouthNm, double clearanceNm, bool inwards)
    {
        var chart = Chart.Draw("""
            #########.........
            #.......#.........
            #.......#.........
            #...A...#.........
            #.......#.........
            #.......#.......B.
            #.######..........
            """, cellNm: mouthNm);
        Route route = (inwards ? chart.Reversed : chart).Passage(clearanceNm).Route("clearance-eased");
        Assert.InRange(chart.OffingNm(route), mouthNm / 10, mouthNm / 2);
    }

    [Fact]
    public void A_strait_that_the_clearance_closes_is_refused_with_the_remedy()
    {
        var chart = Chart.Draw("""
            ###########..
            ###########..
            #....A......B
            ###########..
            ###########..
            """, cellNm: 8, tallNm: 1);
        Notice reason = chart.Passage(clearanceNm: 1).Refusal();
        Expect.Warning([reason], "no-waterway", "the start", "less clearance");
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(0.5, true)]
    [InlineData(40, false)]
    [InlineData(40, true)]
    public void Water_that_is_not_connected_is_refused_and_the_enclosed_end_is_named(double cellNm, bool outwards)
    {
        var chart = Chart.Draw("""
            ....#####
            A...#.B.#
            ....#####
            """, cellNm);
        Notice reason = (outwards ? chart.Reversed : chart).Passage().Refusal();
        Expect.Warning([reason], "no-waterway", outwards ? "the start" : "the finish", "not joined");
    }

    [Fact]
    public void A_sea_with_one_narrow_outlet_is_not_taken_for_a_lake()
    {
        // The outlet is half a mile wide, and 125 nm from the nearer end.
        static Position[] Ring(params double[] xy) => [.. xy.Chunk(2).Select(corner => Globe.Miles(corner[0], corner[1]))];
        Position[] north = Ring(-150, 0.25, -125, 0.25, -125, 125, 125, 125, 125, -1, 150, -1, 150, 150, -150, 150);
        Position[] south = Ring(-150, -0.25, -125, -0.25, -125, -125, 125, -125, 125, 1, 150, 1, 150, -150, -150, -150);
        var chart = new Chart(Globe.Miles(-400, 100), Globe.Miles(0, 50), [north, south]);
        Assert.InRange(chart.OffingNm(chart.Passage().Route()), 0.0995, 0.25);
    }

    [Fact]
    public void Paris_is_refused_as_inland() =>
        Expect.Error("on-land", () => FromBiscay(new Position(48.85, 2.35)), "the finish", "48°51.0'N 2°21.0'E");

    [Fact]
    public void The_Caspian_is_refused_as_not_connected() =>
        Expect.Warning([FromBiscay(new Position(42, 50.5)).Refusal()], "no-waterway", "the finish");

    private static PassageProblem FromBiscay(Position to) =>
        new(new Position(46, -5), to, Weather.Start, Boats.Launch, new Forecast(Weather.Steady(0, 12, Weather.World)), WorldCoast.Load());

    /// <summary>The shortest way round the end of a wall: a tangent and an arc on each side, and the wall's thickness.</summary>
    private static double RoundWallNm(double rangeNm, double halfLengthNm, double thickNm, double clearanceNm)
    {
        double corner = double.Hypot(rangeNm, halfLengthNm), turn = Math.Atan2(halfLengthNm, rangeNm) + Math.Asin(clearanceNm / corner);
        return (2 * (Math.Sqrt((corner * corner) - (clearanceNm * clearanceNm)) + (clearanceNm * turn))) + thickNm;
    }
}
