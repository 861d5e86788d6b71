using System.Text.Json.Nodes;
using Layline.Tests.Support;
using static System.FormattableString;

namespace Layline.Tests.Cli;

/// <summary>A launch at 6 kn on the equator, where a tenth of a degree takes an hour.</summary>
public sealed class ReplayCommandTests : IDisposable
{
    private const double Hour = 1.000675;

    private readonly ScratchFolder _folder = new();
    private readonly string[] _inputs;

    public ReplayCommandTests() => _inputs =
    [
        "--grib", new GribFixture { Lats = (-2, 2, 5), Lons = (328, 334, 7), Hours = [0, 96] }.Write(_folder, "wind.grb2"),
        "--polar", _folder.Write("launch.pol", "TWA\\TWS 0 60\n0 6 6\n180 6 6\n"), "--coast", "none",
    ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_route_is_sailed_as_it_is_drawn()
    {
        JsonNode route = Replay(Gpx("rte", (0, -30, 2), (0.3, -30, null), (0.3, -30, null), (0.3, -29.6, null))).Json;
        Assert.Equal(("2026-06-01T02:00:00Z", 3), ((string?)route["departure"], route["waypoints"]!.AsArray().Count));
        Assert.Equal(7 * Hour, (double)route["durationHours"]!, 1e-3);
        Assert.Null(route["best"]);
    }

    [Fact]
    public void A_sailed_tracks_loss_is_split_between_route_and_speed()
    {
        // Round two sides of a 3-4-5 triangle, and two hours too slow on the second.
        string track = Gpx("trk", (0, -30, 0), (0.3, -30, 3 * Hour), (0.3, -29.6, (7 * Hour) + 2));
        JsonNode result = Replay(track, "--sections", "2").Json;
        Assert.Equal(5 * Hour, (double)result["best"]!["durationHours"]!, 1e-3);
        double[] Of(string field) => [.. result["sections"]!.AsArray().Select(section => Math.Round((double)section![field]!, 2) + 0)];
        Assert.Equal([2, 2], Of("lostHours"));
        Assert.Equal([2, 0], Of("byRouteHours"));
        Assert.Equal([0, 2], Of("bySpeedHours"));
        Assert.Contains("Lost     240 min", ToolRun.Of(["replay", track, .. _inputs]).Output);
        ToolRun.AssertRefused(["replay", track, .. _inputs, "--depart", "2026-06-01"], "usage", "--depart does not go with replay");
    }

    [Fact]
    public void A_planned_route_replays_to_its_own_time()
    {
        string file = _folder.PathOf("demo.gpx");
        double planned = (double)ToolRun.Of("route", "--demo", "--json", "-o", file).Json["durationHours"]!;
        var run = ToolRun.Of("replay", file, "--demo", "--json", "--compare", "--sections", "3");
        Assert.Equal(planned, (double)run.Json["durationHours"]!, 1e-4 * planned);
        Assert.All(run.Json["sections"]!.AsArray(), section => Assert.Equal(0, (double)section!["lostHours"]!, 3e-3 * planned));
        Assert.Equal(["synthetic"], run.WarningCodes);
    }

    [Fact]
    public void A_leg_over_land_has_a_warning() =>
        Assert.Contains("near-land", ToolRun.Of("replay", Gpx("rte", (49, -4, 6), (47, -4, null)), "--demo", "--json").WarningCodes);

    [Fact]
    public void An_unclear_file_is_refused_with_its_cause()
    {
        string two = _folder.Write("two.gpx", """
            <gpx><rte><rtept lat="0" lon="-30"/><rtept lat="0" lon="-29.9"/></rte>
            <rte><name>Far</name><rtept lat="0" lon="-30"/><rtept lat="0" lon="-29"/></rte></gpx>
            """);
        ToolRun.AssertRefused(["replay", two, .. _inputs], "track", "1 (unnamed), 2 (Far)", "--line");
        Assert.Equal(10 * Hour, (double)Replay(two, "--line", "far", "--depart", "2026-06-01").Json["durationHours"]!, 1e-3);
        ToolRun.AssertRefused(["replay", Gpx("trk", (0, -30, 1), (0, -29, 1)), .. _inputs], "track", "do not increase");
        ToolRun.AssertRefused(["replay", Gpx("rte", (0, -30, 0)), .. _inputs], "track", "goes nowhere");
        ToolRun.AssertRefused(["replay", Gpx("rte", (0, -30, 0), (9, -30, null), (0, -29, null)), .. _inputs], "forecast-area", "9°00.0'N");
    }

    private ToolRun Replay(string file, params string[] more) => ToolRun.Of(["replay", file, .. _inputs, "--json", .. more]);

    private string Gpx(string kind, params (double Lat, double Lon, double? Hours)[] points)
    {
        string body = string.Concat(points.Select(at => Invariant($"<{kind}pt lat='{at.Lat}' lon='{at.Lon}'>")
            + (at.Hours is { } hours ? Invariant($"<time>{GribFixture.DefaultRun.AddHours(hours):O}</time>") : "") + $"</{kind}pt>"));
        return _folder.Write("line.gpx",
            $"<gpx version='1.1'><{kind}>{(kind == "trk" ? $"<trkseg>{body}</trkseg>" : body)}</{kind}></gpx>");
    }
}
