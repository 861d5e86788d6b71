using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Cli;

/// <summary>A motor boat goes from the Gulf of Corinth to the Saronic Gulf, in a forecast that stops short of the way round.</summary>
public sealed class CanalCommandTests : IDisposable
{
    private const string Passage = """
        {"grib": "wind.grb", "motorSpeedKn": 5, "from": "38,22.85", "to": "37.88,23.1", "depart": "2026-06-01", "canal": ["corinth"]}
        """;

    private static readonly Lazy<byte[]> Wind =
        new(new GribFixture { Lats = (37.5, 38.5, 3), Lons = (22, 24, 5), Hours = [0, 48], FlowMs = (_, _, _) => (0, -5) }.Bytes);

    private readonly ScratchFolder _folder = new();
    private readonly string[] _given;

    public CanalCommandTests()
    {
        _folder.Write("wind.grb", Wind.Value);
        _given = ["--passage", _folder.Write("passage.json", Passage)];
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_output_gives_a_canal_as_a_course()
    {
        string[] kinds = ["gpx", "kml", "csv", "geojson", "json", "svg", "html"];
        ToolRun run = ToolRun.Of(["route", .. _given, .. kinds.SelectMany(kind => (string[])["-o", _folder.PathOf($"route.{kind}")])]);
        string Text(string kind) => File.ReadAllText(_folder.PathOf($"route.{kind}"));
        Assert.All(kinds.Select(Text).Append(run.Output),
            text => Assert.True(text.Contains("follow the canal") && text.Contains("Corinth Canal"), text));

        JsonNode[] inCanal =
            [.. JsonNode.Parse(Text("json"))!["waypoints"]!.AsArray().OfType<JsonNode>().Where(at => at["canal"] is not null)];
        Assert.Equal(2, inCanal.Length);
        Assert.All(inCanal, at =>
            Assert.All(["courseDeg", "endCourseDeg", "headingDeg", "twaDeg", "meanTwaDeg"], field => Assert.Null(at[field])));
        XElement[] points =
            [.. XDocument.Parse(Text("gpx")).Descendants().Where(one => one.Name.LocalName == "rtept" && one.Value.Contains("CANAL"))];
        Assert.Equal(2, points.Length);
        Assert.All(points, point => Assert.DoesNotContain("°T", point.Value));
    }

    [Fact]
    public async Task A_sweep_a_replay_and_the_server_give_the_routes_time()
    {
        JsonNode route = ToolRun.Of(["route", .. _given, "--json", "-o", _folder.PathOf("route.gpx")]).Json;
        double hours = 2 + ((double)route["distanceNm"]! / 5);
        Assert.InRange((double)route["distanceNm"]!, 13.8, 14.2);
        Assert.Equal(hours, (double)route["durationHours"]!, 1e-3);
        Assert.Equal(hours, (double)ToolRun.Of(["sweep", .. _given, "--count=2", "--json"]).Json["rows"]![1]!["durationHours"]!, 1e-3);

        ToolRun replay = ToolRun.Of(["replay", _folder.PathOf("route.gpx"), .. _given, "--compare", "--json"]);
        Assert.Equal(hours, (double)replay.Json["durationHours"]!, 1e-3);
        Assert.Equal([Codes.Canal], replay.WarningCodes.Except([Codes.TidalStreams]));

        using var server = new Served();
        await server.Put("wind.grb", Wind.Value);
        Assert.Equal(hours, (double)(await server.Post("route", Passage)).Json["durationHours"]!, 1e-3);
    }

    [Fact]
    public void Another_canal_is_no_help_and_the_one_that_would_be_is_named()
    {
        ToolRun run = ToolRun.Of(["route", .. _given, "--canal", "Kiel Canal", "--json"]);
        Assert.Equal((3, Codes.NoWaterway), (run.Status, (string?)run.Json["code"]));
        Assert.Contains("the Corinth Canal is closed, and would join the two ends. Give --canal corinth", run.Error);
    }

    [Fact]
    public void An_unknown_canal_too_great_a_draught_and_a_helm_are_refused()
    {
        ToolRun.AssertRefused(["route", .. _given, "--canal", "erie"], Codes.Canal, "'erie'", "cape-cod", "panama");
        ToolRun.AssertRefused(["route", .. _given, "--draught", "7"], Codes.Canal, "up to 6.5 m", "--draught is 7");
        ToolRun.AssertRefused(["route", .. _given, "--helm", "builtin"], Codes.Usage, "canal needs the router");
        ToolRun.AssertRefused(["race", .. _given], Codes.Usage, "a helm does not take a canal");
    }
}
