using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>Where a boat may go: inside the forecast, and clear of the shore. It errs only towards caution.</summary>
internal sealed class Waters(CornerGraph corners, ForecastArea area)
{
    public Waters(Coast coast, ForecastArea area, SeaRoom room)
        : this(CornerGraph.Of(area.WithHoles(coast), room), area)
    {
    }

    public ForecastArea Area => area;

    public SeaRoom Room => Offing.Room;

    public ShoreClearance Offing => Corners.Offing;

    /// <summary>The graph of the channels, which other plans may be using too.</summary>
    public CornerGraph Corners => corners;

    /// <summary>Whether the great circle is clear.</summary>
    public bool IsClear(ChartPoint a, ChartPoint b) => area.Holds(a, b) && Offing.IsClear(a, b);

    /// <summary>Whether every place within a distance of a centre is clear of the shore. So is a place far inland.</summary>
    public bool IsOpen(ChartPoint centre, double radiusNm) => Offing.IsOpen(centre, radiusNm);

    /// <summary>Whether the straight line on the chart meets the shore itself.</summary>
    public bool CrossesShore(ChartPoint a, ChartPoint b) =>
        new ShoreProbe(a, new Vector(b.Lon - a.Lon, b.Lat - a.Lat), default, 0).Touches(Offing.Coast);

    public bool IsLand(ChartPoint place) => Offing.Coast.IsLand(place.Position);
}
