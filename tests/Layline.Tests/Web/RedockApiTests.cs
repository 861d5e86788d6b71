using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Layline.Tests.Support;
using Layline.Web;

namespace Layline.Tests.Web;

public sealed partial class RedockApiTests
{
    private const string Ahead = """
        {"vessel": {"massKg": 9000, "lengthM": 12, "beamM": 4, "draughtM": 1.2, "maxThrustN": 7000, "maxBowThrustN": 1500},
         "start": {"lat": 60, "lon": 180, "headingDeg": 0}, "goal": {"lat": 60.0005, "lon": 180, "headingDeg": 0},
         "coast": "none", "durationS": 60, "steps": 30}
        """;

    [Fact]
    public void The_Python_example_ends_in_the_berth_with_a_plan_at_every_step()
    {
        using var server = new Served();
        string printed = ExternalTool.Run("python3", "-B", Path.Combine(Repository.Root, "examples", "dock.py"), "--current", "0.3",
            "--server", $"http://127.0.0.1:{server.Port}");
        Assert.Contains("149 re-plans, and 0 refused", printed);
        Assert.Contains("warning[falls-short]", printed);
        GroupCollection end = Ending().Match(printed).Groups;
        Assert.InRange(double.Parse(end[1].Value, CultureInfo.InvariantCulture), 0, 0.15);
        Assert.InRange(double.Parse(end[2].Value, CultureInfo.InvariantCulture), 0, 0.05);
    }

    [Fact]
    public async Task A_replan_starts_at_the_boat_and_a_refusal_leaves_the_plan_in_hand()
    {
        using var server = new Served();
        JsonNode first = (await server.Post("dock?keep=true", Ahead)).Json;
        string path = $"redock?planId={first["planId"]}";
        JsonNode state = first["track"]![10]!.DeepClone();
        foreach (string key in (string[])["x", "y", "speedMs"])
            state.AsObject().Remove(key);
        state["lon"] = -179.99999;

        JsonNode blocked = state.DeepClone();
        blocked["obstacles"] = JsonNode.Parse("""[{"lat": 60.0005, "lon": 180, "radiusM": 12}]""");
        Assert.Equal("no-plan", (string)(await server.Post(path, blocked.ToJsonString())).Json["status"]!);
        Assert.Contains("stop or stand off", (string)(await server.Post(path, state.ToJsonString())).Json["message"]!);

        state["obstacles"] = new JsonArray();
        JsonArray track = (await server.Post(path, state.ToJsonString())).Json["track"]!.AsArray();
        Assert.Equal((20, -179.99999, 60), ((double)track[0]!["t"]!, (double)track[0]!["lon"]!, Math.Round((double)track[^1]!["t"]!, 6)));
        Assert.Equal(60.0005, (double)track[^1]!["lat"]!, 1e-6);

        foreach (string key in (string[])["speedMs", "eastMs", "northMs", "turnDegS"])
        {
            Response fast = await server.Post(path, $$"""{"t": 30, "lat": 60, "lon": 180, "headingDeg": 0, "{{key}}": -400}""");
            Assert.Matches($@"line 1: {key} (is -400|gives a speed of 400 m/s)\. Give", (string)fast.Json["message"]!);
        }

        state["t"] = 19;
        Assert.Contains("Give a time from 20 s", (string)(await server.Post(path, state.ToJsonString())).Json["message"]!);
    }

    [Fact]
    public async Task Only_the_plans_last_used_are_kept()
    {
        using var server = new Served();
        List<string> ids = [];
        for (int n = 0; n <= DockOperations.MostKept; n++)
            ids.Add((string)(await server.Post("dock?keep=true", Ahead)).Json["planId"]!);
        const string AtStart = """{"t": 0, "lat": 60, "lon": 180, "headingDeg": 0}""";
        Assert.Contains("names no plan in hand", (string)(await server.Post($"redock?planId={ids[0]}", AtStart)).Json["message"]!);
        Assert.Equal("ok", (string)(await server.Post($"redock?planId={ids[1]}", AtStart)).Json["status"]!);
    }

    [GeneratedRegex(@"Ends ([\d.]+) m from the berth, at ([\d.]+) m/s")]
    private static partial Regex Ending();
}
