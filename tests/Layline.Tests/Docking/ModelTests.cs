using System.Runtime.InteropServices;
using Layline.Docking;
using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Docking;

public sealed class ModelTests
{
    /// <summary>The constants of Chen and Perper's code, which differ from their paper's.</summary>
    private static readonly Motorboat Authors = new() { Model = DragModel.MapAxes, MassKg = 10_000, DraughtM = 1 };

    [Theory]
    [InlineData(DragModel.HullAxes, -1.129226, 0.869999, -0.477350)]
    [InlineData(DragModel.MapAxes, -0.584735, 0.264158, -0.273977)]
    public void The_accelerations_are_those_worked_out_from_the_equations(DragModel model, double east, double north, double turn)
    {
        DockProblem dock = Afloat(model == DragModel.MapAxes ? Authors : new()) with { Current = PlaneFlow.Uniform(new(-1, 0)) };
        BoatState rates = new BoatState(new(10, -5), 0.5, new(1, 0.5), 0.05)
            .Rates(dock, BoatState.Resolve(dock.Boat, new(4000, double.RadiansToDegrees(0.3))), 0);
        Assert.Equal(east, rates.Velocity.X, 1e-6);
        Assert.Equal(north, rates.Velocity.Y, 1e-6);
        Assert.Equal(turn, rates.Turn, 1e-6);
    }

    /// <summary>The figure's drift ends at about (132, −80), heading 2.7. The digits are from a separate integration.</summary>
    [Theory]
    [InlineData(50, 50.790, -37.559, 2.031)]
    [InlineData(200, 131.904, -79.362, 2.713)]
    public void Model_R_drifts_as_in_the_papers_figure_3(int seconds, double x, double y, double rad)
    {
        DockProblem dock = Afloat(Authors) with { Start = new(new(20, -40), 180), Current = new PatternFlow(0, -1, -1, -1) };
        BoatState end = new DockReplay(dock, new Thrust[2 * seconds], seconds).Bodies[^1];
        Assert.InRange((end.At - new Vector(x, y)).Length, 0, 0.005);
        Assert.Equal(rad, end.Rad, 0.001);
    }

    [Fact]
    public void Drag_never_adds_energy() => ForRandomStates((random, body) =>
    {
        var boat = new Motorboat { DragLeverM = random.Between(-8, 8) };
        BoatState rates = body.Rates(Afloat(boat), default, 0);
        Assert.True((boat.MassKg * body.Velocity.Dot(rates.Velocity)) + (boat.InertiaKgM2 * body.Turn * rates.Turn) <= 0);
    });

    [Fact]
    public void Turning_the_whole_problem_turns_the_accelerations() => ForRandomStates((random, body) =>
    {
        BoatState Rates(double degrees) => (body with
        {
            Rad = body.Rad + double.DegreesToRadians(degrees),
            Velocity = body.Velocity.OutOf(Velocity.Towards(degrees, 1).Vector),
        }).Rates(Afloat(new()) with
        {
            Current = PlaneFlow.Uniform(Velocity.Towards(degrees + 70, 0.8)),
            Wind = PlaneFlow.Uniform(Velocity.From(degrees, 9)),
        }, new ThrusterForces(3000, -800, 500), 0);
        double turnDeg = random.Between(0, 360);
        Assert.InRange((Rates(turnDeg).Velocity - Rates(0).Velocity.OutOf(Velocity.Towards(turnDeg, 1).Vector)).Length, 0, 1e-10);
        Assert.Equal(Rates(0).Turn, Rates(turnDeg).Turn, 1e-10);
    });

    [Theory]
    [InlineData(DragModel.HullAxes, MotorboatDrive.Thruster)]
    [InlineData(DragModel.MapAxes, MotorboatDrive.Thruster)]
    [InlineData(DragModel.HullAxes, MotorboatDrive.Twin)]
    [InlineData(DragModel.HullAxes, MotorboatDrive.Rudder)]
    public void The_search_takes_the_same_step_as_replay(DragModel model, MotorboatDrive drive)
    {
        DockProblem dock = Afloat(new Motorboat { Model = model, MaxBowThrustN = 2000, Drive = drive, PropWalk = 0.1 }) with
        {
            Current = new PatternFlow(0.2, -0.5, 0.4, 0.1),
            Wind = new ShiftyWind(8, 200) { Oscillations = [new(20, 30)] },
        };
        var dynamics = new Dynamics(dock, isSketch: false, substeps: 1);
        ForRandomStates((random, body) =>
        {
            (double thrust, double rad, double bow) = (random.Between(-1, 1), random.Between(-1, 1), random.Between(-1, 1));
            double[] z = [.. Enumerable.Range(0, 6).Select(n => body[n]), thrust, rad, bow];
            var next = new Real[6];
            dynamics.Step(MemoryMarshal.Cast<double, Real>(z), [30, 1.0 / 750, 75, 0, 1, 0], next, 1);
            BoatState replayed = body.Step(dock, BoatState.Resolve(dock.Boat, dynamics.Drive.ThrustOf(thrust, rad, bow)), 3, 0.1);
            Assert.All(next, (value, n) => Assert.Equal(replayed[n], value.Value, 1e-10));
        });
    }

    private static DockProblem Afloat(Motorboat boat) => new(boat, default, default) { DurationS = 75 };

    private static void ForRandomStates(Action<Random, BoatState> check)
    {
        var random = new Random(1);
        Vector Any(double most) => new(random.Between(-most, most), random.Between(-most, most));
        for (int n = 0; n < 300; n++)
            check(random, new BoatState(Any(50), random.Between(-7, 7), Any(2), random.Between(-0.2, 0.2)));
    }
}
