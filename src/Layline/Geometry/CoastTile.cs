namespace Layline.Geometry;

/// <summary>
/// The land in one square degree, as closed rings cut to the square. Land lies to the left of every edge, so a place is land where
/// <see cref="BaseWinding"/> plus the rings' winding number is positive. That stays true where a user's polygons overlap.
/// </summary>
internal sealed class CoastTile(int baseWinding, TileVertex[][] rings)
{
    public static CoastTile Water { get; } = new(0, []);

    public static CoastTile Land { get; } = new(1, []);

    /// <summary>The winding number of the rings that enclose the whole square without entering it.</summary>
    public int BaseWinding { get; } = baseWinding;

    /// <summary>Each ring's last vertex joins its first.</summary>
    public TileVertex[][] Rings { get; } = rings;

    /// <summary>The land of both tiles.</summary>
    public CoastTile With(CoastTile more) => more == Water ? this : new(BaseWinding + more.BaseWinding, [.. Rings, .. more.Rings]);

    /// <summary>Whether a place, in degrees from the south-west corner, is on land.</summary>
    public bool IsLand(double x, double y)
    {
        int winding = BaseWinding;
        foreach (TileVertex[] ring in Rings)
        {
            TileVertex a = ring[^1];
            foreach (TileVertex b in ring)
            {
                if ((a.Y <= y) != (b.Y <= y) && a.X + ((y - a.Y) / (b.Y - a.Y) * (b.X - a.X)) > x)
                    winding += b.Y > a.Y ? 1 : -1;
                a = b;
            }
        }

        return winding > 0;
    }
}

/// <summary>A corner of a ring, in degrees (0 to 1) east and north of its tile's south-west corner.</summary>
/// <param name="X">Degrees east.</param>
/// <param name="Y">Degrees north.</param>
/// <param name="StartsShore">Whether the edge to the next vertex is real shore, and not a cut along the tile's border.</param>
internal readonly record struct TileVertex(float X, float Y, bool StartsShore);
