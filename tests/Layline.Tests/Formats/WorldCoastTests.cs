using CsCheck;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class WorldCoastTests
{
    private static readonly Coast World = WorldCoast.Load();

    [Theory]
    [InlineData("Paris", 48.85, 2.35)]
    [InlineData("Alderney", 49.712, -2.2)]
    [InlineData("Tristan da Cunha", -37.11, -12.28)]
    [InlineData("Beaver Island, in Lake Michigan", 45.66, -85.55)]
    [InlineData("Chukotka, west of 180°", 67.5, 179.99)]
    [InlineData("Chukotka, east of 180°", 67.5, -179.99)]
    [InlineData("Antarctica", -80, 60)]
    [InlineData("beside the South Pole", -89.9, 179.5)]
    [InlineData("Windermere, a lake of 15 km²", 54.39, -2.945)]
    public void Knows_land(string place, double lat, double lon) => Assert.True(World.IsLand(new Position(lat, lon)), place);

    [Theory]
    [InlineData("Biscay", 45.5, -5)]
    [InlineData("the Solent", 50.775, -1.32)]
    [InlineData("the Strait of Gibraltar", 35.96, -5.6)]
    [InlineData("Lake Michigan", 43.5, -87)]
    [InlineData("Lake Geneva", 46.45, 6.55)]
    [InlineData("the Pacific at 180°", 0, 180)]
    [InlineData("the North Pole", 90, 0)]
    public void Knows_water(string place, double lat, double lon) => Assert.False(World.IsLand(new Position(lat, lon)), place);

    [Fact]
    public void Covers_about_the_share_of_the_earth_that_land_does()
    {
        // A Fibonacci lattice is even over the sphere. Land is 29.2%; lakes and ice shelves move that a little.
        const int Points = 20_000;
        int land = Enumerable.Range(0, Points).AsParallel().Count(n =>
            World.IsLand(new Position(double.RadiansToDegrees(Math.Asin((((2 * n) + 1.0) / Points) - 1)), n * 137.50776405 % 360)));
        Assert.InRange(100.0 * land / Points, 28.3, 29.7);
    }

    [Theory]
    [InlineData(67, 179, 1)]
    [InlineData(67, -180, 0)]
    [InlineData(-82, 179, 1)]
    [InlineData(-86, -180, 0)]
    public void Has_no_shore_along_180_inland(int south, int west, float seam) =>
        Assert.DoesNotContain(World.Tile(south, west).Rings, ring =>
            ring.Where((vertex, n) => vertex.StartsShore && vertex.X == seam && ring[(n + 1) % ring.Length].X == seam).Any());

    [Fact]
    public void Has_no_shore_where_the_source_stops_short_of_the_pole() =>
        Assert.All(Enumerable.Range(-180, 360), west => Assert.Same(CoastTile.Land, World.Tile(-86, west)));

    [Fact]
    public void Credits_its_source() => Assert.Equal(("world", "© OpenStreetMap contributors, ODbL"), (World.Name, World.Credit));

    [Fact]
    public void The_index_keeps_ten_thousandths_of_a_degree_exactly()
    {
        var vertices = Gen.Select(Gen.Int[0, 10_000], Gen.Int[0, 10_000], Gen.Bool,
            (x, y, shore) => new TileVertex(x / 1e4f, y / 1e4f, shore));
        var tiles = Gen.Select(Gen.Int[-2, 2], vertices.Array[2, 20].Array[1, 4], (winding, rings) => new CoastTile(winding, rings));
        tiles.ForEach(100, tile =>
        {
            CoastTile decoded = CoastIndex.Decode(CoastIndex.Encode([CoastTile.Land, tile, CoastTile.Water]), 1);
            Assert.Equal(tile.BaseWinding, decoded.BaseWinding);
            Assert.Equal(tile.Rings, decoded.Rings);
        });
    }
}
