using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Layline.Numerics;

/// <summary>Four lanes: SSE, Arm's AdvSimd, or plain code where there is neither.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes128(Vector128<float> value) : ILanes<Lanes128>
{
    private readonly Vector128<float> _v = value;

    public static int Count => 4;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes128(float value) => new(Vector128.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._v & b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._v | b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Load(float* from) => new(Vector128.Load(from));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* to, Lanes128 value) => value._v.Store(to);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MulAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 ifSet, Lanes128 ifClear) =>
        new(Vector128.ConditionalSelect(mask._v, ifSet._v, ifClear._v));

    [MethodImpl(Lanes.Inline)]
    public static uint Bits(Lanes128 mask) => mask._v.ExtractMostSignificantBits();

    [MethodImpl(Lanes.Inline)]
    public static void StoreIndex(int* to, Lanes128 pair, Lanes128 offsetBits) =>
        ((Vector128.ConvertToInt32Native(pair._v) << 1) + offsetBits._v.AsInt32()).Store(to);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* index, out Lanes128 a, out Lanes128 b, out Lanes128 c, out Lanes128 d)
    {
        Vector128<float> p = Quads(table, index), q = Quads(table, index + 1), r = Quads(table, index + 2), s = Quads(table, index + 3);
        Vector128<float> abEven = Low(p, r), abOdd = Low(q, s);
        Vector128<float> cdEven = High(p, r), cdOdd = High(q, s);
        a = new(Low(abEven, abOdd));
        b = new(High(abEven, abOdd));
        c = new(Low(cdEven, cdOdd));
        d = new(High(cdEven, cdOdd));
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector128<float> Quads(float* table, int* index) => Vector128.Load(table + (uint)index[0]);

    [MethodImpl(Lanes.Inline)]
    private static Vector128<float> Low(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.UnpackLow(a, b)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b)
        : Vector128.Create(a[0], b[0], a[1], b[1]);

    [MethodImpl(Lanes.Inline)]
    private static Vector128<float> High(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.UnpackHigh(a, b)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b)
        : Vector128.Create(a[2], b[2], a[3], b[3]);
}
