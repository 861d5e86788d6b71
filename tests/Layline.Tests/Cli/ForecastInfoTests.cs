using System.Text.Json.Nodes;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class ForecastInfoTests : IDisposable
{
    private static readonly GribFixture Pressure = GribFixture.Scalar(2, 151, (lat, lon, _) => lat > 43 ? double.NaN : 101000 + lat + lon);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_json_has_each_field_in_file_order_with_ecCodes_figures()
    {
        string path = _folder.Write("gfs.grb", [.. new GribFixture { Hours = [6, 0] }.Bytes(), .. Pressure.Bytes()]);
        string[] expected = ExternalTool.Run("grib_get", "-F", "%.8f", "-l", "41.2,333.4,1",
            "-p", "numberOfPoints,numberOfMissing,min,max,average", path).Trim().Split('\n');

        JsonNode[] fields = [.. ToolRun.Of("forecast", "info", path, "--at", "41.2,-26.6", "--json").Json["fields"]!.AsArray()!];

        Assert.Equal(["10u", "10v", "10u", "10v", "pres"], fields.Select(field => (string?)field["name"]));
        Assert.Equal(("2026-06-01T06:00:00Z", "2026-06-01T00:00:00Z"), ((string?)fields[0]["validTime"], (string?)fields[2]["validTime"]));
        Assert.Equal((41, -27), ((double)fields[0]["nearestLat"]!, (double)fields[0]["nearestLon"]!));
        foreach ((string line, JsonNode field) in expected.Zip(fields))
        {
            double[] found = [.. "points missing min max mean nearest".Split(' ').Select(key => (double)field[key]!)];
            Assert.Equal(GribFixture.Numbers(line), found, (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void The_summary_gives_the_area_times_gaps_and_the_weather_at_a_place()
    {
        var wind = new GribFixture { Hours = [0, 3, 9, 12, 15, 21, 27], FlowMs = (_, _, _) => (0, -1852 / 360.0) };

        ToolRun run = ToolRun.Of("forecast", "info", wind.Write(_folder, "gfs.grb"), "--at", "41,-27");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("Area   40°N to 44°N, 30°W to 24°W\nGrid   regular, 7 × 5, at 1° (60 nm)\n", run.Output);
        Assert.Contains("7 steps, every 3 h, then 6 h\n", run.Output);
        Assert.Contains("Gaps   6 h after 2026-06-01 03:00 UTC\n", run.Output);
        Assert.Matches(@"2026-06-01 09:00 +000° +10\.0\n", run.Output);
    }

    [Fact]
    public void Files_without_wind_are_listed_and_a_place_outside_draws_a_warning()
    {
        string path = Pressure.Write(_folder, "msl.grb");

        ToolRun outside = ToolRun.Of("forecast", "info", path, "--at", "50,-27", "--json");

        Assert.Contains("No route can use this alone", ToolRun.Of("forecast", "info", path).Output);
        Assert.Equal(["forecast-area"], outside.WarningCodes);
        Assert.Null(outside.Json["fields"]![0]!["nearest"]);
    }

    [Fact]
    public void A_field_that_is_not_read_is_an_error_only_if_there_is_no_other()
    {
        string odd = new GribFixture { Packing = "grid_second_order", Rules = "set level=100;" }.Write(_folder, "odd.grb");

        ToolRun both = ToolRun.Of("forecast", "info", odd, new NetCdfFixture().Write(_folder, "era5.nc"), "--json");

        ToolRun.AssertRefused(["forecast", "info", odd], "forecast-unsupported", "odd.grb", "second-order");
        Assert.Equal(["forecast-unsupported"], both.WarningCodes);
        Assert.Equal(["u", "v", "u10", "u10", "v10", "v10"], both.Json["fields"]!.AsArray().Select(field => (string?)field!["name"]));
        Assert.Null(both.Json["fields"]![0]!["mean"]);
    }
}
