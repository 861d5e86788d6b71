namespace Layline.Search;

/// <summary>
/// A directed network without cycles, spelt out only where a search looks. Paths end at any node that has no arcs.
/// Several threads may call it at once.
/// </summary>
/// <typeparam name="TNode">What names a node. Equal values are the same node.</typeparam>
public interface IStagedNetwork<TNode>
    where TNode : notnull
{
    /// <summary>Where every path begins.</summary>
    TNode Start { get; }

    /// <summary>How many arcs leave a node.</summary>
    int CountArcs(TNode node);

    /// <summary>Where an arc leads and what it costs, which may be negative, or infinite to forbid it. Arcs count from zero.</summary>
    (TNode Head, double Cost) Follow(TNode node, int arc);
}

/// <summary>A path from a network's start to one of its ends.</summary>
/// <typeparam name="TNode">What names a node.</typeparam>
public sealed class NetworkPath<TNode>
{
    internal NetworkPath(IReadOnlyList<TNode> nodes, IReadOnlyList<int> arcs, double cost) => (Nodes, Arcs, Cost) = (nodes, arcs, cost);

    /// <summary>The nodes, with both ends.</summary>
    public IReadOnlyList<TNode> Nodes { get; }

    /// <summary>The arc taken from each node but the last.</summary>
    public IReadOnlyList<int> Arcs { get; }

    /// <summary>The sum of the arcs' costs.</summary>
    public double Cost { get; }
}
