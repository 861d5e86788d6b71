using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Numerics;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Helm;

public sealed class StrategyTests
{
    private const double ChangeHours = 30;

    private static readonly TrainedHelm Builtin = HelmFile.Builtin();

    private static readonly Chart Headland = Chart.Draw("""
        .B.....
        ####...
        ####...
        .......
        .......
        ....A..
        """, cellNm: 4);

    [Theory]
    [InlineData((int)HelmKind.Navigating)]
    [InlineData((int)HelmKind.Taught)]
    [InlineData((int)HelmKind.Thesis)]
    public void No_order_depends_on_the_wind_or_the_current_to_come(int kind)
    {
        TrainedHelm helm = kind == (int)HelmKind.Navigating ? Builtin : Untaught((HelmKind)kind);
        List<(double Hours, Order Order)> Orders(double turnDeg)
        {
            FlowField wind = Weather.Wind((at, hour) => hour <= ChangeHours ? Weather.Shifting(at, hour) : Flow.From(turnDeg, 20),
                Weather.Every(3, 150));
            FlowField current = Weather.Current((at, hour) => Flow.Towards(hour <= ChangeHours ? (20 * at.LatDeg) + hour : turnDeg, 0.7),
                Weather.Every(3, 150));
            PassageProblem passage = Planning.OpenSea(Globe.Miles(0, -250), Globe.Miles(0, 200), Boats.Sloop, wind, current) with
            { Via = [Waymark.Gate(Globe.Miles(-80, 100), Globe.Miles(80, 100))] };
            List<(double, Order)> orders = [];
            new HelmPlanner((blind, climate, cancellation) =>
            {
                Assert.Equal((default(Flow), null), (blind.Forecast.Wind.At(blind.Start, blind.Departure)!.Value, blind.Forecast.Current));
                (IHelmsman helmsman, Navigator? navigator) = helm.TakeOver(blind, climate, cancellation);
                return (new Logged(helmsman, orders), navigator);
            }).Plan(passage, TestContext.Current.CancellationToken);
            return orders;
        }

        (List<(double Hours, Order Order)> east, List<(double Hours, Order Order)> west) = (Orders(90), Orders(270));
        int before = east.Count(given => given.Hours <= ChangeHours);
        Assert.InRange(before, 10, east.Count - 3);
        Assert.Equal(east[..before], west[..before]);
        Assert.NotEqual(east[..(before + 3)], west[..(before + 3)]);
    }

    [Fact]
    public void A_sighting_leads_only_back_in_time()
    {
        var now = new Sighting(Weather.Wind((_, hour) => new Flow(hour, 0), [0, 10, 20]).Steps, 12);
        Assert.Equal(7, now.Earlier(5).At(Globe.Miles(0, 0))!.Value.X, tolerance: 1e-5);
        Assert.Throws<ArgumentOutOfRangeException>(() => now.Earlier(-0.1));
    }

    /// <summary>Bryson and Ho's example: from (3.66, −1.86) h in a current of −V y / h, the least time is 5.46 h / V.</summary>
    [Fact]
    public void It_solves_Zermelos_problem_in_a_current_that_is_faster_than_the_boat()
    {
        FlowField shear = Weather.Current((at, _) => new Flow(-6 * Globe.NorthNm(at) / 20, 0), [0, 480], new(-1, 1, 3, -32, -26, 3));
        Route route =
            Sail(Planning.OpenSea(Globe.Miles(3.66 * 20, -1.86 * 20), Globe.Miles(0, 0), Boats.Launch, Weather.Steady(0, 5), shear));
        Assert.InRange(route.Duration.TotalHours / (5.46 * 20 / 6), 0.997, 1.01);
    }

    [Fact]
    public void It_goes_out_of_its_way_for_a_fair_stream()
    {
        // A reach of 200 nm at 6 kn takes 33.3 h. By the stream of 3 kn, 20 nm to one side, it takes about 27.
        FlowField stream = Weather.Current((at, _) => new Flow(Math.Abs(Globe.NorthNm(at) - 24) < 7 ? 3 : 0, 0), [0, 480],
            new(-1, 1, 21, -33, -27, 7));
        Route route = Sail(Planning.OpenSea(Globe.Miles(-100, 0), Globe.Miles(100, 0), Boats.Sloop, Weather.Steady(180, 12), stream));
        Assert.InRange(route.Duration.TotalHours, 22.2, 28);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void It_takes_the_side_of_an_island_that_has_the_wind_though_that_is_longer(int side)
    {
        string[] rows = [".....B.......", ".............", "....######...", "....######...", ".............", ".....A......."];
        var chart = Chart.Draw(string.Join('\n', rows.Select(row => side > 0 ? row : string.Concat(row.Reverse()))), cellNm: 6);
        double startNm = Globe.EastNm(chart.Passage(clearanceNm: 0.5, Boats.Sloop, Weather.Steady(0, 12)).Start);
        FlowField wind = Weather.Wind((at, _) => Flow.From(180, side * (Globe.EastNm(at) - startNm) > -3 ? 16 : 2), [0, 480],
            new(-2, 2, 5, -32, -28, 81));
        Route route = Sail(chart.Passage(clearanceNm: 0.5, Boats.Sloop, wind));
        Assert.InRange(route.Waypoints.Max(at => side * (Globe.EastNm(at.Position) - startNm)), 27, 35);
    }

    [Fact]
    public void It_motors_round_a_headland_in_few_legs()
    {
        PassageProblem passage = Headland.Passage(clearanceNm: 0.2, Boats.Launch, Weather.Steady(0, 12));
        Route route = Sail(passage);
        Assert.InRange(route.Waypoints.Count, 3, 10);
        Assert.InRange(route.Duration / passage.Plan().Route().Duration, 0.999, 1.01);
    }

    [Fact]
    public void It_beats_up_to_a_headland_in_few_tacks()
    {
        PassageProblem passage = Headland.Passage(clearanceNm: 0.2, Boats.Sloop, Weather.Steady(0, 12));
        (Route route, Route best) = (Sail(passage), passage.Plan().Route());
        Assert.InRange(route.Tacks, 1, best.Tacks + 2);
        Assert.InRange(route.Duration / best.Duration, 0.999, 1.02);
    }

    [Fact]
    public void In_doubt_a_boat_that_goes_alike_every_way_has_the_mean_of_a_Rayleigh_wind()
    {
        var third = new Polar("third", [0, 60], [0, 180], [[0, 20], [0, 20]]);
        Assert.Equal(4 * Math.Sqrt(Math.PI / 2) / 3, DoubtfulPolar.Of(third, 4).SpeedKn(0, 70), tolerance: 0.02);
    }

    [Fact]
    public void An_outlook_of_nonsense_still_arrives()
    {
        (GridShape shape, float[] weights) = Builtin.Foresight!.Value;
        var helm = new TrainedHelm("", HelmKind.Navigating, Builtin.Shape, Builtin.Weights, "")
        { Foresight = (shape, Array.ConvertAll(weights, weight => weight * 1e20f)) };
        PassageProblem passage =
            Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(80, 0), Boats.Sloop, Weather.Wind(Weather.Shifting, Weather.Every(3, 60)));
        Assert.True(new HelmPlanner(helm).Plan(passage, TestContext.Current.CancellationToken).HasPlan);
    }

    private static Route Sail(PassageProblem passage) =>
        new HelmPlanner(Builtin).Plan(passage, TestContext.Current.CancellationToken).Route();

    private static TrainedHelm Untaught(HelmKind kind)
    {
        (NetworkShape shape, var random) = (TrainedHelm.ShapeOf(kind), new SplitMix(1));
        float[] weights = [.. Enumerable.Range(0, shape.Weights).Select(_ => (float)(0.03 * random.Gaussians().X))];
        return new TrainedHelm("", kind, shape, weights, "");
    }

    private sealed class Logged(IHelmsman helmsman, List<(double, Order)> orders) : IHelmsman
    {
        public double CloseNm => helmsman.CloseNm;

        public Order Steer(in Situation now, Func<Order, bool> guardAllows)
        {
            orders.Add(((now.Watch.Time - Weather.Start).TotalHours, helmsman.Steer(now, guardAllows)));
            return orders[^1].Item2;
        }
    }
}
