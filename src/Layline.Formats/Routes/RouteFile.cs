using System.Text;
using System.Text.Json;
using Layline.Berthing;
using Layline.Formats.Missions;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>Writes a route as one kind of file.</summary>
internal delegate byte[] RouteFormat(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings);

/// <summary>
/// Writes a route as GPX, RTZ, KML, GeoJSON, CSV, JSON, an SVG chart or an ArduPilot mission. GPX, RTZ, KML, CSV and missions are steered
/// as rhumb lines, so those have as many more points along the legs as keep such lines clear.
/// </summary>
public static class RouteFile
{
    internal static readonly string[] Kinds = ["gpx", "rtz", "kml", "geojson", "csv", "json", "svg", Mission.Kind];

    /// <summary>Writes a file of the kind that its extension names. If that fails, a file already there is left as it was.</summary>
    /// <param name="path">A name that ends in .gpx, .rtz, .kml, .geojson, .csv, .json, .svg or .waypoints.</param>
    /// <param name="route">The route.</param>
    /// <param name="passage">What it was planned for, which gives the chart its coast and wind.</param>
    /// <param name="warnings">The planner's warnings, which JSON, GPX, RTZ and KML carry.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, Route route, PassageProblem passage, IReadOnlyList<Notice>? warnings = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(route);
        ArgumentNullException.ThrowIfNull(passage);
        OutputFiles.Write([(path, FormatOf(path)(route, passage, warnings ?? []))]);
    }

    internal static RouteFormat FormatOf(string path, string[]? offered = null, HarbourRun[]? runs = null) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gpx" => (route, passage, warnings) => Encoding.UTF8.GetBytes(RouteGpx.Write(route, passage, warnings)),
            ".rtz" => (route, passage, warnings) =>
                Encoding.UTF8.GetBytes(RouteRtz.Write(Path.GetFileNameWithoutExtension(path), route, passage, warnings)),
            ".kml" => (route, passage, warnings) => Encoding.UTF8.GetBytes(RouteKml.Write(route, passage, warnings)),
            ".geojson" => (route, passage, _) => RouteGeoJson.Write(route, passage, runs),
            ".csv" => (route, passage, _) => Encoding.UTF8.GetBytes(Csv(route, passage)),
            ".json" => (route, passage, warnings) => JsonResult.Of("ok", warnings, json => WriteFields(json, route, passage, runs)),
            ".svg" => (route, passage, _) => Encoding.UTF8.GetBytes(RouteChart.Draw(route, passage, runs: runs)),
            ".waypoints" => (route, _, _) => new Mission(TimedTrack.Of(route, runs)).ToFile(),
            _ => throw OutputFiles.UnknownKind(path, OutputFiles.Listed(offered ?? Kinds)),
        };

    internal static IEnumerable<Notice> WarningsOf(string path, Route route, HarbourRun[]? runs = null) => Mission.IsNamed(path)
        ? [.. new Mission(TimedTrack.Of(route, runs)).Warnings,
            .. RouteNotes.Warnings(route).Where(told => told.Code == Codes.RhumbLines)]
        : Path.GetExtension(path).ToLowerInvariant() is ".gpx" or ".rtz" or ".kml" or ".csv" ? RouteNotes.Warnings(route) : [];

    /// <summary>A route's fields in JSON, with its forecast's credit.</summary>
    internal static void WriteFields(Utf8JsonWriter json, Route route, PassageProblem passage, HarbourRun[]? runs = null)
    {
        WriteNames(json, passage);
        RouteJson.WriteFields(json, route);
        if (runs is [_, ..])
            BerthJson.WriteFields(json, runs);
        WriteCredit(json, passage);
    }

    internal static void WriteNames(Utf8JsonWriter json, PassageProblem passage)
    {
        if (passage.FromName is { } from)
            json.WriteString("fromName", from);
        if (passage.ToName is { } to)
            json.WriteString("toName", to);
    }

    internal static void WriteCredit(Utf8JsonWriter json, PassageProblem passage)
    {
        if (ForecastCredits.Text(passage.Forecast) is { } credit)
            json.WriteString("credit", credit);
    }

    /// <summary>A table has no place for a note, so any credit is in a column of its own, in the first row.</summary>
    private static string Csv(Route route, PassageProblem passage)
    {
        IReadOnlyList<Waypoint> points = route.Plotted.Points;
        Field<Waypoint>[] fields = WaypointFields.Of(route);
        if (ForecastCredits.Text(passage.Forecast) is { } credit)
            fields = [.. fields, new("credit", at => ReferenceEquals(at, points[0]) ? credit : null)];
        return fields.Csv(points);
    }
}
