using Layline.Docking;
using Layline.Sea;
using Layline.Vessels;
using static Layline.Tests.Docking.PlainMotorboat;

namespace Layline.Tests.Docking;

/// <summary><see cref="PlainMotorboat"/> checks the speed limit between steps, and the motion at the goal.</summary>
public sealed class SpeedTests
{
    private static readonly DockProblem North = new(new Motorboat(), new(new(0, 0), 0), new(new(0, 100), 0)) { Steps = 100 };

    [Fact]
    public void The_least_time_under_a_limit_has_its_closed_form()
    {
        // With no drag ahead, that takes d/v + vm/F.
        var boat = new Motorboat { FrontDrag = 0, DragLeverM = 0 };
        DockPlan plan = Dock(North with { Boat = boat, Minimise = DockObjective.Time, MaxSpeedMs = 2 });
        Assert.Equal((100 / 2.0) + (2 * 1.5), plan.DurationS, 0.6);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2000.0)]
    public void A_boat_that_starts_too_fast_slows_down(double? rate)
    {
        var boat = new Motorboat { MaxThrustRateNs = rate };
        DockPlan plan = Dock(North with { Boat = boat, StartMotion = new(new(0, 3)), MaxSpeedMs = 1 });
        Assert.All(plan.Track.Where(at => at.TimeS > 13), at => Assert.InRange(at.Motion.Velocity.SpeedMs, 0, 1));
    }

    [Theory]
    [InlineData(0.02, null, "maxSpeedMs, 0.02, is too low to cover 100 m in the 3600 s")]
    [InlineData(1, 80.0, "durationS, 80, is too short for this thrust and speed limit; 10")]
    public void A_limit_that_is_too_low_is_blamed(double limitMs, double? durationS, string reason) => Assert.StartsWith(reason,
        new DockPlanner().Plan(North with { MaxSpeedMs = limitMs, DurationS = durationS }, TestContext.Current.CancellationToken)
            .Reason?.Message);

    [Theory]
    [InlineData(null)]
    [InlineData(2.5)]
    public void A_departure_ends_under_way(double? limitMs) => Dock(new DockProblem(new Motorboat(), default, new(new(150, -60), 120))
    {
        GoalMotion = new(Velocity.Towards(120, 2.5)),
        Current = PlaneFlow.Uniform(new(0.2, 0.1)),
        MaxSpeedMs = limitMs,
    });
}
