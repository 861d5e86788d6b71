using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Berthing;

public sealed class BerthCommandTests : IDisposable
{
    // A mooring in the demo's calmest water, and a place a mile from it.
    private const string Moored = """
        {
          "demo": true, "coast": "none", "from": "40,-12.02", "toBerth": "40,-12,270",
          "vessel": {"massKg": 8500, "lengthM": 12, "beamM": 3.9, "draughtM": 1.9, "maxThrustN": 3500, "maxBowThrustN": 700}
        }
        """;

    private static readonly string Example = Path.Combine(Repository.Root, "examples", "berths", "passage.json");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_goes_from_berth_to_berth_in_every_kind_of_file()
    {
        string[] files = [.. "json svg gpx geojson csv html waypoints kml rtz".Split(' ').Select(kind => _folder.PathOf($"a.{kind}"))];
        var run = ToolRun.Of(["route", "--passage", Example, .. files.SelectMany(file => (string[])["-o", file])]);
        Assert.Equal(0, run.Status);
        Assert.Equal((1, 1), (run.Output.Split("leave the berth").Length - 1, run.Output.Split("go to the berth").Length - 1));
        JsonNode plan = JsonNode.Parse(File.ReadAllText(files[0]))!, asked = JsonNode.Parse(File.ReadAllText(Example), null,
            new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip })!;
        JsonArray manoeuvres = plan["manoeuvres"]!.AsArray(), waypoints = plan["waypoints"]!.AsArray();
        Assert.Equal(["departure", "docking"], manoeuvres.Select(one => (string)one!["kind"]!));
        Assert.Equal(((string?)plan["departure"], (string?)plan["arrival"]),
            ((string?)manoeuvres[0]!["from"], (string?)manoeuvres[1]!["to"]));
        foreach ((string key, Index end) in ((string, Index)[])[("fromBerth", 0), ("toBerth", ^1)])
        {
            double[] berth = [.. ((string)asked[key]!).Split(',').Select(text => (double)JsonNode.Parse(text.TrimStart('0'))!)];
            JsonNode lying = manoeuvres[end]!["track"]!.AsArray()[end]!;
            Assert.All((JsonNode[])[lying, waypoints[end]!], at =>
                Assert.InRange(1852 * Globe.DistanceNm(new(berth[0], berth[1]), new((double)at["lat"]!, (double)at["lon"]!)), 0, 0.05));
            Assert.Equal(berth[2], (double)lying["headingDeg"]!, 0.5);
            Assert.NotEmpty(manoeuvres[end]!["obstacles"]!.AsArray());
        }

        Assert.Equal((double)plan["distanceNm"]!, waypoints.Sum(at => (double?)at!["legDistanceNm"] ?? 0), 0.01);
        Assert.Equal(5, XDocument.Load(files[1]).Descendants().Count(element => element.Name.LocalName == "clipPath"));
        Assert.Equal(waypoints.Count, XDocument.Load(files[2]).Descendants().Count(element => element.Name.LocalName == "rtept"));
        Assert.Equal(2,
            JsonNode.Parse(File.ReadAllText(files[3]))!["features"]!.AsArray().Count(one => one!["properties"]!["kind"] is not null));
        Assert.Equal(waypoints.Count + 1, File.ReadAllLines(files[4]).Length);
        Assert.Contains("Leaving the berth", File.ReadAllText(files[5]), StringComparison.Ordinal);

        // The boat backs out of her slip, so the mission engages reverse, which is command 194, and then leaves it.
        Assert.Equal(["1", "0"], File.ReadLines(files[6]).Skip(1).Select(line => line.Split('\t')).Where(item => item[3] == "194").Take(2)
            .Select(item => item[4]));
    }

    [Fact]
    public async Task The_API_plans_a_berth_and_says_that_there_is_no_harbour()
    {
        using var server = new Served();
        Response response = await server.Post("route", Moored);
        Assert.Equal(200, response.Status);
        Assert.Equal(["docking"], response.Each("manoeuvres", "kind"));
        Assert.Contains("coast-coarse", response.Each("warnings", "code"));
    }

    [Fact]
    public void Twin_screws_are_each_told_their_thrust()
    {
        string twin = Moored.Replace("700}", "700, \"drive\": \"twin\"}", StringComparison.Ordinal);
        JsonArray controls = ToolRun.Of("route", "--passage", _folder.Write("p.json", twin), "--json").Json["manoeuvres"]![0]!["controls"]!
            .AsArray();
        Assert.All(controls, step => Assert.Equal((double)step!["thrustN"]!, (double)step["portN"]! + (double)step["starboardN"]!, 1e-6));
        Assert.Contains(controls, step => Math.Abs((double)step!["portN"]! - (double)step["starboardN"]!) > 1);
    }

    [Fact]
    public void An_end_that_is_typed_overrides_a_files_berth()
    {
        var run = ToolRun.Of("route", "--passage", _folder.Write("p.json", Moored), "--to", "40,-11.9", "--json");
        Assert.Equal(0, run.Status);
        Assert.Null(run.Json["manoeuvres"]);
        Assert.False(run.Json["waypoints"]![0]!.AsObject().ContainsKey("harbour"));
    }

    [Fact]
    public void A_pontoon_may_be_a_zone_and_the_built_in_coast_is_said_to_have_none()
    {
        var run = ToolRun.Of("route", "--passage", _folder.Write("p.json", Moored), "--coast", "world", "--json",
            "--zone", "40.00003,-12.0003/40.00003,-11.9997/40.00005,-11.9997/40.00005,-12.0003");
        Assert.Equal(0, run.Status);
        Assert.Contains("coast-coarse", run.WarningCodes);

        // The pontoon's side is 3.34 m from the boat's middle.
        Assert.InRange((double)run.Json["manoeuvres"]![0]!["clearanceM"]!, 0.05, 3.34 - (3.9 / 2) + 0.03);
    }

    [Theory]
    [InlineData("route --helm=builtin", "usage", "--helm does not go with")]
    [InlineData("route --trade-off", "usage", "--trade-off does not go with")]
    [InlineData("route --alternatives=2", "usage", "--alternatives does not go with")]
    [InlineData("route --max-waypoints=9", "usage", "--max-waypoints does not go with")]
    [InlineData("route --finish-line=40,-12/40.1,-12", "usage", "--finish-line")]
    [InlineData("route --from-berth=40,-12.1,0 --passed=0", "usage", "under way")]
    [InlineData("route --to=40,-11 --to-berth=40,-12,0", "usage", "Give one")]
    [InlineData("route --to-berth=40,-12", "position", "true heading")]
    [InlineData("route --to-berth=40,-12,400", "position", "0 to 360")]
    [InlineData("sweep --count=2", "usage", "only for a route")]
    [InlineData("race", "usage", "only for a route")]
    public void What_cannot_go_with_a_berth_is_refused(string args, string code, string words) =>
        ToolRun.AssertRefused([.. args.Split(' '), "--passage", _folder.Write("p.json", Moored)], code, words);

    [Fact]
    public void A_berth_needs_a_vessel() => ToolRun.AssertRefused(["route", "--demo", "--to-berth", "49,-6,90"], "usage", "\"vessel\"");

    [Fact]
    public void A_yacht_goes_from_Tacoma_to_Point_Defiance()
    {
        var run = ToolRun.Of("route", "--boat", Path.Combine(Repository.Root, "examples", "berths", "boat.json"),
            "--polar", Path.Combine(Repository.Root, "examples", "keelboat.pol"), "--chart", Repository.Shared("data/charts/US5WA22M.000"),
            "--grib", Repository.Shared("data/wind/gfs_global_1deg_20210704/f012.grib2"), "--json",
            "--from-berth", "47.252364,-122.433968,172", "--to-berth", "47.30530,-122.51115,137");
        Assert.Equal(0, run.Status);
        Assert.All(run.Json["manoeuvres"]!.AsArray(), one => Assert.InRange((double)one!["clearanceM"]!, 0.05, 5));
        Assert.InRange((double)run.Json["leastDepthM"]!, 2.4, 20);
    }
}
