using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Download;

/// <summary>A box of whole degrees, which runs east from its west side, across 180° if need be.</summary>
internal sealed record Area(int South, int North, int West, int Width)
{
    public static Area Globe { get; } = new(-90, 90, 0, 360);

    /// <summary>The least box that holds these bounds. The east is not less than the west, and may be over 180°.</summary>
    public static Area Of(double south, double north, double west, double east)
    {
        int left = (int)Math.Floor(west), width = Math.Max((int)Math.Ceiling(east) - left, 1);
        int bottom = Math.Clamp((int)Math.Floor(south), -90, 89), top = Math.Clamp((int)Math.Ceiling(north), bottom + 1, 90);
        return width >= 360 ? new Area(bottom, top, 0, 360) : new Area(bottom, top, (int)Earth.Signed(left), width);
    }

    /// <summary>Round a track of great circles, with a margin.</summary>
    public static Area Round(IEnumerable<Position> places, double marginNm)
    {
        List<ChartPoint> track = Tracks.Subdivide(Tracks.Unwrap(places, 0), 30);
        double south = track.Min(at => at.Lat), north = track.Max(at => at.Lat), tall = marginNm / Earth.NmPerDeg;
        double wide = tall / ChartPoint.CosLat(Math.Min(Math.Max(-south, north), 75));
        return Of(south - tall, north + tall, track.Min(at => at.Lon) - wide, track.Max(at => at.Lon) + wide);
    }

    /// <summary>The points that a grid has in it.</summary>
    public long Nodes(double gridDeg) => (long)(((North - South) / gridDeg) + 1) * (long)((Width / gridDeg) + 1);

    public bool Contains(Area other) =>
        other.South >= South && other.North <= North && (Width == 360 || Earth.Compass(other.West - West) + other.Width <= Width);

    public override string ToString() => this == Globe ? "the globe" : new LatLonGrid(South, North, 2, West, West + Width, 2).ToString();
}
