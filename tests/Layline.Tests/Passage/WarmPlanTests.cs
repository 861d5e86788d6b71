using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Planning;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Passage.ZoneTests;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

/// <summary>A re-plan against a fresh search of the same passage.</summary>
public sealed class WarmPlanTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    private static Chart Island => new(Miles(0, 0), Miles(60, 0), [[Miles(28, -9), Miles(32, -9), Miles(32, 10), Miles(28, 10)]]);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_is_as_good_as_a_fresh_search_however_far_the_boat_has_strayed(int seed)
    {
        var random = new Random(seed);
        (Chart chart, FlowField wind) = RandomWorldTests.World(seed, islands: seed % 2 == 0 ? 0 : 8);
        PassageProblem whole = chart.Passage(0.02, seed % 4 < 2 ? Boats.Sloop : Boats.Skiff, wind);
        Route first = whole.Plan().Route();
        foreach (double stray in (double[])[0, 0.003, 0.1])
        {
            Waypoint from = first.Waypoints[0];
            LegStep step = from.Leg!.Trace.Steps.Last(step => step.Hours <= 0.3 * first.Duration.TotalHours);
            Position on = Between(from.Position, first.Waypoints[1].Position, step.AlongNm / from.Leg.Distance.NauticalMiles);
            double offDeg = stray * first.Distance.NauticalMiles / NmPerDeg;
            Position boat = Enumerable.Range(0, 50).Select(_ => random.Between(0, 360))
                .Select(deg => new Position(on.LatDeg + (offDeg * Cos(deg)), on.LonDeg + (offDeg * Sin(deg) / Cos(on.LatDeg))))
                .First(place => !chart.Coast.IsLand(place));
            PassageProblem rest = whole.UnderWay(boat, from.Time.AddHours(step.Hours), 0, from.Leg.Tack);
            Replanned again = Replan(rest, first);
            Assert.InRange(again.Best.Route().Duration / rest.Plan().Route().Duration, 0.99, 1.002);
            Assert.True(stray > 0 || again.IsWarm);
            Assert.InRange(chart.OffingNm(again.Best.Route()), 0.001, double.PositiveInfinity);
        }
    }

    [Fact]
    public void A_boat_that_has_strayed_takes_the_other_side_of_an_island_and_is_told_what_the_old_side_costs()
    {
        PassageProblem whole = Island.Passage(clearanceNm: 0);
        Replanned again = Replan(whole.UnderWay(Miles(16, 5), Weather.Start.AddHours(3), 0), whole.Route());
        Assert.False(again.IsWarm);
        again.Best.Route().AssertTakes((13 + 4 + double.Hypot(28, 10)) / 6);
        again.Held!.Route().AssertTakes((double.Hypot(12, 14) + 4 + double.Hypot(28, 9)) / 6);
    }

    [Fact]
    public void A_new_forecast_is_searched_though_it_is_the_same_along_the_old_route()
    {
        var grid = new LatLonGrid(-1, 1, 41, -31, -28, 61);
        FlowField Wind(double northKn) => Weather.Wind((at, _) => Flow.From(0, NorthNm(at) > 1 ? northKn : 10), [0, 480], grid);
        PassageProblem whole = Island.Passage(0, Boats.Sloop, Wind(10));
        Route first = whole.Route();
        Replanned again = Replan(whole.Variant(whole.Departure, whole.Polar, new Forecast(Wind(20))), first);
        Assert.Equal((-1, 1), (Side(first), Side(again.Best.Route())));
        Assert.Equal(first.Duration.TotalHours, again.Held!.Route().Duration.TotalHours, 0.001);
        static int Side(Route route) => Math.Sign(route.Waypoints.Sum(at => at.Position.LatDeg));
    }

    [Fact]
    public void An_old_route_that_the_wind_has_headed_is_not_the_best_though_its_time_is_less()
    {
        // The finish is laid, and then 7° too high. The old route's time has no tack in it, and nor has it the speed that pinching loses.
        Polar boat = Following.SimulatedRace.Polar;
        double beatDeg = BestAngles.Of(boat, 12).Beat!.TwaDeg;
        PassageProblem whole = Planning.OpenSea(Miles(0, 0), Miles(20, 0), boat, Weather.Steady(89 - beatDeg, 12));
        Replanned again = Replan(whole.Variant(whole.Departure, boat, new(Weather.Steady(97 - beatDeg, 12))), whole.Route());
        (Route best, Route held) = (again.Best.Route(), again.Held!.Route());
        Assert.Empty(again.Held!.Warnings);
        Assert.Equal((1, 0), (best.Tacks, held.Tacks));
        Assert.InRange(best.Duration.TotalHours, held.Duration.TotalHours, 20 / boat.SpeedKn(12, beatDeg - 7));
    }

    [Fact]
    public void Small_steps_away_from_the_route_add_up_to_a_full_search()
    {
        PassageProblem whole = Island.Passage(clearanceNm: 0);
        Route route = whole.Route();
        List<bool> warm = [];
        for (int step = 1; step <= 12; step++)
        {
            Replanned again = Replan(whole.UnderWay(Miles(0, 0.2 * step), Weather.Start, 0), route);
            route = again.Best.Route();
            warm.Add(again.IsWarm);
        }

        Assert.Equal((true, true), (warm[0], warm.Contains(false)));
        route.AssertTakes((double.Hypot(28, 7.6) + 4 + double.Hypot(28, 10)) / 6);
    }

    [Fact]
    public void It_is_warm_with_marks_and_a_finish_line()
    {
        PassageProblem whole = Launch(Miles(0, 0), Miles(0, 0)) with
        {
            Via = [new(Miles(0, 20), Rounding.Port), new(Miles(-15, 20), Rounding.Port)],
            FinishLine = Waymark.Gate(Miles(0, -1), Miles(0, 1)),
        };
        Route first = whole.Plan().Route();
        Replanned again = Replan(whole.UnderWay(Miles(0.1, 6), Weather.Start.AddHours(1), 0), first);
        Assert.True(again.IsWarm);
        Assert.Equal(first.Duration.TotalHours - 1, again.Best.Route().Duration.TotalHours, 0.01);
        Assert.Equal(["Mark 1", "Mark 2"], again.Held!.Route().Waypoints.Select(at => at.Mark).OfType<string>());
    }

    [Fact]
    public void An_old_route_that_breaks_a_limit_in_the_new_weather_is_not_held()
    {
        var grid = new LatLonGrid(-1, 1, 41, -31, -28, 61);
        FlowField gale = Weather.Wind((at, _) => Flow.From(0, double.Hypot(EastNm(at) - 30, NorthNm(at)) < 8 ? 40 : 10), [0, 48], grid);
        PassageProblem whole = Launch(Miles(0, 0), Miles(60, 0)).WithLimit(Limit.WindKn, 30);
        Replanned again = Replan(whole.Variant(whole.Departure, whole.Polar, new Forecast(gale)), whole.Plan().Route());
        Assert.Null(again.Held);
        Assert.InRange(again.Best.Route().MaxTwsKn, 10, 30.001);
    }

    private static Replanned Replan(PassageProblem rest, Route previous) =>
        new PassagePlanner { Threads = 1 }.Replan(rest, previous, TestContext.Current.CancellationToken);
}
