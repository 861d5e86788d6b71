using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Geometry;
using Layline.Vessels;

namespace Layline.Tests.Docking;

public sealed class ClosedLoopTests
{
    private static readonly DockPlanner Planner = new();
    private static readonly DockProblem North = new(new Motorboat(), default, new(new(0, 60), 0)) { DurationS = 80, Steps = 80 };
    private static readonly DockPlan NorthPlan = Planner.Plan(North).Plan!;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("d6")]
    [InlineData("d7")]
    [InlineData("twin")]
    public void A_boat_that_plans_again_at_every_step_in_noise_ends_in_its_berth(string name)
    {
        DockProblem dock = name == "twin"
            ? FarHarbour.Slip(60) with { Boat = FarHarbour.Boat(12, MotorboatDrive.Twin) }
            : PaperCase.Named(name).Problem() with { MarginM = 0.5 };
        var run = ClosedLoop.Sail(Planner.Plan(dock, Token).Plan!, noiseMs: 0.05, seed: 5,
            (plan, seconds, body) => Planner.Replan(plan, seconds, body.Pose, body.Motion, cancellation: Token).Plan);
        Assert.True(run.IsWhole);
        Assert.InRange((run.End.At - dock.Goal.At.Vector).Length, 0, 0.3);
        Assert.InRange(run.End.Velocity.Length, 0, 0.05);
        Assert.InRange(run.ClearanceM, 0.2, 1e9);
    }

    [Fact]
    public void A_boat_with_a_slow_throttle_does_not_creep_past_the_speed_limit()
    {
        DockProblem dock = North with
        {
            Boat = new Motorboat { MaxThrustRateNs = 700 },
            Minimise = DockObjective.Time,
            MaxSpeedMs = 1.2,
        };
        double topMs = 0;
        var run = ClosedLoop.Sail(Planner.Plan(dock, Token).Plan!, noiseMs: 0.02, seed: 1, (plan, seconds, body) =>
        {
            topMs = Math.Max(topMs, body.Velocity.Length);
            return Planner.Replan(plan, seconds, body.Pose, body.Motion, cancellation: Token).Plan;
        });
        Assert.True(run.IsWhole);
        Assert.InRange(topMs, 1.1, 1.23);
    }

    [Fact]
    public void A_hull_that_is_just_inside_an_obstacle_may_leave_it_but_not_one_that_is_deep_inside()
    {
        // The hull is 5 m wide.
        Outcome<DockPlan> Beside(double x) => Replan(20, east: 0, new Obstacle(Shape.Circle(new(x, NorthPlan.Track[20].Pose.At.Y), 1)));
        Assert.Contains("touches an obstacle by 0.0", Beside(3.45).Warnings.Single().Message);
        Assert.Equal("cannot-dock", Beside(0).Reason?.Code);
    }

    [Fact]
    public void A_miss_that_the_last_step_cannot_mend_is_stated()
    {
        // In one second, even full thrust moves the boat only a third of a metre.
        Outcome<DockPlan> outcome = Replan(79, east: 1);
        double missM = (outcome.Plan!.Track[^1].Pose.At.Vector - North.Goal.At.Vector).Length;
        Assert.InRange(missM, 0.66, 1.001);
        Assert.Equal("falls-short", outcome.Warnings.Single().Code);
        Assert.Contains($"ends {Words.Number(missM, "0.###")} m", outcome.Warnings[0].Message);
    }

    [Fact]
    public void A_boat_inside_its_margin_has_a_plan_that_says_so()
    {
        Obstacle pile = new(Shape.Circle(new(4, NorthPlan.Track[40].Pose.At.Y), 1));
        DockPlan plan = Planner.Plan(North with { MarginM = 1 }, Token).Plan!;
        Outcome<DockPlan> outcome = Planner.Replan(plan, 40, plan.Track[40].Pose, plan.Track[40].Motion, [pile], Token);
        Assert.Contains("inside the margin", outcome.Warnings.Single().Message);
    }

    [Fact]
    public void A_new_obstacle_is_gone_round()
    {
        Outcome<DockPlan> outcome = Replan(10, east: 0, new Obstacle(Shape.Circle(new(2, 35), 2)));
        Assert.InRange(outcome.Plan!.ClearanceM, -0.001, 1);
        Assert.Empty(outcome.Warnings);
    }

    [Fact]
    public void A_berth_that_is_taken_or_out_of_reach_has_no_plan() =>
        Assert.All([Replan(40, east: 0, new Obstacle(Shape.Circle(North.Goal.At, 4))), Replan(78, east: 12)],
            outcome => Assert.Equal("cannot-dock", outcome.Reason?.Code));

    private static Outcome<DockPlan> Replan(int step, double east, params Obstacle[] obstacles)
    {
        DockPoint at = NorthPlan.Track[step];
        Pose pose = at.Pose with { At = new(at.Pose.At.X + east, at.Pose.At.Y) };
        return Planner.Replan(NorthPlan, at.TimeS, pose, at.Motion, obstacles, Token);
    }
}
