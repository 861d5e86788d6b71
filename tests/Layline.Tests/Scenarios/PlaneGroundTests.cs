using Layline.Formats;
using Layline.Formats.Hydrography;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Tests.Support;

namespace Layline.Tests.Scenarios;

public sealed class PlaneGroundTests
{
    [Theory]
    [InlineData(60, 5, 1000, 1000)]
    [InlineData(60, 5, 150, 1000)]
    [InlineData(-17, 180, 400, 20)]
    public void A_ragged_harbour_fits_the_limits_and_loses_no_land(double lat, double lon, int mostCorners, int mostShapes)
    {
        // A ring of land with a ragged lagoon, in which there are many rocks.
        var plane = new LocalPlane(new Position(lat, lon));
        var random = new Random(2);
        Position[] Blob(Vector centre, double radiusM, int corners) => [.. Enumerable.Range(0, corners).Select(n =>
            plane.ToEarth(new(centre + (Vector.Towards(360.0 * n / corners) * (radiusM * (1 + (0.2 * random.NextDouble())))))))];
        Position[][][] land =
        [
            [Blob(default, 400, 50), Blob(default, 250, 3000)],
            .. Enumerable.Range(0, 80).Select(n => (Position[][])[Blob(Vector.Towards(47 * n) * (60 + (2 * n)), 2, 12)]),
        ];
        var coast = Coast.FromPolygons("lagoon", land);
        var ground = new PlaneGround(new PlaneArea(plane, [new(0, 0), new(20, 0)], 350), coast, ChartSet.None, new(0)) { RoomM = 5 };

        List<Shape> shapes = ground.Shapes(mostCorners, mostShapes);

        Assert.InRange(shapes.Count, 2, mostShapes);
        Assert.InRange(shapes.Sum(shape => shape.Corners.Length), 8, mostCorners);
        double Off(Vector at) => shapes.Min(shape => shape.SignedDistanceM(at));
        IEnumerable<Vector> shore = land.SelectMany(rings => rings[^1]).Select(corner => plane.ToPlane(corner).Vector);
        Assert.InRange(shore.Max(Off), -100, 0.02);
        Assert.InRange(Off(new Vector(330, 0)), -200, 0);
        Assert.InRange(Math.Min(Off(default), Off(new Vector(20, 0))), 5, 60);
        Assert.Equal(Codes.ShoreSimplified, Assert.Single(ground.Warnings).Code);
    }

    [Fact]
    public void A_pile_is_slim_a_wreck_is_wide_and_a_bank_counts_by_the_draught()
    {
        const double Nm = 1852;
        NauticalChart cell = Seabed.Cell([Seabed.Bank(0.05, -0.01, 0.06, 0.01, 2)],
        [
            new(DangerKind.Structure, Footprint.Point(Globe.Miles(0, 20 / Nm))) { IsSlim = true },
            new(DangerKind.Wreck, Footprint.Point(Globe.Miles(0, -60 / Nm))),
        ]);
        var area = new PlaneArea(new LocalPlane(Globe.Miles(0, 0)), [new(0, 0)], 200);
        double Off(double neededM, double x, double y) => new PlaneGround(area, Coast.None, new ChartSet([cell]), new(neededM))
            .Shapes(1000).Min(shape => shape.SignedDistanceM(new Vector(x, y)));

        Assert.InRange(Off(1, 0, 0), 18.7, 19.01);
        Assert.InRange(Off(1, 0, -20), 10, 15.01);
        Assert.InRange(Off(1, 100, 0), 50, 200);
        Assert.Equal((0.05 * Nm) - 80, Off(2.5, 80, 0), 0.2);
    }

    [Fact]
    public void A_track_that_leaves_the_area_is_refused_and_the_built_in_coast_is_said_to_be_coarse()
    {
        var area = new PlaneArea(new LocalPlane(new Position(50.76, -1.3)), [new(0, 0)], 100);
        var ground = new PlaneGround(area, WorldCoast.Load(), ChartSet.None, new(0)) { RoomM = 10 };

        Assert.Null(ground.Strays([new(0, 0), new(89, -89)]));
        Assert.Equal(Codes.NoRoute, ground.Strays([new(0, 0), new(91, 0)])?.Code);
        Assert.Equal(Codes.CoastCoarse, Assert.Single(ground.Doubts(area.Places)).Code);
    }

    [Fact]
    public void Every_structure_of_a_real_marina_lies_within_the_shapes()
    {
        InputFile file = FileSource.Disk[Repository.Shared("data/charts/US5WA22M.000")];
        NauticalChart[] cells = [.. ChartFile.Read([file], TestContext.Current.CancellationToken)];
        var area = new PlaneArea(new LocalPlane(new Position(47.2555, -122.4335)), [new(0, 0)], 600);

        List<Shape> shapes = new PlaneGround(area, Coast.None, new ChartSet(cells), new(2)).Shapes(1000);

        PlanePoint[] corners = [.. cells[0].Dangers.Where(danger => danger.Bars(2)).Select(danger => danger.Where).Concat(cells[0].Land)
            .SelectMany(where => where.Parts[0]).Select(area.Plane.ToPlane).Where(at => area.Holds(at))];
        Assert.InRange(corners.Length, 500, 100_000);
        Assert.InRange(corners.Max(at => shapes.Min(shape => shape.SignedDistanceM(at.Vector))), -100, 0.02);
    }
}
