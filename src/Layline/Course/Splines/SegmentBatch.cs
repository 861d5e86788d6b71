using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Segments to be priced together by the work-energy surrogate, one to a SIMD lane: Algorithm 1 of Dębski and Dreżewski, with a step
/// that is stable at any length. It allocates nothing, and serves one thread. Spline.cl mirrors it.
/// </summary>
internal sealed unsafe class SegmentBatch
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

    // The share by which steps crowd towards a segment's ends, where it bends.
    private const float Crowding = 0.8f;

    // The paper's v_min, which keeps the arithmetic finite.
    private const float LeastMs = 0.002f;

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

    /// <summary>
    /// One step, over which the square of the way relaxes towards <paramref name="target"/> by the exponent <paramref name="x"/>. The
    /// mean in time weighs the first speed by 1/x − 1/(eˣ − 1). Both functions are rational fits, right as x goes to zero or infinity.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static T Relax<T>(T way, T target, T x, out T mean)
        where T : struct, ILanes<T>
    {
        T growth = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(x, 1f / 24, 1f / 6), x, 0.5f), x, 1), x, 1);
        T next = T.Sqrt(T.Max(target + (((way * way) - target) / growth), 0));
        mean = T.Max(Lanes.Lerp(next, way, (x + 6) / T.MulAdd(x + 4, x, 12)), LeastMs);
        return next;
    }

    /// <summary>
    /// A step is four short stages, each run over all the vectors still sailing, so that the processor overlaps their chains of look-ups.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Sail<T>(int steps, Pace pace, float topMs)
        where T : struct, ILanes<T>
    {
        int live = 0;
        for (int at = 0; at < Count; at += T.Count)
        {
            float* c = Lane(at);
            _offsets[live++] = (int)(c - _blocks);
            T chordX = T.Load(c + ChordX), chordY = T.Load(c + ChordY), chord = T.Sqrt(T.MulAdd(chordX, chordX, chordY * chordY));
            T.Store(c + FromBend, T.Sqrt(chord * T.Min(chord, T.Load(c + FromBend))));
            T.Store(c + ToBend, T.Sqrt(chord * T.Min(chord, T.Load(c + ToBend))));
            T.Store(c + AlongX, T.Load(c + FromX));
            T.Store(c + AlongY, T.Load(c + FromY));
            T.Store(c + Ground, T.Load(c + Speed));
            T.Store(c + AtX, 0);
            T.Store(c + AtY, 0);
            T.Store(c + Elapsed, 0);
            T.Store(c + Price, 0);
        }

        for (int step = 1; step <= steps && live > 0; step++)
        {
            float even = (float)step / steps;
            Evaluations += live * T.Count;
            Shape<T>(_offsets.AsSpan(0, live), even + (Crowding * even * (1 - even) * ((2 * even) - 1)));
            Sample<T>(_offsets.AsSpan(0, live));
            Force<T>(_offsets.AsSpan(0, live));
            live = Advance<T>(_offsets.AsSpan(0, live), pace, 1 / topMs);
        }
    }

    /// <summary>Moves on to a parameter. The step is taken as an arc, whose turn adds to the rate at which energy is lost.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Shape<T>(ReadOnlySpan<int> offsets, float p)
        where T : struct, ILanes<T>
    {
        // Hermite's basis and its derivative.
        float q = 1 - p;
        T ofChord = p * p * (3 - (2 * p)), ofFrom = p * q * q, ofTo = -p * p * q;
        T chordRate = 6 * p * q, fromRate = q * (1 - (3 * p)), toRate = p * ((3 * p) - 2);
        T perCarry = _tables.Boat.PerCarryM, turnDrag = 2 * _tables.Boat.TurnDragM;
        foreach (int offset in offsets)
        {
            float* c = _blocks + offset;
            T chordX = T.Load(c + ChordX), chordY = T.Load(c + ChordY), first = T.Load(c + FromBend), last = T.Load(c + ToBend);
            T fromX = T.Load(c + FromX) * first, fromY = T.Load(c + FromY) * first;
            T toX = T.Load(c + ToX) * last, toY = T.Load(c + ToY) * last;
            T x = T.MulAdd(chordX, ofChord, T.MulAdd(fromX, ofFrom, toX * ofTo));
            T y = T.MulAdd(chordY, ofChord, T.MulAdd(fromY, ofFrom, toY * ofTo));
            T alongX = T.MulAdd(chordX, chordRate, T.MulAdd(fromX, fromRate, toX * toRate));
            T alongY = T.MulAdd(chordY, chordRate, T.MulAdd(fromY, fromRate, toY * toRate));
            T scale = (T)1 / Length(alongX, alongY);
            T turnX = (alongX * scale) - T.Load(c + AlongX), turnY = (alongY * scale) - T.Load(c + AlongY);
            T stepX = x - T.Load(c + AtX), stepY = y - T.Load(c + AtY);
            T turnSquare = T.MulAdd(turnX, turnX, turnY * turnY), straight = Length(stepX, stepY), perM = (T)1 / straight;
            T.Store(c + AlongX, alongX * scale);
            T.Store(c + AlongY, alongY * scale);
            T.Store(c + AtX, x);
            T.Store(c + AtY, y);
            T.Store(c + StepX, stepX);
            T.Store(c + StepY, stepY);
            T.Store(c + PerM, perM);
            T.Store(c + Metres, straight * T.MulAdd(turnSquare, 1f / 24, 1));
            T.Store(c + Rate, T.MulAdd(turnSquare * perM * perM, turnDrag, perCarry));
            T.Store(c + LeftM, Length(chordX - x, chordY - y));
        }
    }

    /// <summary>Finds the wind and current in the middle of the step.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Sample<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int offset in offsets)
        {
            float* c = _blocks + offset;
            T stepX = T.Load(c + StepX), stepY = T.Load(c + StepY), perM = T.Load(c + PerM);
            T x = T.MulAdd(stepX, -0.5f, T.Load(c + AtX)) + T.Load(c + X), y = T.MulAdd(stepY, -0.5f, T.Load(c + AtY)) + T.Load(c + Y);
            T seconds = T.Load(c + Entry) + T.Load(c + Elapsed) + (T.Load(c + Metres) / T.Max(T.Load(c + Ground) * 2, 1));
            _tables.Flows(x, y, seconds, stepX * perM, stepY * perM, (int*)(c + Index), out T east, out T north, out T cross, out T fair);
            T.Store(c + East, east);
            T.Store(c + North, north);
            T.Store(c + Cross, cross);
            T.Store(c + Fair, fair);
        }
    }

    /// <summary>Finds the force, as the square of the way at which it would balance the drag.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Force<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int offset in offsets)
        {
            float* c = _blocks + offset;
            T perM = T.Load(c + PerM), cross = T.Load(c + Cross);
            _tables.Steer(T.Load(c + StepX) * perM, T.Load(c + StepY) * perM, T.Load(c + Speed), T.Load(c + East), T.Load(c + North), cross,
                out T ahead, out T abeam);
            T steady = _tables.Boat.Steady(ahead, T.Abs(abeam), (int*)(c + Index));
            T.Store(c + Target, (steady * steady * _tables.Boat.PerCarryM / T.Load(c + Rate)) - (cross * cross));
        }
    }

    /// <summary>Takes the step, moves the vectors with a lane that is not cut off to the front, and counts them.</summary>
    [MethodImpl(Lanes.Hot)]
    private int Advance<T>(Span<int> offsets, Pace pace, float perTopMs)
        where T : struct, ILanes<T>
    {
        (int kept, bool hasCurrent) = (0, _tables.Current.MostMs > 0);
        foreach (int offset in offsets)
        {
            float* c = _blocks + offset;
            T way = T.Load(c + Speed), target = T.Load(c + Target), metres = T.Load(c + Metres), x = T.Load(c + Rate) * metres;
            T next = Relax(way, target, x, out T ground);
            if (hasCurrent)
            {
                // The way changes with distance through the water. A boat that is gathering way against the current is still moving.
                T fair = T.Load(c + Fair);
                next = Relax(way, target, x * ground / T.Max(ground + fair, ground * 0.25f), out T mean);
                ground = T.Max(T.Max(mean + fair, T.Min(mean, T.Sqrt(T.Max(target, 0)) + fair) * 0.25f), LeastMs);
            }

            // The early cut-off: too late even at top speed from here on. A lane that is cut off stays so, whatever its neighbours do.
            T elapsed = T.Load(c + Elapsed) + (metres / ground), price = elapsed + pace.Debt(next);
            T inTime = (T.MulAdd(T.Load(c + LeftM), perTopMs, price) < T.Load(c + Allowed)) & (T.Load(c + Price) < float.MaxValue);
            T.Store(c + Price, T.Select(inTime, price, float.PositiveInfinity));
            T.Store(c + Elapsed, elapsed);
            T.Store(c + Speed, next);
            T.Store(c + Ground, ground);
            offsets[kept] = offset;
            kept += T.Bits(inTime) != 0 ? 1 : 0;
        }

        return kept;
    }

    /// <summary>Never zero.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Length<T>(T x, T y)
        where T : struct, ILanes<T> => T.Sqrt(T.MulAdd(x, x, T.MulAdd(y, y, 1e-12f)));
}
