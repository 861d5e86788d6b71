using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Vessels;
using static Layline.Tests.Docking.PlainMotorboat;

namespace Layline.Tests.Docking;

/// <summary>Each plan here is sailed again by <see cref="PlainMotorboat"/>, which checks the goal, the margin and every limit.</summary>
public sealed class HarbourTests
{
    /// <summary>60 m due north.</summary>
    private static readonly DockProblem North = new(new Motorboat(), At(0, 0, 0), At(0, 60, 0)) { DurationS = 80, Steps = 100 };

    private static readonly DockProblem Corner = new(new Motorboat(), At(0, 0, 0), At(35, 30, 90)) { DurationS = 70, Steps = 100 };

    [Fact]
    public void A_pontoon_thinner_than_a_step_is_gone_round()
    {
        DockPlan plan = Dock(North with { Obstacles = [Box(-12, 30, 40, 30.1)], MarginM = 0.2 });
        Assert.InRange(plan.Track.Min(at => at.Pose.At.X), -30, -14.5);
    }

    [Fact]
    public void A_boat_lies_alongside_a_quay() =>
        Assert.InRange(Dock(Corner with { Obstacles = [Box(-50, 33, 90, 50)], MarginM = 0.3 }).ClearanceM, 0.299, 0.51);

    [Fact]
    public void A_basin_that_opens_away_from_the_start_is_entered()
    {
        Shape basin = Shape.Polygon(new(-12, 70), new(-12, 42), new(12, 42), new(12, 70), new(8, 70), new(8, 46), new(-8, 46), new(-8, 70));
        DockPlan plan = Dock(North with { Obstacles = [new(basin)], MarginM = 0.2, DurationS = 150 });
        Assert.InRange(plan.Track.Max(at => at.Pose.At.Y), 72, 120);
    }

    [Fact]
    public void The_margin_is_kept_between_long_steps() => Assert.InRange(
        Dock(North with { Obstacles = [new(Shape.Circle(new(0.5, 30), 0.3))], MarginM = 1, Steps = 24 }).ClearanceM, 0.999, 1.5);

    [Theory]
    [InlineData(80.0)]
    [InlineData(null)]
    public void A_ferry_on_a_collision_course_is_avoided(double? durationS)
    {
        DockProblem open = North with { DurationS = durationS, MarginM = 1 };
        DockPlan straight = Dock(open);
        Obstacle ferry = Box(-15 - (straight.DurationS / 2), 26, 15 - (straight.DurationS / 2), 34) with { Velocity = new(1, 0) };
        Assert.NotEqual(straight.Cost, Dock(open with { Obstacles = [ferry] }).Cost, 0.001);
    }

    [Fact]
    public void A_current_may_be_a_grid_that_changes() => Dock(North with
    {
        Current = new GriddedFlow([-80, 80], [-20, 30, 55, 120], [0, 100], Enumerable.Range(0, 16).Select(n =>
            new Velocity(n % 8 is 2 or 3 ? 0.3 + (0.3 * (n / 8)) : 0, -0.1 * (n % 2)))),
    });

    [Fact]
    public void A_head_wind_costs_effort() =>
        Assert.True(Dock(North with { Wind = PlaneFlow.Uniform(Velocity.From(10, 10)) }).Cost > 1.1 * Dock(North).Cost);

    [Fact]
    public void Least_time_is_full_thrust_each_way()
    {
        // With no drag ahead, that takes 2√(dm/F).
        DockPlan plan = Dock(North with { Boat = new Motorboat { FrontDrag = 0, DragLeverM = 0 }, Minimise = DockObjective.Time });
        Assert.InRange(plan.DurationS / (2 * Math.Sqrt(60 * 1.5)), 0.97, 1.005);
    }

    [Fact]
    public void Least_effort_without_drag_has_its_closed_form() =>
        Assert.Equal(12 * 60 * 60 * 1.5 * 1.5 / (80 * 80 * 80), Dock(North with { Boat = new Motorboat { FrontDrag = 0 } }).Cost, 1e-3);

    [Fact]
    public void Rate_limits_are_kept_at_a_price()
    {
        DockProblem hurried = Corner with { Minimise = DockObjective.Time };
        DockPlan slow = Dock(hurried with { Boat = new Motorboat { MaxThrustRateNs = 2000, MaxAngleRateDegS = 10 } });
        Assert.True(slow.DurationS > Dock(hurried).DurationS + 1);
    }

    [Fact]
    public void A_bow_thruster_saves_effort_in_going_sideways()
    {
        var abeam = new DockProblem(new Motorboat(), At(0, 0, 0), At(8, 0, 0)) { DurationS = 60, Steps = 80 };
        Assert.True(Dock(abeam with { Boat = new Motorboat { MaxBowThrustN = 3000 } }).Cost < 0.8 * Dock(abeam).Cost);
    }

    [Theory]
    [InlineData(3, 120, 1.2, 0.2, 200)]
    [InlineData(60, 900_000, 13, 3, 200_000)]
    public void Other_boats_dock_in_a_time_that_is_chosen_for_them(double length, double kg, double beam, double draught, double newtons)
    {
        var boat = new Motorboat { LengthM = length, MassKg = kg, BeamM = beam, DraughtM = draught, MaxThrustN = newtons };
        Dock(new DockProblem(boat with { DragLeverM = 0.3 * length }, At(0, 0, 0), At(3 * length, 2 * length, 90))
        {
            Current = PlaneFlow.Uniform(new(-0.2, 0.05)),
            Obstacles = [new(Shape.Circle(new(1.2 * length, 1.2 * length), length / 3)), Box(0, 2.4 * length, 5 * length, 3 * length)],
            MarginM = length / 50,
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void A_random_harbour_is_solved(int seed)
    {
        DockReplay witness = RandomHarbour.Make(seed);
        Assert.True(witness.Passes);
        Dock(witness.Dock);
    }

    [Fact]
    public void Too_little_time_is_blamed_with_what_would_do() =>
        Assert.Matches(@"durationS, 12, is too short.*; (1[89]|2\d)(\.\d)? s would do", Reason(North with { DurationS = 12 }));

    [Fact]
    public void A_margin_that_shuts_the_entrance_is_blamed() => Assert.Contains("marginM, 2,", Reason(North with
    {
        Obstacles = [.. Walls(), Box(-22, 38, -3.5, 40), Box(3.5, 38, 22, 40)],
        MarginM = 2,
    }));

    [Fact]
    public void A_closed_basin_is_blamed_on_an_obstacle() =>
        Assert.Contains("obstacles[", Reason(North with { Obstacles = [.. Walls(), Box(-22, 38, 22, 40)] }));

    [Theory]
    [InlineData(5, "start puts the hull", "inside obstacles[0]")]
    [InlineData(60, "goal puts the hull", "inside obstacles[0]")]
    [InlineData(69.5, "goal puts the hull 0.5 m from obstacles[0]", "within the margin of 1 m")]
    public void An_end_that_is_not_clear_is_refused(double y, string end, string cause) => Expect.Error("scenario",
        () => Dock(North with { Obstacles = [new(Shape.Circle(new(0, y), 1))], MarginM = 1 }), end, cause);

    private static Pose At(double x, double y, double headingDeg) => new(new(x, y), headingDeg);

    private static Obstacle Box(double west, double south, double east, double north) =>
        new(Shape.Polygon(new(west, south), new(east, south), new(east, north), new(west, north)));

    /// <summary>Three sides of a basin round the goal of <see cref="North"/>.</summary>
    private static Obstacle[] Walls() => [Box(-22, 40, -20, 80), Box(20, 40, 22, 80), Box(-22, 80, 22, 82)];

    private static string Reason(DockProblem dock)
    {
        Notice? reason = new DockPlanner().Plan(dock, TestContext.Current.CancellationToken).Reason;
        Assert.Equal("cannot-dock", reason?.Code);
        return reason!.Message;
    }
}
