using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Segments to be priced together by the work-energy surrogate, one to a SIMD lane: Algorithm 1 of Dębski and Dreżewski, with a step
/// that is stable at any length. It allocates nothing, and serves one thread. Spline.cl mirrors it.
/// </summary>
internal sealed unsafe partial class SegmentBatch
{
    /// <summary>The steps along a segment at the two fidelities.</summary>
    public const int Coarse = 15, Fine = 30;

    /// <summary>The floats in a block, which holds each quantity for <see cref="Lanes.Most"/> segments in turn.</summary>
    /// <remarks>An odd number of cache lines, so that blocks do not compete for the same cache sets.</remarks>
    public const int Block = 33 * L;

    private const int L = Lanes.Most;

    // What the caller gives.
    private const int X = 0, Y = L, ChordX = 2 * L, ChordY = 3 * L, FromX = 4 * L, FromY = 5 * L, FromBend = 6 * L, ToX = 7 * L;
    private const int ToY = 8 * L, ToBend = 9 * L, Entry = 10 * L, Allowed = 11 * L, Speed = 12 * L;

    // The result, and how far the boat has got.
    private const int Price = 13 * L, Elapsed = 14 * L, AtX = 15 * L, AtY = 16 * L, AlongX = 17 * L, AlongY = 18 * L, Ground = 19 * L;

    // The step in hand.
    private const int StepX = 20 * L, StepY = 21 * L, PerM = 22 * L, Metres = 23 * L, Rate = 24 * L, Target = 25 * L, Fair = 26 * L;
    private const int LeftM = 27 * L, Index = 28 * L, East = 29 * L, North = 30 * L, Cross = 31 * L;

    private readonly CourseTables _tables;
    private readonly PinnedFloats _memory;
    private readonly float* _blocks;
    private readonly int[] _offsets;
    private readonly int _bits;

    public SegmentBatch(CourseTables tables, int capacity, int bits)
    {
        (_tables, Capacity, _bits) = (tables, Lanes.Pad(capacity), bits);
        (_memory, _offsets) = (new PinnedFloats(Capacity / L * Block), new int[Capacity / 4]);
        _blocks = _memory.Start;
    }

    public int Capacity { get; }

    public int Count { get; private set; }

    /// <summary>Force evaluations so far: one for each lane of each step, even a lane that is empty or has been cut off.</summary>
    public long Evaluations { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>Adds a segment, which is cut off once its price is sure to pass <paramref name="allowedS"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(in Knot from, in Knot to, double seconds, double wayMs, float allowedS = float.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Count, Capacity);
        float* lane = Lane(Count++);
        Vector place = from.Place - _tables.Origin, chord = to.Place - from.Place;
        (lane[X], lane[Y], lane[ChordX], lane[ChordY]) = ((float)place.X, (float)place.Y, (float)chord.X, (float)chord.Y);
        (lane[FromX], lane[FromY], lane[FromBend]) = ((float)from.Direction.X, (float)from.Direction.Y, (float)from.Bend);
        (lane[ToX], lane[ToY], lane[ToBend]) = ((float)to.Direction.X, (float)to.Direction.Y, (float)to.Bend);
        (lane[Entry], lane[Allowed], lane[Speed]) = ((float)seconds, allowedS, (float)wayMs);
    }

    /// <summary>The seconds that a segment took, plus the <see cref="Pace"/>'s debt at its end. Infinity if it was cut off.</summary>
    public float PriceS(int segment) => Lane(segment)[Price];

    public float WayMs(int segment) => Lane(segment)[Speed];

    /// <summary>Prices the segments. No boat goes faster over the ground than <paramref name="topMs"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Sail(int steps, Pace pace, float topMs)
    {
        // Empty lanes repeat the last segment, so that their table look-ups are in range.
        for (int lane = Count; lane < Lanes.Pad(Count); lane++)
        {
            float* empty = Lane(lane), last = Lane(Count - 1);
            for (int column = 0; column <= Speed; column += L)
                empty[column] = last[column];
        }

        if (_bits == 512)
            Sail<Lanes512>(steps, pace, topMs);
        else if (_bits == 256)
            Sail<Lanes256>(steps, pace, topMs);
        else
            Sail<Lanes128>(steps, pace, topMs);
    }

    /// <summary>The same on a device.</summary>
    public void Sail(ISurrogateKernel kernel, int steps, Pace pace, float topMs)
    {
        kernel.Sail(new Span<float>(_blocks, Lanes.Pad(Count) / L * Block), Count, steps, pace, topMs);
        Evaluations += (long)Count * steps;
    }

    [MethodImpl(Lanes.Inline)]
    private float* Lane(int segment) => _blocks + ((uint)segment / L * Block) + ((uint)segment % L);
}
