using System.Collections.Concurrent;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Tests.Search;

public sealed class FictitiousPlayTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void It_reaches_the_optimum_of_dynamic_programming_and_prices_no_arc_twice()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var network = new RandomNetwork(seed, stages: 2 + (seed % 5), width: 4, leastCost: -3);
            NetworkPath<(int, int)> path = new FictitiousPlay { Seed = seed, Threads = 1 }.Improve(network, Token).Take(20_000)
                .First(best => best.Cost < network.Optimum + 1e-9);
            Assert.Equal(network.Priced.Count, network.Priced.Distinct().Count());
            Assert.Equal(path.Nodes.Skip(1), path.Nodes.Zip(path.Arcs, network.Follow).Select(arc => arc.Head));
            Assert.Equal(network.Optimum, path.Nodes.Zip(path.Arcs, network.Follow).Sum(arc => arc.Cost), 1e-9);
        }
    }

    [Fact]
    public void Every_iteration_depends_on_the_seed_and_not_on_the_threads()
    {
        static double[] Costs(int seed, int threads) => [.. new FictitiousPlay { Seed = seed, Threads = threads }
            .Improve(new RandomNetwork(1, stages: 12, width: 20, leastCost: 0), Token).Take(10).Select(path => path.Cost)];
        Assert.Equal(Costs(1, 1), Costs(1, 3));
        Assert.Equal(Costs(1, 1).OrderDescending(), Costs(1, 1));
        Assert.NotEqual(Costs(1, 1), Costs(2, 1));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(40, 1)]
    public void Stopped_within_an_iteration_it_gives_the_path_that_it_has(int arcs, int paths)
    {
        using var stop = new CancellationTokenSource();
        var network = new RandomNetwork(1, stages: 12, width: 20, leastCost: 0) { StopAfter = (arcs, stop) };
        NetworkPath<(int, int)>[] found = [.. new FictitiousPlay { Threads = 1 }.Improve(network, stop.Token)];
        Assert.Equal((paths, arcs), (found.Length, network.Priced.Count));
        Assert.All(found, path => Assert.Equal(12, path.Arcs.Count));
    }

    [Fact]
    public void A_cycle_is_refused() =>
        Assert.Throws<InvalidOperationException>(() => new FictitiousPlay { Threads = 1 }.Improve(new Ring(), Token).First());

    [Fact]
    public void A_horizon_that_reaches_the_end_is_exact()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var network = new RandomNetwork(seed, stages: 5, width: 4, leastCost: 0);
            Assert.Equal(network.Optimum, RollingHorizon.Find(network, 5, Token).Cost, 1e-9);
        }
    }

    [Fact]
    public void Rolling_play_is_exact_if_its_estimate_is_and_prices_arcs_in_proportion_to_the_stages()
    {
        using var pool = new WorkerPool(1, Token);
        int Priced(int seed, int stages)
        {
            var network = new RandomNetwork(seed, stages, width: 4, leastCost: -3);
            NetworkPath<(int, int)> path = new RollingPlay<(int, int)>(network, network.ToGo, 2).Find(60, seed, pool, Token);
            Assert.Equal(network.Optimum, path.Cost, 1e-9);
            return network.Priced.Count;
        }

        for (int seed = 0; seed < 10; seed++)
            Assert.InRange(Priced(seed, stages: 100), 1, 12 * Priced(seed, stages: 10));
    }

    private sealed class Ring : IStagedNetwork<int>
    {
        public int Start => 0;

        public int CountArcs(int node) => 1;

        public (int Head, double Cost) Follow(int node, int arc) => ((node + 1) % 3, 1);
    }

    /// <summary>Every node of a stage leads to every node of the next.</summary>
    private sealed class RandomNetwork : IStagedNetwork<(int Stage, int Node)>
    {
        private readonly double[][][] _costs;
        private readonly double[][] _toGo;

        public RandomNetwork(int seed, int stages, int width, double leastCost)
        {
            var random = new SplitMix((ulong)seed);
            T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
            _costs = Many(stages, () => Many(width, () => Many(width, () => leastCost + (10 * random.Uniform()))));
            _toGo = Many(stages + 1, () => new double[width]);
            for (int stage = stages - 1; stage >= 0; stage--)
                _toGo[stage] = Array.ConvertAll(_costs[stage], arcs => arcs.Zip(_toGo[stage + 1], (cost, rest) => cost + rest).Min());
        }

        public double Optimum => ToGo(Start);

        public ConcurrentBag<((int, int), int)> Priced { get; } = [];

        public (int Arcs, CancellationTokenSource? Source) StopAfter { get; init; }

        public (int Stage, int Node) Start => (0, 0);

        public double ToGo((int Stage, int Node) node) => _toGo[node.Stage][node.Node];

        public int CountArcs((int Stage, int Node) node) => node.Stage < _costs.Length ? _costs[0].Length : 0;

        public ((int Stage, int Node) Head, double Cost) Follow((int Stage, int Node) node, int arc)
        {
            Priced.Add((node, arc));
            if (Priced.Count == StopAfter.Arcs)
                StopAfter.Source?.Cancel();
            return ((node.Stage + 1, arc), _costs[node.Stage][node.Node][arc]);
        }
    }
}
