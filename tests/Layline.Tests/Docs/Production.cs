using Layline.Search;

namespace Layline.Tests.Docs;

/// <summary>The code of docs/how-it-works/roll.md, word for word.</summary>
public sealed class Production
{
    [Fact]
    public void The_batches_are_even()
    {
        var solver = new FictitiousPlay { Seed = 1 };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        NetworkPath<(int, int)> best = solver.Improve(new Batches(), patience.Token).Take(200).Last();
        Assert.Equal([2, 2, 2, 2], best.Arcs);
        Assert.Equal(16, best.Cost);
    }

    // Make 8 parts in 4 days. A day's batch costs its size squared, and each part too few or too many costs 10.
    private sealed class Batches : IStagedNetwork<(int Day, int Made)>
    {
        public (int Day, int Made) Start => (0, 0);

        public int CountArcs((int Day, int Made) node) => node.Day < 4 ? 5 : 0;

        public ((int Day, int Made) Head, double Cost) Follow((int Day, int Made) node, int arc) =>
            ((node.Day + 1, node.Made + arc), (arc * arc) + (node.Day == 3 ? 10 * Math.Abs(node.Made + arc - 8) : 0));
    }
}
