using Layline.Geometry;
using Layline.Hydrography;

namespace Layline.Formats;

/// <summary>Reads zones and lines to avoid from GeoJSON, GPX, KML, RTZ, CSV or OpenCPN Draw.</summary>
public static class ZoneFile
{
    private const string What = "zone file";

    // A line whose ends are this close was meant to be closed.
    private const double ClosedNm = 0.01;

    // In a harbour, a wider gap is a way in, as to a slip between two fingers.
    private const double CloseWorkClosedM = 2 * PlaneGround.SlimM;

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

    /// <summary>In close work, such as a docking, a zone may be a pontoon of a few metres, and a point may be meant as a pile.</summary>
    internal static IReadOnlyList<Zone> Read(InputFile file, Action<Notice>? warn = null, bool isCloseWork = false)
    {
        (string path, string text) = (file.Path, WaypointFile.Text(file, What));
        (List<Outline> shapes, bool hasPoints) = text.Contains('{') && GeoJsonShapes.Utf8(text) is { } utf8
            ? GeoJsonShapes.Zones(path, utf8)
            : Outlines([.. RhumbSteps.Follow(WaypointFile.Parse(text, path, What, warn), RhumbLineNm, path)]);
        if (shapes.Count == 0)
            throw new InputException(Codes.Zone, $"{path} has no polygon, line, route or track. Join its points into one.");
        if (isCloseWork && hasPoints)
            warn?.Invoke(new Notice(Codes.FileAssumed, $"the boat does not keep off the points in {path}. Draw a pile as a short line."));
        return [.. shapes.Select((shape, n) =>
            ToZone(shape, shape.Name is { } name ? $"'{name}' in {path}" : $"zone {n + 1} of {path}", isCloseWork))];
    }

    private static (List<Outline> Shapes, bool HasPoints) Outlines(PointList[] lists) =>
    (
        [.. lists.Where(list => list.Kind != ListKind.Waypoints)
            .Select(list => new Outline(list.Name, [list.Places, .. list.Holes], list.Kind != ListKind.Area, list.IsKeptInside))],
        Array.Exists(lists, list => list is { Kind: ListKind.Waypoints, Places.Length: > 0 })
    );

    private static Zone ToZone(Outline shape, string name, bool isCloseWork)
    {
        Position[] points = shape.Rings[0];
        if (shape.IsKeptInside)
            return Zone.Outside(name, points);
        if (!shape.IsLine)
            return Zone.Area(name, shape.Rings);
        List<ChartPoint> line = Tracks.Unwrap(points, 0);
        List<Vector> metres = line.ConvertAll(at => line[0].OffsetTo(at) * Earth.MetresPerNm);

        // A line that comes back the way that it went, as along the fingers of a pontoon, holds under a square metre.
        bool isClosed = isCloseWork ? metres[^1].Length < CloseWorkClosedM && Math.Abs(Polygons.TwiceArea(metres)) > 2
            : metres[^1].Length < ClosedNm * Earth.MetresPerNm;
        return isClosed && points.Distinct().Count() >= 3 ? Zone.Area(name, [points]) : Zone.Line(name, points);
    }
}
