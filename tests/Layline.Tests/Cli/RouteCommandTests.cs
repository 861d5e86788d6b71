using System.Text.Json.Nodes;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

/// <summary>A boat that makes 6 kn on any heading but into the wind sails a degree east along the equator, in a northerly.</summary>
public sealed class RouteCommandTests : IDisposable
{
    private const double DegreeNm = 60.0405;

    private static readonly GribFixture Northerly =
        new() { Lats = (-2, 2, 5), Lons = (328, 333, 6), Hours = [0, 48], FlowMs = (_, _, _) => (0, -10) };

    private static readonly Lazy<byte[]> NortherlyBytes = new(Northerly.Bytes);

    private readonly ScratchFolder _folder = new();
    private readonly Dictionary<string, string> _options;

    public RouteCommandTests() => _options = new()
    {
        ["--grib"] = _folder.Write("wind.grb", NortherlyBytes.Value),
        ["--polar"] = _folder.Write("boat.csv", "TWA\\TWS;5;30\n45;6;6\n90;6;6\n180;6;6\n"),
        ["--from"] = "0,-30",
        ["--to"] = "0,-29",
        ["--depart"] = "2026-06-01T00:00Z",
    };

    public static MatrixTheoryData<string, string> BadFiles =>
        new(["--grib", "--polar", "--coast"], ["missing", "empty", "folder", "page", "loop"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_keeps_the_contract()
    {
        var run = ToolRun.Of(Line("--json", "--repeat=3"));
        JsonNode json = run.Json, first = json["waypoints"]![0]!, last = json["waypoints"]!.AsArray()[^1]!;
        Assert.Equal((0, "", "ok"), (run.Status, run.Error, (string?)json["status"]));
        Assert.Empty(run.WarningCodes);
        Assert.Equal(DegreeNm, (double)json["distanceNm"]!, 0.01);
        Assert.Equal(DegreeNm / 6, (double)json["durationHours"]!, 0.01);
        Assert.Equal(("2026-06-01T00:00:00Z", (string?)last["time"]), ((string?)json["departure"], (string?)json["arrival"]));
        Assert.Equal((0, -30, 19.44), ((double)first["lat"]!, (double)first["lon"]!, (double)first["twsKn"]!));
        Assert.Equal("port", (string?)first["tack"]);
        Assert.Equal(-29, (double)last["lon"]!);
        Assert.True((double)json["stats"]!["searchSeconds"]! > 0);
    }

    [Fact]
    public void Every_output_is_written_and_nothing_else()
    {
        string[] names = ["r.csv", "r.geojson", "r.gpx", "r.json", "r.svg"];
        var run = ToolRun.Of(Line([.. names.SelectMany(name => new[] { "-o", _folder.PathOf(name) })]));
        Assert.Equal(0, run.Status);
        Assert.Contains("10 h 00 min, 60.0 nm, 0 tacks, 0 gybes", run.Output);
        Assert.Equal(["boat.csv", .. names, "wind.grb"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("2026-06-01T06:30Z")]
    [InlineData("2026-06-01T06:30:00")]
    [InlineData("2026-06-01T06:30:00.000z")]
    [InlineData("2026-06-01T08:30+02:00")]
    [InlineData("2026-06-01T08:30+02")]
    [InlineData("2026-05-31T23:30:00-0700")]
    [InlineData("2026-06-01 06:30 UTC")]
    [InlineData("20260601T0630Z")]
    public void A_time_is_UTC_unless_it_has_an_offset(string time)
    {
        _options["--depart"] = time;
        Assert.Equal("2026-06-01T06:30:00Z", (string?)ToolRun.Of(Line("--json")).Json["departure"]);
    }

    [Theory]
    [InlineData(5, "2026-06-01T05:00:00Z")]
    [InlineData(-1, "2026-06-01T00:00:00Z")]
    [InlineData(49, "2026-06-01T00:00:00Z")]
    public void The_boat_leaves_now_only_if_the_forecast_covers_now(int hoursNow, string departure)
    {
        _options.Remove("--depart");
        var clock = new StoppedClock(GribFixture.DefaultRun.AddHours(hoursNow));
        var run = ToolRun.Of(Line("--json"), clock, TestContext.Current.CancellationToken);
        Assert.Equal(departure, (string?)run.Json["departure"]);
        Assert.Equal(["departure-assumed"], run.WarningCodes);
        Assert.StartsWith("warning[departure-assumed]: ", run.Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_second_forecast_brings_its_current(bool repeated)
    {
        string tide = (Northerly with { IsCurrent = true, FlowMs = (_, _, _) => (1852.0 / 3600, 0) }).Write(_folder, "tide.grb");
        _options.Remove("--grib", out string? wind);
        string[] files = repeated ? ["--grib", wind!, $"--grib={tide}"] : ["--grib", wind!, tide];
        Assert.Equal(DegreeNm / 7, (double)ToolRun.Of(Line([.. files, "--json"])).Json["durationHours"]!, 0.01);
    }

    [Fact]
    public void The_coast_and_the_clearance_apply()
    {
        _options["--coast"] = _folder.Write("land.geojson",
            """{"type":"Polygon","coordinates":[[[-29.51,-0.1],[-29.49,-0.1],[-29.49,0.1],[-29.51,0.1]]]}""");
        JsonArray waypoints = ToolRun.Of(Line("--clearance", "3", "--json")).Json["waypoints"]!.AsArray();
        Assert.InRange(waypoints.Max(at => Math.Abs((double)at!["lat"]!)), 0.1 + (2.99 / DegreeNm), 0.2);
    }

    [Fact]
    public void A_tack_costs_its_seconds()
    {
        // Ten miles to windward at 6 kn and 45° take 2.357 hours, and one tack is enough.
        _options["--to"] = "0.166554,-30";
        JsonNode json = ToolRun.Of(Line("--tack-cost", "360", "--json")).Json;
        Assert.Equal(1, (int)json["tacks"]!);
        Assert.Equal(2.357 + 0.1, (double)json["durationHours"]!, 0.01);
    }

    [Fact]
    public void No_plan_is_status_3_and_spoils_no_file()
    {
        _options["--grib"] = (Northerly with { FlowMs = (_, _, _) => (0, 0) }).Write(_folder, "calm.grb");
        string old = _folder.Write("old.gpx", "old");
        var run = ToolRun.Of(Line("-o", old, "--json"));
        Assert.Equal((3, "no-plan", "old"), (run.Status, (string?)run.Json["status"], File.ReadAllText(old)));
        Assert.Contains($"error[{run.Json["code"]}]: {run.Json["message"]}", run.Error);
    }

    [Fact]
    public void Cancelling_writes_nothing()
    {
        var run = ToolRun.Of(Line("-o", _folder.PathOf("r.gpx"), "--json"), TimeProvider.System, new CancellationToken(canceled: true));
        Assert.Equal((130, "cancelled"), (run.Status, (string?)run.Json["code"]));
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    [Theory]
    [MemberData(nameof(BadFiles))]
    public void A_bad_file_is_named_with_its_cause(string option, string fault)
    {
        string path = _options[option] = _folder.PathOf("input");
        (string code, string cause) = fault switch
        {
            "missing" => ("file-missing", "does not exist"),
            "empty" => After(() => File.WriteAllText(path, ""), "file-empty", "is empty"),
            "folder" => After(() => Directory.CreateDirectory(path), "file-kind", option == "--grib" ? "holds no GRIB" : "is a folder"),
            "page" => After(() => File.WriteAllText(path, "<!DOCTYPE html><html>404</html>"), "file-kind", "HTML"),

            // Root may read anything, but nobody can read a link to itself.
            _ => After(() => File.CreateSymbolicLink(path, path), "file-unreadable", "cannot be read"),
        };
        ToolRun.AssertRefused(Line(), code, path, cause);

        static (string, string) After(Action make, string code, string cause)
        {
            make();
            return (code, cause);
        }
    }

    [Theory]
    [InlineData("--grib", "--polar")]
    [InlineData("--polar", "--grib")]
    [InlineData("--coast", "--grib")]
    public void A_file_of_the_wrong_kind_is_refused(string option, string other)
    {
        _options[option] = _options[other];
        ToolRun.AssertRefused(Line(), "file-kind", _options[other]);
    }

    [Fact]
    public void A_forecast_without_wind_is_refused()
    {
        _options["--grib"] = (Northerly with { IsCurrent = true }).Write(_folder, "tide.grb");
        ToolRun.AssertRefused(Line(), "forecast-no-wind", "tide.grb", "Add a forecast");
    }

    [Theory]
    [InlineData("--depart", "2026-05-31T23:00Z", "forecast-time", "2026-06-01 00:00 UTC to 2026-06-03 00:00 UTC")]
    [InlineData("--to", "0,-20", "forecast-area", "2°S to 2°N, 32°W to 27°W")]
    public void A_passage_outside_the_forecast_is_refused(string option, string value, string code, string extent)
    {
        _options[option] = value;
        ToolRun.AssertRefused(Line(), code, "wind.grb", extent);
    }

    [Fact]
    public void An_input_is_never_overwritten() =>
        ToolRun.AssertRefused(Line("-o", _options["--polar"]), "output", _options["--polar"], "also an input");

    [Fact]
    public void Outputs_are_checked_before_any_input_is_read()
    {
        _options["--grib"] = _folder.PathOf("missing.grb");
        ToolRun.AssertRefused(Line("-o", _folder.PathOf("nowhere/r.gpx")), "output", "folder does not exist");
    }

    private string[] Line(params string[] more) => ["route", .. _options.SelectMany(option => new[] { option.Key, option.Value }), .. more];
}
