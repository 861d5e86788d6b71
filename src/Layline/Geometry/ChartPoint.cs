using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>A place in degrees whose longitude is not wrapped, so that a track across 180° is continuous.</summary>
internal readonly record struct ChartPoint(double Lon, double Lat)
{
    public Position Position => new(Lat, Earth.Signed(Lon));

    /// <summary>The place, with the longitude that is nearest to <paramref name="nearLon"/>.</summary>
    public static ChartPoint Of(Position position, double nearLon) =>
        new(position.LonDeg + (360 * Math.Round((nearLon - position.LonDeg) / 360)), position.LatDeg);

    /// <summary>The same place, with the longitude that is nearest to another.</summary>
    [MethodImpl(Lanes.Inline)]
    public ChartPoint Near(double lon) => new(Lon + (360 * Math.Round((lon - Lon) * (1.0 / 360))), Lat);

    /// <summary>The cosine of a latitude by Taylor's series: error under 5e-7.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double CosLat(double latDeg)
    {
        double x = latDeg * latDeg * (Earth.RadiansPerDeg * Earth.RadiansPerDeg);
        return 1 + (x * (-0.5 + (x * ((1.0 / 24) + (x * ((-1.0 / 720) + (x * ((1.0 / 40320) - (x * (1.0 / 3628800))))))))));
    }

    /// <summary>Miles east and north to another place, on the plane at their mean latitude.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector OffsetTo(ChartPoint other) =>
        new((other.Lon - Lon) * CosLat((Lat + other.Lat) / 2) * Earth.NmPerDeg, (other.Lat - Lat) * Earth.NmPerDeg);

    /// <summary>The inverse of <see cref="OffsetTo"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public ChartPoint Moved(Vector offsetNm)
    {
        double lat = Math.Clamp(Lat + (offsetNm.Y * (1 / Earth.NmPerDeg)), -89, 89);
        return new ChartPoint(Lon + (offsetNm.X / (Earth.NmPerDeg * CosLat((Lat + lat) / 2))), lat);
    }

    /// <summary>The place that lies a fraction of the way along the great circle to another.</summary>
    public ChartPoint Towards(ChartPoint other, double fraction)
    {
        var arc = new GreatCircle(Position, other.Position);
        return Of(arc.At(fraction * arc.LengthNm), double.Lerp(Lon, other.Lon, fraction));
    }
}
