using System.Text;
using Layline.Formats.Missions;
using Layline.Geometry;

namespace Layline.Formats.Scenarios;

/// <summary>A plan on a plane, for the files that need a place on the earth.</summary>
/// <param name="Site">Where it is.</param>
/// <param name="Name">Its caption, which is a user's text.</param>
/// <param name="Summary">Its totals in a line.</param>
/// <param name="Fixes">Its track on a plane's earth.</param>
internal sealed record SitedTrack(PlanSite Site, string Name, string Summary, Func<LocalPlane, List<TimedFix>> Fixes);

/// <summary>Writes a plan on a plane as GPX, GeoJSON or a mission.</summary>
internal static class TrackFiles
{
    public static readonly string[] Kinds = ["gpx", "geojson", Mission.Kind];

    public static bool Writes(string path) => Kinds.Contains(Path.GetExtension(path).TrimStart('.').ToLowerInvariant());

    /// <exception cref="InputException">The file needs a place on the earth, and the scenario has none.</exception>
    public static void Check(string path, PlanSite site)
    {
        if (site.Plane is null && Writes(path))
        {
            throw new InputException(Codes.Output, $"{path} needs latitudes and longitudes, and the scenario has only x and y. "
                + "Give its places as lat and lon, or give it an origin, as \"origin\": {\"lat\": 50.76, \"lon\": -1.3}.");
        }
    }

    public static IEnumerable<Notice> WarningsOf(string path, SitedTrack track) =>
        Mission.IsNamed(path) && track.Site.Plane is { } plane ? new Mission(track.Fixes(plane)).Warnings : [];

    /// <summary>The file of that name. In GeoJSON, each fix has the fields of its row.</summary>
    public static byte[] Render<TRow>(
        string path, SitedTrack track, Field<TRow>[] fields, IEnumerable<TRow> rows, IReadOnlyList<Notice> told)
    {
        Check(path, track.Site);
        List<TimedFix> fixes = track.Fixes(track.Site.Plane!);
        if (Mission.IsNamed(path))
            return new Mission(fixes).ToFile();
        string about = $"{track.Summary}. {string.Concat(told.Select(warning => $"Warning: {warning.Message} "))}Not for navigation.";
        return path.EndsWith(".gpx", StringComparison.OrdinalIgnoreCase) ? Gpx(track, about, fixes) : JsonResult.Object(json =>
        {
            json.WriteString("type", "FeatureCollection");
            json.WriteStartArray("features");
            RouteGeoJson.WriteLines(json, [fixes.ConvertAll(fix => fix.At)], () =>
            {
                json.WriteString("name", track.Name);
                json.WriteString("description", about);
                json.WriteRounded("durationS", fixes[^1].Seconds, 4);
                track.Site.WriteFields(json);
            });
            foreach ((TimedFix fix, TRow row) in fixes.Zip(rows))
                RouteGeoJson.WritePoint(json, fix.At, () => json.WriteMembers(fields, row));
            json.WriteEndArray();
        });
    }

    /// <summary>A route of the few points that a plotter needs, and a track of them all.</summary>
    private static byte[] Gpx(SitedTrack track, string about, List<TimedFix> fixes)
    {
        string Time(TimedFix fix) => track.Site.Start is not { } start ? ""
            : $"<time>{Figures.Clock(start.AddSeconds(Math.Round(fix.Seconds, 3) + 1e-6), "yyyy-MM-dd'T'HH:mm:ss.FFF'Z'")}</time>";
        List<int> kept = TimedTrack.Thin(fixes);
        string Turn(int index, int n) => $"    <rtept {RouteGpx.LatLon(fixes[index].At)}>{Time(fixes[index])}"
            + $"<name>{(n == 0 ? "Start" : n == kept.Count - 1 ? "Finish" : $"WP{n:000}")}</name>"
            + $"<desc>After {Figures.Fixed(fixes[index].Seconds, 1)} s</desc></rtept>\n";
        return Encoding.UTF8.GetBytes($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <gpx version="1.1" creator="Layline" xmlns="http://www.topografix.com/GPX/1/1">
              <rte>
                <name>{Markup.Escape(track.Name)}</name>
                <desc>{Markup.Escape($"{about} {track.Site.Credit}".TrimEnd())}</desc>
            {string.Concat(kept.Select(Turn))}  </rte>
              <trk>
                <name>{Markup.Escape(track.Name)}</name>
                <trkseg>
            {string.Concat(fixes.Select(fix => $"      <trkpt {RouteGpx.LatLon(fix.At)}>{Time(fix)}</trkpt>\n"))}    </trkseg>
              </trk>
            </gpx>

            """);
    }
}
