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

    /// <summary>Its rings, or its one line.</summary>
    internal IEnumerable<List<ChartPoint>> Outlines => IsArea ? _rings.Select(ring => Tracks.Unwrap(ring, _rings[0][0].LonDeg)) : [_line];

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

    /// <summary>Zones as a coast of their own, on which areas are land and lines are shore with water on both sides.</summary>
    internal static Coast Tile(IReadOnlyList<Zone> zones) => Coast.FromShapes("zones", zones.Select(zone => zone._rings),
        zones.Select(zone => zone._line));
}
