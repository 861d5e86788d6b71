using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads zones and lines to avoid from GeoJSON, GPX, KML, RTZ, CSV or OpenCPN Draw.</summary>
public static class ZoneFile
{
    private const string What = "zone file";

    // A line whose ends are this close was meant to be closed.
    private const double ClosedNm = 0.01;

    // A tenth of the usual clearance.
    private const double RhumbLineNm = 0.01;

    /// <summary>
    /// Each polygon, line, route and track segment of a file. A line that ends where it began is an area, unless it circles the globe.
    /// Of OpenCPN Draw's boundaries, those that are active count, and one to keep inside gives all that lies outside it.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is of none of those kinds, or has no shape.</exception>
    public static IReadOnlyList<Zone> Read(string path) => Read(FileSource.Disk[path]);

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The zones.</param>
    /// <param name="name">What messages and results call it.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static IReadOnlyList<Zone> Read(Stream stream, string name) => Read(InputFile.Of(stream, name, What));

    internal static IReadOnlyList<Zone> Read(InputFile file, Action<Notice>? warn = null)
    {
        (string path, string text) = (file.Path, WaypointFile.Text(file, What));
        List<Outline> shapes = text.Contains('{') && GeoJsonShapes.Utf8(text) is { } utf8
            ? GeoJsonShapes.Zones(path, utf8)
            : [.. RhumbSteps.Follow(WaypointFile.Parse(text, path, What, warn), RhumbLineNm, path)
                .Where(list => list.Kind != ListKind.Waypoints)
                .Select(list => new Outline(list.Name, [list.Places, .. list.Holes], list.Kind != ListKind.Area, list.IsKeptInside))];
        if (shapes.Count == 0)
            throw new InputException(Codes.Zone, $"{path} has no polygon, line, route or track. Join its points into one.");
        return [.. shapes.Select((shape, n) => ToZone(shape, shape.Name is { } name ? $"'{name}' in {path}" : $"zone {n + 1} of {path}"))];
    }

    private static Zone ToZone(Outline shape, string name)
    {
        Position[] points = shape.Rings[0];
        if (shape.IsKeptInside)
            return Zone.Outside(name, points);
        if (!shape.IsLine)
            return Zone.Area(name, shape.Rings);
        List<ChartPoint> line = Tracks.Unwrap(points, 0);
        return points.Distinct().Count() >= 3 && line[0].OffsetTo(line[^1]).Length < ClosedNm ? Zone.Area(name, [points])
            : Zone.Line(name, points);
    }
}
