using Clipper2Lib;
using Layline.Geometry;

namespace Layline.Hydrography;

/// <summary>
/// A box on which areas are joined and cut, in whole steps of about a centimetre from the south-west corner of a tile. An area is rings
/// with itself on their left, and rings may overlap.
/// </summary>
internal sealed class Sheet(int southDeg, int westDeg, Bounds box)
{
    private const double StepsPerDeg = 1e7;

    // About two metres.
    private const double SeamSteps = 200;

    public Bounds Box => box;

    /// <summary>How far a danger that <see cref="Danger.IsSlim"/> reaches. At sea it has the berth of any other.</summary>
    public double SlimM { get; init; } = Danger.BerthM;

    public static Paths64 Join(Paths64 area) => area.Count == 0 ? area : Strips.Combine(ClipType.Union, area, []);

    public static Paths64 Both(Paths64 one, Paths64 other) => Strips.Combine(ClipType.Intersection, one, other);

    public static Paths64 Less(Paths64 area, Paths64 other) => other.Count == 0 ? area : Strips.Combine(ClipType.Difference, area, other);

    /// <summary>The area without its hairline gaps, such as lie between charts that should meet.</summary>
    public static Paths64 Seamless(Paths64 area)
    {
        static Paths64 Grown(Paths64 rings, double steps) => Clipper.InflatePaths(rings, steps, JoinType.Miter, EndType.Polygon);
        return area.Count < 2 ? area : Grown(Grown(Join(area), SeamSteps), -SeamSteps);
    }

    public Sheet Within(Bounds other) => new(southDeg, westDeg, box.Within(other)) { SlimM = SlimM };

    public ChartPoint PlaceOf(Point64 at) => new(westDeg + (at.X / StepsPerDeg), southDeg + (at.Y / StepsPerDeg));

    /// <summary>Areas as they are, and points and lines with their berth.</summary>
    public Paths64 Of(IEnumerable<Footprint> footprints, double berthM = Danger.BerthM)
    {
        Paths64 area = [];
        Bounds near = box.Widened(2 * Danger.BerthM / Earth.MetresPerNm);
        foreach (Footprint footprint in footprints)
        {
            for (int part = 0; part < footprint.Parts.Length && footprint.Box.Meets(near); part++)
            {
                List<Vector> places = Unwrap(footprint.Parts[part], footprint.Box);
                if (footprint.Extent == Extent.Area)
                {
                    if (Polygons.TwiceArea(places) > 0 != (part == 0))
                        places.Reverse();
                    Add(area, places);
                    continue;
                }

                for (int n = places.Count > 1 ? 1 : 0; n < places.Count; n++)
                    Add(area, Swept(places[Math.Max(n - 1, 0)], places[n], berthM));
            }
        }

        return area;
    }

    /// <summary>A coast's land.</summary>
    public Paths64 Of(Coast coast)
    {
        Paths64 area = [];
        for (int south = Math.Max((int)Math.Floor(box.South), -90); south < Math.Min(box.North, 90); south++)
        {
            for (int west = (int)Math.Floor(box.West); west < box.East; west++)
            {
                CoastTile tile = coast.Tile(south, west);
                List<Vector> square = Polygons.Corners(new Bounds(west, south, west + 1, south + 1));
                if (tile.BaseWinding < 0)
                    square.Reverse();
                for (int turn = 0; turn < Math.Abs(tile.BaseWinding); turn++)
                    Add(area, square);
                foreach (TileVertex[] ring in tile.Rings)
                    Add(area, [.. Array.ConvertAll(ring, vertex => new Vector(west + (double)vertex.X, south + (double)vertex.Y))]);
            }
        }

        return area;
    }

    /// <summary>Adds what lies in the box of a ring in degrees east and north.</summary>
    public void Add(Paths64 area, List<Vector> ring)
    {
        ring = Polygons.Clip(Polygons.Clip(ring, new Vector(1, 0), box.East), new Vector(-1, 0), -box.West);
        ring = Polygons.Clip(Polygons.Clip(ring, new Vector(0, 1), box.North), new Vector(0, -1), -box.South);
        var path = new Path64(ring.Count);
        foreach (Vector corner in ring)
            path.Add(new Point64((corner.X - westDeg) * StepsPerDeg, (corner.Y - southDeg) * StepsPerDeg));
        if (path.Count > 2)
            area.Add(path);
    }

    /// <summary>An area as the tile's land. The box must overlap the tile's borders, or they would be taken for shore.</summary>
    public CoastTile ToTile(Paths64 area)
    {
        List<List<CoastOutline.OutlinePoint>> rings = Join(area).ConvertAll(path => path.ConvertAll(at =>
            new CoastOutline.OutlinePoint(westDeg + (at.X / StepsPerDeg), southDeg + (at.Y / StepsPerDeg), true)));
        return CoastTiler.Cut(rings).GetValueOrDefault(Coast.IndexOf(southDeg, westDeg), CoastTile.Water);
    }

    /// <summary>What a hexagon covers on its way along a line. Its sides are a berth from its middle.</summary>
    private static List<Vector> Swept(Vector from, Vector to, double berthM)
    {
        double cos = ChartPoint.CosLat(from.Y), radiusDeg = berthM / Math.Cos(Math.PI / 6) / Earth.MetresPerNm / Earth.NmPerDeg;
        Vector ahead = new Vector((to.X - from.X) * cos, to.Y - from.Y).Unit;
        List<Vector> ring = new(6);
        for (int corner = -1; corner < 5; corner++)
        {
            (double left, double forward) = Math.SinCos(corner * Math.PI / 3);
            Vector off = new Vector(-left, forward).OutOf(ahead) * radiusDeg;
            ring.Add((forward > 0 ? to : from) + off with { X = off.X / cos });
        }

        return ring;
    }

    private List<Vector> Unwrap(Position[] places, Bounds round)
    {
        double middle = (round.West + round.East) / 2;
        middle += 360 * Math.Round((((box.West + box.East) / 2) - middle) / 360);
        List<Vector> ring = new(places.Length);
        foreach (Position place in places)
            ring.Add(new Vector(ChartPoint.Of(place, middle).Lon, place.LatDeg));
        return ring;
    }
}
