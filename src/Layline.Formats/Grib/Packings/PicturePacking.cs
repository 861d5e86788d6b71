namespace Layline.Formats.Grib.Packings;

/// <summary>Values as the pixels of a picture, which a library decodes. Each library is loaded only when a field needs it.</summary>
internal abstract class PicturePacking(Scaling scaling, int bits) : Packing
{
    public sealed override void Check(int bytes, int count) => Require(bits <= BitReader.MaxBits);

    public sealed override void Unpack(ReadOnlySpan<byte> padded, Span<double> values)
    {
        ReadOnlySpan<byte> picture = padded[..^BitReader.Padding];
        if (bits == 0 || values.IsEmpty)
        {
            values.Fill(scaling.Constant);
            return;
        }

        try
        {
            Decode(picture, scaling, values);
        }
        catch (Exception cause) when (cause is not InvalidDataException)
        {
            // The libraries have no one exception for damage.
            throw new InvalidDataException("its picture is damaged", cause);
        }
    }

    /// <summary>Checks the picture's size before the library allocates for it.</summary>
    protected abstract void Decode(ReadOnlySpan<byte> picture, Scaling scale, Span<double> values);
}
