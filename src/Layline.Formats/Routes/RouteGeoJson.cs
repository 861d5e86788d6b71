using System.Text.Json;
using Layline.Geometry;
using Layline.Passage;
using Line = System.Collections.Generic.List<(double Lon, double Lat)>;

namespace Layline.Formats;

/// <summary>A route as RFC 7946 features: its line, cut at 180°, and then a point for each waypoint.</summary>
internal static class RouteGeoJson
{
    public static byte[] Write(Route route) => JsonResult.Object(json =>
    {
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        List<Line> lines = CutAt180(RouteTrack.Of(route));
        if (lines.Count > 0)
        {
            (string type, string coordinates) = lines is [var only] ? ("LineString", Text(only))
                : ("MultiLineString", $"[{string.Join(',', lines.Select(Text))}]");
            WriteFeature(json, type, coordinates, () => RouteJson.WriteTotals(json, route));
        }

        foreach (Waypoint at in route.Waypoints)
            WriteFeature(json, "Point", Text((at.Position.LonDeg, at.Position.LatDeg)), () => json.WriteMembers(WaypointFields.All, at));
        json.WriteEndArray();
    });

    private static List<Line> CutAt180(List<RouteTrack.Fix> track)
    {
        List<Line> lines = [[(track[0].Position.LonDeg, track[0].Position.LatDeg)]];
        foreach (Position next in track.Skip(1).Select(fix => fix.Position))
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
