using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Passage.Sailing;

/// <summary>
/// Legs to be sailed together, one to a SIMD lane: add them, sail them, read the results. It allocates nothing, and serves one thread.
/// </summary>
internal sealed unsafe partial class LegBatch
{
    /// <summary>Few enough that every column stays in the first-level cache.</summary>
    public const int Capacity = 256;

    /// <summary>The kernel's great circle loses accuracy on legs much longer than this.</summary>
    public const double LongestNm = 600;

    /// <summary>The hope of a leg that may wait for wind or tide.</summary>
    public const float Undying = 1e15f;

    // Columns are an odd number of cache lines apart, so that they do not compete for the same cache sets.
    private const int Stride = Capacity + Lanes.Most;

    // What the caller gives.
    private const int Lon = 0, Lat = Stride, SpanLon = 2 * Stride, SpanLat = 3 * Stride, Entry = 4 * Stride, Allowed = 5 * Stride;
    private const int Hope = 6 * Stride;

    // The leg's shape, and how far it has got.
    private const int BowLon = 7 * Stride, BowLat = 8 * Stride, CosMid = 9 * Stride, SinMid = 10 * Stride, PerNm = 11 * Stride;
    private const int StepNm = 12 * Stride, StepHours = 13 * Stride, LeftNm = 14 * Stride, Elapsed = 15 * Stride, Reckoned = 16 * Stride;
    private const int FirstSide = 17 * Stride, Side = 18 * Stride, Penalty = 19 * Stride;

    // The sample in hand.
    private const int AtLon = 20 * Stride, AtLat = 21 * Stride, AtHours = 22 * Stride, CourseEast = 23 * Stride, CourseNorth = 24 * Stride;
    private const int WindEast = 25 * Stride, WindNorth = 26 * Stride, SetEast = 27 * Stride, SetNorth = 28 * Stride;
    private const int HeadingX = 29 * Stride, HeadingY = 30 * Stride, Speed = 31 * Stride, Scratch = 32 * Stride;

    private readonly Conditions _conditions;
    private readonly PinnedFloats _memory = new(Size);
    private readonly float* _columns;
    private readonly int[] _offsets = new int[Capacity / 4];
    private readonly int _bits;
    private readonly FlowSampler.Columns _wind, _current;

    public LegBatch(Conditions conditions, int bits)
    {
        (_conditions, _bits) = (conditions, bits);
        float* c = _columns = _memory.Start;
        _wind = new()
        {
            Lon = c + AtLon,
            Lat = c + AtLat,
            Hours = c + AtHours,
            East = c + WindEast,
            North = c + WindNorth,
            Scratch = c + Scratch,
        };
        _current = _wind with { East = c + SetEast, North = c + SetNorth };
    }

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>Adds a leg, which is given up once it has taken <paramref name="allowedHours"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public int Add(ChartPoint from, ChartPoint to, double entryHours, double allowedHours) =>
        Add((float)from.Lon, (float)from.Lat, (float)(to.Lon - from.Lon), (float)(to.Lat - from.Lat), (float)entryHours,
            (float)allowedHours);

    /// <summary>
    /// Adds a leg that is also given up as soon as it would be late even at <paramref name="hope"/> times its present speed.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public int Add(float lon, float lat, float spanLon, float spanLat, float entryHours, float allowedHours, float hope = Undying)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(Count, Capacity);
        float* lane = _columns + Count;
        lane[Lon] = lon;
        lane[Lat] = lat;
        lane[SpanLon] = spanLon;
        lane[SpanLat] = spanLat;
        lane[Entry] = entryHours;
        lane[Allowed] = allowedHours;
        lane[Hope] = hope;
        return Count++;
    }

    /// <summary>How long a leg took: infinity if it ran out of time, or out of the forecast.</summary>
    public float Hours(int leg) => _columns[Elapsed + leg];

    public Sailed Result(int leg) => new(Hours(leg), _columns[Penalty + leg], _columns[FirstSide + leg], _columns[Side + leg]);

    [MethodImpl(Lanes.Hot)]
    public void Sail(in Integration how)
    {
        for (int lane = Count; lane < Lanes.Pad(Count); lane++)
            _columns[Allowed + lane] = 0;
        if (_bits == 512)
            Sail<Lanes512>(how);
        else if (_bits == 256)
            Sail<Lanes256>(how);
        else
            Sail<Lanes128>(how);
    }
}
