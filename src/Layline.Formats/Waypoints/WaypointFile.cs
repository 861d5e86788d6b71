using System.IO.Compression;
using System.Xml;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads routes, tracks, waypoints and areas from GPX, KML or CSV, whichever the content is.</summary>
internal static class WaypointFile
{
    public const string Kinds = "GPX, KML or CSV";

    /// <summary>A year's track with a point every 30 s takes about half of this.</summary>
    private const int MaxBytes = 256 << 20;

    /// <summary>The lists in the file's order, then any loose waypoints as one list. There may be none.</summary>
    /// <param name="file">The file.</param>
    /// <param name="what">What the file should be, such as "route".</param>
    /// <exception cref="InputException">The file cannot be read, or is of none of those kinds.</exception>
    public static List<PointList> Read(InputFile file, string what) => Parse(Text(file, what), file.Path, what);

    /// <summary>A file's text or, if it is KMZ, that of the KML inside it.</summary>
    public static string Text(InputFile file, string what)
    {
        using Stream stream = file.Open(what, FileKind.Zip);
        return FileKind.Of(stream) == FileKind.Zip ? Unzipped(stream, file.Path, what) : TextFile.Read(stream, file.Path, what, MaxBytes);
    }

    /// <summary>The same, from the file's text.</summary>
    public static List<PointList> Parse(string text, string path, string what)
    {
        int start = text.Length - text.AsSpan().TrimStart().Length, skippedLines = text.AsSpan(0, start).Count('\n');
        InputException Unknown() => new(Codes.FileKind, $"the {what} {path} is not {Kinds} with positions. {InputFile.Remedy(what)}");
        if (text.AsSpan(start) is not ['<', ..])
            return (text.AsSpan(start) is ['{', ..] ? null : WaypointCsv.Parse(text, path)) ?? throw Unknown();
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = skippedLines };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings);
            xml.MoveToContent();
            var walk = new XmlWalk(xml, path);
            return walk.Name switch { "gpx" => new GpxFile(walk).Read(), "kml" => new KmlFile(walk).Read(), _ => throw Unknown() };
        }
        catch (XmlException error)
        {
            throw new InputException(Codes.FileKind, $"{path} is not valid XML: line {error.LineNumber}, column {error.LinePosition} is "
                + "wrong or cut short. Correct it, or export it again.", error);
        }
    }

    private static string Unzipped(Stream packed, string path, string what)
    {
        try
        {
            using var archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
            using Stream kml =
                archive.Entries.FirstOrDefault(entry => entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase))?.Open()
                ?? throw FileKind.Zip.InsteadOf(what, path);
            var held = new MemoryStream();
            InputFile.Hold(kml, held, path, what, MaxBytes);
            held.Position = 0;
            return TextFile.Read(held, path, what, MaxBytes);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException(Codes.FileKind, $"{path} is a zip archive that cannot be unpacked. Save it again, as KML.", error);
        }
    }

    /// <summary>The side that a word names, if any.</summary>
    public static Rounding? Side(string word) => word.Trim().ToLowerInvariant() switch
    {
        "port" => Rounding.Port,
        "starboard" or "stbd" => Rounding.Starboard,
        "through" => Rounding.Through,
        _ => null,
    };
}
