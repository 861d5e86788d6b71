using System.Text;
using System.Text.Json;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>A polygon, as an outer ring and then its holes, or a line as its only ring. A point is a line of one place.</summary>
internal sealed record Outline(string? Name, Position[][] Rings, bool IsLine, bool IsKeptInside = false)
{
    /// <summary>Its feature's properties, if they were asked for.</summary>
    public Dictionary<string, string>? Tags { get; init; }
}

/// <summary>Gathers the shapes of a GeoJSON text. It builds no document tree, which would be three times the size of a coast.</summary>
internal sealed class GeoJsonShapes
{
    private readonly string _name;
    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly string _faultCode;
    private readonly List<Outline> _shapes = [];
    private bool _hasLines, _hasPoints;

    private GeoJsonShapes(string name, ReadOnlyMemory<byte> utf8, string faultCode) => (_name, _utf8, _faultCode) = (name, utf8, faultCode);

    private bool IsCoast => _faultCode == Codes.Coast;

    private bool IsChart => _faultCode == Codes.ChartDamaged;

    /// <summary>A file's text as the reader takes it, or null if it is plainly not JSON.</summary>
    public static byte[]? Utf8(string text)
    {
        text = text.Replace('\u001E', ' '); // RFC 8142 puts this before each of a sequence of texts
        return text.AsSpan().TrimStart() is ['{' or '[' or '/', ..] ? Encoding.UTF8.GetBytes(text) : null;
    }

    /// <summary>At least one polygon, each an outer ring and then its holes.</summary>
    /// <exception cref="InputException">It is not GeoJSON, or has no polygon.</exception>
    public static (List<Position[][]> Polygons, bool HasOthers) Land(string name, ReadOnlyMemory<byte> utf8)
    {
        var file = new GeoJsonShapes(name, utf8, Codes.Coast);
        if (file.ReadAll() is [_, ..] shapes)
            return (shapes.ConvertAll(shape => shape.Rings), file._hasLines || file._hasPoints);
        throw new InputException(Codes.Coast, file._hasLines
            ? $"{name} has lines but no polygons, and a line does not say which side is land. Export the land as polygons."
            : $"{name} has no polygons. Give GeoJSON with the land as Polygon or MultiPolygon.");
    }

    /// <summary>The polygons and lines, under the names of their features.</summary>
    public static (List<Outline> Shapes, bool HasPoints) Zones(string name, ReadOnlyMemory<byte> utf8)
    {
        var file = new GeoJsonShapes(name, utf8, Codes.Zone);
        return (file.ReadAll(), file._hasPoints);
    }

    /// <summary>The polygons, lines and points, with the properties of their features. A feature with no place has no rings.</summary>
    public static List<Outline> Features(string name, ReadOnlyMemory<byte> utf8) =>
        new GeoJsonShapes(name, utf8, Codes.ChartDamaged).ReadAll();

    private List<Outline> ReadAll()
    {
        // Several values make a file with a feature on each line, as GDAL writes.
        var reader = new Utf8JsonReader(_utf8.Span,
            new JsonReaderOptions { AllowTrailingCommas = true, AllowMultipleValues = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            while (reader.Read())
                ReadValue(ref reader);
        }
        catch (JsonException error)
        {
            // A folder of charts may hold other files, which are passed over. Damaged seamarks must not be.
            string code = IsChart && _utf8.Span.IndexOf("seamark"u8) >= 0 ? _faultCode : Codes.FileKind;
            throw new InputException(code, $"{_name} is not valid JSON: line {error.LineNumber + 1}, column "
                + $"{error.BytePositionInLine + 1} is wrong or cut short. Correct it, or export it again as GeoJSON.", error);
        }

        return _shapes;
    }

    private void ReadValue(ref Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            ReadObject(ref reader);
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                ReadValue(ref reader);
        }
    }

    private void ReadObject(ref Utf8JsonReader reader)
    {
        (string? type, string? name, int first) = (null, null, _shapes.Count);
        Dictionary<string, string>? tags = null;
        Utf8JsonReader coordinates = default; // a bookmark, because the type may come after them
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isType = reader.ValueTextEquals("type"u8), isCoordinates = reader.ValueTextEquals("coordinates"u8);
            bool nests = reader.ValueTextEquals("features"u8) || reader.ValueTextEquals("geometry"u8)
                || reader.ValueTextEquals("geometries"u8);
            bool isProperties = !IsCoast && reader.ValueTextEquals("properties"u8);
            reader.Read();
            if (isType && reader.TokenType == JsonTokenType.String)
                type = TextOf(reader);
            if (isProperties && reader.TokenType == JsonTokenType.StartObject)
                (name, tags) = IsChart ? (null, TagsIn(reader, [])) : (NameIn(reader), tags);
            if (isCoordinates)
                coordinates = reader;
            if (nests)
                ReadValue(ref reader);
            else
                reader.Skip();
        }

        bool isLine = type is "LineString" or "MultiLineString";
        _hasLines |= isLine;
        _hasPoints |= type is "Point" or "MultiPoint";
        if (type is "Polygon" or "MultiPolygon" || (isLine && !IsCoast))
        {
            if (coordinates.TokenType == JsonTokenType.None)
                throw Fault(reader, $"a {(isLine ? "line" : "polygon")} has no \"coordinates\". Add them, or remove it.");
            if (type is "Polygon" or "LineString")
            {
                ReadShape(ref coordinates, isLine);
            }
            else
            {
                for (ExpectList(coordinates); NextItem(ref coordinates);)
                    ReadShape(ref coordinates, isLine);
            }
        }
        else if (IsChart && type is "Point" or "MultiPoint")
        {
            if (coordinates.TokenType == JsonTokenType.None)
                throw Fault(reader, "a point has no \"coordinates\". Add them, or remove it.");
            foreach (Position place in type == "Point" ? [ReadPosition(ref coordinates)] : ReadPositions(ref coordinates))
                _shapes.Add(new Outline(null, [[place]], IsLine: true));
        }
        else if (!IsCoast && coordinates.TokenType != JsonTokenType.None && type is not ("Point" or "MultiPoint"))
        {
            throw Fault(coordinates, "these coordinates have no known \"type\". Give Polygon or LineString, spelled just so.");
        }

        if (tags is not null && type == "Feature" && _shapes.Count == first)
            _shapes.Add(new Outline(null, [], IsLine: true));
        for (int n = first; (name is not null || tags is not null) && n < _shapes.Count; n++)
            _shapes[n] = _shapes[n] with { Name = _shapes[n].Name ?? name, Tags = _shapes[n].Tags ?? tags };
    }

    /// <summary>Adds an object's texts and numbers, and those of an object of tags inside it, as some converters write.</summary>
    private static Dictionary<string, string> TagsIn(Utf8JsonReader reader, Dictionary<string, string> tags)
    {
        for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
        {
            string? key = TextOf(reader);
            if (!reader.Read() || key is null)
                continue;
            if (key is "tags" or "other_tags" or "all_tags" && reader.TokenType == JsonTokenType.StartObject)
                TagsIn(reader, tags);
            else if (reader.TokenType == JsonTokenType.Number)
                tags[key] = Encoding.UTF8.GetString(reader.ValueSpan);
            else if (reader.TokenType == JsonTokenType.String && TextOf(reader) is [_, ..] text)
                tags[key] = text;
        }

        return tags;
    }

    private static string? NameIn(Utf8JsonReader reader)
    {
        for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
        {
            bool isName = reader.ValueTextEquals("name"u8) || reader.ValueTextEquals("Name"u8) || reader.ValueTextEquals("NAME"u8);
            if (reader.Read() && isName && reader.TokenType == JsonTokenType.String)
                return TextOf(reader);
        }

        return null;
    }

    /// <summary>Null for half of a surrogate pair, which JSON's escapes allow.</summary>
    private static string? TextOf(in Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private void ReadShape(ref Utf8JsonReader reader, bool isLine)
    {
        ExpectList(reader);
        List<Position[]> rings = isLine ? [ReadPositions(ref reader)] : [];
        while (!isLine && NextItem(ref reader))
        {
            rings.Add(ReadPositions(ref reader));
            if (rings[^1].Length is 1 or 2)
                throw Fault(reader, "a ring has fewer than three corners. Complete it, or remove it.");
        }

        rings.RemoveAll(ring => ring.Length == 0);
        if (rings.Count > 0)
            _shapes.Add(new Outline(null, [.. rings], isLine));
    }

    private Position[] ReadPositions(ref Utf8JsonReader reader)
    {
        List<Position> positions = [];
        for (ExpectList(reader); NextItem(ref reader);)
            positions.Add(ReadPosition(ref reader));
        return [.. positions];
    }

    private Position ReadPosition(ref Utf8JsonReader reader)
    {
        ExpectList(reader);
        double lon = ReadNumber(ref reader), lat = ReadNumber(ref reader);
        if (!(Math.Abs(lon) <= 360 && Math.Abs(lat) <= 90))
        {
            throw Fault(reader, $"[{Words.Number(lon)}, {Words.Number(lat)}] is not a longitude and a latitude. " + (Math.Abs(lat) <= 180
                && Math.Abs(lon) <= 90 ? "Put the longitude first." : "If the file is projected, export it again in WGS 84 (EPSG:4326)."));
        }

        while (NextItem(ref reader))
            reader.Skip(); // a height
        return new Position(lat, lon);
    }

    private double ReadNumber(ref Utf8JsonReader reader) =>
        reader.Read() && reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double value)
            ? value
            : throw Misshapen(reader);

    private static bool NextItem(ref Utf8JsonReader reader) => reader.Read() && reader.TokenType != JsonTokenType.EndArray;

    private void ExpectList(in Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw Misshapen(reader);
    }

    private InputException Misshapen(in Utf8JsonReader reader) =>
        Fault(reader, IsChart ? "each place must be two numbers, as [longitude, latitude], nested as its type requires. Correct them."
            : $"a polygon must be a list of rings, each{(IsCoast ? "" : ", like a line,")} a list of [longitude, latitude] "
                + "numbers. Correct its coordinates.");

    private InputException Fault(in Utf8JsonReader reader, string fault) =>
        new(_faultCode, $"{_name}, line {_utf8.Span[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1}: {fault}");
}
