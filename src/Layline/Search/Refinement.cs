namespace Layline.Search;

/// <summary>Layers that are laid round a best path so far.</summary>
internal interface ICorridor : IStages
{
    /// <summary>How many patterns the passes go through in turn. One pass of each is a round.</summary>
    int Patterns { get; }

    /// <summary>Lays the nodes out to a width, with the best path as node 0 of each layer.</summary>
    /// <returns>The cost of the best path, as these layers price it.</returns>
    double Spread(double width, int pass);

    /// <summary>Makes these nodes the best path.</summary>
    void Adopt(ReadOnlySpan<int> path);
}

/// <summary>Successive refinement: search a corridor round the best path, and narrow it whenever that stops paying.</summary>
/// <param name="FirstWidth">The width to begin with.</param>
/// <param name="LastWidth">The width below which it stops.</param>
/// <param name="Narrowing">What the width is multiplied by after a round that did not pay.</param>
/// <param name="Gain">The fraction of the cost that a round must save to pay.</param>
internal readonly record struct Refinement(double FirstWidth, double LastWidth, double Narrowing, double Gain)
{
    /// <summary>At one width. A surrogate cost can show a gain that is not there, round after round.</summary>
    public int MaxRounds { get; init; } = 4;

    /// <summary>Leaves the corridor on the best path found, and returns its cost.</summary>
    public double Run<TCorridor>(TCorridor corridor, Arrival start, LayeredSearch search, CancellationToken cancellation)
        where TCorridor : ICorridor
    {
        int[] path = new int[corridor.Count];
        double best = double.PositiveInfinity, width = FirstWidth;
        for (int pass = 0, rounds = 0; width >= LastWidth;)
        {
            double saved = 0;
            for (int end = pass + corridor.Patterns; pass < end; pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                double before = corridor.Spread(width, pass);
                best = search.Solve(corridor, start, path);

                // A node keeps one arrival, and the cheapest may carry a worse state, so a pass can lose.
                if (!(best < before))
                {
                    Array.Clear(path);
                    best = before;
                }

                if (double.IsInfinity(best))
                    return best;
                corridor.Adopt(path);
                saved += before - best;
            }

            if (saved <= Gain * best || ++rounds == MaxRounds)
                (width, rounds) = (width * Narrowing, 0);
        }

        return best;
    }
}
