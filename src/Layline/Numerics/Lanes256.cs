using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Layline.Numerics;

/// <summary>Eight lanes, on AVX2.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes256(Vector256<float> value) : ILanes<Lanes256>
{
    private readonly Vector256<float> _v = value;

    public static int Count => 8;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes256(float value) => new(Vector256.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._v & b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._v | b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Load(float* from) => new(Vector256.Load(from));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* to, Lanes256 value) => value._v.Store(to);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MulAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 ifSet, Lanes256 ifClear) =>
        new(Vector256.ConditionalSelect(mask._v, ifSet._v, ifClear._v));

    [MethodImpl(Lanes.Inline)]
    public static uint Bits(Lanes256 mask) => mask._v.ExtractMostSignificantBits();

    [MethodImpl(Lanes.Inline)]
    public static void StoreIndex(int* to, Lanes256 pair, Lanes256 offsetBits) =>
        ((Vector256.ConvertToInt32Native(pair._v) << 1) + offsetBits._v.AsInt32()).Store(to);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* index, out Lanes256 a, out Lanes256 b, out Lanes256 c, out Lanes256 d)
    {
        Vector256<float> p = Quads(table, index), q = Quads(table, index + 1), r = Quads(table, index + 2), s = Quads(table, index + 3);
        Vector256<float> abEven = Avx.UnpackLow(p, r), abOdd = Avx.UnpackLow(q, s);
        Vector256<float> cdEven = Avx.UnpackHigh(p, r), cdOdd = Avx.UnpackHigh(q, s);
        a = new(Avx.UnpackLow(abEven, abOdd));
        b = new(Avx.UnpackHigh(abEven, abOdd));
        c = new(Avx.UnpackLow(cdEven, cdOdd));
        d = new(Avx.UnpackHigh(cdEven, cdOdd));
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector256<float> Quads(float* table, int* index) =>
        Vector256.Create(Vector128.Load(table + (uint)index[0]), Vector128.Load(table + (uint)index[4]));
}
