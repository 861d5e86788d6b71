using System.IO.Compression;
using System.Xml;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads routes, tracks, waypoints and areas from any of the kinds of file that hold them, by its content.</summary>
internal static class WaypointFile
{
    public const string Kinds = "GPX, KML, RTZ, CSV or NMEA";

    /// <summary>A year's track with a point every 30 s takes about half of this.</summary>
    private const int MaxBytes = 256 << 20;

    /// <summary>The lists in the file's order, then any loose waypoints as one list. There may be none.</summary>
    /// <param name="file">The file.</param>
    /// <param name="what">What the file should be, such as "route".</param>
    /// <param name="warn">Hears what was assumed or left out.</param>
    /// <exception cref="InputException">The file cannot be read, or is of none of those kinds.</exception>
    public static List<PointList> Read(InputFile file, string what, Action<Notice>? warn = null) =>
        Parse(Text(file, what), file.Path, what, warn);

    /// <summary>A file's text or, if it is KMZ or RTZP, that of the KML or RTZ inside it.</summary>
    public static string Text(InputFile file, string what)
    {
        using Stream stream = file.Open(what, FileKind.Zip);
        return FileKind.Of(stream) == FileKind.Zip ? Unzipped(stream, file.Path, what) : TextFile.Read(stream, file.Path, what, MaxBytes);
    }

    /// <summary>The same, from the file's text.</summary>
    public static List<PointList> Parse(string text, string path, string what, Action<Notice>? warn = null)
    {
        warn ??= _ => { };
        int start = text.Length - text.AsSpan().TrimStart().Length, skippedLines = text.AsSpan(0, start).Count('\n');
        InputException Unknown() => new(Codes.FileKind, $"the {what} {path} is not {Kinds} with positions. {InputFile.Remedy(what)}");
        if (text.AsSpan(start) is not ['<', ..])
            return (text.AsSpan(start) is ['{', ..] ? null : Plain(text, path, warn)) ?? throw Unknown();
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = skippedLines };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings, XmlWalk.AnyPrefix());
            xml.MoveToContent();
            var walk = new XmlWalk(xml, path);
            return walk.Name switch
            {
                "gpx" => new GpxFile(walk).Read(),
                "kml" => new KmlFile(walk).Read(),
                "route" => new RtzFile(walk).Read(),
                "ocpndraw" => new DrawFile(walk).Read(path, warn),
                _ => throw Unknown(),
            };
        }
        catch (XmlException error)
        {
            throw new InputException(Codes.FileKind, $"{path} is not valid XML: line {error.LineNumber}, column {error.LinePosition} is "
                + "wrong or cut short. Correct it, or export it again.", error);
        }
    }

    /// <summary>Whether text begins as an instrument's or an app's log does.</summary>
    public static bool IsLog(string head) => ExpeditionLog.Separator(head) is not null || NmeaTrack.IsIn(head) || WaypointCsv.IsLog(head);

    public static InputException Fault(string code, string path, int line, string fault) => new(code, $"{path}, line {line}: {fault}");

    /// <summary>Reads a place, and adds its line to any error.</summary>
    public static Position? Guarded(string path, int line, Func<Position?> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Fault(error.Code, path, line, error.Message);
        }
    }

    private static List<PointList>? Plain(string text, string path, Action<Notice> warn)
    {
        if (ExpeditionLog.Separator(text) is { } separator)
            return [new ExpeditionLog(path).Read(text, separator, warn)];
        if (WaypointCsv.Parse(text, path, warn) is { } table)
            return table;
        if (NmeaTrack.IsIn(text))
            return [NmeaTrack.Read(text, path, warn)];
        return new WaypointLines(path, warn).Read(text) is [_, ..] points ? [new PointList(ListKind.Route, null, points)] : null;
    }

    private static string Unzipped(Stream packed, string path, string what)
    {
        try
        {
            using var archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
            ZipArchiveEntry? First(string extension) =>
                archive.Entries.FirstOrDefault(entry => entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
            using Stream xml = (First(".rtz") ?? First(".kml"))?.Open() ?? throw FileKind.Zip.InsteadOf(what, path);
            var held = new MemoryStream();
            InputFile.Hold(xml, held, path, what, MaxBytes);
            held.Position = 0;
            return TextFile.Read(held, path, what, MaxBytes);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException(Codes.FileKind, $"{path} is a zip archive that cannot be unpacked. Save it again, unzipped.", error);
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
