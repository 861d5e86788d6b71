using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Land;

/// <summary>The search's test of where a boat may go: inside the forecast and clear of the shore. It errs only towards caution.</summary>
internal sealed class Waters(Coast coast, ForecastArea area, SeaRoom room, int bits)
{
    // Up to this span the parabola of the geodesic equation gives a great circle's middle to a few centimetres.
    private const double ShortDeg = 1.5;

    // A longer arc is halved untested, since the box round it would load tiles far from it.
    private const double LongDeg = 5;

    // Covers single precision, and keeps a leg that was laid on the very limit from failing replay.
    private const double SpareNm = 0.0002;

    public ForecastArea Area => area;

    public SeaRoom Room => room;

    /// <summary>
    /// Whether the great circle is clear. It may be refused for passing up to <paramref name="toleranceNm"/> wide of the limit.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsClear(ChartPoint a, ChartPoint b, double toleranceNm) => area.Holds(a) && area.Holds(b) && ArcIsClear(a, b, toleranceNm);

    /// <summary>Whether the great circle is clear, to within a fiftieth of the clearance.</summary>
    public bool IsClear(ChartPoint a, ChartPoint b) => IsClear(a, b, double.MaxNative(room.ClearanceNm / 50, 0.0005));

    /// <summary>Whether every place within a distance of a centre is clear.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool IsOpen(ChartPoint centre, double radiusNm)
    {
        double tall = radiusNm / Earth.NmPerDeg, cos = ChartPoint.CosLat(Math.Min(Math.Abs(centre.Lat) + tall, 89));
        return !area.TouchesHole(centre, centre, tall / cos, tall)
            && !TouchesShore(centre, centre, radiusNm + ClearanceRound(centre, radiusNm));
    }

    /// <summary>Whether the straight line on the chart meets the shore itself.</summary>
    public bool CrossesShore(ChartPoint a, ChartPoint b) => TouchesShore(a, b, 0);

    public bool IsLand(ChartPoint place) => coast.IsLand(place.Position);

    /// <summary>The clearance that every place within a distance of a centre needs.</summary>
    [MethodImpl(Lanes.Inline)]
    public double ClearanceRound(ChartPoint centre, double radiusNm)
    {
        double clearance = room.ClearanceNm;
        foreach (Harbour harbour in room.Harbours)
        {
            if (harbour.Centre.OffsetTo(centre).Length + radiusNm < harbour.RadiusNm)
                clearance = Math.Min(clearance, harbour.ClearanceNm);
        }

        return clearance;
    }

    /// <summary>Tests the chord, widened by the arc's bow, and halves the arc where that is not decisive.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool ArcIsClear(ChartPoint a, ChartPoint b, double toleranceNm)
    {
        double spanLon = b.Lon - a.Lon, spanLat = b.Lat - a.Lat, lat = (a.Lat + b.Lat) / 2;
        double span = double.MaxNative(Math.Abs(spanLon), Math.Abs(spanLat));
        if (span > LongDeg)
            return Math.Abs(spanLon) < 170 && HalvesAreClear(a, a.Towards(b, 0.5), b, toleranceNm);

        // The bow at the middle is that of the geodesic equation's parabola. The cubic term bounds what the parabola leaves out.
        double cos = ChartPoint.CosLat(lat), sin = double.CopySign(Math.Sqrt(double.MaxNative(0, 1 - (cos * cos))), lat);
        double bowLat = sin * cos * spanLon * spanLon * (Earth.RadiansPerDeg / 8);
        double bowEast = sin * spanLon * spanLat * (-Earth.RadiansPerDeg / 4);
        double cubic = Math.Abs(spanLon) * span * span * (Earth.RadiansPerDeg * Earth.RadiansPerDeg / 30) / cos;
        double bowDeg = (1.05 * Math.Sqrt((bowLat * bowLat) + (bowEast * bowEast))) + cubic, bowNm = bowDeg * Earth.NmPerDeg;
        var middle = new ChartPoint(a.Lon + (spanLon / 2) + (bowEast / cos), lat + bowLat);
        double clearance = room.ClearanceNm, tall = bowDeg + (SpareNm / Earth.NmPerDeg);
        bool decisive = bowNm <= toleranceNm / 2;
        if (room.Harbours.Length > 0)
        {
            double halfNm = a.OffsetTo(b).Length / 2, nearest = ClearanceRound(middle, -halfNm);
            clearance = halfNm < SeaRoom.RimNm / 2 ? nearest : ClearanceRound(middle, halfNm);
            decisive &= clearance == nearest;
        }

        // An arc passes beyond the latitudes of its ends only if its vertex lies between them.
        bool inside = Math.Abs(spanLat) >= 5 * Math.Abs(bowLat)
            || (double.MaxNative(a.Lat, b.Lat) + double.MaxNative(0, 1.1 * bowLat) <= area.North
                && double.MinNative(a.Lat, b.Lat) + double.MinNative(0, 1.1 * bowLat) >= area.South);
        if (inside && !TouchesShore(a, b, clearance + bowNm) && !area.TouchesHole(a, b, tall / cos, tall))
            return true;
        return !decisive && HalvesAreClear(a, span > ShortDeg ? a.Towards(b, 0.5) : middle, b, toleranceNm);
    }

    [MethodImpl(Lanes.Inline)]
    private bool HalvesAreClear(ChartPoint a, ChartPoint middle, ChartPoint b, double toleranceNm) =>
        area.Holds(middle) && ArcIsClear(a, middle, toleranceNm) && ArcIsClear(middle, b, toleranceNm);

    [MethodImpl(Lanes.Hot)]
    private bool TouchesShore(ChartPoint a, ChartPoint b, double withinNm)
    {
        double tall = (withinNm + SpareNm) * (1 / Earth.NmPerDeg);
        double south = double.MinNative(a.Lat, b.Lat) - tall, north = double.MaxNative(a.Lat, b.Lat) + tall;

        // The poleward scale, which understates every distance.
        double cos = ChartPoint.CosLat(double.MinNative(double.MaxNative(-south, north), 89)), wide = tall / cos;
        double west = double.MinNative(a.Lon, b.Lon) - wide, east = double.MaxNative(a.Lon, b.Lon) + wide;
        for (int y = (int)Math.Floor(south); y <= north; y++)
        {
            for (int x = (int)Math.Floor(west); x <= east; x++)
            {
                ShoreIndex shore = coast.Shore(y, x);
                if (!shore.IsEmpty && shore.Touches(
                    new Probe((float)(a.Lon - x), (float)(a.Lat - y), (float)(b.Lon - a.Lon), (float)(b.Lat - a.Lat), (float)cos,
                        (float)tall), bits))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
