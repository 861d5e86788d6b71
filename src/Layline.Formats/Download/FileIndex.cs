using System.Globalization;
using System.Text.Json;

namespace Layline.Formats.Download;

/// <summary>Some bytes of a file. With no length they run to its end.</summary>
internal sealed record ByteRange(long Offset, long? Length);

/// <summary>Finds fields in the index beside a server's GRIB file.</summary>
internal static class FileIndex
{
    /// <summary>Where a piece is, in order and with neighbours joined. Null if a field is not listed, or the text is no index.</summary>
    public static List<ByteRange>? Ranges(string index, Piece piece)
    {
        string[] lines = index.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        ByteRange?[] found = Array.ConvertAll(piece.Parameters, one => lines is [['{', ..], ..] ? InJson(lines, one) : InNoaa(lines, one));
        if (found.Contains(null))
            return null;
        List<ByteRange> joined = [];
        foreach (ByteRange range in found.OfType<ByteRange>().Distinct().OrderBy(range => range.Offset))
        {
            if (joined is [.., var last] && last.Offset + last.Length == range.Offset)
                joined[^1] = last with { Length = last.Length + range.Length };
            else
                joined.Add(range);
        }

        return joined;
    }

    /// <summary>
    /// Lines such as <c>7:1234:d=2026060100:UGRD:10 m above ground:anl:</c>. A message ends where the next begins, and fields that share
    /// one have the same offset.
    /// </summary>
    private static ByteRange? InNoaa(string[] lines, Parameter parameter)
    {
        static long? Offset(string[] cells) =>
            cells.Length > 4 && long.TryParse(cells[1], NumberStyles.None, CultureInfo.InvariantCulture, out long offset) ? offset : null;
        string[][] rows = Array.ConvertAll(lines, line => line.Split(':'));
        return Array.Find(rows, cells => cells is [_, _, _, var name, var level, ..] && (name, level) == (parameter.Noaa, parameter.Level))
            is { } row && Offset(row) is { } start
            ? new ByteRange(start, rows.Select(Offset).Where(offset => offset > start).Min() - start)
            : null;
    }

    /// <summary>An object on each line, with <c>param</c>, <c>_offset</c> and <c>_length</c>.</summary>
    private static ByteRange? InJson(string[] lines, Parameter parameter)
    {
        IEnumerable<string> Naming(string name) => lines.Where(line => line.Contains($"\"{name}\"", StringComparison.Ordinal));
        foreach (string line in parameter.Ecmwf.SelectMany(Naming))
        {
            try
            {
                using var entry = JsonDocument.Parse(line);
                long Number(string name) => entry.RootElement.GetProperty(name).GetInt64();
                if (parameter.Ecmwf.Contains(entry.RootElement.GetProperty("param").GetString()))
                    return Number("_offset") >= 0 && Number("_length") > 0 ? new ByteRange(Number("_offset"), Number("_length")) : null;
            }
            catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
            {
                return null;
            }
        }

        return null;
    }
}
