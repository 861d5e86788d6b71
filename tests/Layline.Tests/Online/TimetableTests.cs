using Layline.Formats;
using Layline.Formats.Download;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Online;

/// <summary>What each server publishes and for how long, and what is asked of it in turn.</summary>
public sealed class TimetableTests : IDisposable
{
    private const string Get = "forecast get --area 40,-30/44,-24", Ecmwf = $"{Get} --model ecmwf";

    private static readonly DateTimeOffset Midnight = GribFixture.DefaultRun;
    private readonly MockServers _servers = new();

    public void Dispose() => _servers.Dispose();

    [Theory]
    [InlineData("2026-06-01T00:00Z", "12h", "2-3 5-6 8-9 11-12")]
    [InlineData("2026-06-04T12:00Z", "12h", "83-84 86-87 89-90 90-93 93-96")]
    [InlineData("2026-06-06T18:00Z", "18h", "135-138 138-141 141-144 144-150 150-156")]
    public void Every_gust_of_ECMWF_is_saved_with_its_period_however_long_the_step(string start, string span, string periods)
    {
        ToolRun run = _servers.Run($"{Ecmwf} --gusts --step 6h --start {start} --span {span}");
        string saved = ExternalTool.Run("grib_get", "-w", "parameterNumber=22", "-p", "stepRange,stepType", (string)run.Json["file"]!);
        Assert.Equal(periods.Split(' ').Select(period => $"{period} max"), saved.Trim().Split('\n'));
        Assert.Equal(ForecastFile.Read((string)run.Json["file"]!).Wind.Times.Count, (int)run.Json["steps"]!);
    }

    [Theory]
    [InlineData("6h")]
    [InlineData("24h")]
    public void A_gale_between_two_steps_is_not_missed(string step)
    {
        const string Route = "route --from 42,-27 --to 42.5,-27 --motor-speed 6 --coast none --model ecmwf --depart 2026-06-05T00:00Z";
        _servers.GustMs = hour => hour == 99 ? 49 / Expect.KnotsPerMs : 12;
        ToolRun run = _servers.Run($"{Route} --max-gust 60 --step {step}");
        Assert.Equal(49, run.Json["waypoints"]!.AsArray().Max(at => (double?)at!["maxGustKn"])!.Value, 1.0);

        // Sailed straight through, it takes 5 h.
        Assert.Equal(5, (double)run.Json["durationHours"]!, 0.01);
        run = _servers.Run($"{Route} --max-gust 35 --step {step}");
        Assert.True((string?)run.Json["code"] == "limit" || (double)run.Json["durationHours"]! > 7, run.Output);
    }

    [Theory]
    [InlineData("--start 2026-06-01T00:00Z --span 6h", "none for 1 Jun 00:00–02:00, 1 Jun 03:00–05:00 UTC")]
    [InlineData("--start 2026-06-01T00:00Z --span 5d", "03:00–05:00 and 28 more such periods, the last 4 Jun 15:00–17:00 UTC")]
    [InlineData("--start 2026-06-04T18:00Z --span 5d", null)]
    public void The_hours_with_no_published_gusts_are_named(string span, string? hours)
    {
        ToolRun run = _servers.Run($"{Ecmwf} --gusts --dry-run {span}");
        Assert.Equal(hours is null ? [] : ["data-missing"], run.WarningCodes);
        Assert.Contains(hours ?? "", run.Error);
    }

    [Fact]
    public void A_cached_forecast_that_skips_gusts_says_so()
    {
        const string Line = $"{Ecmwf} --gusts --step 6h --start 2026-06-05T00:00Z --span 12h";
        Assert.Empty(_servers.Run(Line).WarningCodes);
        File.Delete(_servers.CachedFiles.Single(path => path.EndsWith("099_00_Gust.grb2", StringComparison.Ordinal)));
        Assert.Contains("lacks the gusts for 5 Jun 00:00–03:00 UTC", _servers.Run($"{Line} --offline").Error);
        Assert.Empty(_servers.Run(Line).WarningCodes);
    }

    [Theory]
    [InlineData(11, "15d", 0, 360)]
    [InlineData(14, "5d", 6, 129)]
    [InlineData(14, "136h", 6, 144)]
    [InlineData(14, "6d", 0, 162)]
    public void ECMWF_reaches_15_days_from_midnight_and_6_from_six(int now, string span, int runHour, int lastStep)
    {
        _servers.Clock.Now = Midnight.AddHours(now);
        ToolRun run = _servers.Run($"{Ecmwf} --waves --dry-run --span {span} --step 3h");
        Assert.Equal((Midnight.AddHours(runHour), Midnight.AddHours(runHour + lastStep)),
            ((DateTimeOffset)run.Json["run"]!, (DateTimeOffset)run.Json["last"]!));
    }

    [Fact]
    public void Each_models_steps_are_those_that_its_server_has()
    {
        foreach (ForecastModel model in (ForecastModel[])[ForecastModel.Gfs, ForecastModel.Gefs, ForecastModel.Ecmwf])
        {
            foreach ((double grid, int hour) in model.GridsDeg.Append(0.25).SelectMany(grid => new[] { (grid, 0), (grid, 6) }))
            {
                Assert.Equal(Enumerable.Range(0, 385).Where(step => MockServers.HasStep(model.Name, grid == 0.25, hour, step)),
                    model.Steps(Midnight.AddHours(hour), grid));
            }
        }
    }

    [Fact]
    public void GEFS_with_its_own_defaults_is_within_the_limit()
    {
        // A real index: that of the control of 2026-09-01 12 UTC, at 6 h.
        const string Index = "67:12628544:d=2026090112:UGRD:10 m above ground:6 hour fcst:ENS=low-res ctl\n"
            + "68:12892346:d=2026090112:VGRD:10 m above ground:6 hour fcst:ENS=low-res ctl\n"
            + "69:13152372:d=2026090112:APCP:surface:0-6 hour acc fcst:ENS=low-res ctl\n";
        using var stop = new CancellationTokenSource();
        _servers.Mischief = (asked, _) =>
        {
            if (asked.Headers.ContainsKey("range"))
                stop.Cancel();
            return Answered.Text(200, Index);
        };

        ToolRun plan = _servers.Run($"{Get} --model gefs --dry-run");
        Assert.Equal(12 * 11 * (13152372 - 12628544 + Index.Length), (long)plan.Json["expectedBytes"]!);
        Assert.Contains("the steps are 12 h apart, since those of 6 h would take about 126.8 MB", plan.Error);
        Assert.Equal(22, (int)_servers.Run($"{Get} --model gefs --dry-run --max-size 200").Json["steps"]!);
        Assert.Contains("--members 5 takes 57.6 MB", (string?)_servers.Run($"{Get} --model gefs --step 6h").Json["message"]);
        Assert.Equal(130, _servers.Run($"{Get} --model gefs".Split(' '), stop.Token).Status);
    }

    [Theory]
    [InlineData("--grid 0.5")]
    [InlineData("--grid 1 --server aws")]
    [InlineData("--model gefs --members 2")]
    [InlineData("--model gefs --members 2 --server nomads")]
    public void A_grid_that_has_been_dropped_gives_way_to_the_finest_of_the_newest_run(string options)
    {
        _servers.HasCoarseGrids = (run, _) => run <= Midnight;
        ToolRun run = _servers.Run($"{Get} --span 6h {options}");
        Assert.Equal((0.25, Midnight.AddHours(6)), ((double)run.Json["gridDeg"]!, (DateTimeOffset)run.Json["run"]!));
        Assert.Contains("the server has no grid of", run.Error);
        Assert.DoesNotContain("--grid", run.Json["alternatives"]!.ToJsonString());
        var files = new Ensemble([FileSource.Disk[(string)run.Json["file"]!]]);
        Assert.NotNull(files.Open(0).Wind.At(new Position(42, -27), Midnight.AddHours(12)));
    }

    [Fact]
    public void A_grid_that_is_only_late_is_not_traded_for_a_larger_one()
    {
        _servers.HasCoarseGrids = (run, step) => run <= Midnight || step < 9;
        ToolRun run = _servers.Run($"{Get} --span 6h --grid 1 --dry-run");
        Assert.Equal((1, Midnight), ((double)run.Json["gridDeg"]!, (DateTimeOffset)run.Json["run"]!));
    }

    [Theory]
    [InlineData(404, "", "it lacks gfs.t12z.pgrb2.0p25.f054")]
    [InlineData(503, "", "Try again later")]
    [InlineData(404, " --offline", "Leave out --offline")]
    [InlineData(0, "", "when the link is up")]
    public void Only_a_link_that_fails_is_blamed(int status, string option, string words)
    {
        _servers.Mischief = (_, _) => status == 0 ? null : Answered.Text(status);
        string message = (string)_servers.Run($"{Get} --span 6h{option}").Json["message"]!;
        Assert.Contains(words, message);
        Assert.Equal(status == 0, message.Contains("link", StringComparison.Ordinal));
    }
}
