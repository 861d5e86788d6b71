using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Docking;

/// <summary>Twin screws, and a screw with a rudder, on the 16 m boat of 15 tonnes. Its inertia is 351,250 kg m².</summary>
public sealed class DriveTests
{
    private static readonly Motorboat Twin = new() { Drive = MotorboatDrive.Twin, ScrewSpacingM = 3 };
    private static readonly Motorboat Rudder = new() { Drive = MotorboatDrive.Rudder, RudderAreaM2 = 1, FrontDrag = 0 };

    [Fact]
    public void Opposed_screws_turn_the_boat_on_the_spot_as_fast_as_its_drag_allows()
    {
        // The couple is 4,000 N × 3 m, and the drag ¼ρ·0.4·2·8⁴·r·√(r² + 0.0001).
        Thrust[] opposed = [.. Enumerable.Repeat(new Thrust(0, 0) { SplitN = 8000 }, 60)];
        BoatState end = new DockReplay(new DockProblem(Twin, default, default), opposed, 60).Bodies[^1];
        Assert.Equal(Math.Sqrt(double.Hypot(12_000 / 819_200.0, 5e-5) - 5e-5), end.Turn, 1e-6);
        Assert.Equal(0, end.At.Length, 1e-9);
    }

    [Fact]
    public void The_least_time_to_turn_without_drag_is_full_opposed_thrust_each_way()
    {
        var turn = new DockProblem(Twin with { SideDrag = 0 }, default, new(default, 90)) { Minimise = DockObjective.Time, Steps = 60 };
        Assert.InRange(PlainMotorboat.Dock(turn).DurationS / (2 * Math.Sqrt(Math.PI / 2 * 351_250 / 15_000)), 0.999, 1.02);
    }

    [Fact]
    public void At_rest_a_rudder_turns_the_wash_as_a_plate_turns_a_jet()
    {
        BoatState rates = Rates(Rudder, 0, new Thrust(8000, 30));
        Assert.Equal(8000 * 0.75, rates.Velocity.Y * 15_000, 2.0);
        Assert.Equal(8000 * Math.Sqrt(3) / 4, rates.Velocity.X * 15_000, 2.0);
        Assert.Equal(-8 * 8000 * Math.Sqrt(3) / 4, rates.Turn * 351_250, 16.0);
    }

    /// <summary>Fossen's rudder force is ¼ρU²·A·C·sin 2δ, where C is 6.13Λ / (Λ + 2.25). Going astern it changes sides.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(-3)]
    public void Under_way_a_rudder_has_its_textbook_force(double speedMs) => Assert.Equal(
        250 * speedMs * 3 * 2.452 * Math.Sin(Math.PI / 3), Rates(Rudder, speedMs, new Thrust(0, 30)).Velocity.X * 15_000, 5.0);

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void Astern_from_rest_the_rudder_does_nothing_and_the_screw_walks_the_stern_to_port(double walk)
    {
        BoatState rates = Rates(Rudder with { PropWalk = walk }, 0, new Thrust(-8000, 35));
        Assert.Equal(-8000 * walk, rates.Velocity.X * 15_000, 1.0);
        Assert.Equal(8 * 8000 * walk, rates.Turn * 351_250, 8.0);
    }

    [Theory]
    [InlineData(MotorboatDrive.Twin, null)]
    [InlineData(MotorboatDrive.Twin, 1500.0)]
    [InlineData(MotorboatDrive.Rudder, null)]
    [InlineData(MotorboatDrive.Rudder, 1500.0)]
    public void Each_drive_enters_a_slip_and_its_autopilot_does_so_in_noise(MotorboatDrive drive, double? rate)
    {
        DockPlan plan = PlainMotorboat.Dock(FarHarbour.Slip(60) with
        {
            Boat = FarHarbour.Boat(12, drive) with { PropWalk = 0.1, MaxThrustRateNs = rate },
            Current = PlaneFlow.Uniform(new(0.1, 0)),
            Steps = 80,
        });
        TrialResult trial = new DockTrial { Runs = 20 }.Run(plan, TestContext.Current.CancellationToken);
        Assert.Equal(0, trial.Touched);
        Assert.InRange(trial.MissM, 0, 0.6);
    }

    /// <summary>The rates of a boat that heads north.</summary>
    private static BoatState Rates(Motorboat boat, double speedMs, Thrust thrust) =>
        new BoatState(default, 0, new Vector(0, speedMs), 0).Rates(new(boat, default, default), BoatState.Resolve(boat, thrust), 0);
}
