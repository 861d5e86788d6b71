using Layline.Geometry;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>The figure of the earth that a projection assumes.</summary>
internal readonly record struct Spheroid(double MajorM, double MinorM)
{
    public static Spheroid Sphere(double radiusM) => new(radiusM, radiusM);

    public double Eccentricity => Math.Sqrt(1 - (MinorM * MinorM / (MajorM * MajorM)));
}

/// <summary>
/// The conformal projections of weather models, as one family. Lambert's cone turns a longitude into a fraction of its angle. With all
/// of it, the cone is the polar stereographic plane, and with none, Mercator's cylinder. The pole, or the equator, is at y = 0.
/// </summary>
internal sealed class Projection
{
    private readonly double _eccentricity, _cone, _scaleM, _meridianDeg;

    private Projection(Spheroid earth, double cone, double trueDeg, double meridianDeg)
    {
        (_eccentricity, _cone, _meridianDeg) = (earth.Eccentricity, cone, meridianDeg);
        trueDeg = Math.Clamp(trueDeg, -89.9999, 89.9999);
        double parallelM = earth.MajorM * Parallel(trueDeg, _eccentricity);
        _scaleM = cone == 0 ? parallelM : parallelM / cone * Math.Exp(cone * Isometric(trueDeg, _eccentricity));
        if (!(double.IsFinite(_scaleM) && _scaleM != 0 && Math.Abs(cone) <= 1 && _eccentricity < 0.1))
            throw new InvalidDataException("a projection is impossible");
    }

    public static Projection Mercator(Spheroid earth, double trueDeg, double meridianDeg) => new(earth, 0, trueDeg, meridianDeg);

    /// <summary>About the pole on the side of the latitude at which the scale is true.</summary>
    public static Projection Polar(Spheroid earth, double trueDeg, double meridianDeg) =>
        new(earth, trueDeg < 0 ? -1 : 1, trueDeg, meridianDeg);

    public static Projection Lambert(Spheroid earth, double firstDeg, double secondDeg, double meridianDeg)
    {
        double e = earth.Eccentricity;
        return new(earth, Math.Abs(firstDeg - secondDeg) < 1e-6
            ? double.SinPi(firstDeg / 180)
            : Math.Log(Parallel(firstDeg, e) / Parallel(secondDeg, e)) / (Isometric(secondDeg, e) - Isometric(firstDeg, e)),
            firstDeg, meridianDeg);
    }

    /// <summary>The true place of one on a sphere whose south pole has been moved.</summary>
    public static (double Lat, double Lon) Unrotate((double Lat, double Lon) place, (double Lat, double Lon) southPole)
    {
        ((double sin, double cos), (double sinLon, double cosLon)) = (double.SinCosPi(place.Lat / 180), double.SinCosPi(place.Lon / 180));
        (double sinTilt, double cosTilt) = double.SinCosPi((90 + southPole.Lat) / 180);
        (double x, double z) = ((cosTilt * cos * cosLon) - (sinTilt * sin), (sinTilt * cos * cosLon) + (cosTilt * sin));
        return (180 * double.AsinPi(Math.Clamp(z, -1, 1)), southPole.Lon + (180 * double.Atan2Pi(cos * sinLon, x)));
    }

    /// <summary>Metres on the plane.</summary>
    public Vector Project((double Lat, double Lon) place)
    {
        (double up, double angle) = (Isometric(place.Lat, _eccentricity), Earth.Signed(place.Lon - _meridianDeg) * Earth.RadiansPerDeg);
        double radius = _scaleM * Math.Exp(-_cone * up);
        return _cone == 0 ? new(_scaleM * angle, _scaleM * up) : new(radius * Math.Sin(_cone * angle), -radius * Math.Cos(_cone * angle));
    }

    public (double Lat, double Lon) Place(double xM, double yM)
    {
        (double x, double y) = (xM / _scaleM, yM / _scaleM);
        (double up, double angle) = _cone == 0 ? (y, x) : (-Math.Log((x * x) + (y * y)) / (2 * _cone), Math.Atan2(x, -y) / _cone);
        double lat = Math.Atan(Math.Sinh(up));

        // Each round gains two decimals, since the eccentricity's square is 0.007.
        for (int round = 0; _eccentricity > 0 && round < 4; round++)
            lat = Math.Atan(Math.Sinh(up + (_eccentricity * Math.Atanh(_eccentricity * Math.Sin(lat)))));
        return (lat / Earth.RadiansPerDeg, _meridianDeg + (angle / Earth.RadiansPerDeg));
    }

    /// <summary>A parallel's radius, in equatorial radii.</summary>
    private static double Parallel(double latDeg, double e) =>
        double.CosPi(latDeg / 180) / Math.Sqrt(1 - Math.Pow(e * double.SinPi(latDeg / 180), 2));

    private static double Isometric(double latDeg, double e) =>
        Math.Asinh(Math.Tan(latDeg * Earth.RadiansPerDeg)) - (e * Math.Atanh(e * double.SinPi(latDeg / 180)));
}
