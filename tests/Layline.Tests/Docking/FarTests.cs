using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Vessels;

namespace Layline.Tests.Docking;

/// <summary>Dockings from far off, and the defaults of boats of other sizes.</summary>
public sealed class FarTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(707)]
    [InlineData(2121)]
    public void A_slip_is_reached_from_far_off_at_the_best_steady_speed(double metres)
    {
        // Thrust is 120 v², and a second costs as much as one at 1,400 N. So (1400² + 120² v⁴) / v is least at 2.6 m/s.
        DockPlan plan = Sail(FarHarbour.Slip(metres));
        DockPoint middle = plan.Track[plan.Controls.Count / 2];
        Assert.Equal(2.6, (middle.Motion.Velocity.Vector - new Vector(0.3, 0)).Length, 0.2);
        Assert.InRange(plan.DistanceM, metres, metres + 30);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_marina_of_hundreds_of_corners_is_entered_and_left_well_clear_of_its_moles(int seed)
    {
        DockProblem dock = FarHarbour.Make(seed);
        Assert.All(Sail(dock).Track.Where(at => at.Motion.Velocity.SpeedMs > 2), at =>
            Assert.InRange(BoatState.Of(at.Pose, at.Motion).Clearance(dock, 0).Metres, dock.Boat.LengthM / 10, 1e9));
    }

    [Fact]
    public void Sides_on_one_line_are_not_taken_to_cross() => Assert.All(Enumerable.Range(1, 30), seed =>
        Assert.InRange(FarHarbour.Make(seed).Obstacles[0].Shape.Corners.Length, 300, 1000));

    [Fact]
    public void A_long_run_says_that_it_needs_feedback_and_the_autopilot_sails_it()
    {
        Outcome<DockPlan> outcome = new DockPlanner().Plan(FarHarbour.Slip(1000), Token);
        Assert.Contains(outcome.Warnings, warning => warning.Code == "needs-feedback");
        TrialResult trial = new DockTrial { Runs = 10 }.Run(outcome.Plan!, Token);
        Assert.Equal(0, trial.Touched);
        Assert.InRange(trial.MissM, 0, 1);
    }

    [Fact]
    public void A_berth_with_no_way_in_is_told_so()
    {
        DockProblem slip = FarHarbour.Slip(300);
        Obstacle boom = new(Shape.Polygon(new(-6, -8), new(6, -8), new(6, -7.9), new(-6, -7.9)));
        Outcome<DockPlan> outcome = new DockPlanner().Plan(slip with { Obstacles = [.. slip.Obstacles, boom] }, Token);
        Assert.Contains("no water wide enough", outcome.Reason!.Message);
    }

    [Fact]
    public void A_channel_is_found_through_a_gap_little_wider_than_the_hull()
    {
        static Obstacle Wall(double west, double east) => new(Shape.Polygon(new(west, 0), new(east, 0), new(east, 1), new(west, 1)));
        var dock = new DockProblem(new Motorboat(), new(new(0, -900), 0), new(new(0, 900), 0))
        {
            Obstacles = [Wall(-9e3, 300), Wall(306, 9e3)],
        };
        List<Vector> line = new MidChannel(dock).Find(dock.Start.At.Vector, dock.Goal.At.Vector)!;
        (Vector south, Vector north) = (line.Last(at => at.Y < 0.5), line.First(at => at.Y >= 0.5));
        Assert.Equal(303, double.Lerp(south.X, north.X, (0.5 - south.Y) / (north.Y - south.Y)), 1.0);
    }

    /// <summary>By Froude's law, speeds go as the root of the length, and forces as its cube.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 8)]
    [InlineData(50, 1)]
    public void A_boat_docks_as_its_scale_model_does_whatever_thrust_it_has_to_spare(double lengthM, double spare)
    {
        (double Froude, double Gravities) Dock(double length, double times)
        {
            Motorboat boat = FarHarbour.Boat(length);
            DockPlan plan = PlainMotorboat.Dock(
                new(boat with { MaxThrustN = times * boat.MaxThrustN }, default, new(new(3 * length, 5 * length), 90)));
            return (plan.Track.Max(at => at.Motion.Velocity.SpeedMs) / Math.Sqrt(9.81 * length),
                plan.Controls.Max(held => Math.Abs(held.ThrustN)) / (9.81 * boat.MassKg));
        }

        var (model, boat) = (Dock(12, 1), Dock(lengthM, spare));
        Assert.InRange(boat.Froude / model.Froude, 0.85, 1.15);
        Assert.InRange(boat.Gravities / model.Gravities, 0.7, 1.4);
    }

    [Fact]
    public void A_weight_that_is_given_is_not_scaled()
    {
        DockPlan plan = PlainMotorboat.Dock(new(FarHarbour.Boat(2), default, new(new(5, 8), 90))
        {
            Costs = new DockCosts { Thrust = 0, Angle = 0.01 },
            DurationS = 15,
        });
        Assert.Equal(1, plan.Controls.Sum(held => 0.1 * 0.01 * Math.Pow(double.DegreesToRadians(held.AngleDeg), 2)) / plan.Cost, 1e-9);
    }

    /// <summary>No other simulator could follow so long a plan open loop, so this one is put back on the track at each step.</summary>
    private static DockPlan Sail(DockProblem dock)
    {
        Outcome<DockPlan> outcome = new DockPlanner().Plan(dock, Token);
        Assert.True(outcome.HasPlan, outcome.Reason?.Message);
        PlainMotorboat.Follow(dock, outcome.Plan, isSteered: true);
        return outcome.Plan;
    }
}
