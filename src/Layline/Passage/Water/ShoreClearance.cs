using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>The search's test of a place or a great circle against the shore and its clearance.</summary>
internal sealed class ShoreClearance(Coast coast, SeaRoom room)
{
    /// <summary>A leg may be refused for passing this much wider than the clearance.</summary>
    public const double ToleranceNm = 0.0002;

    // Up to this span the parabola of the geodesic equation gives a great circle's middle to a few centimetres.
    private const double ShortDeg = 1.5;

    // A longer arc is halved untested, since the box round it would load tiles far from it.
    private const double LongDeg = 5;

    public Coast Coast => coast;

    public SeaRoom Room => room;

    /// <summary>Whether every place within a distance of a centre is clear.</summary>
    public bool IsOpen(ChartPoint centre, double radiusNm) =>
        !HasShore(centre, radiusNm + room.ClearanceRound(centre, radiusNm) + (ToleranceNm / 2));

    public bool HasShore(ChartPoint centre, double withinNm) => new ShoreProbe(centre, default, default, withinNm).Touches(coast);

    /// <summary>Tests the parabola, widened by what it leaves out of the arc, and halves the arc where that is not decisive.</summary>
    public bool IsClear(ChartPoint a, ChartPoint b)
    {
        var span = new Vector(b.Lon - a.Lon, b.Lat - a.Lat);
        double longer = double.MaxNative(Math.Abs(span.X), Math.Abs(span.Y)), lat = (a.Lat + b.Lat) / 2;
        if (longer > LongDeg)
            return Math.Abs(span.X) < 170 && HalvesAreClear(a, a.Towards(b, 0.5), b);

        double cos = ChartPoint.CosLat(lat), sin = double.CopySign(Math.Sqrt(double.MaxNative(0, 1 - (cos * cos))), lat);
        Vector bow = new Vector(-2 * span.Y / cos, cos * span.X) * (sin * span.X * (Earth.RadiansPerDeg / 8));
        double cubicNm = Math.Abs(span.X) * longer * longer * (Earth.RadiansPerDeg * Earth.RadiansPerDeg * Earth.NmPerDeg / 30) / cos;
        var middle = new ChartPoint(a.Lon + (span.X / 2) + bow.X, lat + bow.Y);
        double most = room.ClearanceNm, least = most;
        if (room.Harbours.Length > 0)
        {
            double halfNm = a.OffsetTo(b).Length / 2;
            least = room.ClearanceRound(middle, -halfNm);
            most = halfNm < SeaRoom.RimNm / 2 ? least : room.ClearanceRound(middle, halfNm);
        }

        var probe = new ShoreProbe(a, span, bow, most + cubicNm + (ToleranceNm / 2));
        if (!probe.Touches(coast))
            return true;
        if ((most == least && cubicNm < ToleranceNm / 4) || (least > cubicNm && (probe with { WithinNm = least - cubicNm }).Touches(coast)))
            return false;
        return HalvesAreClear(a, longer > ShortDeg ? a.Towards(b, 0.5) : middle, b);
    }

    private bool HalvesAreClear(ChartPoint a, ChartPoint middle, ChartPoint b) => IsClear(a, middle) && IsClear(middle, b);
}
