namespace Layline.Geometry;

/// <summary>The chart on which a steady course is a straight line. Northing is in degrees of longitude.</summary>
internal static class Mercator
{
    public static double Northing(double latDeg) => Math.Atanh(Math.Sin(latDeg * Earth.RadiansPerDeg)) / Earth.RadiansPerDeg;

    public static double Latitude(double northing) => Math.Atan(Math.Sinh(northing * Earth.RadiansPerDeg)) / Earth.RadiansPerDeg;
}
