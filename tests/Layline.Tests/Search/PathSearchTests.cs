using Layline.Geometry;
using Layline.Search;
using Layline.Tests.Docs;

namespace Layline.Tests.Search;

public class PathSearchTests
{
    [Fact]
    public void The_documented_example_finds_the_brachistochrone()
    {
        // The cycloid of radius one reaches (π, −2) in π/√g. The example times a real polygon, which cannot be faster.
        SmoothPath path = Brachistochrone.Find()!;
        double exact = Math.PI / Math.Sqrt(9.81);
        Assert.InRange(path.Cost, exact, 1.001 * exact);
        Assert.All(path.Segments.Select(segment => segment.At(1)), place =>
        {
            double angle = Math.Acos(Math.Max(1 + place.Y, -1));
            Assert.True(place.X > 2 || Math.Abs(angle - Math.Sin(angle) - place.X) < 0.05, $"{place} is off the cycloid.");
        });
    }

    [Fact]
    public void Light_follows_a_circle_where_its_speed_grows_with_height()
    {
        // The hyperbolic distance between (−1, 1) and (1, 1) is arcosh 3.
        SmoothPath path = Find(new PathSearch(Hyperbolic(16)))!;
        Assert.Equal(Math.Acosh(3), path.Cost, 2e-4);
        Assert.All(path.Segments, segment => Assert.Equal(Math.Sqrt(2), segment.At(0.5).Vector.Length, 0.01));
        Assert.All(path.Segments.Zip(path.Segments.Skip(1)), pair =>
        {
            ((double x, double y), (double nextX, double nextY)) = (pair.First.TangentAt(1), pair.Second.TangentAt(0));
            Assert.Equal(Math.Atan2(y, x), Math.Atan2(nextY, nextX), 1e-9);
        });
    }

    [Fact]
    public void A_surrogate_spares_the_cost_model_and_never_gives_the_cost()
    {
        int calls = 0;
        CostModel exact = Hyperbolic(16), counted = (segment, soFar) =>
        {
            calls++;
            return exact(segment, soFar);
        };
        double plain = Find(new PathSearch(counted) { Threads = 1 })!.Cost;
        (int plainCalls, calls) = (calls, 0);
        SmoothPath path = Find(new PathSearch(counted) { Surrogate = Hyperbolic(6), Threads = 1 })!;

        Assert.InRange(calls, 1, plainCalls / 10);
        Assert.Equal(plain, path.Cost, 1e-3 * plain);
        Assert.Equal(path.Segments.Aggregate(default(PathCost), (soFar, segment) => exact(segment, soFar)).Total, path.Cost);
        Assert.Equal(path.Cost, Find(new PathSearch(exact) { Surrogate = Hyperbolic(6), Threads = 3 })!.Cost);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_wall_leaves_no_path(double cost) =>
        Assert.Null(Find(new PathSearch((segment, soFar) => new(segment.At(1).X > 0.5 ? cost : soFar.Total + 1))));

    [Fact]
    public void Bad_settings_are_refused_and_a_models_exception_reaches_the_caller()
    {
        Assert.Throws<InputException>(() => new PathSearch(Hyperbolic(1)) { Rows = 2 });
        Assert.Throws<InputException>(() => new PathSearch(Hyperbolic(1)).Find(default, default, default, new(false)));
        Assert.Throws<OperationCanceledException>(() => new PathSearch(Hyperbolic(1)).Find(default, new(1, 1), default, new(true)));
        Assert.Throws<TimeoutException>(() => Find(new PathSearch((_, _) => throw new TimeoutException())));
    }

    [Theory]
    [InlineData(0, 0, 0, new int[0])]
    [InlineData(1, 0, 0, new[] { 0 })]
    [InlineData(2, 0, 1, new[] { 0, 1 })]
    [InlineData(2, 1.25, 2, new[] { 0, 1, 2 })]
    public void Screening_evaluates_the_k_best_and_those_within_the_cut_off(int k, double cutOff, int chosen, int[] evaluated)
    {
        // The best of the first two costs 11, which is 1 from the first's estimate, so estimates up to 12.25 are tried.
        double[] estimates = [10, 10.5, 12, 14];
        var costs = new Listed([13, 11, 10.9, 1]);
        (KnotLayer from, KnotLayer to) = (new(), new());
        from.Reset(4, 1);
        to.Reset(1, 1);
        var crossing = new KnotCrossing(1, from, to, [.. Enumerable.Range(0, 4).Select(n => new Arrival(0, n))]);
        Offer[] offers = [.. estimates.Select((estimate, n) => new Offer(n, new Arrival(estimate, 0)))];

        Assert.Equal(chosen, new Screening(k, cutOff).Choose(costs, crossing, 0, offers, 0).From);
        Assert.Equal(evaluated, costs.Asked);
    }

    private static SmoothPath? Find(PathSearch search) =>
        search.Find(new(-1, 1), new(1, 1), default, TestContext.Current.CancellationToken);

    private static CostModel Hyperbolic(int pieces) => (segment, soFar) =>
    {
        double total = soFar.Total;
        for (int piece = 0; piece < pieces; piece++)
        {
            Vector from = segment.At((double)piece / pieces).Vector, to = segment.At((piece + 1.0) / pieces).Vector;
            total += (to - from).Length / Math.Max((from.Y + to.Y) / 2, 0);
        }

        return new PathCost(total);
    };

    private sealed class Listed(double[] costs) : PlainCosts(null!)
    {
        public List<int> Asked { get; } = [];

        public override Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker)
        {
            Asked.Add((int)entry.State);
            return new Arrival(costs[Asked[^1]], 0);
        }
    }
}
