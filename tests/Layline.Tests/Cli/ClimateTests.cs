using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Formats.Climates;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Online;
using Layline.Tests.Support;
using static Layline.Tests.Support.ClimateFixture;

namespace Layline.Tests.Cli;

/// <summary>
/// The boat goes ten degrees east along the equator. Its polar is a third of the wind on every heading, so that its mean speed on any rose
/// is a third of the mean wind.
/// </summary>
public sealed class ClimateTests : IDisposable
{
    private const double LengthNm = 10 * Globe.NmPerDeg;

    private static readonly Lazy<byte[]> Variable = new(() => Wind((lat, _) => Math.Abs(lat) < 30 ? Rose.AllRound(18, 107) : null)),
        Light = new(() => Wind((lat, _) => Math.Abs(lat) < 30 ? Rose.From(0, 9, 4) : null));

    private readonly ScratchFolder _folder = new();
    private readonly string[] _passage;

    public ClimateTests()
    {
        _folder.Write("wind06.gz", Variable.Value);
        _passage = ["--climate", _folder.Root, "--coast", "none", "--from", "0,-35", "--to", "0,-25", "--polar", Polar(0)];
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Winds_from_all_round_are_sailed_though_their_mean_is_a_calm()
    {
        JsonNode route = Route("--depart", "2026-06-10").Json;
        Assert.Equal(LengthNm / 6, (double)route["durationHours"]!, 0.1);
        Assert.Equal((7, 0, 0), ((double)route["galePercent"]!, (double)route["calmPercent"]!, (int)route["tacks"]!));
        Assert.All(route["waypoints"]!.AsArray().SkipLast(1), at =>
            Assert.Equal((true, 18, null), ((bool)at!["beyondForecast"]!, (double)at["climateWindKn"]!, (string?)at["tack"])));
    }

    /// <summary>The five strengths have a variance of 0.1498, and a mean of 100 h of a process that lasts 48 h has 0.556 of that.</summary>
    [Fact]
    public void The_arrival_is_a_range()
    {
        JsonNode route = Route("--depart", "2026-06-10").Json;
        double Hours(string field) => ((DateTimeOffset)route[field]! - (DateTimeOffset)route["departure"]!).TotalHours;
        double factor = Math.Exp(1.2816 * Math.Sqrt(Math.Log(1 + (0.1498 * 0.556))));
        Assert.Equal(LengthNm / 6 / factor, Hours("earliestArrival"), 1.2);
        Assert.Equal(LengthNm / 6 * factor, Hours("latestArrival"), 1.2);
    }

    /// <summary>A boat that points 45° makes good cos 45° / cos(angle) of its speed within that. Over ±10° the mean is 0.5% more.</summary>
    [Fact]
    public void A_head_wind_is_beaten_into_with_no_tacks_drawn()
    {
        _folder.Write("wind06.gz", Wind((_, _) => Rose.From(2, 18)));
        ToolRun run = ToolRun.Of(["route", .. _passage[..^1], Polar(45), "--depart", "2026-06-10", "--json"]);
        Assert.InRange((double)run.Json["durationHours"]! / (LengthNm / (6 * Globe.Cos(45) * 1.005)), 0.99, 1.003);
        Assert.Equal(0, (int)run.Json["tacks"]!);
        Assert.DoesNotContain("short-tacking", run.WarningCodes);
    }

    [Fact]
    public void The_route_goes_out_of_its_way_for_a_current()
    {
        _folder.Write("current06.gz", Current(lat => (lat is > 0.5 and < 3 ? 3 : 0, 0)));
        JsonNode route = Route("--depart", "2026-06-10").Json;
        Assert.InRange((double)route["durationHours"]!, LengthNm / 9, 0.8 * LengthNm / 6);
        Assert.True(route["waypoints"]!.AsArray().Max(at => (double)at!["lat"]!) > 0.5);
    }

    /// <summary>In 9 kn of mean wind, the two lightest fifths give under 2.5 kn, and are motored at 5.</summary>
    [Fact]
    public void The_engine_runs_for_the_share_of_the_time_that_is_too_light()
    {
        _folder.Write("wind06.gz", Light.Value);
        JsonNode route = ToolRun.Of(["route", .. _passage[..^1], Polar(45), "--depart", "2026-06-10", "--json",
            "--motor-below", "2.5", "--motor-speed", "5", "--fuel-burn", "2"]).Json;
        double hours = LengthNm / (((2 * 5) + (3 * (0.98 + 1.22 + 1.59))) / 5);
        Assert.Equal(hours, (double)route["durationHours"]!, 0.002 * hours);
        Assert.Equal(2 * 0.4 * hours, (double)route["fuelLitres"]!, 0.5);
        Assert.Contains("The fuel is an average", route["warnings"]!.ToJsonString());
    }

    /// <summary>The forecast gives 3 kn for 48 h, and the day of the fade 4.5 kn on average.</summary>
    [Fact]
    public void A_forecast_fades_into_climate_over_a_day()
    {
        ToolRun run = Route("--grib", Forecast(-20), "--depart", "2026-06-01");
        Assert.Equal(72 + ((LengthNm - (48 * 3) - (24 * 4.5)) / 6), (double)run.Json["durationHours"]!, 0.2);
        Assert.Equal((double)run.Json["durationHours"]! - 60, (double)run.Json["climateHours"]!, 0.2);
        Assert.DoesNotContain("beyond-forecast", run.WarningCodes);
    }

    /// <summary>Over the degree beyond its edge the speed goes evenly from 3 to 6 kn, which takes ln 2 / 3 h for each mile.</summary>
    [Fact]
    public void It_fades_beyond_its_edge_too()
    {
        string track = _folder.Write("track.csv", "lat,lon\n0,-35\n0,-25\n");
        ToolRun run = ToolRun.Of(["replay", track, .. _passage[..4], .. _passage[^2..],
            "--grib", Forecast(-34), "--depart", "2026-06-01", "--json"]);
        Assert.Equal(Globe.NmPerDeg * ((1 / 3.0) + (Math.Log(2) / 3) + (8 / 6.0)), (double)run.Json["durationHours"]!, 0.2);
    }

    /// <summary>The sea is 6 m from 27° W, where the boat comes long after the forecast has ended.</summary>
    [Fact]
    public void The_last_waves_of_a_forecast_are_neither_shown_nor_avoided_on_climate()
    {
        string waves = Write("waves.grb", GribFixture.Scalar(2, 140229, (_, lon, _) => lon < -27.5 ? 1 : 6));
        ToolRun run = Route("--grib", Forecast(-20), "--grib", waves, "--depart", "2026-06-01", "--max-wave", "5");
        Assert.Equal(72 + ((LengthNm - (48 * 3) - (24 * 4.5)) / 6), (double)run.Json["durationHours"]!, 0.2);
        Assert.Equal(1, (double)run.Json["maxWaveHeightM"]!);
        ToolRun late = Route("--grib", Forecast(-20), "--grib", waves, "--depart", "2026-06-10");
        Assert.Null(late.Json["maxWaveHeightM"]);
        Assert.DoesNotContain("data-missing", late.WarningCodes);
        Assert.Contains("to 2026-06-03 00:00 UTC, so all of the passage is", late.Error);
    }

    [Fact]
    public void A_current_that_gives_way_to_climate_before_the_wind_does_is_told_of()
    {
        _folder.Write("current06.gz", Current(_ => (0, 0)));
        string tide = Write("tide.grb", new GribFixture { IsCurrent = true, FlowMs = (_, _, _) => (0.1, 0) }, hours: [0, 3, 6]);
        ToolRun run = ToolRun.Of(["route", .. _passage[..7], "0,-34", .. _passage[8..], "--grib", Forecast(-20), "--grib", tide,
            "--depart", "2026-06-01", "--json"]);
        Assert.Equal(["current-time"], run.WarningCodes);
        Assert.Contains("fades into the month's mean", run.Error);
    }

    [Fact]
    public void A_passage_within_its_forecast_is_not_changed()
    {
        string[] given =
            ["route", "--coast", "none", "--from", "0,-35", "--to", "0.3,-34", "--polar", Polar(45), "--grib", Forecast(-20), "--json"];
        (JsonNode plain, JsonNode covered) = (ToolRun.Of(given).Json, ToolRun.Of([.. given, "--climate", _folder.Root]).Json);
        Assert.Equal((double)plain["durationHours"]!, (double)covered["durationHours"]!, 0.01);
        Assert.Null(covered["climateHours"]);
    }

    /// <summary>Half way from 16 June to 16 July, the speed is half way from 6 to 3 kn.</summary>
    [Fact]
    public void One_month_changes_evenly_into_the_next()
    {
        _folder.Write("wind07.gz", Light.Value);
        JsonNode route = Route("--depart", "2026-07-01").Json;
        Assert.Equal(4.5, (double)route["waypoints"]![0]!["boatSpeedKn"]!, 0.01);
    }

    [Fact]
    public void A_neighbour_stands_in_for_a_missing_month_and_nothing_farther_does()
    {
        Assert.Contains("no winds for July, so June's stand in", Route("--depart", "2026-06-29").Error);
        ToolRun far = Route("--depart", "2026-09-01");
        Assert.Equal((3, "climate-month"), (far.Status, (string?)far.Json["code"]));
    }

    [Fact]
    public void A_sea_with_no_roses_has_the_nearest_unless_it_is_polar()
    {
        ToolRun Along(int lat) => ToolRun.Of(
            ["route", .. _passage[..4], .. _passage[^2..], "--from", $"{lat},0", "--to", $"{lat},1", "--depart", "2026-06-10", "--json"]);
        Assert.Contains("those of 29°45.0'N", Along(40).Error);
        Assert.Equal("forecast-area", (string?)Along(75).Json["code"]);
    }

    [Fact]
    public void A_sweep_of_the_year_names_the_quickest_month()
    {
        _folder.Write("wind12.gz", Light.Value);
        string output =
            ToolRun.Of(["sweep", .. _passage, "--depart", "2026-01-10", "--every", "30d", "--journal", _folder.PathOf("j")]).Output;
        Assert.Matches(@"Jun +1/1 +100\.1 .* 7\.0", output);
        Assert.Matches(@"Dec +1/1 +200\.1", output);
        Assert.Matches("The quickest month that has a plan is (May|June|July)", output);
        Assert.Matches(@"No plan for \d+ of 13 \(climate-month\), .*no winds for February", output);
    }

    [Fact]
    public void A_helm_is_sailed_on_the_roses_too() =>
        Assert.Equal(LengthNm / 6, (double)Route("--depart", "2026-06-10", "--helm", "builtin").Json["durationHours"]!, 0.1);

    [Theory]
    [InlineData("--wind-scale", "110")]
    [InlineData("--after-forecast", "stop")]
    public void What_climate_cannot_serve_is_refused(string flag, string value) =>
        ToolRun.AssertRefused(["route", .. _passage, "--depart", "2026-06-10", flag, value], "usage", "climate");

    [Fact]
    public void Wrong_files_are_refused_with_their_cause()
    {
        string[] line = ["route", .. _passage, "--depart", "2026-06-10"];
        _folder.Write("wind06.gz", Variable.Value[..^200]);
        ToolRun.AssertRefused(line, "climate", "wind06.gz", "cut short");
        _folder.Write("wind06.gz", Current(_ => (0, 0)));
        ToolRun.AssertRefused(line, "climate", "does not hold");
        File.Move(_folder.PathOf("wind06.gz"), _folder.PathOf("current06.gz"));
        ToolRun.AssertRefused(line, "climate", "no wind roses");
    }

    [Fact]
    public void A_mutated_month_is_read_or_refused()
    {
        using var plain = new MemoryStream();
        new System.IO.Compression.GZipStream(new MemoryStream(Light.Value), System.IO.Compression.CompressionMode.Decompress).CopyTo(plain);
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            byte[] bytes = plain.ToArray();
            bytes[random.Next(trial % 2 == 0 ? 14 : bytes.Length)] = (byte)random.Next(256);
            Exception? fault = Record.Exception(() => ClimateFile.Check(FileSource.None["wind06"] with { Contents = bytes }));
            Assert.True(fault is null or InputException { Code: "climate" }, $"{fault}");
        }
    }

    [Fact]
    public void The_download_takes_what_is_lacking_and_keeps_no_rubbish()
    {
        using var servers = new MockServers();
        (byte[] current, int asked) = (Current(_ => (1, 0)), 0);
        servers.Mischief = (request, _) => ++asked == 2 ? Answered.Text(200, "<html>Sign in</html>")
            : new Answered(200, request.Target.StartsWith("/climate/wind", StringComparison.Ordinal) ? Light.Value : current);
        Assert.Equal((23, 0), ((int)servers.Run("climate get --dry-run", _folder.Root).Json["files"]!, asked));
        Assert.Equal((0, 24), (servers.Run("climate get", _folder.Root).Status, asked));
        Assert.Equal(current, File.ReadAllBytes(_folder.PathOf("current01.gz")));
        Assert.Equal(0, (int)servers.Run("climate get", _folder.Root).Json["files"]!);
    }

    [Fact]
    public void The_real_files_have_their_known_values()
    {
        Climate climate = ClimateFile.Read([FileSource.Disk[Repository.Shared("data/climate")]]);
        string Told(int month, double lat, double lon)
        {
            WindRose rose = climate.Roses(month).At((int)(2 * (lat + 90)), (int)(2 * (lon + 360)));
            string told = $"{rose.Gales + rose.Calms}";
            for (int sector = 0; sector < 8; sector++)
                told += rose.Share(sector) > 0 ? $", {45 * sector}°: {50 * rose.Share(sector):0} at {rose.SpeedKn(sector)}" : "";
            return told;
        }

        Assert.Equal("0, 45°: 25 at 17, 90°: 25 at 17", Told(1, 15.25, -39.75));
        Assert.Equal("0, 180°: 3 at 22, 225°: 47 at 25", Told(7, 12.25, 55.25));
        Flow stream = ClimateCover.Over(climate, null, new(2026, 1, 16, 0, 0, 0, TimeSpan.Zero), []).Current!
            .At(new Position(35, -74), new DateTimeOffset(2026, 1, 16, 0, 0, 0, TimeSpan.Zero))!.Value;
        Assert.Equal((0.75, 0.95), (Math.Round(stream.EastKn, 3), Math.Round(stream.NorthKn, 3)));
    }

    [Fact]
    public void The_trades_take_a_cruiser_across_in_under_a_month() => Assert.InRange((double)ToolRun.Of("route", "--json",
        "--climate", Repository.Shared("data/climate"), "--polar", Repository.Shared("data/polars/bavaria38.pol"),
        "--from", "28.1,-15.38", "--to", "14.1,-60.97", "--depart", "2027-01-05").Json["durationHours"]! / 24, 16, 24);

    private ToolRun Route(params string[] more) => ToolRun.Of(["route", .. _passage, .. more, "--json"]);

    private string Polar(int firstDeg) => _folder.Write($"third{firstDeg}.pol", $"TWA\\TWS\t3\t60\n{firstDeg}\t1\t20\n180\t1\t20\n");

    /// <summary>A northerly of 9 kn for two days, as far east as a longitude.</summary>
    private string Forecast(int eastDeg) => Write("wind.grb", new GribFixture { FlowMs = (_, _, _) => (0, -9 * 1852 / 3600.0) }, eastDeg);

    private string Write(string name, GribFixture field, int eastDeg = -20, int[]? hours = null) => _folder.Write(name,
        (field with { Lats = (-5, 5, 11), Lons = (-40, eastDeg, eastDeg + 41), Hours = hours ?? [0, 24, 48] }).Bytes());
}
