using System.Text.Json;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Gathers the polygons of a GeoJSON text. It builds no document tree, which would be three times the size of a coast.</summary>
internal sealed class GeoJsonPolygons
{
    private readonly string _name;
    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly List<Position[][]> _polygons = [];
    private bool _hasLines;

    private GeoJsonPolygons(string name, ReadOnlyMemory<byte> utf8) => (_name, _utf8) = (name, utf8);

    /// <summary>At least one polygon, each an outer ring and then its holes.</summary>
    /// <exception cref="InputException">It is not GeoJSON, or has no polygon.</exception>
    public static List<Position[][]> Read(string name, ReadOnlyMemory<byte> utf8) => new GeoJsonPolygons(name, utf8).ReadAll();

    private List<Position[][]> ReadAll()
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
            throw new InputException(Codes.FileKind, $"{_name} is not valid JSON: line {error.LineNumber + 1}, column "
                + $"{error.BytePositionInLine + 1} is wrong or cut short. Correct it, or export the land again as GeoJSON.", error);
        }

        if (_polygons.Count > 0)
            return _polygons;
        throw new InputException(Codes.Coast, _hasLines
            ? $"{_name} has lines but no polygons, and a line does not say which side is land. Export the land as polygons."
            : $"{_name} has no polygons. Give GeoJSON with the land as Polygon or MultiPolygon.");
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
        bool polygon = false, multiPolygon = false;
        Utf8JsonReader coordinates = default; // a bookmark, because the type may come after them
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isType = reader.ValueTextEquals("type"u8), isCoordinates = reader.ValueTextEquals("coordinates"u8);
            bool nests = reader.ValueTextEquals("features"u8) || reader.ValueTextEquals("geometry"u8)
                || reader.ValueTextEquals("geometries"u8);
            reader.Read();
            if (isType && reader.TokenType == JsonTokenType.String)
            {
                (polygon, multiPolygon) = (reader.ValueTextEquals("Polygon"u8), reader.ValueTextEquals("MultiPolygon"u8));
                _hasLines |= reader.ValueTextEquals("LineString"u8) || reader.ValueTextEquals("MultiLineString"u8);
            }

            if (isCoordinates)
                coordinates = reader;
            if (nests)
                ReadValue(ref reader);
            else
                reader.Skip();
        }

        if ((polygon || multiPolygon) && coordinates.TokenType == JsonTokenType.None)
            throw Fault(reader, "a polygon has no \"coordinates\". Add them, or remove it.");
        if (polygon)
            ReadPolygon(ref coordinates);
        if (multiPolygon)
        {
            for (ExpectList(coordinates); NextItem(ref coordinates);)
                ReadPolygon(ref coordinates);
        }
    }

    private void ReadPolygon(ref Utf8JsonReader reader)
    {
        var rings = new List<Position[]>();
        var ring = new List<Position>();
        for (ExpectList(reader); NextItem(ref reader); ring.Clear())
        {
            for (ExpectList(reader); NextItem(ref reader);)
                ring.Add(ReadPosition(ref reader));
            if (ring.Count is 1 or 2)
                throw Fault(reader, "a ring has fewer than three corners. Complete it, or remove it.");
            if (ring.Count > 0)
                rings.Add([.. ring]);
        }

        if (rings.Count > 0)
            _polygons.Add([.. rings]);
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
        Fault(reader, "a polygon must be a list of rings, each a list of [longitude, latitude] numbers. Correct its coordinates.");

    private InputException Fault(in Utf8JsonReader reader, string fault) =>
        new(Codes.Coast, $"{_name}, line {_utf8.Span[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1}: {fault}");
}
