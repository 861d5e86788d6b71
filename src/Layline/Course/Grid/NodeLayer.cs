using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>A segment that ends at a node, and the boat at its end: the state of the search. A device reads the same fields.</summary>
/// <param name="Seconds">When it arrives, counted from the layer's clock.</param>
/// <param name="WayMs">Its way then.</param>
/// <param name="AlongX">The segment's unit vector.</param>
/// <param name="AlongY">Likewise.</param>
/// <param name="TwaRad">See <see cref="Way.TwaRad"/>.</param>
/// <param name="Before">The entry of the layer before that it follows.</param>
internal readonly record struct NodeEntry(float Seconds, float WayMs, float AlongX, float AlongY, float TwaRad, int Before);

/// <summary>The nodes of one layer, and the entries to each that are worth following. It is filled again for every second layer.</summary>
internal sealed unsafe class NodeLayer(int mostNodes)
{
    private readonly int _stride = Lanes.Pad(mostNodes);
    private readonly PinnedFloats _memory = new(3 * Lanes.Pad(mostNodes));
    private readonly int[] _counts = new int[mostNodes];
    private int _slots;

    public int Count { get; private set; }

    /// <summary>What its times are counted from, so that single precision is enough.</summary>
    public double ClockS { get; private set; }

    public Vector[] Places { get; } = new Vector[mostNodes];

    /// <summary>How far each node is from anything that a line must keep clear of.</summary>
    public double[] RoomM { get; } = new double[mostNodes];

    /// <summary>The places as kernels count them, padded to whole vectors.</summary>
    public float* X => _memory.Start;

    public float* Y => X + _stride;

    /// <summary>The time after which an arrival at each node is of no use. It is negative infinity for padding and barred nodes.</summary>
    public float* Deadline => Y + _stride;

    /// <summary>Once the layer is closed, the entries of all nodes. Each node's earliest comes first.</summary>
    public NodeEntry[] Entries { get; private set; } = [];

    /// <summary>Where each node's entries begin, and then their number.</summary>
    public int[] Firsts { get; } = new int[mostNodes + 1];

    /// <summary>Lays the nodes, with room for an entry to each from every node of the layer before.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Open(GridCourse grid, Station[] nodes, int nodesBefore, double clockS)
    {
        (Count, ClockS, _slots) = (nodes.Length, clockS, nodesBefore);
        if (Entries.Length < Count * _slots)
            Entries = GC.AllocateUninitializedArray<NodeEntry>(Count * _slots);
        float* x = X, y = Y, deadline = Deadline;
        for (int node = 0; node < Count; node++)
        {
            Vector place = Places[node] = grid.Rows[nodes[node].Row].At(nodes[node].OffsetM), local = place - grid.Tables.Origin;
            (RoomM[node], _counts[node]) = (grid.Fairway.RoomM(place), 0);
            (x[node], y[node]) = ((float)local.X, (float)local.Y);
            deadline[node] = RoomM[node] > 0 ? GridScales.Endless : float.NegativeInfinity;
        }

        for (int node = Count; node < Lanes.Pad(Count); node++)
            (x[node], y[node], deadline[node]) = (x[0], y[0], float.NegativeInfinity);
    }

    /// <summary>Threads may add to different nodes at once.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(int node, in NodeEntry entry, float windowS)
    {
        Entries[(node * _slots) + _counts[node]++] = entry;
        Deadline[node] = Math.Min(Deadline[node], entry.Seconds + windowS);
    }

    /// <summary>Drops the entries that are too late, packs the rest, and sets the clock by the earliest. False if there are none.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Close()
    {
        (NodeEntry[] entries, int kept, float earliest) = (Entries, 0, float.PositiveInfinity);
        for (int node = 0; node < Count; node++)
        {
            int first = Firsts[node] = kept;
            float deadline = Deadline[node];
            for (int slot = node * _slots, end = slot + _counts[node]; slot < end; slot++)
            {
                NodeEntry entry = entries[slot];
                if (entry.Seconds > deadline)
                    continue;
                if (kept > first && entry.Seconds < entries[first].Seconds)
                    (entries[first], entry) = (entry, entries[first]);
                entries[kept++] = entry;
            }

            earliest = kept > first ? Math.Min(earliest, entries[first].Seconds) : earliest;
        }

        if ((Firsts[Count] = kept) == 0)
            return false;
        foreach (ref NodeEntry entry in entries.AsSpan(0, kept))
            entry = entry with { Seconds = entry.Seconds - earliest };
        ClockS += earliest;
        return true;
    }
}
