using System.Text.Json.Nodes;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class DemoTests
{
    [Fact]
    public void The_demo_tacks_across_Biscay_and_says_that_it_is_synthetic()
    {
        using var folder = new ScratchFolder();
        var run = ToolRun.Of("route", "--demo", "--json", "-o", folder.PathOf("demo.svg"));
        Assert.Equal(["synthetic"], run.WarningCodes);
        Assert.InRange((double)run.Json["distanceNm"]!, 428, 650); // the great circle is 428 nm
        Assert.InRange((int)run.Json["tacks"]!, 1, 20);
        Assert.Contains("Wind: synthetic", File.ReadAllText(folder.PathOf("demo.svg")));
    }

    [Fact]
    public void Other_options_override_it()
    {
        JsonNode json = ToolRun.Of("route", "--demo", "--to", "49.5,-5", "--depart", "2001-02-03T04:05Z", "--json").Json;
        Assert.Equal(("2001-02-03T04:05:00Z", 49.5), ((string?)json["departure"], (double)json["waypoints"]!.AsArray()[^1]!["lat"]!));
    }

    [Fact]
    public void A_finish_far_inland_is_bad_input() => ToolRun.AssertRefused(["route", "--demo", "--to", "48.85,2.35"], "on-land", "finish");

    [Fact]
    public void With_no_coast_Paris_is_afloat() =>
        Assert.Equal(0, ToolRun.Of("route", "--demo", "--to", "48.85,2.35", "--coast=none").Status);
}
