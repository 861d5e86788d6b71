using System.Buffers;
using System.Buffers.Binary;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Png;

namespace Layline.Formats.Grib.Packings;

/// <summary>Template 5.41: a grey PNG for up to 16 bits, and for 24 or 32 one whose channels are a number's bytes.</summary>
internal sealed class PngPacking(Scaling scaling, int bits) : PicturePacking(scaling, bits)
{
    private const int Grey = 0, Colour = 2, ColourAndAlpha = 6;

    protected override void Decode(ReadOnlySpan<byte> picture, Scaling scale, Span<double> values)
    {
        // The first chunk gives the width, the height, a channel's depth and the type of colour.
        Require(picture.Length > 33);
        (int width, int height, int depth) =
            (BinaryPrimitives.ReadInt32BigEndian(picture[16..]), BinaryPrimitives.ReadInt32BigEndian(picture[20..]), picture[24]);
        (PixelFormat format, int size) = (picture[25], depth) switch
        {
            (Grey, 1 or 2 or 4 or 8) => (PixelFormat.Gray8, 1),
            (Grey, 16) => (PixelFormat.Gray16, 2),
            (Colour, 8) => (PixelFormat.Rgb24, 3),
            (ColourAndAlpha, 8) => (PixelFormat.Rgba32, 4),
            _ => throw new InvalidDataException("its picture is not of numbers"),
        };
        Require((long)width * height == values.Length);
        byte[] pixels = ArrayPool<byte>.Shared.Rent(size * values.Length);
        Require(PngImageDecoder.TryDecodeInto(picture, pixels, size * width, format));

        // The decoder stretches a shallow grey to eight bits, and gives sixteen in the machine's order.
        for (int n = 0, at = 0; n < values.Length; n++, at += size)
        {
            values[n] = scale.Value(size switch
            {
                1 => pixels[at] >> (8 - depth),
                2 => BitConverter.ToUInt16(pixels, at),
                3 => (pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2],
                _ => (long)BinaryPrimitives.ReadUInt32BigEndian(pixels.AsSpan(at)),
            });
        }

        ArrayPool<byte>.Shared.Return(pixels);
    }
}
