using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Docking;

public sealed class FeedbackTests
{
    private static readonly DockProblem Hop = new(new Motorboat(), new(new(0, 0), 0), new(new(5, 40), 0))
    {
        Current = PlaneFlow.Uniform(new Velocity(0.1, -0.3)),
        Obstacles = [new(Shape.Circle(new(7, 20), 3))],
        DurationS = 50,
        Steps = 60,
    };

    private static readonly DockPlan HopPlan = new DockPlanner().Plan(Hop).Plan!;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Without_noise_the_autopilot_sails_the_plan()
    {
        TrialResult result = new DockTrial { Runs = 1, Noise = 0 }.Run(HopPlan, Token);
        Assert.InRange(result.TubeM, 0, 0.005);
    }

    [Fact]
    public void A_plan_that_grazes_an_obstacle_does_not_run_away() =>
        Assert.InRange(new DockTrial { Runs = 50 }.Run(HopPlan, Token).TubeM, 0.1, Hop.Boat.BeamM);

    [Fact]
    public void The_autopilot_feels_a_cross_current_that_the_plan_lacks()
    {
        (BoatState before, Thrust thrust) = (HopPlan.Replay.Bodies[20], HopPlan.Controls[20]);
        Vector across = before.Ahead.Right * 0.08, felt = default;
        BoatState after = before;
        for (int part = 0; part < 10; part++)
            after = after.Step(Hop, BoatState.Resolve(Hop.Boat, thrust), 0, HopPlan.Replay.StepS / 10, across);
        for (int round = 0; round < 3; round++)
            felt = HopPlan.Law.Feel(20, before, thrust, after, felt);
        Assert.InRange((felt - across).Length, 0, 0.005);
    }

    [Fact]
    public void With_a_fitted_margin_the_papers_slip_is_entered_untouched_99_times_in_100()
    {
        var planner = new DockPlanner();
        DockPlan plan = planner.Plan(PaperCase.Named("d6").Problem(), Token).Plan!;
        DockPlan fitted = planner.FitMargin(plan, new() { Runs = 300 }, Token).Plan!;
        TrialResult result = new DockTrial { Seed = 77 }.Run(fitted, Token);
        Assert.InRange(result.Touched, 0, 10);
        Assert.InRange(result.MissM, 0, 2);
    }
}
