using System.Globalization;
using System.Xml;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>What a line of a GPX file was made from.</summary>
internal enum GpxKind
{
    Route,

    /// <summary>One segment of a track.</summary>
    Track,

    /// <summary>All the file's loose waypoints, in order.</summary>
    Waypoints,
}

internal readonly record struct GpxPoint(Position Position, DateTimeOffset? Time, string? Name);

/// <summary>At least one point, under the name of their route or track, if it has one.</summary>
internal sealed record GpxLine(GpxKind Kind, string? Name, IReadOnlyList<GpxPoint> Points);

/// <summary>Reads GPX 1.0 and 1.1, which name the elements used here alike. Extensions are skipped.</summary>
internal sealed class GpxFile
{
    private readonly XmlReader _xml;
    private readonly string _path;
    private readonly List<GpxLine> _lines = [];

    private GpxFile(XmlReader xml, string path) => (_xml, _path) = (xml, path);

    /// <summary>The routes and track segments in the file's order, then any loose waypoints as one line. There may be none.</summary>
    /// <param name="path">The path as the user gave it.</param>
    /// <param name="what">What the file should be, such as "route".</param>
    /// <exception cref="InputException">The file cannot be read, or is not GPX.</exception>
    public static List<GpxLine> Read(string path, string what) => Parse(TextFile.Read(path, what), path, what);

    /// <summary>The same, from the file's text.</summary>
    public static List<GpxLine> Parse(string text, string path, string what)
    {
        int start = text.Length - text.AsSpan().TrimStart().Length, skippedLines = text.AsSpan(0, start).Count('\n');
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, LineNumberOffset = skippedLines };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text[start..]), settings);
            if (text.AsSpan(start) is not ['<', ..] || xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "gpx")
                throw new InputException(Codes.FileKind, $"the {what} {path} is not GPX. Export it as GPX.");
            return new GpxFile(xml, path).ReadAll();
        }
        catch (XmlException error)
        {
            throw new InputException(Codes.FileKind, $"{path} is not valid XML: line {error.LineNumber}, column {error.LinePosition} is "
                + "wrong or cut short. Correct it, or export it again as GPX.", error);
        }
    }

    private List<GpxLine> ReadAll()
    {
        List<GpxPoint> loose = [];
        foreach (string element in Children())
        {
            if (element is "rte" or "trk")
                ReadLines(element == "rte" ? GpxKind.Route : GpxKind.Track);
            else if (element == "wpt")
                loose.Add(ReadPoint());
            else
                _xml.Skip();
        }

        if (loose.Count > 0)
            _lines.Add(new GpxLine(GpxKind.Waypoints, null, loose));
        return _lines;
    }

    private void ReadLines(GpxKind kind)
    {
        string? name = null;
        List<List<GpxPoint>> segments = [[]];
        foreach (string element in Children())
        {
            if (element == "name")
                name = ReadText();
            else if (element is "rtept" or "trkpt")
                segments[0].Add(ReadPoint());
            else if (element == "trkseg")
                segments.Add(ReadSegment());
            else
                _xml.Skip();
        }

        _lines.AddRange(segments.Where(points => points.Count > 0).Select(points => new GpxLine(kind, name, points)));
    }

    private List<GpxPoint> ReadSegment()
    {
        List<GpxPoint> points = [];
        foreach (string element in Children())
        {
            if (element == "trkpt")
                points.Add(ReadPoint());
            else
                _xml.Skip();
        }

        return points;
    }

    private GpxPoint ReadPoint()
    {
        var point = new GpxPoint(new Position(Degrees("lat", 90), Degrees("lon", 360)), null, null);
        foreach (string element in Children())
        {
            if (element == "name")
                point = point with { Name = ReadText() };
            else if (element == "time")
                point = point with { Time = ReadTime() };
            else
                _xml.Skip();
        }

        return point;
    }

    private double Degrees(string attribute, double most)
    {
        string? text = _xml.GetAttribute(attribute);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= most
            ? value
            : throw Fault(Codes.Position, (text is null ? $"a point has no {attribute}." : $"{attribute}=\"{text}\" is no place on earth.")
                + " Give lat and lon in decimal degrees, with a point for decimals.");
    }

    private DateTimeOffset? ReadTime()
    {
        if (ReadText() is not { } text)
            return null;

        // Only a year that comes first leaves no doubt which is the day and which the month.
        return text is [_, _, _, _, '-', ..]
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? time.ToUniversalTime()
            : throw Fault(Codes.Time, $"'{text}' is not a time. Give it as 2026-06-01T06:00:00Z.");
    }

    private string? ReadText() => _xml.ReadElementContentAsString().Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Stops on each child of the element in hand, which the caller must read or skip, and ends after that element.</summary>
    private IEnumerable<string> Children()
    {
        bool isEmpty = _xml.IsEmptyElement;
        _xml.Read();
        if (isEmpty)
            yield break;
        while (_xml.NodeType != XmlNodeType.EndElement && !_xml.EOF)
        {
            if (_xml.NodeType == XmlNodeType.Element)
                yield return _xml.LocalName;
            else
                _xml.Read();
        }

        _xml.Read();
    }

    private InputException Fault(string code, string fault) => new(code, $"{_path}, line {((IXmlLineInfo)_xml).LineNumber}: {fault}");
}
