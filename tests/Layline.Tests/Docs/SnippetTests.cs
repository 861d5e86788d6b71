using Layline.Geometry;
using Layline.Helm;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Docs;

/// <summary>These run alone, because the current folder belongs to the whole process.</summary>
[CollectionDefinition(nameof(SnippetTests), DisableParallelization = true)]
[Collection(nameof(SnippetTests))]
public sealed class SnippetTests
{
    private static readonly GribFixture Northerly = new()
    {
        Lats = (30, 55, 6),
        Lons = (325, 5, 9),
        Hours = [0, 240],
        FlowMs = (_, _, _) => (0, -7),
    };

    [Fact]
    public void The_five_lines_reach_the_Azores()
    {
        Route? route = AmongFiles(Snippets.PlanPassage).Plan;
        Assert.NotNull(route);
        Assert.InRange(route.Distance.NauticalMiles, 1265, 1300); // the great circle is 1,266 nm, and grazes land
        Assert.Equal(route.Distance.NauticalMiles / 7, route.Duration.TotalHours, tolerance: 0.5);
    }

    [Fact]
    public void The_readers_give_wind_current_and_polar()
    {
        (Forecast forecast, Polar polar) = AmongFiles(Snippets.ReadInputs);
        Assert.NotNull(forecast.Current);
        Assert.Equal(7, polar.SpeedKn(twsKn: 12, twaDeg: 90));
    }

    [Fact]
    public void The_course_goes_up_and_back()
    {
        // 7 kn at 45° or more, in a wind that swings 10°: up at 35° to 45° off the course, and straight back.
        const double SpeedMs = 7 * 1852 / 3600.0;
        Assert.InRange(AmongFiles(Snippets.PlanCourse).Plan!.DurationS, (732 + 600) / SpeedMs, 1.1 * (849 + 600) / SpeedMs);
    }

    [Fact]
    public void The_docking_is_planned_again_from_where_the_boat_is()
    {
        var plan = Snippets.PlanDocking(new(new(0.5, 1.5), 8), new(new(0.1, 0.4)));
        Assert.Equal((7, 1.5, 63), (plan.Track[0].TimeS, plan.Track[0].Pose.At.Y, plan.DurationS));
    }

    [Fact]
    public void The_helm_reaches_at_half_the_speed_of_the_wind() => Assert.InRange(Snippets.SailWithHelm(
        Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(120, 0), Boats.Sloop, Weather.Steady(0, 12))).Route().Duration.TotalHours,
        19.99, 20.4);

    [Fact]
    public void An_agent_that_turns_a_launch_to_its_target_always_arrives()
    {
        static Turn Towards(float[] seen) => Math.IEEERemainder(seen[1] - seen[0], 1) switch
        {
            > 1 / 32.0 => Turn.Clockwise,
            < -1 / 32.0 => Turn.Anticlockwise,
            _ => Turn.None,
        };
        List<Ending> ended = [];
        Snippets.RunAgent(new Forecast(Weather.Steady(0, 12, Weather.World)), Boats.Motor(15), Coast.None,
            (_, scalars) => [.. scalars.Chunk(OceanEnvironment.ScalarCount).Select(Towards)],
            (_, endings) => ended.AddRange(endings.Where(ending => ending != Ending.None)));
        Assert.InRange(ended.Count, 84, 100);
        Assert.All(ended, ending => Assert.Equal(Ending.Arrived, ending));
    }

    private static T AmongFiles<T>(Func<T> snippet)
    {
        using var folder = new ScratchFolder();
        Northerly.Write(folder, "gfs.grb2");
        ExternalTool.Run("bzip2", (Northerly with { IsCurrent = true, FlowMs = (_, _, _) => (0.5, 0) }).Write(folder, "current.grb"));
        folder.Write("boat.pol", "TWA\\TWS 6 20\n45 7 7\n90 7 7\n180 7 7\n");
        using var inside = new CurrentFolder(folder.Root);
        return snippet();
    }
}
