using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Picks the representative subset of the segments into a node. One force evaluation gives the time along the chord between two columns,
/// for all their slopes, and each end is charged for its turn. It serves one thread.
/// </summary>
internal sealed unsafe class SegmentPicker
{
    private const float Never = 1e30f;

    // A right-angle turn is charged this many times the pace's CarryS, which is a little more than a tack costs.
    private const float TurnCarries = 0.6f;

    // A rival is given the benefit of this share of its turns' charges, and of its chord's time.
    private const float TurnDoubt = 0.5f, ChordDoubt = 0.015f;

    private readonly CourseTables _tables;
    private readonly Fairway _fairway;
    private readonly PinnedFloats _memory;
    private readonly int[] _nodes;
    private readonly int _bits;

    // By column of the layer before: its place and first arrival; its chord; its two best slopes; and whether the chord is clear.
    private readonly float* _x, _y, _seconds, _alongX, _alongY, _chordS, _rough, _score, _first, _second, _clear;

    // By slope and then column, the cost of each arrival.
    private readonly float* _costs;
    private KnotCrossing _crossing;
    private Pace _pace;
    private Vector _to;
    private int _padded;

    public SegmentPicker(CourseTables tables, Fairway fairway, int columns, int slopes, int bits)
    {
        int stride = Lanes.Pad(columns);
        (_tables, _fairway, _bits, _memory) = (tables, fairway, bits, new PinnedFloats((11 + slopes) * stride));
        _nodes = new int[columns * slopes];
        float* next = _memory.Start - stride;
        _x = next += stride;
        _y = next += stride;
        _seconds = next += stride;
        _alongX = next += stride;
        _alongY = next += stride;
        _chordS = next += stride;
        _rough = next += stride;
        _score = next += stride;
        _first = next += stride;
        _second = next += stride;
        _clear = next += stride;
        _costs = next + stride;
    }

    /// <summary>Force evaluations so far, counted as in <see cref="SegmentBatch.Evaluations"/>.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Takes in the layer before, whose pace and arrival times are given.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin(in KnotCrossing crossing, Pace pace, double[] seconds)
    {
        KnotLayer from = crossing.From;
        (_crossing, _pace, _padded) = (crossing, pace, Lanes.Pad(from.Columns));
        for (int column = 0; column < _padded; column++)
        {
            int node = Math.Min(column, from.Columns - 1) * from.Slopes;
            Vector place = from.Knots[node].Place - _tables.Origin;
            double soonest = _tables.SpanS;
            for (int slope = 0; slope < from.Slopes; slope++, node++)
            {
                double cost = column < from.Columns ? crossing.Entries[node].Cost : Never;
                _costs[(slope * _padded) + column] = (float)double.MinNative(cost, Never);
                soonest = double.MinNative(soonest, seconds[node]);
            }

            (_x[column], _y[column], _seconds[column]) = ((float)place.X, (float)place.Y, (float)soonest);
        }
    }

    /// <summary>Looks along every chord into a place.</summary>
    public void Survey(Vector to)
    {
        _to = to;
        if (_bits == 512)
            Survey<Lanes512>();
        else if (_bits == 256)
            Survey<Lanes256>();
        else
            Survey<Lanes128>();
    }

    /// <summary>The nodes from which the surveyed place seems best reached in a direction, two from each of some columns.</summary>
    public ReadOnlySpan<int> Pick(Vector direction, int columns) => _bits switch
    {
        512 => Pick<Lanes512>(direction, columns),
        256 => Pick<Lanes256>(direction, columns),
        _ => Pick<Lanes128>(direction, columns),
    };

    /// <summary>Every node that may rival a given one as the way into the surveyed place in a direction.</summary>
    public ReadOnlySpan<int> Rivals(Vector direction, int node) => _bits switch
    {
        512 => Rivals<Lanes512>(direction, node),
        256 => Rivals<Lanes256>(direction, node),
        _ => Rivals<Lanes128>(direction, node),
    };

    /// <summary>Whether the chord from a column to the surveyed place keeps to the fairway.</summary>
    [MethodImpl(Lanes.Inline)]
    private bool IsClear(int column)
    {
        if (_clear[column] == 0)
            _clear[column] = _fairway.IsClear(_crossing.From.Knots[column * _crossing.From.Slopes].Place, _to) ? 1 : -1;
        return _clear[column] > 0;
    }

    [MethodImpl(Lanes.Inline)]
    private T Turning<T>(T alongX, T alongY, Vector direction)
        where T : struct, ILanes<T>
    {
        T cos = T.MulAdd(alongX, (float)direction.X, alongY * (float)direction.Y);
        return T.Select(cos > Knot.LeastCos, ((T)1 - cos) * (TurnCarries * _pace.CarryS), Never);
    }

    // A call, because the compiler stops inlining altogether in a kernel that grows too large.
    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private T Steady<T>(T x, T y, T seconds, T alongX, T alongY, out T cross, out T fair)
        where T : struct, ILanes<T>
    {
        _tables.Feel(x, y, seconds, alongX, alongY, _pace.SpeedMs, (int*)_score, out T ahead, out T abeam, out cross, out fair);
        return _tables.Boat.Steady(ahead, abeam, (int*)_score);
    }

    [MethodImpl(Lanes.Hot)]
    private void Survey<T>()
        where T : struct, ILanes<T>
    {
        (Vector to, Vector perReach) = (_to - _tables.Origin, _crossing.To.PerReach);
        Evaluations += _padded;
        for (int at = 0; at < _padded; at += T.Count)
        {
            T x = T.Load(_x + at), y = T.Load(_y + at), chordX = (T)(float)to.X - x, chordY = (T)(float)to.Y - y;
            T metres = T.Sqrt(T.MulAdd(chordX, chordX, T.MulAdd(chordY, chordY, 1e-12f)));
            T alongX = chordX / metres, alongY = chordY / metres, halfway = T.MulAdd(metres, 0.5f / _pace.SpeedMs, T.Load(_seconds + at));
            T steady = Steady(T.MulAdd(chordX, 0.5f, x), T.MulAdd(chordY, 0.5f, y), halfway, alongX, alongY, out T cross, out T fair);

            // Over a short chord the boat keeps much of the speed that it brings, whatever its heading.
            T carries = metres * _tables.Boat.PerCarryM, kept = (T)1 / T.MulAdd(T.MulAdd(carries, 0.25f, 0.25f), carries, 1);
            T speed = T.Max(steady, kept * _pace.SpeedMs);
            T seconds = metres / T.Max(T.Sqrt(T.Max((speed * speed) - (cross * cross), 0)) + fair, 0.02f);
            T sideways = T.Abs(T.MulAdd(chordX, (float)perReach.X, chordY * (float)perReach.Y));
            T.Store(_chordS + at, T.Select(sideways > 1, Never, seconds));
            T.Store(_alongX + at, alongX);
            T.Store(_alongY + at, alongY);
        }

        RankSlopes<T>();
    }

    [MethodImpl(Lanes.Hot)]
    private void RankSlopes<T>()
        where T : struct, ILanes<T>
    {
        KnotLayer from = _crossing.From;
        for (int at = 0; at < _padded; at += T.Count)
        {
            T alongX = T.Load(_alongX + at), alongY = T.Load(_alongY + at);
            T least = Never, next = Never, first = 0, second = -1;
            for (int slope = 0; slope < from.Slopes; slope++)
            {
                T cost = T.Load(_costs + (slope * _padded) + at) + Turning(alongX, alongY, from.Knots[slope].Direction);
                T wins = cost < least;
                second = T.Select(wins, T.Select(least < Never, first, -1), T.Select(cost < next, slope, second));
                first = T.Select(wins, slope, first);
                next = T.Min(next, T.Max(least, cost));
                least = T.Min(least, cost);
            }

            T.Store(_rough + at, least + T.Load(_chordS + at));
            T.Store(_first + at, first);
            T.Store(_second + at, second);
            T.Store(_clear + at, 0);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private ReadOnlySpan<int> Pick<T>(Vector direction, int columns)
        where T : struct, ILanes<T>
    {
        float* lanes = stackalloc float[Lanes.Most];
        for (int at = 0; at < _padded; at += T.Count)
            T.Store(_score + at, T.Load(_rough + at) + Turning(T.Load(_alongX + at), T.Load(_alongY + at), direction));
        int count = 0, slopes = _crossing.From.Slopes;
        while (columns > 0)
        {
            T lows = Never;
            for (int at = 0; at < _padded; at += T.Count)
                lows = T.Min(lows, T.Load(_score + at));
            T.Store(lanes, lows);
            float least = Never;
            for (int lane = 0; lane < T.Count; lane += 2)
                least = float.MinNative(least, float.MinNative(lanes[lane], lanes[lane + 1]));
            if (!(least < Never))
                break;
            int column = 0;
            uint above;
            while ((above = T.Bits(T.Load(_score + column) > least)) == (1u << T.Count) - 1)
                column += T.Count;
            column += int.TrailingZeroCount((int)~above);
            _score[column] = Never;
            if (!IsClear(column))
            {
                _rough[column] = Never;
                continue;
            }

            columns--;
            _nodes[count++] = (column * slopes) + (int)_first[column];
            if (_second[column] >= 0)
                _nodes[count++] = (column * slopes) + (int)_second[column];
        }

        return _nodes.AsSpan(0, count);
    }

    [MethodImpl(Lanes.Hot)]
    private ReadOnlySpan<int> Rivals<T>(Vector direction, int node)
        where T : struct, ILanes<T>
    {
        float* lanes = stackalloc float[Lanes.Most];
        KnotLayer from = _crossing.From;
        int count = 0, own = node / from.Slopes;
        T ownX = _alongX[own], ownY = _alongY[own];
        T.Store(lanes, Turning(ownX, ownY, direction) + Turning(ownX, ownY, from.Knots[node].Direction));
        float limit = float.MinNative((float)_crossing.Entries[node].Cost + _chordS[own] + lanes[0], Never / 2);
        for (int at = 0; at < _padded; at += T.Count)
        {
            T alongX = T.Load(_alongX + at), alongY = T.Load(_alongY + at);
            T rest = T.MulAdd(Turning(alongX, alongY, direction), 1 - TurnDoubt, T.Load(_chordS + at) * (1 - ChordDoubt));
            for (int slope = 0; slope < from.Slopes; slope++)
            {
                T turning = Turning(alongX, alongY, from.Knots[slope].Direction);
                T cost = T.MulAdd(turning, 1 - TurnDoubt, T.Load(_costs + (slope * _padded) + at));
                for (uint near = T.Bits(cost + rest < limit); near != 0; near &= near - 1)
                {
                    int column = at + int.TrailingZeroCount((int)near);
                    if (IsClear(column))
                        _nodes[count++] = (column * from.Slopes) + slope;
                }
            }
        }

        return _nodes.AsSpan(0, count);
    }
}
