namespace Layline.Geometry;

/// <summary>
/// The earth round one place, laid flat: x is metres east and y metres north of that origin. The projection is stereographic, so angles
/// are true everywhere, and lengths are too long by (d / 2R)²: one part in a million at 13 km, and 0.04% at <see cref="MaxReachM"/>.
/// </summary>
internal sealed class LocalPlane
{
    /// <summary>How far from the origin a place may lie.</summary>
    public const double MaxReachM = 250_000;

    private readonly double _sinLat, _cosLat;

    public LocalPlane(Position origin)
    {
        Origin = origin;
        (_sinLat, _cosLat) = double.SinCosPi(origin.LatDeg / 180);
    }

    public Position Origin { get; }

    /// <summary>Whether a place is within <see cref="MaxReachM"/> of the origin.</summary>
    public bool Holds(Position place) => new GreatCircle(Origin, place).LengthNm * Earth.MetresPerNm <= MaxReachM;

    /// <summary>Any place but the origin's antipode. One that a user gave should first pass <see cref="Holds"/>.</summary>
    public PlanePoint ToPlane(Position place)
    {
        (double sinLat, double cosLat) = double.SinCosPi(place.LatDeg / 180);
        (double sinLon, double cosLon) = double.SinCosPi(Earth.Signed(place.LonDeg - Origin.LonDeg) / 180);
        double scale = 2 * Earth.RadiusM / (1 + (_sinLat * sinLat) + (_cosLat * cosLat * cosLon));
        return new PlanePoint(new Vector(cosLat * sinLon, (_cosLat * sinLat) - (_sinLat * cosLat * cosLon)) * scale);
    }

    public Position ToEarth(PlanePoint place)
    {
        Vector half = place.Vector * (0.5 / Earth.RadiusM);
        double up = 1 - half.Dot(half), east = 2 * half.X, north = 2 * half.Y;
        double outward = (_cosLat * up) - (_sinLat * north), polar = (_sinLat * up) + (_cosLat * north);
        return new Position(Math.Atan2(polar, double.Hypot(outward, east)) / Earth.RadiansPerDeg,
            Origin.LonDeg + (Math.Atan2(east, outward) / Earth.RadiansPerDeg));
    }

    /// <summary>The true bearing of the plane's y at a place. Meridians converge, so it is zero only on the origin's.</summary>
    public double ConvergenceDeg(PlanePoint at)
    {
        Position place = ToEarth(at);
        (double sin, double cos) = double.SinCosPi(Earth.Signed(place.LonDeg - Origin.LonDeg) / 360);
        return 2 * Math.Atan2(sin * double.SinPi((place.LatDeg + Origin.LatDeg) / 360),
            cos * double.CosPi((place.LatDeg - Origin.LatDeg) / 360)) / Earth.RadiansPerDeg;
    }

    /// <summary>A true bearing at a place, as degrees clockwise from the plane's y.</summary>
    public double ToPlaneDeg(double trueDeg, PlanePoint at) => trueDeg - ConvergenceDeg(at);

    /// <summary>The inverse of <see cref="ToPlaneDeg"/>, from 0 up to 360.</summary>
    public double ToTrueDeg(double planeDeg, PlanePoint at) => Earth.Compass(planeDeg + ConvergenceDeg(at));

    /// <summary>A velocity towards true east and north at a place, along the plane's x and y.</summary>
    public Vector ToPlane(Vector velocity, PlanePoint at) => velocity.Into(Vector.Towards(ConvergenceDeg(at)));

    /// <summary>A velocity along the plane's x and y at a place, towards true east and north.</summary>
    public Vector ToTrue(Vector velocity, PlanePoint at) => velocity.OutOf(Vector.Towards(ConvergenceDeg(at)));
}
