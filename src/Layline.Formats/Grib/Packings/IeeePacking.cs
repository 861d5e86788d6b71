using System.Buffers.Binary;

namespace Layline.Formats.Grib.Packings;

/// <summary>Template 5.4: big-endian floats as they are.</summary>
/// <param name="precision">Code table 5.7: 1 for 32 bits, and 2 for 64.</param>
internal sealed class IeeePacking(int precision) : Packing
{
    public override void Check(int bytes, int count)
    {
        if (precision == 3)
            throw new NotSupportedException("in IEEE packing of 128 bits");
        Require(precision is 1 or 2 && 4L * precision * count <= bytes);
    }

    public override void Unpack(ReadOnlySpan<byte> padded, Span<double> values)
    {
        for (int n = 0; n < values.Length; n++)
        {
            double value = precision == 1
                ? BinaryPrimitives.ReadSingleBigEndian(padded[(4 * n)..])
                : BinaryPrimitives.ReadDoubleBigEndian(padded[(8 * n)..]);
            values[n] = double.IsFinite(value) ? value : double.NaN;
        }
    }
}
