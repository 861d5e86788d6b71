using System.Runtime.CompilerServices;

namespace Layline.Formats.Grib.Packings;

/// <summary>
/// Templates 5.2 and 5.3: values in groups, each with its own reference and width, and in 5.3 as first or second differences.
/// The data holds the first values and least difference (5.3 only), the groups' references, widths and lengths, and then the values.
/// </summary>
internal sealed class ComplexPacking(Scaling scaling, GribSection header, bool differenced) : Packing
{
    private readonly int _referenceBits = header[20], _missingKinds = header[23];
    private readonly long _groups = header.Unsigned(32, 4);
    private readonly int _leastWidth = header[36], _widthBits = header[37];
    private readonly long _leastLength = header.Unsigned(38, 4), _lastLength = header.Unsigned(43, 4);
    private readonly int _lengthStep = header[42], _lengthBits = header[47];
    private readonly int _order = differenced ? header[48] : 0, _descriptorBits = differenced ? 8 * header[49] : 0;

    private long ReferencesAt => _order == 0 ? 0 : (_order + 1) * _descriptorBits;

    private long WidthsAt => ReferencesAt + ListBits(_referenceBits);

    private long LengthsAt => WidthsAt + ListBits(_widthBits);

    private long ValuesAt => LengthsAt + ListBits(_lengthBits);

    public override void Check(int bytes, int count)
    {
        int widest = Math.Max(Math.Max(_referenceBits, _descriptorBits), Math.Max(_widthBits, _lengthBits));
        Require(_groups == 0
            || (widest <= BitReader.MaxBits && _order <= 2 && _missingKinds <= 2 && _groups <= count + 1L && ValuesAt <= 8L * bytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Unpack(ReadOnlySpan<byte> padded, Span<double> values)
    {
        if (_groups == 0)
        {
            values.Fill(scaling.Constant);
            return;
        }

        BitReader references = new(padded, ReferencesAt), widths = new(padded, WidthsAt), lengths = new(padded, LengthsAt);
        var differences = new Differences(new BitReader(padded), _order, _descriptorBits);
        var reader = new BitReader(padded, ValuesAt);
        Scaling scale = scaling;
        for (long left = _groups; left > 0; left--)
        {
            long reference = references.Read(_referenceBits), width = _leastWidth + widths.Read(_widthBits);
            long length = left == 1 ? _lastLength : _leastLength + (lengths.Read(_lengthBits) * _lengthStep);
            Require(width <= BitReader.MaxBits && length <= values.Length && width * length <= reader.BitsLeft);
            Span<double> group = values[..(int)length];
            values = values[(int)length..];

            // The highest one or two numbers of a width mean "missing". A group without width says so in its reference.
            long firstMissing = _missingKinds == 0 ? long.MaxValue : (1L << (width == 0 ? _referenceBits : (int)width)) - _missingKinds;
            if (width == 0)
                firstMissing = reference >= firstMissing ? 0 : 1;
            foreach (ref double value in group)
            {
                long packed = reader.Read((int)width);
                value = packed >= firstMissing ? double.NaN : scale.Value(differences.Undo(reference + packed));
            }
        }

        Require(values.IsEmpty);
    }

    /// <summary>Each list about the groups is padded to whole bytes.</summary>
    private long ListBits(int bits) => ((_groups * bits) + 7) & ~7L;

    /// <summary>Adds differences up again. Missing values take no part.</summary>
    private struct Differences
    {
        private readonly long _least, _keepValue, _keepSlope;
        private long _value, _slope, _next;
        private int _given;

        public Differences(BitReader descriptors, int order, int bits)
        {
            (_given, _keepValue, _keepSlope) = (order, order > 0 ? -1 : 0, order > 1 ? -1 : 0);
            _next = order > 0 ? descriptors.Read(bits) : 0;
            _slope = order > 1 ? descriptors.Read(bits) - _next : 0;
            _least = order > 0 && bits > 0 ? BitReader.SignAndMagnitude(descriptors.Read(bits), bits) : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Undo(long difference)
        {
            if (_given > 0)
            {
                (_value, _next, _given) = (_next, _next + _slope, _given - 1);
                return _value;
            }

            // The masks let one sum serve orders 0, 1 and 2 without a branch.
            _slope = (_slope & _keepSlope) + difference + _least;
            return _value = (_value & _keepValue) + _slope;
        }
    }
}
