using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Layline.Formats.Grib.Packings;

/// <summary>The rule that every packing shares: a packed integer X stands for (R + X × 2^E) / 10^D.</summary>
internal readonly struct Scaling
{
    private readonly double _offset, _step;

    /// <exception cref="InvalidDataException">The factors overflow.</exception>
    public Scaling(double reference, int binaryScale, int decimalScale)
    {
        double tens = Math.Pow(10, -decimalScale);
        (Constant, _offset, _step) = (reference, reference * tens, Math.ScaleB(tens, binaryScale));
        if (!(Math.Abs(_offset) + _step < 1e100))
            throw new InvalidDataException("its scale is impossible");
    }

    /// <summary>The value of a field that has no data. ecCodes and NCEP's g2c both leave D out of it.</summary>
    public double Constant { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(long packed) => _offset + (packed * _step);

    /// <summary>Likewise for numbers under 2^52, which become doubles by being put into the fraction of that one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<double> Value(Vector128<ulong> packed)
    {
        Vector128<double> whole = Vector128.Create((double)(1L << 52));
        return Vector128.Create(_offset) + (((packed.AsDouble() | whole) - whole) * _step);
    }
}

/// <summary>A way in which a field's values are stored.</summary>
internal abstract class Packing
{
    /// <summary>Checks what can be checked without the data.</summary>
    /// <exception cref="InvalidDataException">That many bytes cannot hold that many values.</exception>
    /// <exception cref="NotSupportedException">It is a variant that is not read.</exception>
    public abstract void Check(int bytes, int count);

    /// <summary>Decodes the values in the order stored, with NaN for those that the packing itself marks as missing.</summary>
    /// <remarks>
    /// Overrides ask for aggressive optimisation, because ReadyToRun cannot inline the framework's byte swap and would call it for
    /// every value.
    /// </remarks>
    /// <param name="padded">The data, followed by <see cref="BitReader.Padding"/> bytes of any value.</param>
    /// <param name="values">A place for each value.</param>
    /// <exception cref="InvalidDataException">The data is damaged.</exception>
    public abstract void Unpack(ReadOnlySpan<byte> padded, Span<double> values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Require(bool holds)
    {
        if (!holds)
            Fail();
    }

    private static void Fail() => throw new InvalidDataException("its data does not match its header");
}
