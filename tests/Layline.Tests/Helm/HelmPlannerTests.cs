using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Helm;

public sealed class HelmPlannerTests
{
    private static readonly HelmPlanner Builtin = new(HelmFile.Builtin());

    private static readonly Chart Maze = Chart.Draw("""
        ...........
        .#####.....
        .#.A.#..##.
        .#...####B.
        .#......##.
        ...........
        """, cellNm: 8);

    [Theory]
    [InlineData(0, 300, 70.71)] // dead upwind at 6 kn and 45°
    [InlineData(100, 300, 70.71)] // only northing counts inside the laylines
    [InlineData(300, 0, 50)]
    public void In_a_steady_wind_the_builtin_helm_is_near_the_closed_form(double eastNm, double northNm, double hours)
    {
        PassageProblem passage = Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(eastNm, northNm), Boats.Sloop, Weather.Steady(0, 12));
        Route route = Sail(Builtin, passage).Route();
        Assert.InRange(route.Duration.TotalHours / hours, 0.999, 1.02);
        Assert.Equal((passage.Start, passage.Finish), (route.Waypoints[0].Position, route.Waypoints[^1].Position));
    }

    [Fact]
    public void A_helm_takes_a_launch_along_the_great_circle_in_one_leg()
    {
        (Position from, Position to) = (Globe.Miles(-200, -100), Globe.Miles(150, 300));
        Route route = Sail(Builtin, Planning.OpenSea(from, to, Boats.Launch, Weather.Steady(17, 12))).Route();
        Assert.Equal(Globe.DistanceNm(from, to) / 6, route.Duration.TotalHours, tolerance: 0.02);
        Assert.Equal(2, route.Waypoints.Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    [InlineData(180)]
    [InlineData(260)]
    public void The_guard_leads_even_a_bad_helm_out_of_a_bay_and_keeps_it_off_land(double windDeg)
    {
        PassageProblem passage = Maze.Passage(clearanceNm: 0.5, Boats.Sloop, Weather.Steady(windDeg, 12));
        HelmPlanner[] helms = [Builtin, HelmPlanner.Greedy, Pulling(1), Pulling(-1)];
        Assert.All(helms, helm => Assert.InRange(Maze.OffingNm(Sail(helm, passage).Route()), 0.495, 8));
    }

    [Theory]
    [InlineData(Rounding.Port, 1)]
    [InlineData(Rounding.Starboard, -1)]
    public void A_helm_rounds_a_mark_on_its_side_and_takes_a_gate(Rounding side, int eastFirst)
    {
        Position home = Globe.Miles(0, 0);
        PassageProblem passage = Planning.OpenSea(home, home, Boats.Launch, Weather.Steady(0, 12)) with
        {
            Via = [new(Globe.Miles(0, 100), side) { Name = "Top" }, Waymark.Gate(Globe.Miles(-5, 50), Globe.Miles(5, 50))],
        };
        Route route = Sail(Builtin, passage).Route();
        Assert.Equal(["Top", "Gate 2"], route.Waypoints.Select(at => at.Mark).OfType<string>());
        Position[] round = [.. route.Waypoints.Select(at => at.Position).Where(at => Globe.DistanceNm(at, Globe.Miles(0, 100)) < 0.2)];
        Assert.Equal(eastFirst, Math.Sign(round[0].LonDeg - round[^1].LonDeg));
        Assert.InRange(route.Distance.NauticalMiles, 200, 206);
    }

    [Fact]
    public void A_helm_allows_for_a_current_and_motors_in_a_calm()
    {
        // 5 kn through the water across 3 kn of current makes 4 kn.
        PassageProblem passage = Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(0, 100), Boats.Sloop, Weather.Steady(270, 3),
            Weather.Current((_, _) => Flow.Towards(90, 3), [0, 480])) with
        { Engine = new Engine(5, 3) };
        Assert.Equal(25, Sail(Builtin, passage).Route().Duration.TotalHours, tolerance: 0.05);
    }

    [Theory]
    [InlineData(Tack.Port, 5)]
    [InlineData(Tack.Starboard, 5)]
    [InlineData(Tack.Port, 100)]
    [InlineData(Tack.Starboard, 100)]
    public void A_helm_begins_a_dead_beat_on_the_tack_that_the_boat_is_on(Tack tack, double northNm)
    {
        PassageProblem passage = Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(0, northNm), Boats.Sloop, Weather.Steady(0, 12));
        Route route = Sail(Builtin, passage with { Tack = tack }).Route();

        // In a northerly, port tack leads east.
        Assert.Equal(tack == Tack.Port ? 1 : -1, Math.Sign(Globe.EastNm(route.Waypoints[1].Position)));
    }

    [Theory]
    [InlineData(60, 2.4)]
    [InlineData(37, 6)]
    [InlineData(18.4, 3.6)]
    public void A_helm_finishes_a_course_from_well_short_of_the_mark_that_is_said_to_be_passed(double eastNm, double northNm)
    {
        // Far from the equator, where the chart's angles differ a little from one mark to the next.
        static Position At(double eastNm, double northNm) => new(40 + (northNm / 60), -35 + (eastNm / 46));
        FlowField wind = Weather.Steady(0, 12, new(35, 45, 11, -40, -30, 11));
        PassageProblem course = Planning.OpenSea(At(32, 15), At(-4.6, -24), Boats.Sloop, wind) with
        { Via = [new(At(0, 0), Rounding.Port), new(At(-17, 2.4), Rounding.Starboard)] };
        Route route = Sail(Builtin, course.UnderWay(At(eastNm, northNm), course.Departure, passed: 1)).Route();
        Assert.Equal(["Mark 2"], route.Waypoints.Select(at => at.Mark).OfType<string>());
    }

    [Fact]
    public void A_time_to_arrive_by_is_refused_and_not_ignored()
    {
        PassageProblem passage = Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(50, 0), Boats.Sloop, Weather.Steady(0, 12));
        Assert.Contains("`arriveBy`",
            Assert.Throws<InputException>(() => Sail(Builtin, passage with { ArriveBy = Weather.Start.AddHours(1) })).Message);
    }

    [Fact]
    public void A_broken_limit_or_a_lasting_calm_is_no_plan()
    {
        PassageProblem In(double windKn) => Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(50, 0), Boats.Sloop, Weather.Steady(0, windKn));
        Assert.StartsWith("`maxWindKn` 15 cannot be kept on the helm's track",
            Sail(Builtin, In(18).WithLimit(Limit.WindKn, 15)).Reason!.Message);
        Assert.True(Sail(Builtin, In(12).WithLimit(Limit.WindKn, 15)).HasPlan);
        Assert.Equal(Codes.Becalmed, Sail(Builtin, In(0)).Reason!.Code);
    }

    [Fact]
    public void A_passage_to_where_it_starts_has_no_leg() => Assert.Single(
        Sail(Builtin, Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(0, 0), Boats.Sloop, Weather.Steady(0, 12))).Route().Waypoints);

    [Fact]
    public void An_agent_that_never_turns_arrives_on_a_reach_and_is_lost_head_to_wind()
    {
        NetworkShape shape = TrainedHelm.ShapeOf(HelmKind.Thesis);
        var helm = new HelmPlanner(new TrainedHelm("", HelmKind.Thesis, shape, new float[shape.Weights], ""));
        PassageProblem In(double windDeg) =>
            Planning.OpenSea(Globe.Miles(0, 0), Globe.Miles(0, 120), Boats.Sloop, Weather.Steady(windDeg, 12));
        Assert.Equal(20, Sail(helm, In(90)).Route().Duration.TotalHours, tolerance: 0.01);
        Assert.Equal(Codes.HelmLost, Sail(helm, In(0)).Reason!.Code);
    }

    [Fact]
    public void The_view_is_the_same_in_a_mirror_at_the_equator()
    {
        float[] Look(int north)
        {
            FlowField wind = Weather.Wind((at, hour) => Weather.Shifting(new Position(north * at.LatDeg, at.LonDeg), hour) is var flow
                ? flow with { NorthKn = north * flow.NorthKn } : default, [0, 24], Weather.World);
            float[] view = new float[PresentView.Length];
            new PresentView(new HullTable(Boats.Skiff))
                .Look(new Sighting(wind.Steps, 5), new ChartPoint(20, north * 40), new Vector(0.6, north * 0.8), 700, view);
            return view;
        }

        Assert.Equal(Look(1), Look(-1), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    private static Outcome<Route> Sail(HelmPlanner helm, PassageProblem passage) =>
        helm.Plan(passage, TestContext.Current.CancellationToken);

    /// <summary>A bad helm, which always makes for 45° to one side of its mark.</summary>
    private static HelmPlanner Pulling(int side)
    {
        NetworkShape shape = TrainedHelm.ShapeOf(HelmKind.Taught);
        return new(new TrainedHelm("", HelmKind.Taught, shape, [.. new float[shape.Weights - 2], side, 0], ""));
    }
}
