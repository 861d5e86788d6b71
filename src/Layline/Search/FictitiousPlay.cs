namespace Layline.Search;

/// <summary>
/// Finds cheap paths through a network too large to list, whose arcs are costly to price. It is the method of Dolinskaya, Epelman,
/// Şişikoğlu and Smith, "Parameter-Free Sampled Fictitious Play for Solving Deterministic Dynamic Programming Problems".
/// </summary>
public sealed class FictitiousPlay
{
    /// <summary>The seed of every draw.</summary>
    public int Seed { get; init; }

    /// <summary>How many threads price arcs: all cores by default. The path does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>
    /// Yields the cheapest path so far after each iteration, without end: take as many as there is time for. Once cancelled, it yields
    /// the cheapest path that it has completed, if any, and ends. No arc is priced twice.
    /// </summary>
    /// <exception cref="InvalidOperationException">The network has a cycle, or a cost that is not a number.</exception>
    public IEnumerable<NetworkPath<TNode>> Improve<TNode>(IStagedNetwork<TNode> network, CancellationToken cancellation = default)
        where TNode : notnull
    {
        ArgumentNullException.ThrowIfNull(network);
        return Iterate();

        IEnumerable<NetworkPath<TNode>> Iterate()
        {
            using var pool = new WorkerPool(Threads, CancellationToken.None);
            var game = new FictitiousPlayState<TNode>(network, Seed, pool, cancellation);
            while (!cancellation.IsCancellationRequested)
            {
                game.Play();
                if (game.Best is { } best)
                    yield return best;
            }
        }
    }
}
