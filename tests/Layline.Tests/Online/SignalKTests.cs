using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Online;

public sealed class SignalKTests
{
    private const string Greeting = """{"endpoints": {}}""";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_real_server_gives_the_start_and_keeps_the_route()
    {
        using var folder = new ScratchFolder();
        using RealSignalK server = await RealSignalK.Start();
        (string url, string token, HttpClient client, string gpx) = (server.Url, server.Token, server.Client, folder.PathOf("r.gpx"));
        string[] line = ["--from", "signalk", "--signalk", url, "--via", "<Buoy>=46,-8", "-o", gpx, "--timeout", "60"];

        Assert.Contains("needs a token", (string?)Route(line).Json["message"]);
        Assert.True(File.Exists(gpx));
        Assert.Contains("refuses the token", (string?)Route(line, "wrong").Json["message"]);
        ToolRun run = Route(line, token);

        Assert.True(run.Status == 0, run.Error);
        Assert.DoesNotContain(token, run.Output + run.Error);
        JsonNode kept =
            (await client.GetFromJsonAsync<JsonNode>($"signalk/v2/api/resources/routes/{run.Json["signalkId"]}", Cancellation))!;
        (double, double)[] points =
            [.. kept["feature"]!["geometry"]!["coordinates"]!.AsArray().Select(at => ((double)at![1]!, (double)at[0]!))];
        Assert.Equal((48.25, -6.5), points[0]);
        Assert.Equal(TrackFile.Read(FileSource.Disk[gpx], null).Points.Select(at => (at.LatDeg, at.LonDeg)), points);
        Assert.Equal(1852 * (double)run.Json["distanceNm"]!, (double)kept["distance"]!, 2.0);
        Assert.Contains(kept["feature"]!["properties"]!["coordinatesMeta"]!.AsArray(), at => (string?)at!["name"] == "<Buoy>");
    }

    [Theory]
    [InlineData(200, "<html>A router's page</html>", "is not a Signal K server")]
    [InlineData(301, "", "redirects to")]
    [InlineData(0, "", "cannot be reached")]
    public void What_is_no_server_is_told_before_the_search(int status, string body, string words)
    {
        List<string> targets = [];
        using var server = LoopbackServer.Http(asked =>
        {
            targets.Add(asked.Target);
            return status == 0 ? null : Answered.Text(status, body, "Location: /elsewhere");
        });
        ToolRun.AssertRefused(["route", "--demo", "--signalk", server.Url], "signalk", words);
        Assert.Equal(["/signalk"], targets.Distinct());
    }

    [Theory]
    [InlineData("--to=47,-8", "Resources Provider")]
    [InlineData("--from=signalk", "no position")]
    public void A_server_that_lacks_routes_or_a_position_says_so(string option, string words)
    {
        using var server = LoopbackServer.Http(asked => asked.Target == "/signalk" ? Answered.Text(200, Greeting) : Answered.Text(404));
        ToolRun.AssertRefused(["route", "--demo", option, "--signalk", server.Url], "signalk", words);
    }

    [Fact]
    public void A_start_from_another_server_gets_no_token_and_warns_if_it_is_stale()
    {
        List<Asked> heard = [];
        using var server = LoopbackServer.Http(asked =>
        {
            heard.Add(asked);
            return Answered.Text(200, """{"value": {"latitude": 44, "longitude": -9}, "timestamp": "2026-06-01T03:00:00.000Z"}""");
        });
        ToolRun run = Route(["--from", server.Url], "secret");
        Assert.Equal(44, (double)run.Json["waypoints"]![0]!["lat"]!);
        Assert.Contains("3 h 00 min old", run.Error);
        Assert.DoesNotContain("authorization", heard.SelectMany(asked => asked.Headers.Keys));
    }

    private static ToolRun Route(string[] more, string token = "") => ToolRun.Of(["route", "--demo", "--json", .. more],
        new StoppedClock(GribFixture.DefaultRun.AddHours(6)), new() { ["SIGNALK_TOKEN"] = token }, Cancellation);
}
