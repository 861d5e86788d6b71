using CsCheck;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Geometry;

public sealed class CoastTilerTests
{
    /// <summary>Star-shaped islands anywhere, 180° included. Half have corners on quarter degrees, to hit tile borders.</summary>
    private static readonly Gen<(double X, double Y)[]> Islands =
        Gen.Select(Gen.OneOf(Gen.Int[-180, 180], Gen.Int[178, 182]), Gen.Int[-70, 70], Gen.Double[1.5, 5].Array[5, 12], Gen.Bool, Gen.Bool)
            .Select((lon, lat, radii, snapped, clockwise) => radii.Select((radius, n) =>
            {
                (double sin, double cos) = double.SinCosPi((clockwise ? -2.0 : 2.0) * n / radii.Length);
                double Snap(double value) => snapped ? Math.Round(value * 4) / 4 : value;
                return (Snap(lon + (radius * cos)), Snap(lat + (radius * sin)));
            }).ToArray());

    [Fact]
    public void Land_is_where_a_ray_crosses_the_uncut_ring_an_odd_number_of_times() => Islands.ForEach(60, island =>
    {
        Coast coast = Of([Ring(island)]);
        for (double x = island[0].X - 10.0317; x < island[0].X + 2; x += 0.3701)
        {
            for (double y = island[0].Y - 6.0713; y < island[0].Y + 6; y += 0.4103)
            {
                int crossings = Edges(island).Count(edge => (edge.A.Y < y) != (edge.B.Y < y)
                    && x < edge.A.X + ((edge.B.X - edge.A.X) * (y - edge.A.Y) / (edge.B.Y - edge.A.Y)));
                if (Edges(island).All(edge => Offset(edge.A, edge.B, (x, y)) > 1e-6))
                    Assert.Equal(crossings % 2 == 1, coast.IsLand(new Position(y, x)));
            }
        }
    });

    [Fact]
    public void Every_part_of_the_ring_is_shore_and_no_cut_is() => Islands.ForEach(60, island =>
    {
        var shore = Shore(Of([Ring(island)]), (int)island[0].X);
        foreach (var (a, b) in Edges(island))
        {
            for (double along = 0.05; along < 1; along += 0.1)
                Assert.Contains(shore, edge => Offset(edge.A, edge.B, (double.Lerp(a.X, b.X, along), double.Lerp(a.Y, b.Y, along))) < 1e-6);
        }

        Assert.All(shore, piece =>
            Assert.Contains(Edges(island), edge => Offset(edge.A, edge.B, piece.A) + Offset(edge.A, edge.B, piece.B) < 1e-6));
    });

    [Theory]
    [InlineData(10, 40, 11, 41, 4)]
    [InlineData(10, 40, 15, 43, 16)]
    [InlineData(178, -3, 180, -1, 8)]
    [InlineData(-180, -3, -179.5, -1, 5)]
    public void Shore_on_whole_degrees_stays_shore(double west, double south, double east, double north, double perimeter) =>
        Assert.Equal(perimeter, ShoreLength(Of([Box(west, south, east, north)])), 1e-6);

    [Fact]
    public void A_tile_that_is_only_enclosed_has_a_winding_and_no_rings()
    {
        Coast coast = Of([Box(0.5, 0.5, 9.5, 9.5), Box(4.2, 4.2, 4.8, 4.8), Box(5.5, 5.5, 8.5, 8.5)]);
        Assert.Same(CoastTile.Land, coast.Tile(2, 2));
        Assert.Same(CoastTile.Water, coast.Tile(7, 7));
        Assert.Equal((1, 1), (coast.Tile(4, 4).BaseWinding, coast.Tile(4, 4).Rings.Length));
        Assert.False(coast.IsLand(new Position(4.5, 4.5)));
        Assert.True(coast.IsLand(new Position(4.1, 4.5)));
    }

    [Fact]
    public void Overlaps_are_land_and_so_is_an_island_in_a_lake()
    {
        Coast coast = Of([Box(0, 0, 4, 4), Box(1, 1, 2, 2)], [Box(3, 3, 6, 6)], [Box(1.4, 1.4, 1.6, 1.6)]);
        Assert.True(coast.IsLand(new Position(3.5, 3.5)));
        Assert.True(coast.IsLand(new Position(1.5, 1.5)));
        Assert.False(coast.IsLand(new Position(1.2, 1.2)));
    }

    [Fact]
    public void Land_cut_in_two_at_180_has_shore_there_only_where_the_halves_do_not_meet()
    {
        // Perimeters of 6 and 4, less twice the one degree that they share.
        Assert.Equal(8, ShoreLength(Of([Box(179, 10, 180, 12)], [Box(-180, 10.5, -179, 11.5)])), 1e-6);
    }

    [Fact]
    public void A_ring_round_the_pole_is_land_up_to_the_pole()
    {
        Coast coast = Of([Ring((-120, -70), (0, -70), (120, -70))]);
        Assert.All([-179.5, -120, 0.5, 179.5], lon => Assert.True(coast.IsLand(new Position(-89.5, lon))));
        Assert.False(coast.IsLand(new Position(-69.5, 10)));
        Assert.DoesNotContain(Shore(coast), edge => edge.A.Y == -90 && edge.B.Y == -90);
    }

    [Fact]
    public void A_band_round_the_world_is_not_taken_for_a_jump()
    {
        Coast coast = Of([Box(-180, 60, 180, 62)]);
        Assert.True(coast.IsLand(new Position(61, 0)));
        Assert.False(coast.IsLand(new Position(63, 0)));
        Assert.Equal(720, ShoreLength(coast), 1e-6);
    }

    [Fact]
    public void A_wall_with_no_area_is_shore() => Assert.True(ShoreLength(Of([Ring((5, 1), (5, 3), (5, 2))])) >= 2);

    private static Coast Of(params Position[][][] polygons) => Coast.FromPolygons("test", polygons);

    private static Position[] Ring(params (double X, double Y)[] corners) => Array.ConvertAll(corners, at => new Position(at.Y, at.X));

    private static Position[] Box(double west, double south, double east, double north) =>
        Ring((west, south), (east, south), (east, north), (west, north), (west, south));

    private static IEnumerable<(T A, T B)> Edges<T>(T[] ring) => ring.Select((corner, n) => (corner, ring[(n + 1) % ring.Length]));

    private static double ShoreLength(Coast coast) => Shore(coast).Sum(edge => double.Hypot(edge.B.X - edge.A.X, edge.B.Y - edge.A.Y));

    private static List<((double X, double Y) A, (double X, double Y) B)> Shore(Coast coast, int centreLon = 0) =>
    [
        .. from south in Enumerable.Range(-90, 180)
           from west in Enumerable.Range(centreLon - 180, 360)
           from ring in coast.Tile(south, west).Rings
           from edge in Edges(ring)
           where edge.A.StartsShore
           select ((west + (double)edge.A.X, south + (double)edge.A.Y), (west + (double)edge.B.X, south + (double)edge.B.Y)),
    ];

    private static double Offset((double X, double Y) a, (double X, double Y) b, (double X, double Y) point)
    {
        (double x, double y) = (b.X - a.X, b.Y - a.Y);
        double along = Math.Clamp((((point.X - a.X) * x) + ((point.Y - a.Y) * y)) / Math.Max((x * x) + (y * y), 1e-30), 0, 1);
        return double.Hypot(a.X + (along * x) - point.X, a.Y + (along * y) - point.Y);
    }
}
