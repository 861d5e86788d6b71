namespace Layline.Geometry;

/// <summary>The shorter arc of the great circle between two places, in double precision.</summary>
internal readonly struct GreatCircle
{
    private readonly double _startLonDeg;

    // The start and the unit tangent there, in axes turned so that the start is on the meridian y = 0.
    private readonly double _x, _z, _tangentX, _tangentY, _tangentZ;

    public GreatCircle(Position from, Position to)
    {
        (double sinFrom, double cosFrom) = Math.SinCos(from.LatDeg * Earth.RadiansPerDeg);
        (double sinTo, double cosTo) = Math.SinCos(to.LatDeg * Earth.RadiansPerDeg);
        (double sinLon, double cosLon) = Math.SinCos((to.LonDeg - from.LonDeg) * Earth.RadiansPerDeg);
        double east = cosTo * sinLon, north = (cosFrom * sinTo) - (sinFrom * cosTo * cosLon);
        double sine = Math.Sqrt((east * east) + (north * north));
        LengthNm = Earth.RadiusNm * Math.Atan2(sine, (sinFrom * sinTo) + (cosFrom * cosTo * cosLon));
        (east, north) = sine > 0 ? (east / sine, north / sine) : (0, 1);
        (_startLonDeg, _x, _z) = (from.LonDeg, cosFrom, sinFrom);
        (_tangentX, _tangentY, _tangentZ) = (-sinFrom * north, east, cosFrom * north);
    }

    public double LengthNm { get; }

    /// <summary>The unit vector of the course at its end.</summary>
    public Vector LastCourse
    {
        get
        {
            At(LengthNm, out double east, out double north);
            return new Vector(east, north);
        }
    }

    /// <summary>Its end as seen from its start: the first course, at the arc's length.</summary>
    public Vector Offset
    {
        get
        {
            At(0, out double east, out double north);
            return new Vector(east, north) * LengthNm;
        }
    }

    /// <summary>The place that lies a distance from another, on the great circle that leaves it on a course.</summary>
    public static Position Ahead(Position from, double courseDeg, double distanceNm)
    {
        (double sin, double cos) = Math.SinCos(distanceNm / Earth.RadiusNm);
        (double sinLat, double cosLat) = Math.SinCos(from.LatDeg * Earth.RadiansPerDeg);
        Vector step = Vector.Towards(courseDeg) * sin;
        double x = (cosLat * cos) - (sinLat * step.Y), z = (sinLat * cos) + (cosLat * step.Y);
        return new Position(Math.Atan2(z, double.Hypot(x, step.X)) / Earth.RadiansPerDeg,
            from.LonDeg + (Math.Atan2(step.X, x) / Earth.RadiansPerDeg));
    }

    /// <summary>The place that lies a distance along the arc.</summary>
    public Position At(double alongNm) => At(alongNm, out _, out _);

    /// <summary>The place that lies a distance along the arc, and the unit vector of the course there.</summary>
    public Position At(double alongNm, out double courseEast, out double courseNorth)
    {
        (double sin, double cos) = Math.SinCos(alongNm / Earth.RadiusNm);
        double x = (_x * cos) + (_tangentX * sin), y = _tangentY * sin, z = (_z * cos) + (_tangentZ * sin);
        double cosLat = Math.Max(Math.Sqrt((x * x) + (y * y)), 1e-15);
        courseEast = _x * _tangentY / cosLat; // Clairaut's relation
        courseNorth = ((_tangentZ * cos) - (_z * sin)) / cosLat;
        return new Position(Math.Atan2(z, cosLat) / Earth.RadiansPerDeg, _startLonDeg + (Math.Atan2(y, x) / Earth.RadiansPerDeg));
    }
}
