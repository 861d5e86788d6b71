namespace Layline.Geometry;

/// <summary>The sphere that Layline sails on, and its units.</summary>
internal static class Earth
{
    public const double RadiusM = 6_371_008.8;
    public const double MetresPerNm = 1852;
    public const double RadiusNm = RadiusM / MetresPerNm;
    public const double RadiansPerDeg = Math.PI / 180;
    public const double NmPerDeg = RadiusNm * RadiansPerDeg;
    public const double KnotsPerMs = 3600 / MetresPerNm;

    /// <summary>An angle in −180 to 180.</summary>
    public static double Signed(double degrees) => Math.Abs(degrees) <= 180 ? degrees : degrees - (360 * Math.Round(degrees / 360));

    /// <summary>An angle from 0 up to, but not including, 360.</summary>
    public static double Compass(double degrees)
    {
        double turned = degrees - (360 * Math.Floor(degrees / 360));
        return turned < 360 ? turned : 0;
    }
}
