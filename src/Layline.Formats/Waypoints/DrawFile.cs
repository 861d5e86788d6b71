using Layline.Geometry;

namespace Layline.Formats;

/// <summary>
/// Reads the boundaries of OpenCPN's Draw plugin, and the circles round its boundary points. The elements are those that the plugin's
/// ODNavObjectChanges.cpp writes, and a circle's size is as its BoundaryMan.cpp takes it.
/// </summary>
internal sealed class DrawFile(XmlWalk xml)
{
    public const int MostCorners = 100_000, MostRadiusNm = 1000;

    // With this many sides, a polygon is within a thousandth of its circle.
    private const int Sides = 72;

    private readonly List<PointList> _areas = [];
    private readonly List<string> _idle = [];
    private int _boundaries, _corners;

    public List<PointList> Read(string path, Action<Notice> warn)
    {
        foreach (string element in xml.Children())
        {
            if (element == "path")
                ReadPath();
            else if (element == "odpoint")
                _areas.AddRange(ReadPoint().Circle);
        }

        if (_idle.Count > 0)
        {
            string idle = $"{path} has {_idle.Count} of its boundaries turned off, or set to neither exclusion nor inclusion, such as "
                + $"'{Svg.Brief(_idle[0])}'. The route may cross those, unless you change them in OpenCPN Draw.";
            warn(_areas.Count > 0 ? new Notice(Codes.FileAssumed, idle) : throw new InputException(Codes.Zone, idle));
        }

        return _areas;
    }

    /// <summary>The plugin's other paths are bearing lines, dead reckoning and guard zones, which go with the boat.</summary>
    private void ReadPath()
    {
        (string? type, string? name, bool? keepsInside, bool isActive) = (null, null, false, true);
        (List<ListedPoint> corners, List<PointList> circles) = ([], []);
        foreach (string element in xml.Children())
        {
            if (element == "odpoint" && ReadPoint() is var (place, circle))
            {
                corners.Add(new ListedPoint(place, null, null) { EndsRhumbLine = true });
                circles.AddRange(circle);
            }

            type = element == "type" ? xml.Text() : type;
            name = element == "name" ? xml.Text() : name;
            isActive = element == "active" ? xml.Text() != "0" : isActive;
            keepsInside = element == "boundary_type" ? KeepsInside() : keepsInside;
        }

        if (!"Boundary".Equals(type, StringComparison.OrdinalIgnoreCase))
            return;
        _boundaries++;
        name ??= $"boundary {_boundaries}";
        if (!isActive || keepsInside is not { } inside)
            _idle.Add(name);
        else if (corners.Count > 0)
            _areas.AddRange([new PointList(ListKind.Area, name, [.. corners, corners[0]]) { IsKeptInside = inside }, .. circles]);
    }

    /// <summary>A point, with the area inside its outermost range ring if it is a boundary point that shows any.</summary>
    private (Position Place, PointList[] Circle) ReadPoint()
    {
        Count(1);
        Position centre = xml.Position();
        (string? type, string? name, bool? keepsInside, double radiusNm) = (null, null, false, 0);
        foreach (string element in xml.Children())
        {
            type = element == "type" ? xml.Text() : type;
            name = element == "name" ? xml.Text() : name;
            keepsInside = element == "boundary_type" ? KeepsInside() : keepsInside;
            if (element == "odpoint_range_rings" && xml.Attribute("visible") is "true" or "1")
                radiusNm = Number("number") * Number("step") * (xml.Attribute("units") == "1" ? 1000 / Earth.MetresPerNm : 1);
        }

        if (!"Boundary Point".Equals(type, StringComparison.OrdinalIgnoreCase) || !(radiusNm > 0) || keepsInside is not { } inside)
            return (centre, []);
        if (radiusNm > MostRadiusNm || Math.Abs(centre.LatDeg) + (1.01 * radiusNm / Earth.NmPerDeg) > 89)
            throw xml.Fault(Codes.Zone, $"a range ring is over {MostRadiusNm} nm, or reaches a pole. Draw it as a boundary.");
        Count(Sides);

        // The polygon errs on the safe side: outside a circle to keep out of, and inside one to keep in.
        double reachNm = inside ? radiusNm : radiusNm / Math.Cos(Math.PI / Sides);
        ListedPoint[] ring =
            [.. Enumerable.Range(0, Sides).Select(n => new ListedPoint(Away(centre, n * Math.Tau / Sides, reachNm), null, null))];
        return (centre, [new PointList(ListKind.Area, name ?? $"the ring round {centre}", ring) { IsKeptInside = inside }]);
    }

    /// <summary>The place at a distance along the great circle that leaves on a bearing, in radians.</summary>
    private static Position Away(Position from, double bearing, double nm)
    {
        (double sinLat, double cosLat) = Math.SinCos(from.LatDeg * Earth.RadiansPerDeg);
        (double sin, double cos) = Math.SinCos(nm / Earth.RadiusNm);
        double sinEnd = (sinLat * cos) + (cosLat * sin * Math.Cos(bearing));
        double east = Math.Atan2(Math.Sin(bearing) * sin * cosLat, cos - (sinLat * sinEnd));
        return new Position(Math.Asin(sinEnd) / Earth.RadiansPerDeg, from.LonDeg + (east / Earth.RadiansPerDeg));
    }

    private double Number(string attribute) => TableLine.Parse(xml.Attribute(attribute) ?? "")
        ?? throw xml.Fault(Codes.Zone, $"a point's range rings have no {attribute}. Export the boundaries again.");

    /// <summary>Null for a boundary that is only a drawing.</summary>
    private bool? KeepsInside() => xml.Text() is not { } word ? false : word.ToLowerInvariant() switch
    {
        "exclusion" => false,
        "inclusion" => true,
        "none" or "neither" => null,
        _ => throw xml.Fault(Codes.Zone, $"'{Svg.Brief(word)}' is not a kind of boundary. Give Exclusion, Inclusion or None."),
    };

    private void Count(int corners)
    {
        if ((_corners += corners) > MostCorners)
            throw xml.Fault(Codes.FileTooLarge, $"the boundaries have over {MostCorners} corners. Export only those that you need.");
    }
}
