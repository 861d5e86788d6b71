namespace Layline.Geometry;

/// <summary>
/// An area that a route may not enter, or a line that it may not cross. Edges are straight in longitude and latitude, and take the short
/// way across 180°.
/// </summary>
public sealed class Zone
{
    private readonly Position[][] _rings;
    private readonly List<ChartPoint> _line;

    private Zone(string name, Position[][] rings, List<ChartPoint> line) => (Name, _rings, _line) = (name, rings, line);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    internal bool IsArea => _rings.Length > 0;

    /// <summary>Whether it is the whole world but for a hole, and so has no outer ring.</summary>
    internal bool IsOutside => _rings is [[], ..];

    /// <summary>Its rings, or its one line. The whole world is a box as tall as a chart.</summary>
    internal IEnumerable<List<ChartPoint>> Outlines
    {
        get
        {
            double lon = _rings.SelectMany(ring => ring).FirstOrDefault().LonDeg;
            List<ChartPoint> world = [new(lon - 180, -85), new(lon + 180, -85), new(lon + 180, 85), new(lon - 180, 85)];
            return IsArea ? _rings.Select(ring => ring.Length > 0 ? Tracks.Unwrap(ring, lon) : world) : [_line];
        }
    }

    /// <summary>An area, by its outer ring and then any holes, each in either direction.</summary>
    /// <exception cref="InputException">It has no ring, or one with fewer than three corners.</exception>
    public static Zone Area(string name, params IEnumerable<IEnumerable<Position>> rings)
    {
        Position[][] copy = [.. rings.Select(ring => ring.ToArray())];
        return copy.Length > 0 && Array.TrueForAll(copy, ring => ring.Distinct().Count() >= 3) ? new Zone(name, copy, [])
            : throw new InputException(Codes.Zone, $"{name} has fewer than three corners. Complete it, or remove it.");
    }

    /// <summary>A line, which may circle the globe as an ice limit does. Two points alone, at 180°W and 180°E, go right round.</summary>
    /// <exception cref="InputException">It has no length.</exception>
    public static Zone Line(string name, params IEnumerable<Position> points)
    {
        Position[] copy = [.. points];
        List<ChartPoint> line = copy is [var a, var b] && Math.Abs(a.LonDeg - b.LonDeg) == 360
            ? [new(a.LonDeg, a.LatDeg), new(b.LonDeg, b.LatDeg)]
            : Tracks.Unwrap(copy, 0);
        return line.Exists(point => point != line[0]) ? new Zone(name, [], line)
            : throw new InputException(Codes.Zone, $"{name} is a single point. Give it a second, or remove it.");
    }

    /// <summary>All that lies outside a boundary, so that a route keeps inside it.</summary>
    /// <exception cref="InputException">It has fewer than three corners.</exception>
    internal static Zone Outside(string boundary, Position[] ring) =>
        new($"the area outside {boundary}", [[], .. Area(boundary, [ring])._rings], []);

    /// <summary>Zones as a coast of their own, on which areas are land and lines are shore with water on both sides.</summary>
    internal static Coast Tile(IReadOnlyList<Zone> zones) => Coast.FromShapes("zones", zones.Select(zone => zone._rings),
        zones.Select(zone => zone._line), zones.Count(zone => zone.IsOutside));
}
