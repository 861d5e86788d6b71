using System.Buffers.Binary;

namespace Layline.Tests.Formats;

/// <summary>Takes edition 2 messages apart and puts them together, for the forms that ecCodes reads but does not write.</summary>
internal static class Grib2Sections
{
    /// <summary>A message's sections by their number. The indicator is section 0.</summary>
    public static byte[][] Split(byte[] message)
    {
        byte[][] sections = [message[..16], [], [], [], [], [], [], []];
        for (int at = 16, length; at < message.Length - 4; at += length)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(message.AsSpan(at));
            sections[message[at + 4]] = message[at..(at + length)];
        }

        return sections;
    }

    public static byte[] Join(params byte[][] sections)
    {
        byte[] message = [.. sections.SelectMany(section => section), .. "7777"u8];
        BinaryPrimitives.WriteInt64BigEndian(message.AsSpan(8), message.Length);
        return message;
    }

    public static byte[] Section(byte number, byte[] content) => [.. Pack(32, content.Length + 5), number, .. content];

    /// <summary>Numbers of one width, padded to whole bytes.</summary>
    public static byte[] Pack(int bits, params IEnumerable<long> values) => Pack(values.Select(value => (bits, value)));

    /// <summary>A message in template 5.2 or 5.3, with groups of five, for whole numbers from 0 to 100 and null for missing.</summary>
    public static byte[] Complex(byte[] simpleMessage, long?[] values, int order, int missingKinds)
    {
        const int GroupLength = 5, ReferenceBits = 10;
        long[] known = [.. values.OfType<long>()];
        long[] differences = [.. known.Select((x, n) => n < order ? 0 : order switch
        {
            0 => x,
            1 => x - known[n - 1],
            _ => x - (2 * known[n - 1]) + known[n - 2],
        })];
        long least = order == 0 ? 0 : differences.Min();
        var queue = new Queue<long>(differences);
        long?[][] groups = [.. values.Select(value => value is null ? (long?)null : queue.Dequeue() - least).Chunk(GroupLength)];
        int Width(long?[] group) => group.Distinct().Count() == 1 ? 0 : (int)long.Log2((group.Max() - group.Min() ?? 0) + missingKinds) + 1;
        long Missing(int bits) => (1L << bits) - missingKinds;

        // A reference of -50.0 as an IEEE float, a binary scale of 1 and a decimal scale of 1: X stands for (2X - 50) / 10.
        byte[] header =
        [
            .. Pack(32, values.Length), 0, (byte)(order == 0 ? 2 : 3), 0xC2, 0x48, 0, 0, 0, 1, 0, 1, ReferenceBits, 0,
            1, (byte)missingKinds, .. Pack(32, 0, 0, groups.Length), 0, 4, .. Pack(32, 1), 2, .. Pack(32, groups[^1].Length), 3,
            .. order == 0 ? Array.Empty<byte>() : [(byte)order, 2],
        ];
        byte[] data =
        [
            .. order == 0 ? [] : Pack(16, [.. known[..order], least < 0 ? 0x8000 - least : least]),
            .. Pack(ReferenceBits, groups.Select(group => group.Min() ?? Missing(ReferenceBits))),
            .. Pack(4, groups.Select(group => (long)Width(group))),
            .. Pack(3, groups.Select(_ => (GroupLength - 1L) / 2)),
            .. Pack(groups.SelectMany(group => group.Select(value => (Width(group), value - group.Min() ?? Missing(Width(group)))))),
        ];
        byte[][] sections = Split(simpleMessage);
        return Join([.. sections[..5], Section(5, header), sections[6], Section(7, data)]);
    }

    private static byte[] Pack(IEnumerable<(int Bits, long Value)> numbers)
    {
        IEnumerable<long> bits = numbers.SelectMany(n => Enumerable.Range(1, n.Bits).Select(bit => (n.Value >> (n.Bits - bit)) & 1));
        return [.. bits.Chunk(8).Select(eight => (byte)eight.Select((bit, n) => bit << (7 - n)).Sum())];
    }
}
