namespace Layline.Sea;

/// <summary>What a field holds, which decides what becomes of its masked nodes and of places outside it.</summary>
internal enum FlowKind
{
    /// <summary>Filled up to the shore. What is still masked, or outside, is no place for a route.</summary>
    Wind,

    /// <summary>Zero where masked, and outside.</summary>
    Current,

    /// <summary>Gusts or waves: filled up to the shore and zero beyond. Outside, that of the nearest edge.</summary>
    Measure,
}
