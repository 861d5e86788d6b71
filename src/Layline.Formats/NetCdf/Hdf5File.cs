using System.Buffers.Binary;
using PureHDF;
using PureHDF.VOL.Native;

namespace Layline.Formats.NetCdf;

/// <summary>The headers of a NetCDF-4 file, which is HDF5 with each dimension as a dataset of its own.</summary>
internal static class Hdf5File
{
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";
    private const int MostAttributeItems = 1 << 16;

    /// <summary>The variables of the root group, in order of name.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="NotSupportedException">An attribute that is needed is big-endian.</exception>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    public static NetCdfFile Read(Stream stream, NetCdfSlabs slabs)
    {
        RequireWhole(stream);
        try
        {
            using NativeFile file = H5File.Open(stream, leaveOpen: true);
            IH5Dataset[] datasets = [.. file.Children().OfType<IH5Dataset>().OrderBy(dataset => dataset.Name, StringComparer.Ordinal)];
            var names = new Dictionary<NativeObjectReference1, string>();
            string NameOf(NativeObjectReference1 scale) =>
                names.TryGetValue(scale, out string? name) ? name : names[scale] = file.Get(scale).Name;
            var variables = new List<NetCdfVariable>();
            foreach (IH5Dataset dataset in datasets)
            {
                if (!file.Holds(dataset) || TypeOf(dataset.Type) is not { } type || dataset.Space.Type == H5DataspaceType.Null)
                    continue;
                string? unsupported = Hdf5Storage.Unsupported(dataset);
                Dictionary<string, NetCdfAttribute> attributes = Attributes(dataset, onlyText: unsupported is not null);
                if (attributes.GetValueOrDefault("NAME")?.Text?.StartsWith(BareDimension, StringComparison.Ordinal) ?? false)
                    continue;
                int[] shape = Lengths(dataset.Space.Dimensions);
                string[] dimensions = dataset.AttributeExists("DIMENSION_LIST")
                    ? [.. dataset.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>().Select(scales => NameOf(scales[0]))]
                    : [.. shape.Select((_, n) => n == 0 ? dataset.Name : $"{dataset.Name} {n}")];
                int[]? chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? Lengths(dataset.Layout.Chunks)[..shape.Length] : null;
                if (dimensions.Length != shape.Length || (chunk?.Contains(0) ?? false))
                    throw new InvalidDataException("a variable does not match its dimensions");
                variables.Add(new Hdf5Variable(dataset.Name, type, dimensions, shape, chunk, slabs)
                {
                    Attributes = attributes,
                    Unsupported = unsupported,
                });
            }

            return new NetCdfFile("NetCDF-4", variables, Attributes(file, onlyText: true));
        }
        catch (Exception cause) when (Hdf5Storage.IsByteOrder(cause))
        {
            throw new NotSupportedException(Hdf5Storage.BigEndian, cause);
        }
        catch (Exception cause)
        {
            // PureHDF has no one exception for damage.
            throw new InvalidDataException("its HDF5 structure is broken", cause);
        }
    }

    private static int[] Lengths(ulong[] lengths) => Array.ConvertAll(lengths, length => checked((int)length));

    /// <summary>The superblock states where the file ends, as the third of its addresses.</summary>
    private static void RequireWhole(Stream stream)
    {
        Span<byte> head = stackalloc byte[64];
        stream.ReadExactly(head);
        stream.Position = 0;
        (int addressSize, int addresses) = head[8] switch { 0 => (head[13], 24), 1 => (head[13], 28), _ => (head[9], 12) };
        if (addressSize == 8 && BinaryPrimitives.ReadInt64LittleEndian(head[(addresses + 16)..]) > stream.Length)
            throw new EndOfStreamException();
    }

    private static NetCdfType? TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => NetCdfType.Float,
        (H5DataTypeClass.FloatingPoint, 8) => NetCdfType.Double,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NetCdfType.Byte : NetCdfType.UByte,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NetCdfType.Short : NetCdfType.UShort,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NetCdfType.Int : NetCdfType.UInt,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NetCdfType.Long : NetCdfType.ULong,
        _ => null,
    };

    private static Dictionary<string, NetCdfAttribute> Attributes(IH5Object owner, bool onlyText)
    {
        var attributes = new Dictionary<string, NetCdfAttribute>(StringComparer.OrdinalIgnoreCase);
        foreach (IH5Attribute attribute in owner.Attributes())
        {
            if (attribute.Space.Type == H5DataspaceType.Null || attribute.Space.Dimensions is not ([] or [> 0 and <= MostAttributeItems]))
                continue;
            if (!onlyText && TypeOf(attribute.Type) is { } type)
                attributes[attribute.Name] = new(type, null, Hdf5Element.Of(type).Read(attribute));
            else if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength && attribute.Name != "DIMENSION_LIST")
                attributes[attribute.Name] = new(NetCdfType.Char, Text(attribute), []);
        }

        return attributes;
    }

    private static string? Text(IH5Attribute attribute)
    {
        try
        {
            return NetCdfVariable.Printable(string.Join(' ', attribute.Read<string[]>()));
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // A list of anything but text, which the conventions have no use for.
            return null;
        }
    }
}
