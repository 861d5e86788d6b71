using System.Text.Json.Nodes;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

/// <summary>A course that goes 60 nm west along 48°N to a mark, leaves it to port, and comes home.</summary>
public sealed class UnderWayCommandTests : IDisposable
{
    private const string Course = """
        "demo": true, "coast": "none", "depart": "2026-06-01T06:00Z", "via": ["Buoy=48,-11.5,port"]
        """;

    private const string Lines = """ "startLine": "47.9,-10/48.1,-10", "finishLine": "47.9,-10.1/48.1,-10.1" """;

    private const string RoundTheBuoy = """
        time,lat,lon
        2026-06-01 06:00,48,-10
        2026-06-01 16:00,48.05,-11.45
        2026-06-01 17:00,48.02,-11.58
        2026-06-01 18:00,47.95,-11.5
        2026-06-01 18:30,47.95,-11.42
        """;

    private readonly ScratchFolder _folder = new();

    private string Race => _folder.Write("race.json", $$"""{{{Course}}, "from": "48,-10", "to": "48,-10"}""");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Marks_that_are_passed_are_left_out_and_a_start_part_way_round_is_otherwise_warned_of()
    {
        ToolRun home = Route(Race, "--from=47.95,-11", "--passed=1"), again = Route(Race, "--from=47.95,-11");
        Assert.Equal([], Marks(home));
        Assert.Equal(["Buoy"], Marks(again));
        Assert.DoesNotContain("passed-assumed", home.WarningCodes);
        Assert.Contains("passed-assumed", again.WarningCodes);
        ToolRun.AssertRefused(["route", "--passage", Race, "--passed=2"], "mark", "--passed is 2", "0 to 1");
    }

    [Fact]
    public void A_boat_under_way_is_told_when_it_is_given_the_guns_time_and_a_track_from_before_the_gun_is_refused()
    {
        Assert.Contains("departure-assumed", Route(Race, "--from=47.95,-11", "--passed=1").WarningCodes);
        ToolRun timed = Route(Race, "--from=47.95,-11", "--passed=1", "--depart=2026-06-02T00:00Z");
        Assert.DoesNotContain("departure-assumed", timed.WarningCodes);
        string early = _folder.Write("early.csv", RoundTheBuoy.Replace("2026-06-01", "2026-05-31"));
        ToolRun.AssertRefused(["route", "--passage", Race, "--track", early], "track", "ends before the course's departure");
    }

    [Fact]
    public void A_files_start_that_is_overridden_need_not_be_found()
    {
        string file = _folder.Write("named.json", $$"""{{{Course}}, "from": "Our mooring", "to": "48,-10"}""");
        Assert.Equal(["Buoy"], Marks(Route(file, "--from=48,-11")));
    }

    [Fact]
    public void A_line_is_never_left_out_in_silence()
    {
        string file = _folder.Write("line.json", $$"""{{{Course}}, {{Lines}}}""");
        Assert.Contains("passed-assumed", Route(file, "--from=48,-9.99").WarningCodes);
        ToolRun.AssertRefused(["route", "--passage", file, "--helm=builtin"], "usage", "place on a line");
    }

    [Fact]
    public void A_line_may_have_a_zone_across_its_middle()
    {
        ToolRun run = ToolRun.Of("route", "--demo", "--coast=none", "--motor-speed=6", "--from=48,-10", "--finish-line=47.8,-11/48.2,-11",
            "--zone=47.9,-11.1/48.3,-11.1/48.3,-10.9/47.9,-10.9", "--json");
        JsonNode end = run.Json["waypoints"]!.AsArray()[^1]!;
        Assert.Equal(-11, (double)end["lon"]!);
        Assert.InRange((double)end["lat"]!, 47.8, 47.9);
    }

    [Fact]
    public void The_files_own_start_still_fixes_the_side()
    {
        // From the boat alone, this mark would be one to go right round. On the course it lies well off to port.
        string file = _folder.Write("p.json",
            """{"demo": true, "coast": "none", "from": "48,-10", "to": "48,-12", "via": "47.5,-11,port"}""");
        Assert.InRange((double)Route(file, "--from=48,-11.8", "--passed=0").Json["distanceNm"]!, 8, 12.5);
    }

    [Fact]
    public void A_track_gives_the_marks_passed_the_start_and_the_time_unless_they_are_given()
    {
        string track = _folder.Write("track.csv", RoundTheBuoy);
        ToolRun run = Route(Race, "--track", track);
        JsonNode start = run.Json["waypoints"]![0]!;
        Assert.Equal((47.95, -11.42, "2026-06-01T18:30:00Z"), ((double)start["lat"]!, (double)start["lon"]!, (string?)start["time"]));
        Assert.Equal([], Marks(run));
        Assert.Contains("passed 1 of the course's 1 mark", run.Output.Replace("\\u0027", "'"));
        start = Route(Race, "--track", track, "--from=47.9,-11", "--depart=2026-06-01T22:00Z").Json["waypoints"]![0]!;
        Assert.Equal((47.9, "2026-06-01T22:00:00Z"), ((double)start["lat"]!, (string?)start["time"]));
        Assert.Equal(["Buoy"], Marks(Route(Race, "--track", track, "--passed=0")));
        ToolRun.AssertRefused(["route", "--passage", Race, "--track", _folder.Write("all.csv", $"{RoundTheBuoy}\n2026-06-02 05:00,48,-10")],
            "track", "already reached the finish");
    }

    [Theory]
    [InlineData(-26.9, "starboard")]
    [InlineData(-27.1, null)]
    public void A_track_gives_the_tack(double lonBefore, string? tack)
    {
        // In a northerly, a boat that has been going west must gybe to go south-east.
        string grib = _folder.Write("w.grb2", new GribFixture { Hours = [0, 24], FlowMs = (_, _, _) => (0, -5) }.Bytes());
        string polar = Path.Combine(Repository.Root, "examples", "keelboat.pol");
        DateTimeOffset at = GribFixture.DefaultRun.AddHours(1);
        string track = _folder.Write("t.csv", FormattableString.Invariant(
            $"time,lat,lon\n{at:yyyy-MM-dd HH}:00,42,{lonBefore}\n{at:yyyy-MM-dd HH}:45,42,-27"));
        string[] args = ["route", "--grib", grib, "--polar", polar, "--to=41.9,-26.5", "--json"];
        Assert.Equal(tack is null ? 0 : 1, (int)ToolRun.Of([.. args, "--track", track]).Json["gybes"]!);
        Assert.Equal(tack is null ? 0 : 1, (int)ToolRun.Of([.. args, "--from=42,-27", "--tack", tack ?? "port"]).Json["gybes"]!);
    }

    [Fact]
    public void A_passage_file_may_have_lines_which_are_drawn_and_which_a_boat_under_way_has_left()
    {
        string file = _folder.Write("lines.json", $$"""{{{Course}}, {{Lines}}}"""), chart = _folder.PathOf("race.svg");
        JsonArray points = Route(file, "-o", chart).Json["waypoints"]!.AsArray();
        Assert.Equal((-10, -10.1), ((double)points[0]!["lon"]!, (double)points[^1]!["lon"]!));
        Assert.Contains("start, finish", File.ReadAllText(chart));
        points = Route(file, "--from=47.95,-11", "--passed=1").Json["waypoints"]!.AsArray();
        Assert.Equal((-11, -10.1), ((double)points[0]!["lon"]!, (double)points[^1]!["lon"]!));
        string half = _folder.Write("half.csv", "lat,lon\n48,-10\n48,-11");
        Assert.Contains("track", ToolRun.Of("replay", half, "--passage", file, "--json").WarningCodes);
        ToolRun.AssertRefused(["route", "--passage", file, "--passed=1"], "usage", "--from");
    }

    [Theory]
    [InlineData("usage", "both give the start", "--start-line=48,-10/48.1,-10", "--from=48,-9")]
    [InlineData("usage", "both give the finish", "--finish-line=48,-10/48.1,-10", "--to=48,-9")]
    [InlineData("mark", "two ends", "--start-line=48,-10")]
    [InlineData("mark", "both its ends", "--finish-line=48,-10/48,-10")]
    public void A_line_that_is_wrong_is_refused(string code, string words, params string[] args) =>
        ToolRun.AssertRefused(["route", "--demo", .. args], code, words);

    private static ToolRun Route(string file, params string[] args) => ToolRun.Of(["route", "--passage", file, "--json", .. args]);

    private static string[] Marks(ToolRun run) => [.. run.Json["waypoints"]!.AsArray().Select(at => (string?)at!["mark"]).OfType<string>()];
}
