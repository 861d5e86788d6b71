using Layline.Following;
using Layline.Geometry;

namespace Layline.Formats.Aboard;

/// <summary>The course to steer as RMB, APB and XTE. Fields follow gpsd's NMEA.adoc, with the mode of version 2.3.</summary>
internal static class NmeaAdvice
{
    // An integrated navigation system.
    private const string Talker = "IN";

    /// <summary>
    /// The three sentences. A pilot steers by the leg and the distance off it, so when the waypoint cannot be laid, the leg that is sent is
    /// the one that the boat can sail, from where it is. No arrival is ever signalled, since the next leg follows by itself.
    /// </summary>
    /// <param name="guidance">What to steer.</param>
    /// <param name="fix">Where the boat is.</param>
    /// <param name="eastDeg">The variation, if APB is to be magnetic. RMB is always true.</param>
    public static string Of(Guidance guidance, BoatFix fix, double? eastDeg)
    {
        (Position to, double legDeg, double bearingDeg, double rangeNm, double offNm) = guidance;
        if (guidance.IsHeaded)
        {
            to = GreatCircle.Ahead(fix.Position, guidance.CourseDeg, rangeNm);
            (legDeg, bearingDeg, offNm) = (guidance.CourseDeg, guidance.CourseDeg, 0);
        }

        static string Bearing(double degrees) => Words.Number(Figures.Bearing(degrees, 1), "000.0");
        string Steered(double degrees) => $"{Bearing(degrees - (eastDeg ?? 0))},{(eastDeg is null ? 'T' : 'M')}";
        string off = $"{Figures.Fixed(Math.Min(Math.Abs(offNm), 9.999), 3)},{(offNm > 0 ? 'L' : 'R')}";
        string closing = fix is { SpeedKn: { } speed, CourseDeg: { } course }
            ? Figures.Fixed(speed * double.CosPi((course - bearingDeg) / 180), 1) : "";
        return Sentence($"RMB,A,{off},,NEXT,{Angle(to.LatDeg, "00", "NS")},{Angle(to.LonDeg, "000", "EW")},"
                + $"{Figures.Fixed(Math.Min(rangeNm, 999.9), rangeNm < 100 ? 2 : 1)},{Bearing(bearingDeg)},{closing},V,A")
            + Sentence($"APB,A,A,{off},N,V,V,{Steered(legDeg)},NEXT,{Steered(bearingDeg)},{Steered(guidance.HeadingDeg)},A")
            + Sentence($"XTE,A,A,{off},N,A");
    }

    private static string Sentence(string body) =>
        $"${Talker}{body}*{$"{Talker}{body}".Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n";

    private static string Angle(double degrees, string whole, string sides)
    {
        long thousandths = (long)Math.Round(Math.Abs(degrees) * 60_000);
        return $"{Words.Number(thousandths / 60_000, whole)}{Words.Number(thousandths % 60_000 / 1000.0, "00.000")},"
            + sides[degrees < 0 ? 1 : 0];
    }
}
