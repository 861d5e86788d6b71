using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>Land, in tiles of one degree that are loaded when first touched. It is safe to share between threads.</summary>
public sealed class Coast
{
    internal const int Columns = 360, Rows = 180;

    private readonly Func<int, CoastTile> _load;
    private readonly CoastTile?[] _tiles = new CoastTile?[Columns * Rows];
    private readonly ShoreIndex?[] _shores = new ShoreIndex?[Columns * Rows];

    /// <summary>A coast whose tiles come from <paramref name="load"/>, by <see cref="IndexOf"/>. Any thread may call it.</summary>
    internal Coast(string name, string? credit, Func<int, CoastTile> load) => (Name, Credit, _load) = (name, credit, load);

    /// <summary>A world with no land.</summary>
    public static Coast None { get; } = new("none", null, _ => CoastTile.Water);

    /// <summary>What messages call this coast.</summary>
    public string Name { get; }

    /// <summary>The credit that a picture of this coast must carry, if any.</summary>
    public string? Credit { get; }

    /// <summary>A coast from polygons of land, which may overlap.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="polygons">
    /// Each is an outer ring, then its holes, in either direction. Edges are straight in longitude and latitude, and take the short way
    /// across 180°.
    /// </param>
    public static Coast FromPolygons(string name, IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons)
    {
        ArgumentNullException.ThrowIfNull(polygons);
        CoastTile[] tiles = CoastTiler.Cut(polygons);
        return new Coast(name, null, index => tiles[index]);
    }

    /// <summary>The index of the tile with this south-west corner. Longitude wraps.</summary>
    [MethodImpl(Lanes.Inline)]
    internal static int IndexOf(int southDeg, int westDeg) =>
        ((Math.Min(Math.Max(southDeg, -90), 89) + 90) * Columns) + (int)((uint)(westDeg + 180 + (4 * Columns)) % Columns);

    /// <summary>The tile with this south-west corner.</summary>
    internal CoastTile Tile(int southDeg, int westDeg)
    {
        int index = IndexOf(southDeg, westDeg);
        return _tiles[index] ??= _load(index);
    }

    /// <summary>That tile's shore, laid out for fast queries. Two threads may both build it, to the same effect.</summary>
    [MethodImpl(Lanes.Inline)]
    internal ShoreIndex Shore(int southDeg, int westDeg) => _shores[IndexOf(southDeg, westDeg)] ??= ShoreIndex.Of(Tile(southDeg, westDeg));

    /// <summary>Whether a place is on land.</summary>
    public bool IsLand(Position position)
    {
        int south = Math.Min((int)Math.Floor(position.LatDeg), 89), west = (int)Math.Floor(position.LonDeg);
        return Tile(south, west).IsLand(position.LonDeg - west, position.LatDeg - south);
    }
}
