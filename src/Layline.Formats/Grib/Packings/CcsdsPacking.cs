using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Layline.Formats.Grib.Packings;

/// <summary>
/// Template 5.42: the adaptive Rice coding of CCSDS 121.0-B, "Lossless Data Compression". Samples come in blocks, each coded in the
/// way that suits it, and blocks in intervals, each of which starts from a reference sample and goes on by differences.
/// </summary>
internal sealed class CcsdsPacking(Scaling scaling, GribSection header) : Packing
{
    // The options mask. Its other bits say how an encoder's input lay in memory.
    private const int Signed = 1, Differenced = 8, Restricted = 16, PaddedIntervals = 32;

    private readonly int _bits = header[20], _options = header[22], _blockSize = header[23], _intervalBlocks = (int)header.Unsigned(24, 2);

    public override void Check(int bytes, int count)
    {
        Require(_bits == 0 || (_bits <= BitReader.MaxBits && _blockSize is > 0 and <= 64 && _blockSize % 2 == 0 && _intervalBlocks > 0));
        if ((_options & Signed) != 0)
            throw new NotSupportedException("in CCSDS packing with signed samples");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unpack(ReadOnlySpan<byte> padded, Span<double> values)
    {
        if (_bits == 0)
        {
            values.Fill(scaling.Constant);
            return;
        }

        bool differenced = (_options & Differenced) != 0;
        int idBits = _bits > 16 ? 5 : _bits > 8 ? 4 : (_options & Restricted) == 0 || _bits > 4 ? 3 : _bits > 2 ? 2 : 1;
        Span<uint> block = stackalloc uint[_blockSize];
        var reader = new Reader(padded);
        long last = 0;
        for (int index = 0, zeros = 0; !values.IsEmpty; index = index + 1 == _intervalBlocks ? 0 : index + 1)
        {
            int first = differenced && index == 0 ? 1 : 0;
            if (index == 0 && (_options & PaddedIntervals) != 0)
                reader.Align();
            if (zeros > 0)
                zeros--;
            else
                zeros = ReadBlock(ref reader, idBits, block, first, index);
            Span<double> target = values[..Math.Min(block.Length, values.Length)];
            values = values[target.Length..];
            if (first > 0)
                (last, block[0]) = (block[0], 0);
            last = differenced ? AddUp(block, target, last) : Scale(block, target);
        }
    }

    /// <summary>Returns how many more blocks of zeros follow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadBlock(ref Reader reader, int idBits, scoped Span<uint> block, int first, int index)
    {
        const int RestOfSegment = 5, SegmentBlocks = 64;
        int id = (int)reader.Read(idBits);
        bool paired = id == 0 && reader.Read(1) == 1;
        if (first > 0)
            block[0] = reader.Read(_bits);
        Span<uint> rest = block[first..];
        if (id == (1 << idBits) - 1)
        {
            rest.Clear();
            reader.Append(rest, _bits);
        }
        else if (id > 0)
        {
            reader.ReadUnary(rest);
            reader.Append(rest, id - 1);
        }
        else if (paired)
        {
            // The second extension numbers each pair along the diagonals of a triangle.
            Span<uint> pairs = block[(block.Length / 2)..];
            reader.ReadUnary(pairs);
            for (int pair = 0; pair < pairs.Length; pair++)
            {
                long code = pairs[pair], sum = (long)((Math.Sqrt((8 * code) + 1) - 1) / 2), second = code - (sum * (sum + 1) / 2);
                (block[2 * pair], block[(2 * pair) + 1]) = (2 * pair < first ? block[0] : (uint)(sum - second), (uint)second);
            }
        }
        else
        {
            reader.ReadUnary(rest[..1]);
            long run = rest[0] + 1L;
            rest.Clear();
            run = run == RestOfSegment ? Math.Min(_intervalBlocks - index, SegmentBlocks - (index % SegmentBlocks))
                : run > RestOfSegment ? run - 1 : run;
            Require(run <= _intervalBlocks - index);
            return (int)run - 1;
        }

        return 0;
    }

    /// <summary>A code is a difference whose sign alternates, until the nearer end of the range is passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long AddUp(ReadOnlySpan<uint> codes, Span<double> values, long last)
    {
        (Scaling scale, long most) = (scaling, (1L << _bits) - 1);
        codes = codes[..values.Length];
        for (int n = 0; n < values.Length; n++)
        {
            long code = codes[n];
            if (code <= 2 * last && code <= 2 * (most - last))
                last += (code >> 1) ^ -(code & 1);
            else
                last = 2 * last <= most ? code : most - code;
            values[n] = scale.Value(last);
        }

        return last;
    }

    private long Scale(ReadOnlySpan<uint> samples, Span<double> values)
    {
        for (int n = 0; n < values.Length; n++)
            values[n] = scaling.Value(samples[n]);
        return 0;
    }

    /// <summary>Unlike the other packings, this one cannot tell beforehand how far it will read.</summary>
    private ref struct Reader(ReadOnlySpan<byte> padded)
    {
        private readonly ReadOnlySpan<byte> _padded = padded;
        private readonly long _end = 8L * (padded.Length - BitReader.Padding);
        private long _position;

        public void Align() => _position = (_position + 7) & ~7;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Read(int bits)
        {
            Require(_position + bits <= _end);
            _position += bits;
            return (uint)new BitReader(_padded, _position - bits).Read(bits);
        }

        /// <summary>Gives each number some more bits at its low end.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Append(scoped Span<uint> numbers, int bits)
        {
            var reader = new BitReader(_padded, _position);
            Require((_position += (long)bits * numbers.Length) <= _end);
            foreach (ref uint number in numbers)
                number = (number << bits) | (uint)reader.Read(bits);
        }

        /// <summary>Each number is that many zeros and a one. Seven bytes are taken at a time, and their ones found in turn.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void ReadUnary(scoped Span<uint> numbers)
        {
            const int Window = 56;
            long start = _position;
            for (long at = start, n = 0; ; at += Window)
            {
                Require(at < _end);
                ulong word = (BinaryPrimitives.ReadUInt64BigEndian(_padded.Slice((int)(at >> 3), 8)) << (int)(at & 7)) & ~0xFFUL;
                while (word != 0)
                {
                    int zeros = BitOperations.LeadingZeroCount(word);
                    word ^= (1UL << 63) >> zeros;
                    (numbers[(int)n], start) = ((uint)(at + zeros - start), at + zeros + 1);
                    if (++n == numbers.Length)
                    {
                        _position = start;
                        return;
                    }
                }
            }
        }
    }
}
