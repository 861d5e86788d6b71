using Layline.Geometry;

namespace Layline.Tests.Support;

/// <summary>Textbook spherical trigonometry, which shares nothing with the library's.</summary>
internal static class Globe
{
    public const double RadiusNm = 6_371_008.8 / 1852, NmPerDeg = RadiusNm * Math.PI / 180;

    /// <summary>A place some miles east and north of 0°N 30°W, where the chart is as good as flat.</summary>
    public static Position Miles(double east, double north) => new(north / NmPerDeg, -30 + (east / NmPerDeg));

    public static double EastNm(Position place) => (place.LonDeg + 30) * NmPerDeg;

    public static double NorthNm(Position place) => place.LatDeg * NmPerDeg;

    /// <summary>The haversine formula.</summary>
    public static double DistanceNm(Position a, Position b) => 2 * RadiusNm * Math.Asin(Math.Sqrt(
        Math.Pow(Sin((b.LatDeg - a.LatDeg) / 2), 2) + (Cos(a.LatDeg) * Cos(b.LatDeg) * Math.Pow(Sin((b.LonDeg - a.LonDeg) / 2), 2))));

    /// <summary>The initial course, in ±180.</summary>
    public static double CourseDeg(Position a, Position b) => 180 * double.Atan2Pi(Sin(b.LonDeg - a.LonDeg) * Cos(b.LatDeg),
        (Cos(a.LatDeg) * Sin(b.LatDeg)) - (Sin(a.LatDeg) * Cos(b.LatDeg) * Cos(b.LonDeg - a.LonDeg)));

    /// <summary>The place a fraction of the way along the great circle.</summary>
    public static Position Between(Position a, Position b, double fraction)
    {
        double angle = (DistanceNm(a, b) / RadiusNm) + 1e-15;
        double fromA = Math.Sin((1 - fraction) * angle), fromB = Math.Sin(fraction * angle);
        double Mix(Func<Position, double> axis) => (fromA * axis(a)) + (fromB * axis(b));
        double x = Mix(p => Cos(p.LatDeg) * Cos(p.LonDeg)), y = Mix(p => Cos(p.LatDeg) * Sin(p.LonDeg)), z = Mix(p => Sin(p.LatDeg));
        return new Position(180 * double.Atan2Pi(z, double.Hypot(x, y)), 180 * double.Atan2Pi(y, x));
    }

    /// <summary>The angle between two directions, 0 to 180.</summary>
    public static double ApartDeg(double a, double b) => Math.Abs(Math.IEEERemainder(a - b, 360));

    public static double Sin(double degrees) => double.SinPi(degrees / 180);

    public static double Cos(double degrees) => double.CosPi(degrees / 180);
}
