using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Costing;

/// <summary>Any number of legs that do not depend on each other, sailed a full batch at a time. It serves one thread.</summary>
internal sealed class LegTable(LegBatch batch)
{
    private Sailed[] _results = new Sailed[4 * LegBatch.Capacity];
    private Integration _how;
    private int _sailed;

    /// <summary>A leg's result, once <see cref="Sail"/> has been called.</summary>
    public ref readonly Sailed this[int leg] => ref _results[leg];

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

    /// <summary>The earliest hour from which a boat can lie at a place until another, within its limits. No legs may be waiting.</summary>
    public double SafeFrom(ChartPoint place, double untilHours) =>
        -batch.Spell(place, (float)-untilHours, backwards: true, Rules.LimitSet.HalfMargin).Closes;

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
