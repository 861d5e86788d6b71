using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Sailing;

/// <summary>How a leg went.</summary>
/// <param name="Hours">The time that replay would give it.</param>
/// <param name="PenaltyHours">What the search adds for pointing into a no-go zone, or nearing a limit. It does not move the clock.</param>
/// <param name="FirstSide">0 if no side was ever decided, or ±(2 + the cosine of the wind angle), positive on port tack.</param>
/// <param name="LastSide">Likewise.</param>
internal readonly record struct Sailed(float Hours, float PenaltyHours, float FirstSide, float LastSide)
{
    /// <summary>The side to carry on with, for a boat that entered on <paramref name="side"/>.</summary>
    public float SideAfter(float side) => LastSide != 0 ? LastSide : side;
}

/// <summary>Any number of legs that do not depend on each other, sailed a full batch at a time. It serves one thread.</summary>
internal sealed class LegTable(LegBatch batch)
{
    private Sailed[] _results = new Sailed[4 * LegBatch.Capacity];
    private Integration _how;
    private int _sailed;

    /// <summary>A leg's result, once <see cref="Sail"/> has been called.</summary>
    public Sailed this[int leg] => _results[leg];

    public int Count => _sailed + batch.Count;

    public void Begin(in Integration how)
    {
        (_how, _sailed) = (how, 0);
        batch.Clear();
    }

    /// <summary>Adds a leg and returns its number.</summary>
    [MethodImpl(Lanes.Inline)]
    public int Add(ChartPoint from, ChartPoint to, double entryHours, double allowedHours)
    {
        if (batch.Count == LegBatch.Capacity)
            Sail();
        return _sailed + batch.Add(from, to, entryHours, allowedHours);
    }

    /// <summary>Sails the legs that are still waiting.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Sail()
    {
        batch.Sail(_how);
        if (_results.Length < Count)
            Array.Resize(ref _results, 2 * Count);
        for (int leg = 0; leg < batch.Count; leg++)
            _results[_sailed++] = batch.Result(leg);
        batch.Clear();
    }
}
