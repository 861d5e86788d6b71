using System.Text;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>Writes a route as one kind of file.</summary>
internal delegate byte[] RouteFormat(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings);

/// <summary>Writes a route as GPX, KML, GeoJSON, CSV, JSON or an SVG chart.</summary>
public static class RouteFile
{
    internal static readonly string[] Kinds = ["gpx", "kml", "geojson", "csv", "json", "svg"];

    /// <summary>Writes a file of the kind that its extension names. If that fails, a file already there is left as it was.</summary>
    /// <param name="path">A name that ends in .gpx, .kml, .geojson, .csv, .json or .svg.</param>
    /// <param name="route">The route.</param>
    /// <param name="passage">What it was planned for, which gives the chart its coast and wind.</param>
    /// <param name="warnings">The planner's warnings, which JSON, GPX and KML carry.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, Route route, PassageProblem passage, IReadOnlyList<Notice>? warnings = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(route);
        ArgumentNullException.ThrowIfNull(passage);
        OutputFiles.Write([(path, FormatOf(path)(route, passage, warnings ?? []))]);
    }

    internal static RouteFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gpx" => (route, passage, warnings) => Encoding.UTF8.GetBytes(RouteGpx.Write(route, passage, warnings)),
        ".kml" => (route, passage, warnings) => Encoding.UTF8.GetBytes(RouteKml.Write(route, passage, warnings)),
        ".geojson" => (route, _, _) => RouteGeoJson.Write(route),
        ".csv" => (route, _, _) => Encoding.UTF8.GetBytes(WaypointFields.Of(route).Csv(route.Waypoints)),
        ".json" => (route, _, warnings) => JsonResult.Of("ok", warnings, json => RouteJson.WriteFields(json, route)),
        ".svg" => (route, passage, _) => Encoding.UTF8.GetBytes(RouteChart.Draw(route, passage)),
        _ => throw OutputFiles.UnknownKind(path, OutputFiles.Listed(Kinds)),
    };
}
