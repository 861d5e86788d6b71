using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>Land, in tiles of one degree that are loaded when first touched. It is safe to share between threads.</summary>
public sealed class Coast
{
    internal const int Columns = 360, Rows = 180;

    private readonly Func<int, CoastTile> _load;
    private readonly Coast? _under;
    private Coast? _over;
    private ConditionalWeakTable<Coast, Coast>? _laidOver;
    private readonly TileTable<CoastTile> _tiles = new();
    private readonly TileTable<ShoreTree> _shores = new();

    /// <summary>A coast whose tiles come from <paramref name="load"/>, by <see cref="IndexOf"/>. Any thread may call it.</summary>
    internal Coast(string name, string? credit, Func<int, CoastTile> load, Coast? under = null) =>
        (Name, Credit, _load, _under) = (name, credit, load, under);

    /// <summary>A world with no land.</summary>
    public static Coast None { get; } = new("none", null, _ => CoastTile.Water);

    /// <summary>What messages call this coast.</summary>
    public string Name { get; }

    /// <summary>The credit that a picture of this coast must carry, if any.</summary>
    public string? Credit { get; }

    /// <summary>Whether its file also has lines or points, which are no land.</summary>
    internal bool OmitsShapes { get; set; }

    /// <summary>A coast from polygons of land, which may overlap.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="polygons">
    /// Each is an outer ring, then its holes, in either direction. Edges are straight in longitude and latitude, and take the short way
    /// across 180°.
    /// </param>
    public static Coast FromPolygons(string name, IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons)
    {
        ArgumentNullException.ThrowIfNull(polygons);
        return FromShapes(name, polygons, []);
    }

    /// <summary>The same, with lines of shore that have water on both sides, and with some layers of land over the whole world.</summary>
    internal static Coast FromShapes(string name, IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons,
        IEnumerable<List<ChartPoint>> lines, int worlds = 0)
    {
        Dictionary<int, CoastTile> tiles = CoastTiler.Cut(polygons, lines, worlds);
        CoastTile elsewhere = worlds > 0 ? CoastTile.Land : CoastTile.Water;
        return new Coast(name, null, index => tiles.GetValueOrDefault(index, elsewhere));
    }

    /// <summary>
    /// This coast with another's land and shore too. The same two give the same object, and so the same graph. The tiles that gain nothing
    /// are shared, with their indexes.
    /// </summary>
    internal Coast With(Coast more) => LazyInitializer.EnsureInitialized(ref more._laidOver, static () => []).GetValue(this,
        _ => new Coast(Name, Credit, index => TileAt(index).With(more.TileAt(index)), this) { _over = more });

    /// <summary>The index of the tile with this south-west corner. Longitude wraps.</summary>
    [MethodImpl(Lanes.Inline)]
    internal static int IndexOf(int southDeg, int westDeg) =>
        ((Math.Min(Math.Max(southDeg, -90), 89) + 90) * Columns) + (int)((uint)(westDeg + 180 + (4 * Columns)) % Columns);

    /// <summary>The tile with this south-west corner.</summary>
    internal CoastTile Tile(int southDeg, int westDeg) => TileAt(IndexOf(southDeg, westDeg));

    /// <summary>That tile's shore, laid out for fast queries.</summary>
    [MethodImpl(Lanes.Inline)]
    internal ShoreTree Shore(int southDeg, int westDeg) => _shores[IndexOf(southDeg, westDeg)] ?? IndexShore(southDeg, westDeg);

    /// <summary>Whether a place is on land.</summary>
    public bool IsLand(Position position)
    {
        int south = Math.Min((int)Math.Floor(position.LatDeg), 89), west = (int)Math.Floor(position.LonDeg);
        return Tile(south, west).IsLand(position.LonDeg - west, position.LatDeg - south);
    }

    /// <summary>Whether a whole disc is land. Where coasts lie one over another, it must be so in one of them.</summary>
    internal bool IsInland(ChartPoint centre, double radiusNm) => _under is not null && _over is not null
        ? _under.IsInland(centre, radiusNm) || _over.IsInland(centre, radiusNm)
        : !new ShoreProbe(centre, default, default, radiusNm).Touches(this) && IsLand(centre.Position);

    private CoastTile TileAt(int index) => _tiles[index] ?? _tiles.Keep(index, _load(index));

    private ShoreTree IndexShore(int southDeg, int westDeg)
    {
        CoastTile tile = Tile(southDeg, westDeg);
        ShoreTree shore = tile == _under?.Tile(southDeg, westDeg) ? _under.Shore(southDeg, westDeg) : ShoreTree.Of(tile);
        return _shores.Keep(IndexOf(southDeg, westDeg), shore);
    }
}
