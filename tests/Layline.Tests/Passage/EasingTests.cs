using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

/// <summary>The clearance is eased no more, and no farther from an end, than the water requires.</summary>
public sealed class EasingTests
{
    // The least share of a channel's room that is kept: nine tenths of a rung that may be a third of a doubling too low.
    private const double Share = 0.7;

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void A_berth_at_the_shore_does_not_open_a_gap_among_rocks_farther_on(double clearanceNm, bool inwards)
    {
        // The straight way is between two rocks 0.1 nm apart, a mile and a half out.
        var chart = new Chart(Miles(0.01, 0), Miles(40, 0), [Box(-9, -30, 0, 30), Box(1.5, 0.05, 1.7, 0.3), Box(1.5, -0.3, 1.7, -0.05)]);
        Route route = (inwards ? chart.Reversed : chart).Passage(clearanceNm).Route("clearance-eased");
        Assert.True(chart.OffingNm(route, place => DistanceNm(place, chart.A) > 1) > 0.5);
        Assert.True(chart.OffingNm(route, place => DistanceNm(place, chart.A) > 2.1 * clearanceNm) > 0.995 * clearanceNm);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_two_mouths_that_are_both_too_narrow_the_wider_is_taken(bool inwards)
    {
        var chart = Chart.Draw("""
            ..........................
            ########..................
            #......#..................
            .......#..................
            ..........................
            ....A..#.................B
            .......#..................
            #......#..................
            ########..................
            """, cellNm: 0.2) with { B = Miles(30, 0) };
        Route route = (inwards ? chart.Reversed : chart).Passage(1).Route("clearance-eased");
        Assert.InRange(chart.OffingNm(route), Share * 0.4, 0.4);
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void A_narrow_mouth_near_by_is_not_taken_for_a_wide_one_farther_off(double clearanceNm, bool inwards)
    {
        // A sound has a gap of 0.2 nm at 6 nm to the east, and one of 2 nm at 14 nm to the west, which is over five clearances.
        var chart = new Chart(Miles(0, 0), Miles(40, 0), [Box(-15, 5, 7, 6), Box(-15, -6, 7, -5), Box(6, 0.1, 7, 5.5),
            Box(6, -5.5, 7, -0.1), Box(-15, 1, -14, 5.5), Box(-15, -5.5, -14, -1)]);
        Outcome<Route> outcome = (inwards ? chart.Reversed : chart).Passage(clearanceNm).Plan();
        Assert.True(chart.OffingNm(outcome.Plan!) > Share * Math.Min(clearanceNm, 1));
        Assert.True(chart.OffingNm(outcome.Plan!, place => DistanceNm(place, chart.A) > 22.1) > 0.995 * clearanceNm);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Each_reach_of_a_river_that_widens_is_kept_to_its_middle(int seed)
    {
        var random = new Random(seed);
        double clearanceNm = 1 + (2 * random.NextDouble()), firstNm = 0.01 + (0.05 * random.NextDouble());
        double secondNm = 0.2 + (0.2 * random.NextDouble());
        Position[][] banks = [Box(-3, -9, -0.2, 9), Box(-0.2, firstNm, 0.8, 9), Box(-0.2, -9, 0.8, -firstNm),
            Box(0.8, secondNm, 3, 9), Box(0.8, -9, 3, -secondNm)];
        var chart = new Chart(Miles(0, 0), Miles(30, 20), banks);
        Route route = (seed % 2 == 0 ? chart.Reversed : chart).Passage(clearanceNm).Route("clearance-eased");
        Assert.True(chart.OffingNm(route) > Share * firstNm);
        Assert.True(chart.OffingNm(route, place => DistanceNm(place, chart.A) > 1.7) > Share * secondNm);
        Assert.True(chart.OffingNm(route, place => DistanceNm(place, chart.A) > 6.2) > 0.995 * clearanceNm);
    }

    [Fact]
    public void An_end_in_open_water_is_not_eased_for_the_other_end_nearby()
    {
        var chart = Chart.Draw("""
            ########..................................
            #......#..................................
            #...A....................................B
            #......#..................................
            ########..................................
            """, cellNm: 0.2);
        Outcome<Route> outcome = chart.Passage(1).Plan();
        Expect.Warning(outcome.Warnings, "clearance-eased", "the start");
        Assert.InRange(chart.OffingNm(outcome.Route()), Share * 0.1, 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void From_Lymington_a_wide_clearance_passes_outside_the_Needles(double clearanceNm)
    {
        var passage = new PassageProblem(new(50.7535, -1.528), new(50.3, -1.9), Weather.Start, Boats.Launch,
            new Forecast(Weather.Steady(0, 12, Weather.World)), WorldCoast.Load())
        { Clearance = Distance.FromNauticalMiles(clearanceNm) };
        Route route = passage.Plan().Route();

        // It stands on the outermost rock, a fifth of a mile beyond the cliffs.
        var lighthouse = new Position(50.6622, -1.5917);
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)), leg => Assert.All(Enumerable.Range(0, 500), n =>
            Assert.True(DistanceNm(Between(leg.First.Position, leg.Second.Position, n / 500.0), lighthouse) > 0.7)));
    }

    [Theory]
    [InlineData(0.1, "Redraw")]
    [InlineData(-0.1, "less clearance")]
    public void Zones_that_close_a_strait_are_named(double northNm, string remedy)
    {
        var chart = new Chart(Miles(0, 0), Miles(60, 0), [Box(-9, 2, 40, 9), Box(-9, -9, 40, -2), Box(-9, -2, -5, 2)]);
        Zone[] zones = [Zone.Area("the farm", Box(50, 20, 52, 22)), Zone.Area("the range", Box(20, -3, 22, 2 + northNm))];
        Notice reason = (chart.Passage(0.5) with { Avoid = zones }).Refusal();
        Expect.Warning([reason], "no-waterway", "close the way", "the range", remedy);
        Assert.DoesNotContain("the farm", reason.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void They_are_named_too_on_the_way_to_a_gate_or_round_a_mark(bool isGate)
    {
        var chart = new Chart(Miles(0, 0), Miles(60, 0), [Box(-9, 2, 40, 9), Box(-9, -9, 40, -2), Box(-9, -2, -5, 2)]);
        Waymark mark = isGate ? Waymark.Gate(Miles(50, 1), Miles(50, -1)) : new(Miles(50, 1), Rounding.Port);
        Notice reason = (chart.Passage(0.5) with { Avoid = [Zone.Area("the range", Box(20, -3, 22, 3))], Via = [mark] }).Refusal();
        Expect.Warning([reason], "mark-unreachable", "close the way", "the range");
    }

    private static Position[] Box(double west, double south, double east, double north) =>
        [Miles(west, south), Miles(east, south), Miles(east, north), Miles(west, north)];
}
