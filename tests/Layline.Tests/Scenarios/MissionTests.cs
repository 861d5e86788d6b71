using System.Globalization;
using System.Text;
using Layline.Formats.Missions;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Scenarios;

/// <summary>Missions, as read and run by the rules of pymavlink's mavwp.py and ArduPilot's Rover/mode_auto.cpp.</summary>
public sealed class MissionTests : IDisposable
{
    private const int Frame = 2, Command = 3, First = 4, Second = 5, Lat = 8, Lon = 9;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_wait_is_held_in_parts_that_fit_a_signed_short()
    {
        double[][] items = Items(new Mission([Fix(0, 0, 0), Fix(0, 0, 70_000), Fix(0, 1000, 70_500)]).ToFile());

        Assert.Equal([0, 32_767, 32_767, 4466, 0], items.Where(item => item[Command] == 16).Select(item => item[First]));
        Assert.Equal(2, Assert.Single(items, item => item[Command] == 178)[Second], 1e-4);
    }

    [Fact]
    public void A_crawl_is_made_at_the_least_speed_and_the_rest_is_waited() =>
        Assert.Equal(1000, Seconds(Items(new Mission([Fix(0, 0, 0), Fix(10, 0, 1000)]).ToFile())), 1.0);

    [Fact]
    public void The_boat_stops_before_it_goes_astern()
    {
        TimedFix[] fixes = [Fix(0, 0, 0), Fix(0, 20, 20), Fix(0, 10, 40)];

        double[][] items = Items(new Mission(Array.ConvertAll(fixes, fix => fix with { HeadingDeg = 0 })).ToFile());

        Assert.Equal([(16, 0), (16, 0), (178, 1), (16, 1), (194, 1), (178, 1), (16, 0)],
            items.Select(item => ((int)item[Command], (int)item[First])));
    }

    [Fact]
    public void Null_island_is_not_written_as_the_place_that_means_here() =>
        Assert.NotEqual(0, Items(new Mission([new(new Position(0.01, 0), 0), new(new Position(0, 0), 500)]).ToFile())[^1][Lat]);

    [Fact]
    public void A_mission_that_a_usual_board_cannot_hold_is_warned_of()
    {
        string[] Warnings(int fixes) =>
            [.. new Mission([.. Enumerable.Range(0, fixes).Select(n => Fix(0, 100 * n, 50 * n))]).Warnings.Select(one => one.Code)];

        Assert.Equal([Codes.Mission], Warnings(653));
        Assert.Equal([Codes.Mission, Codes.ManyWaypoints], Warnings(654));
    }

    [Theory]
    [InlineData("course", 0.5)]
    [InlineData("dock", 0.05)]
    [InlineData("roll", 0.2)]
    public void A_plan_lies_on_its_mission_and_takes_as_long(string planner, double slackM)
    {
        string[] files = [_folder.PathOf("p.waypoints"), _folder.PathOf("p.gpx"), _folder.PathOf("p.geojson")];
        ToolRun run = ToolRun.Of([planner, Path.Combine(Repository.Root, "examples", "one-boat", $"{planner}.json"), "--json",
            .. files.SelectMany(file => (string[])["-o", file])]);

        double[][] items = Items(File.ReadAllBytes(files[0]));
        Position[] track = [.. run.Json["track"]!.AsArray().Select(at => new Position((double)at!["lat"]!, (double)at["lon"]!))];
        Vector Flat(Position at) =>
            new Vector((at.LonDeg - track[0].LonDeg) * Globe.Cos(track[0].LatDeg), at.LatDeg - track[0].LatDeg) * (1852 * Globe.NmPerDeg);
        Vector[] line = [.. items.Where(item => item[Command] == 16).Select(item => Flat(new(item[Lat], item[Lon])))];
        Assert.InRange(track.Select(Flat).Max(at => line.Zip(line.Skip(1), (a, b) => (at - at.NearestOn(a, b)).Length).Min()),
            0, slackM + 0.02);
        Assert.Equal((double)run.Json["durationS"]!, Seconds(items), 2.5);
        Assert.Equal([Codes.Mission], run.WarningCodes);
        Assert.Equal(track.Length,
            System.Xml.Linq.XDocument.Load(files[1]).Descendants().Count(element => element.Name.LocalName == "trkpt"));
        var features = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(files[2]))!["features"]!.AsArray();
        Assert.Equal(track.Length + 1, features.Count);
        Assert.Equal(track[^1].LonDeg, (double)features[^1]!["geometry"]!["coordinates"]![0]!, 1e-7);
    }

    [Fact]
    public void A_route_is_a_mission_of_the_same_duration()
    {
        ToolRun run = ToolRun.Of("route", "--demo", "--boat", Path.Combine(Repository.Root, "examples", "one-boat", "boat.json"), "--json",
            "-o", _folder.PathOf("r.waypoints"));

        double seconds = ((DateTimeOffset)run.Json["arrival"]! - (DateTimeOffset)run.Json["departure"]!).TotalSeconds;
        Assert.Equal(1, Seconds(Items(File.ReadAllBytes(_folder.PathOf("r.waypoints")))) / seconds, 0.005);
    }

    [Theory]
    [InlineData("course", "river", "gpx")]
    [InlineData("dock", "slip", "waypoints")]
    [InlineData("roll", "supply-run", "geojson")]
    public void A_scenario_with_no_place_on_the_earth_is_refused(string planner, string example, string kind) => ToolRun.AssertRefused(
        [planner, Path.Combine(Repository.Root, "examples", $"{example}.json"), "-o", _folder.PathOf($"p.{kind}")], Codes.Output, "origin");

    public void Dispose() => _folder.Dispose();

    private static TimedFix Fix(double eastM, double northM, double seconds) => new(Globe.Miles(eastM / 1852, northM / 1852), seconds);

    private static double[][] Items(byte[] file)
    {
        string[] lines = Encoding.ASCII.GetString(file).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal("QGC WPL 110", lines[0]);
        double[][] items =
            [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split('\t'), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
        Assert.All(items, (item, n) => Assert.Equal((12, n, n == 0 ? 1 : 0, n == 0 ? 0 : item[Command] == 16 ? 3 : 2, 1),
            (item.Length, (int)item[0], (int)item[1], (int)item[Frame], (int)item[11])));
        return items;
    }

    /// <summary>How long a boat takes that goes straight at each speed that Rover accepts.</summary>
    private static double Seconds(double[][] items)
    {
        (double seconds, double speedMs, var at) = (0, 2, new Position(items[0][Lat], items[0][Lon]));
        foreach (double[] item in items.Skip(1))
        {
            speedMs = item[Command] == 178 && item[Second] >= 0.05 ? item[Second] : speedMs;
            if (item[Command] != 16)
                continue;
            var next = new Position(item[Lat], item[Lon]);
            (seconds, at) = (seconds + (1852 * Globe.DistanceNm(at, next) / speedMs) + Math.Max((short)item[First], (short)0), next);
        }

        return seconds;
    }
}
