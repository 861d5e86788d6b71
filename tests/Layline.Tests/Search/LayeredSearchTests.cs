using Layline.Search;

namespace Layline.Tests.Search;

public sealed class LayeredSearchTests
{
    [Fact]
    public void The_least_cost_is_that_of_the_best_of_all_paths()
    {
        // One search serves every graph, so its workspace is reused at many sizes.
        var search = new LayeredSearch();
        int blocked = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var graph = new RandomLayers(seed);
            int[] path = new int[graph.Count];
            double cost = search.Solve(graph, new Arrival(2, 0), path);
            Assert.Equal(graph.Paths(graph.Count).Min(each => graph.CostOf(each, 2)), cost);
            if (double.IsFinite(cost))
                Assert.Equal(cost, graph.CostOf(path, 2));
            else
                blocked++;
        }

        Assert.InRange(blocked, 1, 200);
    }

    /// <summary>An edge costs more the later it is entered, and three in ten are barred.</summary>
    private sealed class RandomLayers : IStages
    {
        private const int Widest = 4, Barred = 3;

        private readonly int[] _nodes, _tolls;

        public RandomLayers(int seed)
        {
            var random = new Random(seed);
            _nodes = [1, .. Enumerable.Range(0, random.Next(7)).Select(_ => random.Next(1, Widest + 1))];
            _tolls = [.. Enumerable.Range(0, Count * Widest * Widest).Select(_ => random.Next(10))];
        }

        public int Count => _nodes.Length;

        public int NodesIn(int layer) => _nodes[layer];

        public void Advance(int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents)
        {
            arrivals.Fill(Arrival.Never);
            parents.Clear();
            for (int edge = 0; edge < entries.Length * arrivals.Length; edge++)
            {
                (int to, int from) = Math.DivRem(edge, entries.Length);
                if (Allows(layer, from, to) && After(entries[from].Cost, layer, from, to) is var cost && cost < arrivals[to].Cost)
                    (arrivals[to], parents[to]) = (new Arrival(cost, 0), from);
            }
        }

        public IEnumerable<int[]> Paths(int layers) => layers == 1
            ? [[0]]
            : Paths(layers - 1).SelectMany(path => Enumerable.Range(0, _nodes[layers - 1]).Select(node => (int[])[.. path, node]));

        public double CostOf(int[] path, double start) => Enumerable.Range(1, Count - 1).Aggregate(start,
            (cost, n) => Allows(n, path[n - 1], path[n]) ? After(cost, n, path[n - 1], path[n]) : double.PositiveInfinity);

        private bool Allows(int layer, int from, int to) => Toll(layer, from, to) >= Barred;

        private int Toll(int layer, int from, int to) => _tolls[(((layer * Widest) + from) * Widest) + to];

        private double After(double cost, int layer, int from, int to) => cost + ((1 + Toll(layer, from, to)) * Math.Sqrt(cost));
    }
}
