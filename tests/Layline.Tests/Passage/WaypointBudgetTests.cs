using Layline.Passage;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

public sealed class WaypointBudgetTests
{
    private static readonly Chart Slalom = Chart.Draw("""
        ....#....#####......
        ....#.......#.......
        A...#...#...#......B
        ....#...#...#.......
        ........#...........
        ....#####...........
        """);

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void A_thinned_route_still_clears_land(int most)
    {
        var island = Chart.Draw("""
            .....###.....
            A...#####...B
            .....###.....
            """);
        PassageProblem passage = island.Passage(clearanceNm: 0.5);
        Outcome<Route> outcome = passage.Plan(new PassagePlanner { Threads = 1, MaxWaypoints = most });
        Route thinned = outcome.Route(), full = passage.Route();
        Assert.InRange(thinned.Waypoints.Count, 3, most);
        Assert.InRange(island.OffingNm(thinned), 0.495, 1);
        Assert.InRange(thinned.Duration / full.Duration, 0.999, 1.05);
        Assert.Equal(full.Waypoints.Count > most, outcome.Warnings.Any(warning => warning.Code == "thinned"));
    }

    [Fact]
    public void One_corner_stands_for_each_headland_of_a_blind_passage()
    {
        // No place that sees one end sees the other, and the two turns are too far apart for any one corner to take both.
        var wall = Chart.Draw("""
            ....#######....
            ....#######....
            ....#######....
            ...A#######B...
            ....#######....
            ....#######....
            ....#######....
            ....#######....
            """);
        PassageProblem passage = wall.Passage(clearanceNm: 0.2);
        Route thinned = passage.Plan(new PassagePlanner { Threads = 1, MaxWaypoints = 4 }).Route();
        Assert.Equal(4, thinned.Waypoints.Count);
        Assert.InRange(wall.OffingNm(thinned), 0.198, 1);
        Assert.InRange(thinned.Duration / passage.Route().Duration, 0.999, 1.05);
    }

    [Fact]
    public void Too_few_is_refused_with_a_number_that_does()
    {
        Notice reason = Slalom.Passage().Plan(new PassagePlanner { Threads = 1, MaxWaypoints = 2 }).Reason!;
        Assert.Equal("too-few-waypoints", reason.Code);
        int enough = int.Parse(reason.Message.TrimEnd('.').Split(' ')[^1], null);
        Route route = Slalom.Passage().Plan(new PassagePlanner { Threads = 1, MaxWaypoints = enough }).Route();
        Assert.InRange(route.Waypoints.Count, 3, enough);
        Assert.True(Slalom.OffingNm(route) > 0.099);
    }

    [Theory]
    [InlineData(30, 1.02)]
    [InlineData(8, 1.05)]
    public void An_ocean_route_loses_little(int most, double share)
    {
        string[] line = ["route", "--json", "--from=40.4,-73.7", "--to=48.2,-5", "--polar", Repository.Shared("data/polars/Imoca_60.pol"),
            "--grib", Repository.Shared("data/wind/gfs_transat_9d_20120707.grb")];
        var (full, thinned) = (Cli.ToolRun.Of(line).Json, Cli.ToolRun.Of([.. line, $"--max-waypoints={most}"]).Json);
        Assert.InRange(thinned["waypoints"]!.AsArray().Count, 2, most);
        Assert.InRange((double)thinned["durationHours"]! / (double)full["durationHours"]!, 0.995, share);
    }

    [Fact]
    public void Marks_are_kept()
    {
        var run = Cli.ToolRun.Of("route", "--demo", "--via", "Buoy=47,-9", "--max-waypoints", "5", "--json");
        var waypoints = run.Json["waypoints"]!.AsArray();
        Assert.Contains("thinned", run.WarningCodes);
        Assert.InRange(waypoints.Count, 3, 5);
        Assert.Equal(47, (double)waypoints.Single(at => (string?)at!["mark"] == "Buoy")!["lat"]!);
    }
}
