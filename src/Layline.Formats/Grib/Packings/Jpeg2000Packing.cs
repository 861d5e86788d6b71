using System.Buffers.Binary;
using OpenJpeg;

namespace Layline.Formats.Grib.Packings;

/// <summary>Template 5.40: a JPEG 2000 code stream of one grey component.</summary>
internal sealed class Jpeg2000Packing(Scaling scaling, int bits) : PicturePacking(scaling, bits)
{
    private const int MostTiles = 4096;

    protected override void Decode(ReadOnlySpan<byte> picture, Scaling scale, Span<double> values)
    {
        // The stream starts with its SIZ marker: the picture's far corner and origin, the tiles' size and origin, and the components.
        Require(picture is [0xFF, 0x4F, 0xFF, 0x51, ..] && picture.Length > 44 && picture[40..42] is [0, 1]);
        byte[] stream = picture.ToArray();
        double Size(int at) => BinaryPrimitives.ReadUInt32BigEndian(stream.AsSpan(at));
        Require((Size(8) - Size(16)) * (Size(12) - Size(20)) == values.Length
            && Math.Ceiling(Size(8) / Size(24)) * Math.Ceiling(Size(12) / Size(28)) <= MostTiles);

        var decoder = new CompressionInfo(true, CodecFormat.Jpeg2K);
        decoder.SetupDecoder(decoder.OpenCIO(new MemoryStream(stream), true), new DecompressionParameters { DisableMultiThreading = true });
        Require(decoder.ReadHeader(out JPXImage image) && decoder.Decode(image) && decoder.EndDecompress());
        int[] pixels = image.Components[0].Data;
        for (int n = 0; n < values.Length; n++)
            values[n] = scale.Value(pixels[n]);
    }
}
