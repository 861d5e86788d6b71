using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Layline.Numerics;

/// <summary>Sixteen lanes, on AVX-512.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes512(Vector512<float> value) : ILanes<Lanes512>
{
    private readonly Vector512<float> _v = value;

    public static int Count => 16;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes512(float value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._v & b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._v | b._v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(float* from) => new(Vector512.Load(from));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* to, Lanes512 value) => value._v.Store(to);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MulAdd(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a._v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 ifSet, Lanes512 ifClear) =>
        new(Vector512.ConditionalSelect(mask._v, ifSet._v, ifClear._v));

    [MethodImpl(Lanes.Inline)]
    public static uint Bits(Lanes512 mask) => (uint)mask._v.ExtractMostSignificantBits();

    [MethodImpl(Lanes.Inline)]
    public static void StoreIndex(int* to, Lanes512 pair, Lanes512 offsetBits) =>
        ((Vector512.ConvertToInt32Native(pair._v) << 1) + offsetBits._v.AsInt32()).Store(to);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* index, out Lanes512 a, out Lanes512 b, out Lanes512 c, out Lanes512 d)
    {
        Vector512<float> p = Quads(table, index), q = Quads(table, index + 1), r = Quads(table, index + 2), s = Quads(table, index + 3);
        Vector512<float> abEven = Avx512F.UnpackLow(p, r), abOdd = Avx512F.UnpackLow(q, s);
        Vector512<float> cdEven = Avx512F.UnpackHigh(p, r), cdOdd = Avx512F.UnpackHigh(q, s);
        a = new(Avx512F.UnpackLow(abEven, abOdd));
        b = new(Avx512F.UnpackHigh(abEven, abOdd));
        c = new(Avx512F.UnpackLow(cdEven, cdOdd));
        d = new(Avx512F.UnpackHigh(cdEven, cdOdd));
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector512<float> Quads(float* table, int* index)
    {
        Vector512<float> quads = Vector128.Load(table + (uint)index[0]).ToVector256Unsafe().ToVector512Unsafe();
        quads = Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)index[4]), 1);
        quads = Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)index[8]), 2);
        return Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)index[12]), 3);
    }
}
