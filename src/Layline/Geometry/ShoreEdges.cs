namespace Layline.Geometry;

/// <summary>The plain way to the shore, in double precision, for replay and for the ends of a passage.</summary>
internal static class ShoreEdges
{
    /// <summary>Adds every edge of shore that may lie within a distance of the box round two places. Land is on an edge's left.</summary>
    public static void Near(Coast coast, ChartPoint a, ChartPoint b, double withinNm, List<(ChartPoint From, ChartPoint To)> edges)
    {
        double tall = withinNm / Earth.NmPerDeg, south = Math.Min(a.Lat, b.Lat) - tall, north = Math.Max(a.Lat, b.Lat) + tall;
        double wide = tall / Math.Cos(Math.Min(Math.Max(-south, north), 89) * Earth.RadiansPerDeg);
        double west = Math.Min(a.Lon, b.Lon) - wide, east = Math.Max(a.Lon, b.Lon) + wide;
        for (int y = (int)Math.Floor(south); y <= north; y++)
        {
            for (int x = (int)Math.Floor(west); x <= east; x++)
            {
                (double left, double right, double low, double high) = (west - x, east - x, south - y, north - y);
                foreach (TileVertex[] ring in coast.Tile(y, x).Rings)
                {
                    TileVertex p = ring[^1];
                    foreach (TileVertex q in ring)
                    {
                        if ((p.X >= left || q.X >= left) && (p.X <= right || q.X <= right)
                            && (p.Y >= low || q.Y >= low) && (p.Y <= high || q.Y <= high) && p.StartsShore)
                        {
                            edges.Add((new ChartPoint(x + (double)p.X, y + (double)p.Y), new ChartPoint(x + (double)q.X, y + (double)q.Y)));
                        }

                        p = q;
                    }
                }
            }
        }
    }

    /// <summary>The distance from a place to the shore, or <paramref name="withinNm"/> if that is less.</summary>
    public static double DistanceNm(Coast coast, ChartPoint place, double withinNm)
    {
        List<(ChartPoint From, ChartPoint To)> edges = [];
        Near(coast, place, place, withinNm, edges);
        foreach ((ChartPoint from, ChartPoint to) in edges)
            withinNm = Math.Min(withinNm, default(Vector).NearestOn(Plane(place, from), Plane(place, to)).Length);
        return withinNm;
    }

    /// <summary>Miles east and north of an origin, at the origin's scale, so that an edge stays straight.</summary>
    public static Vector Plane(ChartPoint origin, ChartPoint place) =>
        new Vector((place.Lon - origin.Lon) * ChartPoint.CosLat(origin.Lat), place.Lat - origin.Lat) * Earth.NmPerDeg;
}
