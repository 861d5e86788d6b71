using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Layline.Formats.Grib;

/// <summary>Reads big-endian numbers of up to <see cref="MaxBits"/> bits, each with one 64-bit load and no branch on its width.</summary>
/// <param name="padded">The data, followed by <see cref="Padding"/> bytes of any value.</param>
/// <param name="position">The first bit to read.</param>
internal ref struct BitReader(ReadOnlySpan<byte> padded, long position = 0)
{
    public const int Padding = sizeof(ulong), MaxBits = 32;

    private readonly ReadOnlySpan<byte> _padded = padded;
    private long _position = position;

    public readonly long BitsLeft => (8L * (_padded.Length - Padding)) - _position;

    /// <summary>GRIB writes a negative number as its magnitude with the top bit set.</summary>
    public static long SignAndMagnitude(long value, int bits) => value >> (bits - 1) == 0 ? value : (1L << (bits - 1)) - value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(int bits)
    {
        ulong word = BinaryPrimitives.ReadUInt64BigEndian(_padded.Slice((int)(_position >> 3), Padding)) << (int)(_position & 7);
        _position += bits;

        // Two shifts, because one of 64 would leave the word as it is when no bits are asked for.
        return (long)(word >> 1 >> (63 - bits));
    }
}
