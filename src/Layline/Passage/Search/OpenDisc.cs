using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>A disc of water that has been tested once, and vouches for every leg with both ends in it. The default is empty.</summary>
internal readonly record struct OpenDisc(ChartPoint Centre, double RadiusNm)
{
    // A disc is measured on the plane. While it spans this little longitude, a tenth of its radius covers the error of that.
    private const double WidestDeg = 6, Trusted = 0.9;

    /// <summary>A disc round a leg with room for its ends to move, or none if there is land in it.</summary>
    public static OpenDisc Round(Waters waters, ChartPoint from, ChartPoint to, double roomNm)
    {
        var centre = new ChartPoint((from.Lon + to.Lon) / 2, (from.Lat + to.Lat) / 2);
        double radiusNm = (from.OffsetTo(to).Length / 2) + roomNm, testedNm = radiusNm / Trusted, tall = testedNm / Earth.NmPerDeg;
        double wide = tall / ChartPoint.CosLat(Math.Min(Math.Abs(centre.Lat) + tall, 89));
        return wide < WidestDeg / 2 && waters.Area.Holds(new ChartPoint(centre.Lon - wide, centre.Lat - tall))
            && waters.Area.Holds(new ChartPoint(centre.Lon + wide, centre.Lat + tall)) && waters.IsOpen(centre, testedNm)
            ? new OpenDisc(centre, radiusNm)
            : default;
    }

    [MethodImpl(Lanes.Inline)]
    public bool Holds(ChartPoint from, ChartPoint to) => RadiusNm > 0 && Holds(from) && Holds(to);

    [MethodImpl(Lanes.Inline)]
    private bool Holds(ChartPoint place)
    {
        Vector offset = Centre.OffsetTo(place);
        return offset.Dot(offset) < RadiusNm * RadiusNm;
    }
}
