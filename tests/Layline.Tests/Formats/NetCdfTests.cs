using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Formats.NetCdf;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class NetCdfTests : IDisposable
{
    private const string Ms = "@:units = \"m s-1\";";

    private static readonly NetCdfFixture Wind = new();

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("nc3", false, "")]
    [InlineData("nc3", true, "")]
    [InlineData("nc6", true, "")]
    [InlineData("nc5", true, "")]
    [InlineData("nc4", false, "")]
    [InlineData("nc4", true, "@:_ChunkSizes = 2, 3, 4; @:_DeflateLevel = 1; @:_Shuffle = \"true\";")]
    [InlineData("nc7", false, "@:_ChunkSizes = 1, 5, 7; @:_Fletcher32 = \"true\";")]
    public void Every_format_gives_the_same_wind(string kind, bool unlimited, string storage)
    {
        Forecast forecast = Read(Wind with { Kind = kind, IsUnlimited = unlimited, Hours = [0, 6, 12, 18, 24], Attributes = Ms + storage });

        Assert.All([18, 0, 24, 6, 12], hour => Expect.Swirl(forecast.Wind, hour));
        Assert.Empty(forecast.Warnings);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(300)]
    public void Chunks_too_large_to_hold_together_are_read_in_pieces(int slabBytes)
    {
        NetCdfFixture chunked = Wind with { Kind = "nc4", Hours = [0, 1, 2, 3, 4], Attributes = Ms + "@:_ChunkSizes = 3, 2, 3;" };
        using FileStream file = File.OpenRead(chunked.Write(_folder, "chunked.nc"));
        var index = new ForecastIndex(new ForecastSource(file.Name, file), new(), listsAll: false);

        NetCdfFields.Read(index, file, new NetCdfSlabs(slabBytes));

        FlowField? wind = new FlowSeries(Quantity.Wind, member: null, warnings: []).Assemble([index]);
        Assert.All(chunked.Hours, hour => Expect.Swirl(wind, hour));
    }

    [Theory]
    [InlineData("time, lon, lat", "nc3")]
    [InlineData("lat, lon, time", "nc3")]
    [InlineData("lon, time, lat", "nc4")]
    public void Dimensions_may_come_in_any_order_and_run_either_way(string shape, string kind) =>
        Expect.Swirl(Read(Wind with { Kind = kind, Shape = shape, Lats = [40, 41, 42, 43, 44], Lons = [.. Wind.Lons.Reverse()] }).Wind, 6);

    [Theory]
    [InlineData(new[] { 178.0, 179, -180, -179 }, new[] { 40.0, 41, 42 }, -179)]
    [InlineData(new[] { 358.0, 359, 0, 1 }, new[] { 40.0, 41, 43 }, 0)]
    [InlineData(new[] { 0.0, 1, 2, 4 }, new[] { 40.0, 41, 42 }, 2)]
    public void Coordinates_may_wrap_or_be_uneven(double[] lons, double[] lats, double lon)
    {
        Flow flow = Assert.NotNull(Read(Wind with { Lons = lons, Lats = lats }).Wind.At(new Position(41, lon), GribFixture.DefaultRun));

        // Resampling cuts the corner at a node, by up to a quarter of the flow's second difference, which is 0.9 m/s.
        Assert.Equal(GribFixture.Swirl(41, lon, 0).East, flow.EastKn / Expect.KnotsPerMs, 0.23);
    }

    [Fact]
    public void Old_ERA5_is_packed_and_has_two_releases_that_fill_each_other()
    {
        Forecast forecast = Read(Wind with
        {
            Kind = "nc6",
            Type = "short",
            Shape = "time, expver, lat, lon",
            Axis = ("expver", "", [1, 5]),
            Attributes = "@:units = \"m s**-1\"; @:scale_factor = 0.001; @:add_offset = 2.; @:_FillValue = -32767s;",
            TimeAttributes = "@:units = \"hours since 1900-01-01 00:00:00.0\"; @:calendar = \"gregorian\";",
            Time = hour => (GribFixture.DefaultRun - new DateTimeOffset(1900, 1, 1, 0, 0, 0, default)).TotalHours + hour,
            Stored = (ms, release) => ms > 0 == (release == 1) ? Math.Round((ms - 2) * 1000) : double.NaN,
        });

        Expect.Swirl(forecast.Wind, 6);
    }

    [Fact]
    public void New_ERA5_counts_seconds_and_has_winds_aloft_and_text()
    {
        Forecast forecast = Read(Wind with
        {
            Kind = "nc4",
            Names = ["u10", "v10"],
            TimeName = "valid_time",
            Shape = "valid_time, lat, lon",
            TimeAttributes = "@:units = \"seconds since 1970-01-01\"; @:calendar = \"proleptic_gregorian\";",
            Time = hour => GribFixture.DefaultRun.AddHours(hour).ToUnixTimeSeconds(),
            Attributes = "@:units = \"m s**-1\"; @:standard_name = \"unknown\"; string @:coordinates = \"number valid_time expver\";",
            More = "int64 number; number:standard_name = \"realization\"; string expver(valid_time);"
                + "float u100(valid_time, lat, lon); u100:standard_name = \"eastward_wind\";"
                + "float a(valid_time, lat, lon); a:standard_name = \"northward_wind\"; a:long_name = \"100 metre V wind component\";",
        });

        Expect.Swirl(forecast.Wind, 6);
        Assert.Empty(forecast.Warnings);
    }

    [Theory]
    [InlineData("u_wind", "v_wind", "")]
    [InlineData("u", "v", "@:long_name = \"Sea Surface Wind: component\";")]
    public void Blended_Sea_Winds_have_a_level_and_a_fill_value(string east, string north, string name)
    {
        Forecast forecast = Read(Wind with
        {
            Names = [east, north],
            Shape = "time, zlev, lat, lon",
            Axis = ("zlev", "@:units = \"meters\"; @:positive = \"up\";", [10]),
            Attributes = Ms + name + "@:_FillValue = -9999.f;",
        });

        Expect.Swirl(forecast.Wind, 6);
    }

    [Fact]
    public void Of_Copernicus_Marine_currents_the_shallowest_is_used_and_land_is_still()
    {
        var current = new NetCdfFixture
        {
            Kind = "nc4",
            Names = ["a", "b"],
            Shape = "time, depth, lat, lon",
            Axis = ("depth", "@:units = \"m\"; @:positive = \"down\";", [9.6, 0.5]),
            More = "a:standard_name = \"eastward_sea_water_velocity\"; b:standard_name = \"northward_sea_water_velocity\";",
            Attributes = Ms + "@:valid_range = -20.f, 20.f;",
            Stored = (ms, depth) => depth > 1 ? 1 : ms == GribFixture.Swirl(44, -30, 6).East ? 21 : ms,
        };

        FlowField? field = ForecastFile.Read(new GribFixture().Write(_folder, "wind.grb"), current.Write(_folder, "sea.nc")).Current;

        Expect.Flow(GribFixture.Swirl(41, -27, 6), field, 41, -27, hour: 6);
        Assert.Equal(0, field!.At(new Position(44, -30), GribFixture.DefaultRun.AddHours(6))!.Value.EastKn);
    }

    [Theory]
    [InlineData("knots", 3600 / 1852.0)]
    [InlineData("cm/s", 100)]
    [InlineData("km h-1", 3.6)]
    [InlineData("Meters per second", 1)]
    [InlineData("meter second-1", 1)]
    public void Speeds_may_be_in_any_usual_unit(string unit, double perMs) =>
        Expect.Swirl(Read(Wind with { Attributes = $"@:units = \"{unit}\";", Stored = (ms, _) => ms * perMs }).Wind);

    [Theory]
    [InlineData("days since 2026-5-31 12:00", 0.5, 24)]
    [InlineData("minutes since 2026-06-01T02:00:00+02:00", 0, 1 / 60.0)]
    [InlineData("hours since 2026-05-31 18:00:00 -6:00", 0, 1)]
    [InlineData("seconds since 2026-06-01T00:00:00Z", 0, 1 / 3600.0)]
    [InlineData("hours since 1-1-1 00:00:0.0", 24 * (2461192.5 - 1721423.5), 1)] // Julian day numbers
    public void Times_may_count_from_any_epoch(string unit, double atRun, double hoursEach) => Expect.Hours(
        Read(Wind with { TimeAttributes = $"@:units = \"{unit}\";", Time = hour => atRun + (hour / hoursEach) }).Wind, 0, 6);

    [Theory]
    [InlineData("@:units = \"furlongs\";", "@:units = \"hours since 2026-06-01\";", "furlongs")]
    [InlineData(Ms, "@:units = \"hours since 2026-06-01\"; @:calendar = \"360_day\";", "360_day")]
    [InlineData(Ms, "@:units = \"months since 2026-06-01\";", "months since")]
    [InlineData(Ms, "", "without a time")]
    public void What_cannot_be_known_is_refused_by_name(string attributes, string time, string name) =>
        Expect.Error("forecast-unsupported", () => Read(Wind with { Attributes = attributes, TimeAttributes = time }), "0.nc", name);

    [Fact]
    public void A_missing_unit_is_assumed_with_one_warning_for_a_series()
    {
        Forecast forecast = Read(Wind with { Attributes = "", Hours = [12] }, Wind with { Attributes = "" });

        Expect.Hours(forecast.Wind, 0, 6, 12);
        Expect.Warning(forecast.Warnings, "forecast-assumed", "0.nc", "no units");
    }

    [Theory]
    [InlineData("level", "@:units = \"millibars\";", 10)]
    [InlineData("height", "@:units = \"m\";", 80)]
    public void Wind_aloft_is_not_used(string axis, string unit, double level) => Expect.Error("forecast-no-wind",
        () => Read(Wind with { Shape = $"time, {axis}, lat, lon", Axis = (axis, unit, [level]) }), "wind at other heights");

    [Fact]
    public void A_series_may_be_split_by_time_and_by_variable()
    {
        NetCdfFixture north = Wind with { Names = ["unused", "v10"], Hours = [0, 6, 12] };

        Forecast forecast = Read(Wind with { Names = ["u10"], Hours = [12] }, north, Wind with { Names = ["u10"], Kind = "nc4" });

        Assert.All([0, 6, 12], hour => Expect.Swirl(forecast.Wind, hour));
    }

    [Fact]
    public void Members_lie_along_a_dimension()
    {
        string path =
            (Wind with { Shape = "number, time, lat, lon", Axis = ("number", "", [0, 1, 2]), Stored = (ms, n) => n == 2 ? ms : 0 })
            .Write(_folder, "ensemble.nc");

        var ensemble = new Ensemble([FileSource.Disk[path]]);

        Assert.Equal([0, 1, 2], ensemble.Members);
        Expect.Swirl(ensemble.Open(2).Wind, 6);
    }

    [Theory]
    [InlineData("nc3")]
    [InlineData("nc4")]
    public void Steps_are_read_only_when_needed(string kind)
    {
        FlowField wind = Read(Wind with { Kind = kind, Hours = [0, 6, 12, 18] }).Wind;
        Expect.Swirl(wind);

        File.Delete(_folder.PathOf("0.nc"));

        Expect.Error("file-missing", () => wind.Load(3, 3), "0.nc");
    }

    [Fact]
    public void A_classic_file_cut_short_keeps_its_whole_steps()
    {
        byte[] whole = File.ReadAllBytes((Wind with { IsUnlimited = true, Hours = [0, 6, 12] }).Write(_folder, "whole.nc"));

        Forecast forecast = ForecastFile.Read(_folder.Write("cut.nc", whole[..^10]));

        Expect.Hours(forecast.Wind, 0, 6);
        Expect.Swirl(forecast.Wind, 6);
        Expect.Warning(forecast.Warnings, "forecast-damaged", "cut.nc", "cut short");
        Expect.Error("forecast-damaged", () => ForecastFile.Read(_folder.Write("head.nc", whole[..50])), "cut short");
    }

    [Fact]
    public void A_version_4_file_cut_short_is_called_so() => Expect.Error("forecast-damaged",
        () => ForecastFile.Read(_folder.Write("cut.nc",
            File.ReadAllBytes((Wind with { Kind = "nc4" }).Write(_folder, "a.nc"))[..^10])), "cut short");

    [Fact]
    public void A_file_of_stations_is_refused() => Expect.Error("forecast-unsupported", () => ForecastFile.Read(NetCdfFixture.Generate(
        _folder, "buoys.nc", "nc3",
            "dimensions: time = 2; n = 3; variables: float lat(n); float lon(n); float u10(time, n);")), "Stations");

    [Fact]
    public void A_grid_over_the_limit_is_refused_before_it_is_read() => Expect.Error("forecast-unsupported", () => ForecastFile.Read(
        NetCdfFixture.Generate(_folder, "vast.nc", "nc4", """
            dimensions: time = 1; lat = 50000; lon = 90000;
            variables: float lat(lat); float lon(lon); float u10(time, lat, lon); float v10(time, lat, lon);
            int time(time); time:units = "days since 2026-01-01"; data: time = 0;
            """)), "32 million points");

    /// <summary>A polar stereographic grid of 100 km, whose closed form on a sphere is ρ = R (1 + sin 60°) tan(45° − φ/2).</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Wind_along_a_projected_grid_is_turned_whether_its_points_are_listed_or_mapped(bool listed)
    {
        double[] xs = [.. Enumerable.Range(0, 9).Select(n => 1000.0 + (100 * n))], ys = [.. xs.Select(x => -1000 - x)];
        string Each(Func<double, double, double> of) => NetCdfFixture.List(ys.SelectMany(y => xs.Select(x => of(x, y))));
        static double Lat(double x, double y) => 90 - (360 * double.AtanPi(double.Hypot(x, y) / (6371 * (1 + double.SinPi(1 / 3.0)))));
        static double Lon(double x, double y) => 180 * double.Atan2Pi(x, -y);
        string path = NetCdfFixture.Generate(_folder, "polar.nc", "nc3", $"""
            dimensions: time = 1; y = 9; x = 9;
            variables: int time(time); time:units = "days since 2026-06-01";
            float x(x); x:standard_name = "projection_x_coordinate"; x:units = "km";
            float y(y); y:standard_name = "projection_y_coordinate"; y:units = "km";
            int map; map:grid_mapping_name = "polar_stereographic"; map:standard_parallel = 60.; map:earth_radius = 6371000.;
            map:straight_vertical_longitude_from_pole = 0.; {(listed ? "double lat(y, x); double lon(y, x);" : "")}
            float a(time, y, x); a:standard_name = "x_wind"; a:units = "m/s"; a:grid_mapping = "map";
            float b(time, y, x); b:standard_name = "y_wind"; b:units = "m/s"; b:grid_mapping = "map";
            data: time = 0; x = {NetCdfFixture.List(xs)}; y = {NetCdfFixture.List(ys)};
            {(listed ? $"lat = {Each(Lat)}; lon = {Each(Lon)};" : "")} a = {Each((_, _) => 0)}; b = {Each((x, _) => x / 100)};
            """);

        Flow wind =
            Assert.NotNull(ForecastFile.Read(path).Wind.At(new Position(Lat(1400, -2400), Lon(1400, -2400)), GribFixture.DefaultRun));

        Assert.Equal(Lon(1400, -2400), wind.TowardsDeg, 0.1);
        Assert.Equal(14, wind.SpeedKn / Expect.KnotsPerMs, 0.03);
    }

    [Theory]
    [InlineData("rotated_latitude_longitude", "grid_north_pole_latitude=40. grid_north_pole_longitude=-170.", 50, 10)]
    [InlineData("lambert_conformal_conic", "standard_parallel=33.,45. longitude_of_central_meridian=-96. latitude_of_projection_origin=23. "
        + "semi_major_axis=6378206.4 semi_minor_axis=6356583.8 false_easting=-1894410.9 false_northing=-1564649.5", 35, -75)]
    [InlineData("mercator", "standard_parallel=0. longitude_of_projection_origin=-180. "
        + "semi_major_axis=6378206.4 semi_minor_axis=6356583.8 false_easting=-11688673.7 false_northing=-4139145.6", 35, -75)]
    public void A_grid_mapping_puts_its_origin_where_it_belongs(string kind, string figures, double lat, double lon)
    {
        // The two projections are worked examples of Snyder's "Map Projections: A Working Manual", moved to the origin.
        (string x, string y) =
            kind[0] == 'r' ? ("grid_longitude", "grid_latitude") : ("projection_x_coordinate", "projection_y_coordinate");
        string path = NetCdfFixture.Generate(_folder, "mapped.nc", "nc3", $"""
            dimensions: y = 2; x = 2;
            variables: float x(x); x:standard_name = "{x}"; x:units = "m"; float y(y); y:standard_name = "{y}";
            int map; map:grid_mapping_name = "{kind}"; {string.Concat(figures.Split(' ').Select(figure => $"map:{figure}; "))}
            float a(y, x); a:grid_mapping = "map"; data: x = 0, 1; y = 0, 1;
            """);

        (double foundLat, double foundLon) = new Ensemble([FileSource.Disk[path]], listsAll: true).Files[0].All[0].Points!.Place(0);

        Assert.Equal(lat, foundLat, 1e-5);
        Assert.Equal(lon, Earth.Signed(foundLon), 1e-5);
    }

    [Theory]
    [InlineData("nc3", true)]
    [InlineData("nc5", false)]
    public void A_mutated_classic_file_ends_in_a_result_or_a_clean_error(string kind, bool unlimited)
    {
        NetCdfFixture small = Wind with { Kind = kind, IsUnlimited = unlimited, Lats = [40, 41], Lons = [0, 1, 2], Type = "short" };
        small = small with { Shape = "time, zlev, lat, lon", Axis = ("zlev", "", [10]), Attributes = Ms + "@:scale_factor = 0.5;" };

        Mutation.ForecastEndsCleanly(File.ReadAllBytes((small with { Stored = (ms, _) => Math.Round(ms) }).Write(_folder, "a.nc")), 1500);
    }

    private Forecast Read(params NetCdfFixture[] files) =>
        ForecastFile.Read([.. files.Select((file, n) => file.Write(_folder, $"{n}.nc"))]);
}
