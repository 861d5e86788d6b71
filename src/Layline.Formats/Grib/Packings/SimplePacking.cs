using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Layline.Formats.Grib.Packings;

/// <summary>Every value in the same number of bits: edition 1's grid-point packing, and template 5.0.</summary>
internal sealed class SimplePacking(Scaling scaling, int bits) : Packing
{
    /// <summary>Smaller fields do not repay the time to compile the vector loop.</summary>
    private const int LeastForVectors = 100_000;

    /// <summary>A number that starts at any bit of a byte still ends within four.</summary>
    private const int MostVectorBits = 25;

    public override void Check(int bytes, int count) => Require(bits <= BitReader.MaxBits && (long)bits * count <= 8L * bytes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unpack(ReadOnlySpan<byte> padded, Span<double> values)
    {
        if (bits == 0)
        {
            values.Fill(scaling.Constant);
            return;
        }

        (Scaling scale, int width) = (scaling, bits);
        int done = values.Length >= LeastForVectors && width <= MostVectorBits ? UnpackEights(padded, values) : 0;
        var reader = new BitReader(padded, (long)done * width);
        foreach (ref double value in values[done..])
            value = scale.Value(reader.Read(width));
    }

    /// <summary>For four numbers from a bit on: each one's bytes, last first, and a factor to shift its first bit to the top.</summary>
    private (Vector128<byte> Bytes, Vector128<uint> Factors) Pattern(int firstBit)
    {
        (Vector128<byte> bytes, Vector128<uint> factors) = (default, default);
        for (int n = 0; n < 16; n++)
        {
            int bit = firstBit + (n / 4 * bits);
            (bytes, factors) = (bytes.WithElement(n, (byte)((bit / 8) + 3 - (n % 4))), factors.WithElement(n / 4, 1u << (bit % 8)));
        }

        return (bytes, factors);
    }

    /// <summary>Eight numbers fill whole bytes, so one pattern serves them all. Returns how many it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int UnpackEights(ReadOnlySpan<byte> padded, Span<double> values)
    {
        if (!Vector128.IsHardwareAccelerated)
            return 0;
        (Scaling scale, int width, int done) = (scaling, bits, 0);
        (Vector128<byte> firstBytes, Vector128<uint> firstFactors) = Pattern(0);
        (Vector128<byte> lastBytes, Vector128<uint> lastFactors) = Pattern(4 * width % 8);
        for (; done + 8 <= values.Length && padded.Length >= 32; done += 8, padded = padded[width..])
        {
            Vector128<uint> first = Vector128.ShuffleNative(Vector128.Create(padded), firstBytes).AsUInt32() * firstFactors;
            Vector128<uint> last = Vector128.ShuffleNative(Vector128.Create(padded[(width / 2)..]), lastBytes).AsUInt32() * lastFactors;
            (first, last) = (first >>> (32 - width), last >>> (32 - width));
            ref double eight = ref values[done];
            scale.Value(Vector128.WidenLower(first)).StoreUnsafe(ref eight);
            scale.Value(Vector128.WidenUpper(first)).StoreUnsafe(ref eight, 2);
            scale.Value(Vector128.WidenLower(last)).StoreUnsafe(ref eight, 4);
            scale.Value(Vector128.WidenUpper(last)).StoreUnsafe(ref eight, 6);
        }

        return done;
    }
}
