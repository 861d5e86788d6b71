using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>A wind or current is taken for what its file says that it is.</summary>
public sealed class FieldMeaningTests : IDisposable
{
    private static readonly GribFixture Decoy = new() { FlowMs = (_, _, _) => (2, 2) };
    private static readonly Lazy<byte[]> Wind = new(new GribFixture().Bytes);
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, 5)]
    [InlineData(3, 14)]
    [InlineData(4, 25)]
    public void A_current_is_known_by_any_of_its_numbers(int category, int number)
    {
        var current = new GribFixture { IsCurrent = true, Parameter = number, Rules = $"set parameterCategory={category};" };

        Expect.Swirl(WithWind(current.Write(_folder, "current.grb")).Current);
    }

    [Theory]
    [InlineData(1, "set localDefinitionNumber=1; set marsType=\"es\";")]
    [InlineData(1, "set centre=7; set setLocalDefinition=1; set localDefinitionNumber=1; set type=5; set productIdentifier=11;")]
    [InlineData(2, "set productDefinitionTemplateNumber=2; set derivedForecast=4;")]
    [InlineData(2, "set typeOfGeneratingProcess=7;")]
    public void A_deviation_is_never_a_wind(int edition, string rules) => Expect.Error("forecast-no-wind",
        () => ForecastFile.Read((Decoy with { Edition = edition, Rules = rules }).Write(_folder, "spread.grb")), "deviations");

    [Theory]
    [InlineData("@:cell_methods = \"realization: standard_deviation\";")]
    [InlineData("@:long_name = \"Spread of the wind\";")]
    [InlineData("@:long_name = \"Wind, std. dev.\";")]
    public void A_deviation_in_NetCDF_is_never_a_wind(string attributes) => Expect.Error("forecast-no-wind",
        () => ForecastFile.Read(new NetCdfFixture { Attributes = attributes }.Write(_folder, "spread.nc")));

    [Fact]
    public void A_gust_that_is_named_a_maximum_is_one() => Assert.Equal(45, WithWind(NetCdfFixture.Generate(_folder, "g.nc", "nc3", """
        dimensions: time = 2; lat = 2; lon = 2;
        variables: double time(time); time:units = "hours since 2026-06-01"; float lat(lat); float lon(lon);
        float gust_max(time, lat, lon); gust_max:standard_name = "wind_speed_of_gust"; gust_max:units = "knots";
        data: time = 0, 6; lat = 40, 44; lon = -30, -24; gust_max = 20, 20, 20, 20, 45, 45, 45, 45;
        """)).Gust!.At(new Position(42, -27), GribFixture.DefaultRun.AddHours(1))!.Value, 0.01);

    [Fact]
    public void An_impossible_wind_is_a_damaged_step()
    {
        var gale = new GribFixture { Hours = [0, 6], FlowMs = (lat, _, hour) => (lat * hour > 260 ? 300 : 5, 0) };
        string path = gale.Write(_folder, "a.grb");
        FlowField wind = ForecastFile.Read(path).Wind;

        Expect.Error("forecast-damaged", () => wind.Load(0, 1), "a.grb", "2026-06-01 06:00", "300 m/s");
        Assert.Contains("300 m/s", ToolRun.Of("forecast", "info", path).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wind_of_nothing_but_marks_is_a_damaged_step() => Expect.Error("forecast-damaged",
        () => ForecastFile.Read(new GribFixture { FlowMs = (_, _, _) => (1000, 0) }.Write(_folder, "a.grb")).Wind.Load(0, 0), "1000 m/s");

    [Fact]
    public void A_mark_for_no_value_is_no_damage()
    {
        var marked = new NetCdfFixture { Stored = (ms, _) => ms > 8 ? -999 : 5 };

        FlowField wind = ForecastFile.Read(marked.Write(_folder, "a.nc")).Wind;

        Expect.Flow((5, 5), wind, 42, -27);
        Assert.NotNull(wind.Steps.Blanks(0, 0));
    }

    /// <summary>A strait three points wide, on a grid that is turned 30°, with 1 m/s along it.</summary>
    [Fact]
    public void A_strait_on_a_turned_grid_keeps_its_current_up_to_the_shore()
    {
        static string Each(Func<int, int, double> value) => NetCdfFixture.List(Enumerable.Range(0, 81).Select(n => value(n % 9, n / 9)));
        static double Wet(int row, double ms) => row is >= 3 and <= 5 ? ms : double.NaN;
        FlowField current = WithWind(NetCdfFixture.Generate(_folder, "strait.nc", "nc3", $"""
            dimensions: time = 1; y = 9; x = 9;
            variables: double time(time); time:units = "hours since 2026-06-01"; double lat(y, x); double lon(y, x);
            float uo(time, y, x); uo:standard_name = "eastward_sea_water_velocity";
            float vo(time, y, x); vo:standard_name = "northward_sea_water_velocity";
            data: time = 0; lat = {Each((x, y) => Turned(x, y).LatDeg)}; lon = {Each((x, y) => Turned(x, y).LonDeg)};
            uo = {Each((_, y) => Wet(y, 0.866))}; vo = {Each((_, y) => Wet(y, 0.5))};
            """)).Current!;

        double Ms(int x, int y) => current.At(Turned(x, y), GribFixture.DefaultRun)!.Value.SpeedKn / Expect.KnotsPerMs;
        Assert.All(Enumerable.Range(0, 15), n => Assert.InRange(Ms(2 + (n % 5), 3 + (n / 5)), 0.9, 1.001));
        Assert.Equal(0, Ms(4, 8), 1e-3);
    }

    /// <summary>The top layer has 0.3 m/s along xi and 0.4 along eta, and xi points 30° north of east.</summary>
    [Fact]
    public void The_top_layer_of_ROMS_is_unstaggered_turned_and_masked()
    {
        static string Each(int columns, int rows, Func<int, int, double> value) =>
            NetCdfFixture.List(Enumerable.Range(0, columns * rows).Select(n => value(n % columns, n / columns)));
        Forecast forecast = WithWind(NetCdfFixture.Generate(_folder, "roms.nc", "nc3", $"""
            dimensions: ocean_time = 1; s_rho = 2; eta_rho = 9; xi_rho = 9; eta_u = 9; xi_u = 8; eta_v = 8; xi_v = 9;
            variables: double ocean_time(ocean_time); ocean_time:units = "seconds since 2026-06-01";
            double s_rho(s_rho); s_rho:standard_name = "ocean_s_coordinate_g2"; s_rho:units = "1";
            double lat_rho(eta_rho, xi_rho); double lon_rho(eta_rho, xi_rho); double mask_u(eta_u, xi_u);
            float u(ocean_time, s_rho, eta_u, xi_u); u:long_name = "u-momentum component"; u:units = "meter second-1";
            float v(ocean_time, s_rho, eta_v, xi_v); v:long_name = "v-momentum component"; v:units = "meter second-1";
            data: ocean_time = 0; s_rho = -0.75, -0.25; mask_u = {Each(8, 9, (_, y) => y < 6 ? 1 : 0)};
            lat_rho = {Each(9, 9, (x, y) => Turned(x, y).LatDeg)}; lon_rho = {Each(9, 9, (x, y) => Turned(x, y).LonDeg)};
            u = {Each(8, 18, (x, y) => y < 9 ? -1 : 0.3 + (0.1 * (x + 0.5 - 4)))}; v = {Each(9, 16, (_, y) => y < 8 ? -1 : 0.4)};
            """));

        Flow flow = forecast.Current!.At(Turned(4, 3), GribFixture.DefaultRun)!.Value;
        Assert.Empty(forecast.Warnings);
        Assert.Equal(0.5, flow.SpeedKn / Expect.KnotsPerMs, 0.01);
        Assert.Equal(60 - (Math.Atan2(4, 3) * 180 / Math.PI), flow.TowardsDeg, 1.0);
        Assert.Equal(Lack.Masked, forecast.Current.Steps.LackAt(Turned(4, 8), GribFixture.DefaultRun));
    }

    [Theory]
    [InlineData("s_rho", "", "0, 1")]
    [InlineData("layer", "layer:positive = \"up\";", "1, 2")]
    [InlineData("layer", "layer:positive = \"down\"; layer:units = \"layer\";", "2, 1")]
    [InlineData("sigma", "sigma:positive = \"up\"; sigma:units = \"1\";", "-0.9, -0.1")]
    public void The_top_layer_is_used_whichever_way_the_layers_count(string name, string attributes, string levels) =>
        Expect.Flow((1, 0), WithWind(NetCdfFixture.Generate(_folder, "layers.nc", "nc3", $"""
            dimensions: time = 1; {name} = 2; lat = 2; lon = 2;
            variables: double time(time); time:units = "hours since 2026-06-01"; float {name}({name}); {attributes}
            float lat(lat); float lon(lon); float uo(time, {name}, lat, lon); float vo(time, {name}, lat, lon);
            data: time = 0; {name} = {levels}; lat = 40, 44; lon = -30, -24; uo = 0, 0, 0, 0, 1, 1, 1, 1; vo = 0, 0, 0, 0, 0, 0, 0, 0;
            """)).Current, 42, -27);

    [Theory]
    [InlineData("@:_Endianness = \"big\"; @:_FillValue = -999.f;", "", "big-endian")]
    [InlineData("", "lat:_Endianness = \"big\";", "big-endian")]
    [InlineData("", "time:_Endianness = \"big\";", "big-endian")]
    [InlineData("@:_ChunkSizes = 2, 5, 7; @:_Filter = \"4,32,8\";", "", "szip")]
    public void NetCDF_4_that_is_sound_but_not_read_is_not_called_damaged(string attributes, string more, string cause)
    {
        string path = new NetCdfFixture { Kind = "nc4", Attributes = attributes, More = more }.Write(_folder, "a.nc");

        Expect.Error("forecast-unsupported", () => ForecastFile.Read(path), "a.nc", cause);
    }

    private static Position Turned(int x, int y) =>
        new(42 + (0.02 * ((0.5 * x) + (0.866 * y))), -27 + (0.02 * ((0.866 * x) - (0.5 * y)) / double.CosPi(42.1 / 180)));

    private Forecast WithWind(string path) => ForecastFile.Read(_folder.Write("wind.grb", Wind.Value), path);
}
