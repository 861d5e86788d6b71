using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Grids that are not regular. ecCodes says where their points are, and a smooth flow must come back from each.</summary>
public sealed class GribGridTests : IDisposable
{
    private const string Lambert = "gridType=\"lambert\" Nx=31 Ny=21 latitudeOfFirstGridPointInDegrees=45 "
        + "longitudeOfFirstGridPointInDegrees=340 LoVInDegrees=10 Latin1InDegrees=50 Latin2InDegrees=50 DxInMetres=60000 DyInMetres=50000";

    private const string Polar = "gridType=\"polar_stereographic\" Nx=31 Ny=21 latitudeOfFirstGridPointInDegrees=55 "
        + "longitudeOfFirstGridPointInDegrees=160 orientationOfTheGridInDegrees=200 DxInMetres=60000 DyInMetres=50000";

    private const string Rotated = "gridType=\"rotated_ll\" latitudeOfSouthernPoleInDegrees=-40 longitudeOfSouthernPoleInDegrees=10";

    private const string Mercator = "gridType=\"mercator\" Ni=31 Nj=21 latitudeOfFirstGridPointInDegrees=-30 "
        + "longitudeOfFirstGridPointInDegrees=170 LaDInDegrees=20 DiInMetres=60000 DjInMetres=60000";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, Lambert)]
    [InlineData(2, Lambert + " LaDInDegrees=50")]
    [InlineData(2, Lambert + " LaDInDegrees=50 Latin2InDegrees=30 shapeOfTheEarth=5")]
    [InlineData(1, Polar)]
    [InlineData(2, Polar + " LaDInDegrees=70")]
    [InlineData(2, Polar + " LaDInDegrees=-60 projectionCentreFlag=128 latitudeOfFirstGridPointInDegrees=-70")]
    [InlineData(1, Rotated)]
    [InlineData(2, Rotated)]
    [InlineData(1, Mercator)]
    [InlineData(2, Mercator + " orientationOfTheGrid=0")]
    public void A_projected_grid_gives_the_flow_at_each_of_its_points(int edition, string keys) =>
        AssertFlowComesBack(Grid(edition, keys), toleranceMs: 0.02, (point, _) => point % 31 is > 1 and < 29 && point / 31 is > 1 and < 19);

    [Theory]
    [InlineData(1, "regular_gg_sfc")]
    [InlineData(2, "regular_gg_sfc")]
    [InlineData(1, "reduced_gg_pl_32")]
    [InlineData(2, "reduced_gg_pl_32")]
    public void A_Gaussian_grid_gives_the_flow_all_round_the_globe(int edition, string sample) =>
        AssertFlowComesBack(new GribFixture { Edition = edition, Sample = sample }, toleranceMs: 0.1, (_, lat) => Math.Abs(lat) < 80);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Part_of_a_reduced_Gaussian_grid_has_the_points_between_its_corners(int edition)
    {
        // Rows 2 to 4 of N32, with 36, 40 and 45 points to the circle, have 7, 6 and 8 from 20°E to 80°E.
        const string Rules = "set Nj=3; set pl={36,40,45}; set latitudeOfFirstGridPointInDegrees=82.313;"
            + "set latitudeOfLastGridPointInDegrees=76.737; set longitudeOfFirstGridPointInDegrees=20;"
            + "set longitudeOfLastGridPointInDegrees=80;";
        var part = new GribFixture
        {
            Edition = edition,
            Sample = "reduced_gg_pl_32",
            Rules = Rules + (edition == 2 ? "set numberOfDataPoints=21;" : ""),
        };

        EcCodes.AssertAgrees((part with { Stored = _ => [.. Enumerable.Range(0, 21).Select(n => n / 2.0)] }).Write(_folder, "part.grb"));
    }

    [Fact]
    public void A_grid_over_the_pole_covers_every_longitude()
    {
        GribFixture cap = Grid(2, Polar + " LaDInDegrees=60 latitudeOfFirstGridPointInDegrees=80.3 longitudeOfFirstGridPointInDegrees=139");

        FlowField wind = AssertFlowComesBack(cap, toleranceMs: 0.1, (_, lat) => lat is > 86.5 and < 88);

        Assert.Equal(360, wind.Grid.WidthDeg);
    }

    [Theory]
    [InlineData(1, Lambert, 50, -12, 10)]
    [InlineData(2, Lambert + " LaDInDegrees=50", 50, -12, 10)]
    [InlineData(1, Polar, 62, 175, 200)]
    [InlineData(2, Polar + " LaDInDegrees=60", 62, 175, 200)]
    public void Wind_along_a_cone_is_turned_by_the_convergence_of_the_meridians(
        int edition, string keys, double lat, double lon, double meridian)
    {
        double turn = (keys.Contains("lambert", StringComparison.Ordinal) ? double.SinPi(50 / 180.0) : 1) * (lon - meridian);

        Flow wind = AlongGrid(edition, keys, lat, lon);

        Assert.Equal(Earth.Compass(turn + (Math.Atan2(6, 8) * 180 / Math.PI)), wind.TowardsDeg, 0.05);
        Assert.Equal(10 * Expect.KnotsPerMs, wind.SpeedKn, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Wind_along_a_rotated_grid_is_turned_towards_its_pole(int edition)
    {
        // The grid's north pole is at 40°N 170°W, and this is the initial course to it.
        (double lat, double pole, double east) = (52 * Math.PI / 180, 40 * Math.PI / 180, -170 * Math.PI / 180);
        double course = Math.Atan2(Math.Sin(east), (Math.Cos(lat) * Math.Tan(pole)) - (Math.Sin(lat) * Math.Cos(east)));

        Assert.Equal((course + Math.Atan2(6, 8)) * 180 / Math.PI, AlongGrid(edition, Rotated, 52, 0).TowardsDeg, 0.05);
    }

    [Fact]
    public void There_is_no_wind_in_the_corners_that_a_projected_grid_leaves()
    {
        FlowField wind = ForecastFile.Read(Grid(2, Polar + " LaDInDegrees=60").Write(_folder, "wind.grb")).Wind;

        Assert.Null(wind.At(new Position(wind.Grid.SouthDeg, Earth.Signed(wind.Grid.WestDeg + wind.Grid.WidthDeg - 0.01)), wind.Times[0]));
    }

    [Theory]
    [InlineData(1, Lambert)]
    [InlineData(2, Polar + " LaDInDegrees=60")]
    [InlineData(2, Rotated)]
    [InlineData(2, Mercator + " orientationOfTheGrid=0")]
    public void A_mutated_projection_ends_in_a_result_or_a_clean_error(int edition, string keys) =>
        Mutation.ForecastEndsCleanly(Grid(edition, keys + " resolutionAndComponentFlags=8 bitsPerValue=1").Bytes(), 400);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_mutated_reduced_grid_ends_in_a_result_or_a_clean_error(int edition) => Mutation.ForecastEndsCleanly(
        new GribFixture { Edition = edition, Sample = "reduced_gg_pl_32", Stored = _ => new double[6114] }.Bytes(), 300);

    private static GribFixture Grid(int edition, string keys) => new()
    {
        Edition = edition,
        Lats = (-5, 5, 21),
        Lons = (edition == 1 ? -10 : 350, 5, 31),
        Scanning = 64,
        Rules = string.Concat(keys.Split(' ').Select(key => $"set {key};")) + "set scanningMode=64;",
    };

    private static (double East, double North) Smooth(double lat, double lon) =>
        (10 * double.CosPi(lat / 180) * double.SinPi(lon / 180), 10 * double.SinPi(lat / 120));

    private Flow AlongGrid(int edition, string keys, double lat, double lon)
    {
        GribFixture along =
            Grid(edition, keys + $" resolutionAndComponentFlags={(edition == 1 ? 136 : 56)}") with { FlowMs = (_, _, _) => (6, 8) };
        return Assert.NotNull(ForecastFile.Read(along.Write(_folder, "wind.grb")).Wind.At(new Position(lat, lon), GribFixture.DefaultRun));
    }

    private FlowField AssertFlowComesBack(GribFixture grid, double toleranceMs, Func<int, double, bool> isInside)
    {
        int count = grid.Sample switch { null => 31 * 21, "regular_gg_sfc" => 128 * 64, _ => 6114 };
        (double Lat, double Lon)[] places = EcCodes.Places((grid with { Stored = _ => new double[count] }).Write(_folder, "bare.grb"));
        double[] Values(int component) =>
            [.. places.Select(at => Smooth(at.Lat, at.Lon)).Select(ms => component == 0 ? ms.East : ms.North)];
        string path = (grid with { Stored = Values }).Write(_folder, "wind.grb");

        EcCodes.AssertAgrees(path);
        FlowField wind = ForecastFile.Read(path).Wind;
        (double Lat, double Lon)[] inside = [.. places.Where((at, point) => isInside(point, at.Lat))];
        Assert.True(inside.Length > 50);
        foreach ((double lat, double lon) in inside)
        {
            Flow flow = Assert.NotNull(wind.At(new Position(lat, Earth.Signed(lon)), wind.Times[0]));
            Assert.Equal(Smooth(lat, lon).East, flow.EastKn / Expect.KnotsPerMs, toleranceMs);
            Assert.Equal(Smooth(lat, lon).North, flow.NorthKn / Expect.KnotsPerMs, toleranceMs);
        }

        return wind;
    }
}
