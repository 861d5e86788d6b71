using System.Text.Json;
using Layline.Berthing;
using Layline.Geometry;
using Layline.Passage;
using Line = System.Collections.Generic.List<(double Lon, double Lat)>;

namespace Layline.Formats;

/// <summary>A route as RFC 7946 features: its line, cut at 180°, and then a point for each waypoint.</summary>
internal static class RouteGeoJson
{
    public static byte[] Write(Route route, PassageProblem passage, HarbourRun[]? runs = null) => JsonResult.Object(json =>
    {
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        WriteLines(json, [RouteTrack.Of(route).ConvertAll(fix => fix.Position)], () =>
        {
            json.WriteString("name", RouteNotes.Name(route));
            RouteFile.WriteNames(json, passage);
            RouteJson.WriteTotals(json, route);
            RouteFile.WriteCredit(json, passage);
        });
        Field<Waypoint>[] fields = WaypointFields.Of(route);
        foreach (Waypoint at in route.Waypoints)
            WritePoint(json, at.Position, () => json.WriteMembers(fields, at));
        AnalysisJson.WriteFeatures(json, route);
        if (runs is [_, ..])
            BerthJson.WriteFeatures(json, runs);
        json.WriteEndArray();
    });

    public static void WritePoint(Utf8JsonWriter json, Position at, Action properties) =>
        WriteFeature(json, "Point", Text((at.LonDeg, at.LatDeg)), properties);

    /// <summary>One feature for some lines, unless they have no length.</summary>
    public static void WriteLines(Utf8JsonWriter json, IEnumerable<IReadOnlyList<Position>> whole, Action properties)
    {
        List<Line> lines = [.. whole.SelectMany(CutAt180)];
        if (lines is [var only])
            WriteFeature(json, "LineString", Text(only), properties);
        else if (lines.Count > 0)
            WriteFeature(json, "MultiLineString", $"[{string.Join(',', lines.Select(Text))}]", properties);
    }

    /// <summary>Lines as lists of [longitude, latitude], uncut.</summary>
    public static string Text(IEnumerable<IReadOnlyList<Position>> lines) =>
        $"[{string.Join(',', lines.Select(line => Text(line.Select(at => (at.LonDeg, at.LatDeg)).ToList())))}]";

    private static List<Line> CutAt180(IReadOnlyList<Position> track)
    {
        List<Line> lines = [[(track[0].LonDeg, track[0].LatDeg)]];
        foreach (Position next in track.Skip(1))
        {
            (double lon, double lat) = lines[^1][^1];
            if (Math.Abs(next.LonDeg - lon) > 180)
            {
                double seam = Math.CopySign(180, lon), run = Earth.Signed(next.LonDeg - lon);
                double crossing = run == 0 ? lat : double.Lerp(lat, next.LatDeg, (seam - lon) / run);
                Extend(lines[^1], (seam, crossing));
                lines.Add([(-seam, crossing)]);
            }

            Extend(lines[^1], (next.LonDeg, next.LatDeg));
        }

        return lines.FindAll(line => line.Count > 1);
    }

    private static void Extend(Line line, (double, double) point)
    {
        if (line[^1] != point)
            line.Add(point);
    }

    private static void WriteFeature(Utf8JsonWriter json, string type, string coordinates, Action properties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        json.WriteString("type", type);
        json.WritePropertyName("coordinates");
        json.WriteRawValue(coordinates); // indented, each number would take a line
        json.WriteEndObject();
        json.WriteStartObject("properties");
        properties();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static string Text(Line line) => $"[{string.Join(',', line.Select(Text))}]";

    private static string Text((double Lon, double Lat) point) =>
        $"[{Figures.Fixed(point.Lon, Figures.DegreeDecimals)},{Figures.Fixed(point.Lat, Figures.DegreeDecimals)}]";
}
