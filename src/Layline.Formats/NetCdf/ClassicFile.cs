using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Layline.Formats.Forecasts;

namespace Layline.Formats.NetCdf;

/// <summary>The header of a classic file: versions 1, 2 (64-bit offsets) and 5 (64-bit data) of Unidata's "NetCDF File Format".</summary>
internal sealed class ClassicFile(Stream stream)
{
    private const int DimensionList = 10, VariableList = 11, AttributeList = 12;
    private const int MostItems = 1 << 16, MostDimensions = 32, MostAttributeBytes = 16 << 20;

    private readonly long _length = stream.Length;
    private int _version;

    /// <summary>Whether the file ends before its data does.</summary>
    public bool IsCutShort { get; private set; }

    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    /// <exception cref="EndOfStreamException">The header is cut short.</exception>
    public NetCdfFile Read()
    {
        _version = (int)Number(4) & 0xFF;
        long records = Number(_version == 5 ? 8 : 4);
        (string Name, int Length)[] dimensions = List(DimensionList, () => (Name(), Count(int.MaxValue)));
        Dictionary<string, NetCdfAttribute> attributes = Attributes();
        VariableHeader[] entries = List(VariableList, () => ReadEntry(dimensions));

        // A record holds a step of each variable that has the unlimited dimension, each padded to four bytes unless it is alone.
        VariableHeader[] recorded = Array.FindAll(entries, entry => entry.IsRecorded);
        double recordBytes = recorded is [var only] ? only.Bytes : recorded.Sum(entry => 4 * Math.Ceiling(entry.Bytes / 4));
        double whole = recorded.Length == 0 ? 0
            : Math.Max(Math.Floor(recorded.Min(entry => _length - entry.Begin - entry.Bytes) / recordBytes) + 1, 0);

        // A file that was streamed does not say how many it has.
        IsCutShort = (recorded.Length > 0 && records > whole)
            || Array.Exists(entries, entry => !entry.IsRecorded && entry.Begin + entry.Bytes > _length);
        int steps = (int)Math.Min(records < 0 ? whole : Math.Min(records, whole), int.MaxValue);
        return new NetCdfFile("NetCDF classic", [.. entries.Where(entry => entry.Type != NetCdfType.Char).Select(entry =>
            new Variable(entry, entry.IsRecorded ? [steps, .. entry.Shape[1..]] : entry.Shape, recordBytes, _length)
            {
                Attributes = entry.Attributes,
            })], attributes);
    }

    private static void Decode(NetCdfType type, ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (int n = 0; n < values.Length; n++)
        {
            values[n] = type switch
            {
                NetCdfType.Byte => (sbyte)bytes[n],
                NetCdfType.Short => BinaryPrimitives.ReadInt16BigEndian(bytes[(2 * n)..]),
                NetCdfType.UShort => BinaryPrimitives.ReadUInt16BigEndian(bytes[(2 * n)..]),
                NetCdfType.Int => BinaryPrimitives.ReadInt32BigEndian(bytes[(4 * n)..]),
                NetCdfType.UInt => BinaryPrimitives.ReadUInt32BigEndian(bytes[(4 * n)..]),
                NetCdfType.Float => BinaryPrimitives.ReadSingleBigEndian(bytes[(4 * n)..]),
                NetCdfType.Double => BinaryPrimitives.ReadDoubleBigEndian(bytes[(8 * n)..]),
                NetCdfType.Long => BinaryPrimitives.ReadInt64BigEndian(bytes[(8 * n)..]),
                NetCdfType.ULong => BinaryPrimitives.ReadUInt64BigEndian(bytes[(8 * n)..]),
                _ => bytes[n],
            };
        }
    }

    private VariableHeader ReadEntry((string Name, int Length)[] dimensions)
    {
        string name = Name();
        var own = new (string Name, int Length)[Count(MostDimensions)];
        for (int n = 0; n < own.Length; n++)
            own[n] = dimensions[Count(dimensions.Length - 1)];
        (Dictionary<string, NetCdfAttribute> attributes, var type) = (Attributes(), (NetCdfType)Number(4));

        // Its size comes next, but is wrong for a variable of over 4 GB.
        Number(_version == 5 ? 8 : 4);
        long begin = _version == 1 ? (uint)Number(4) : Number(8);
        var entry = new VariableHeader(name, type, [.. own.Select(one => one.Name)], [.. own.Select(one => one.Length)], attributes, begin);
        return begin >= 0 && entry.Bytes is > 0 and < 1e15 ? entry : throw new InvalidDataException("a variable is impossible");
    }

    private Dictionary<string, NetCdfAttribute> Attributes()
    {
        var attributes = new Dictionary<string, NetCdfAttribute>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, NetCdfAttribute attribute) in List(AttributeList, () => (Name(), Attribute())))
            attributes[name] = attribute;
        return attributes;
    }

    private NetCdfAttribute Attribute()
    {
        var type = (NetCdfType)Number(4);
        int size = NetCdfVariable.SizeOf(type), count = Count(MostAttributeBytes / size);
        byte[] bytes = Padded(count * size);
        if (type == NetCdfType.Char)
            return new NetCdfAttribute(type, NetCdfVariable.Printable(Encoding.UTF8.GetString(bytes)), []);
        double[] numbers = new double[count];
        Decode(type, bytes, numbers);
        return new NetCdfAttribute(type, null, numbers);
    }

    private T[] List<T>(int tag, Func<T> item)
    {
        (long found, int count) = (Number(4), Count(MostItems));
        return found == tag || count == 0 ? [.. Enumerable.Range(0, count).Select(_ => item())] : throw Impossible();
    }

    private static InvalidDataException Impossible() => new("its header is impossible");

    private string Name() => NetCdfVariable.Printable(Encoding.UTF8.GetString(Padded(Count(4096))));

    private int Count(int most) => Number(_version == 5 ? 8 : 4) is var count and >= 0 && count <= most ? (int)count : throw Impossible();

    private byte[] Padded(int length)
    {
        byte[] bytes = length <= _length - stream.Position ? new byte[length] : throw new EndOfStreamException();
        stream.ReadExactly(bytes);
        stream.Position += -length & 3;
        return bytes;
    }

    private long Number(int size) =>
        size == 4 ? BinaryPrimitives.ReadInt32BigEndian(Padded(4)) : BinaryPrimitives.ReadInt64BigEndian(Padded(8));

    private sealed record VariableHeader(
        string Name, NetCdfType Type, string[] Dimensions, int[] Shape, Dictionary<string, NetCdfAttribute> Attributes, long Begin)
    {
        /// <summary>The unlimited dimension is written as having no length.</summary>
        public bool IsRecorded => Shape is [0, ..];

        /// <summary>The size of the whole, or of its part of one record.</summary>
        public double Bytes => Shape.Skip(IsRecorded ? 1 : 0).Aggregate((double)NetCdfVariable.SizeOf(Type), (bytes, n) => bytes * n);
    }

    private sealed class Variable(VariableHeader entry, int[] shape, double recordBytes, long fileLength)
        : NetCdfVariable(entry.Name, entry.Type, entry.Dimensions, shape)
    {
        public override bool Holds(int[] start, int[] count) =>
            Offset([.. start.Zip(count, (first, length) => first + length - 1)]) + SizeOf(Type) <= fileLength;

        public override void Read(ForecastSource source, int[] start, int[] count, Span<double> values)
        {
            if (!values.IsEmpty && !Holds(start, count))
                throw new InvalidDataException("it is cut short");

            // The last dimensions lie together as far back as they are whole, but never across records.
            (int outer, int run) = (Shape.Length, 1);
            while (outer > (entry.IsRecorded ? 1 : 0) && (outer == Shape.Length || count[outer] == Shape[outer]))
                run *= count[--outer];
            int runBytes = run * SizeOf(Type);
            byte[] bytes = ArrayPool<byte>.Shared.Rent(runBytes);
            using Stream file = source.Open();
            for (int[] at = [.. start]; !values.IsEmpty; values = values[run..])
            {
                file.Position = Offset(at);
                if (file.ReadAtLeast(bytes.AsSpan(0, runBytes), runBytes, throwOnEndOfStream: false) < runBytes)
                    throw new InvalidDataException("it is cut short");
                Decode(Type, bytes, values[..run]);
                Advance(at, start, count, outer);
            }

            ArrayPool<byte>.Shared.Return(bytes);
        }

        private long Offset(int[] at)
        {
            double offset = 0;
            for (int n = entry.IsRecorded ? 1 : 0; n < at.Length; n++)
                offset = (offset * Shape[n]) + at[n];
            return (long)Math.Min(entry.Begin + (offset * SizeOf(Type)) + (entry.IsRecorded ? at[0] * recordBytes : 0), 1e18);
        }
    }
}
