using System.Collections;
using System.Reflection;
using PureHDF;

namespace Layline.Formats.NetCdf;

/// <summary>
/// The sound ways of storing a dataset that PureHDF does not read. It would throw for them as it does for damage, and only once the values
/// were wanted, so they are found in its own notes of the headers.
/// </summary>
internal static class Hdf5Storage
{
    public const string BigEndian = "big-endian", Remedy = "Rewrite it with 'nccopy -k cdf5 IN OUT', or ask its source for GRIB.";

    /// <summary>In words that follow "it is", or null. Filters have the numbers of the HDF Group's register.</summary>
    public static string? Unsupported(IH5Dataset dataset)
    {
        if (Member(Member(Member(dataset, "InternalDataType"), "BitField"), "ByteOrder")?.ToString() is not (null or "LittleEndian"))
            return BigEndian;
        var filters = (IEnumerable?)Member(Member(dataset, "InternalFilterPipeline"), "FilterDescriptions");

        // Deflate, shuffle, Fletcher's checksum and scale-offset are read.
        return filters?.Cast<object>().Select(filter => (ushort)Member(filter, "Identifier")!).Where(id => id is not (1 or 2 or 3 or 6))
            .Select(id => "compressed with " + id switch
            {
                4 => "szip",
                5 => "the n-bit filter",
                307 => "bzip2",
                32000 => "LZF",
                32001 => "Blosc",
                32004 => "LZ4",
                32015 => "Zstandard",
                _ => $"HDF5 filter {id}",
            }).FirstOrDefault();
    }

    /// <summary>An attribute shows its byte order only by what it throws.</summary>
    public static bool IsByteOrder(Exception cause) => cause.Message.Contains("byte order", StringComparison.OrdinalIgnoreCase);

    private static object? Member(object? owner, string property) =>
        owner?.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)?.GetValue(owner);
}
