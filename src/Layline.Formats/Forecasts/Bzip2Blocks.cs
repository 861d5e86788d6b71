using System.Buffers.Binary;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace Layline.Formats.Forecasts;

/// <summary>
/// Unpacks bzip2 on all cores. Its blocks stand alone, each with a mark and a checksum, so each goes to SharpCompress as a stream of
/// its own. That also reads concatenated streams, and the whole blocks of a cut file. Only this class loads SharpCompress.
/// </summary>
internal static class Bzip2Blocks
{
    // A mark may start at any bit. One turns up by chance once in 17 TB, and then fails a checksum.
    private const ulong BlockMark = 0x314159265359, EndMark = 0x177245385090;
    private const int MarkBits = 48, ChecksumBits = 32;

    /// <summary>A block can unpack to 46 MB, so this bounds what waits in memory to be counted against the limit.</summary>
    private const int MostAtOnce = 8;

    /// <summary>Hands each block's content to <paramref name="keep"/>, in order. False if the file is cut short.</summary>
    /// <exception cref="InvalidDataException">A block is damaged.</exception>
    public static bool Unpack(ArraySegment<byte> packed, Action<Stream> keep)
    {
        List<Block> blocks = Find(packed, out bool whole);
        var running = new Queue<Task<MemoryStream>>();
        for (int next = 0; next < blocks.Count || running.Count > 0;)
        {
            while (next < blocks.Count && running.Count < Math.Min(Environment.ProcessorCount + 1, MostAtOnce))
            {
                Block block = blocks[next++];
                running.Enqueue(Task.Run(() => Decode(AsStream(packed, block))));
            }

            keep(running.Dequeue().GetAwaiter().GetResult());
        }

        return whole;
    }

    private static List<Block> Find(ReadOnlySpan<byte> packed, out bool whole)
    {
        // Whatever bit a mark starts at, it fills five bytes, and a vectorised search finds those.
        var marks = new List<long>();
        Span<byte> shifted = stackalloc byte[8];
        for (int variant = 0; variant < 16; variant++)
        {
            (ulong mark, int shift) = (variant < 8 ? BlockMark : EndMark, variant % 8);
            BinaryPrimitives.WriteUInt64BigEndian(shifted, mark << (16 - shift));
            for (int at = 1, found; (found = packed[at..].IndexOf(shifted[1..6])) >= 0; at += found + 1)
            {
                long bit = (8L * (at + found - 1)) + shift;
                if (Bits(packed, bit, MarkBits) == mark)
                    marks.Add(bit);
            }
        }

        marks.Sort();
        var blocks = new List<Block>();
        for (int n = 0; n + 1 < marks.Count; n++)
        {
            if (Bits(packed, marks[n], MarkBits) == BlockMark)
                blocks.Add(new Block(marks[n], marks[n + 1] - marks[n]));
        }

        whole = marks.Count > 0 && Bits(packed, marks[^1], MarkBits) == EndMark;
        return blocks;
    }

    /// <summary>A header, the block moved to a byte's start, the end mark, and the stream's checksum, which is its one block's.</summary>
    private static byte[] AsStream(ReadOnlySpan<byte> packed, Block block)
    {
        (int bytes, int spare) = ((int)(block.Length / 8), (int)(block.Length % 8));
        (int first, int shift) = ((int)(block.Start / 8), (int)(block.Start % 8));
        byte[] stream = new byte[4 + bytes + 16];
        "BZh9"u8.CopyTo(stream);
        for (int n = 0; n < bytes; n++)
            stream[4 + n] = (byte)(((packed[first + n] << 8) | packed[first + n + 1]) >> (8 - shift));
        UInt128 tail = Bits(packed, block.Start + (8L * bytes), spare);
        tail = (((tail << MarkBits) | EndMark) << ChecksumBits) | Bits(packed, block.Start + MarkBits, ChecksumBits);
        BinaryPrimitives.WriteUInt128BigEndian(stream.AsSpan(4 + bytes), tail << (128 - spare - MarkBits - ChecksumBits));
        return stream;
    }

    private static MemoryStream Decode(byte[] stream)
    {
        try
        {
            var content = new MemoryStream(1 << 20);
            using var unpacking = new BZip2Stream(new MemoryStream(stream), CompressionMode.Decompress, decompressConcatenated: false);
            unpacking.CopyTo(content);
            content.Position = 0;
            return content;
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // SharpCompress has no one exception for damage: it may as well be an index out of range.
            throw new InvalidDataException("a block is damaged", cause);
        }
    }

    private static ulong Bits(ReadOnlySpan<byte> packed, long start, int count)
    {
        ulong bits = 0;
        for (long bit = start; bit < start + count; bit++)
            bits = (bits << 1) | (bit / 8 < packed.Length ? (uint)(packed[(int)(bit / 8)] >> (7 - (int)(bit % 8))) & 1 : 0);
        return bits;
    }

    /// <summary>A block from its mark to the next, in bits.</summary>
    private sealed record Block(long Start, long Length);
}
