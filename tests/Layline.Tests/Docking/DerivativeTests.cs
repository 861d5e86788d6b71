using System.Runtime.InteropServices;
using Layline.Docking;
using Layline.Docking.Planning;
using Layline.Numerics;
using Layline.Sea;
using Layline.Search.Control;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Tests.Docking;

/// <summary>Each first derivative against central differences of the value, and each second against those of the first.</summary>
public sealed unsafe class DerivativeTests
{
    private const double Nudge = 1e-5;

    // One cell, since a grid has a kink at each edge. It changes in time too.
    private static readonly GriddedFlow Grid = new([-100, 100], [-100, 100], [0, 100],
        [new(1, 0), new(-2, 1), new(0.5, 2), new(1, -1), new(-1, 1), new(0, 0), new(2, 1), new(-1, -2)]);

    [Theory]
    [InlineData("plain")]
    [InlineData("pattern")]
    [InlineData("grid")]
    [InlineData("wind")]
    [InlineData("free grid")]
    [InlineData("rates bow")]
    [InlineData("fuel bow")]
    [InlineData("twin fuel rates")]
    [InlineData("rudder pattern")]
    [InlineData("sketch rudder")]
    [InlineData("R pattern")]
    [InlineData("sketch pattern")]
    [InlineData("sketch free wind grid")]
    [InlineData("free rates bow wind grid substeps")]
    public void A_stage_has_exact_derivatives(string features)
    {
        bool Has(string feature) => features.Split(' ').Contains(feature);
        var boat = new Motorboat
        {
            MaxBowThrustN = Has("bow") ? 3000 : 0,
            MaxAngleRateDegS = Has("rates") ? 20 : null,
            MaxThrustRateNs = Has("rates") ? 4000 : null,
            Drive = Has("twin") ? MotorboatDrive.Twin : Has("rudder") ? MotorboatDrive.Rudder : MotorboatDrive.Thruster,
            PropWalk = 0.1,
            Model = Has("R") ? DragModel.MapAxes : DragModel.HullAxes,
        };
        var dynamics = new Dynamics(new DockProblem(boat, default, default)
        {
            Current = Has("grid") ? Grid : Has("pattern") ? new PatternFlow(0.3, -1, 0.7, 0.2) : PlaneFlow.Still,
            Wind = Has("wind") ? PlaneFlow.Uniform(new(6, -8)) : null,
            DurationS = Has("free") ? null : 60,
            Costs = Has("fuel") ? new DockCosts { Fuel = 1, Distance = 0.3 } : new DockCosts(),
        }, Has("sketch"), Has("substeps") ? 2 : 1);

        // The stage that is checked lies in the second block of lanes.
        const int Stage = 18;
        (int states, int size, Random random) = (dynamics.States, dynamics.States + dynamics.Model.Controls, new Random(2));
        double[] parameters = [Stage, 1.0 / 150, 60, 5, 0.9, 0.5], point = Many(size, _ => random.Between(-1, 1));
        (point[0], point[1], point[5]) = (12, -7, 0.04);
        point[states - 1] += dynamics.IsFree ? 60 : 0;
        StageMatrices path = new(Stage + 2, 1), costates = new(Stage + 2, 1);
        for (int row = 0; row < states; row++)
            costates[Stage + 1][row] = random.Between(-1, 1);

        double[] Values(double[] z)
        {
            var next = new Real[states];
            Real cost = dynamics.Step(MemoryMarshal.Cast<double, Real>(z), [.. parameters], next, dynamics.Substeps);
            return [.. next.Select(value => value.Value), cost.Value];
        }

        // By column: the slopes of the next state and the cost, and the Lagrangian's second derivatives.
        (double[][] Slopes, double[][] Bends) Derivatives(double[] z)
        {
            StageMatrices jacobians = new(Stage + 1, states), hessians = new(Stage + 1, size);
            z.CopyTo(new Span<double>(path[Stage], size));
            dynamics.Model.Differentiate(Stage + 1, path, costates, parameters, dynamics.Model.NewRegisters(), jacobians, hessians);
            double[] Column(StageMatrices of, int rows, int column) => Many(rows, row => of[Stage][(row * Width) + column]);
            return (Many(size, n => (double[])[.. Column(jacobians, states, n), Column(hessians, size, Last)[n]]),
                Many(size, n => Column(hessians, size, n)));
        }

        double[] Gradient(double[] z) => [.. Derivatives(z).Slopes.Select(column =>
            column[^1] + Many(states, row => column[row] * costates[Stage + 1][row]).Sum())];
        AssertSlopes(Values, point, Derivatives(point).Slopes);
        AssertSlopes(Gradient, point, Derivatives(point).Bends);
    }

    [Theory]
    [InlineData("point")]
    [InlineData("corner")]
    [InlineData("across")]
    public void A_gap_has_exact_derivatives(string kind)
    {
        var quay = new ShapeSides([new(3, -2), new(9, 1), new(5, 3), new(6, 9), new(1, 4)]);
        Gap? Measure(double[] pose) => new Hull(new(pose[0], pose[1]), new(Math.Sin(pose[2]), Math.Cos(pose[2])), 8, 2.5) is var hull
            && kind == "point" ? hull.To(quay[0][0]) : kind == "corner" ? hull.FromCorner(1, quay) : hull.Across(new(-9, 1), new(12, 3));
        (double[] Gradient, double[][] Hessian) Derivatives(double[] pose)
        {
            double[] gradient = new double[3], hessian = new double[9];
            Measure(pose)!.Value.Differentiate(gradient, hessian);
            return (gradient, [.. hessian.Chunk(3)]);
        }

        var random = new Random(3);
        double[][] poses = [.. Many(200, _ => Many(3, _ => random.Between(-12, 12))).Where(pose => Measure(pose) is not null)];
        Assert.InRange(poses.Length, 50, 200);
        Assert.All(poses, pose =>
        {
            AssertSlopes(near => [Measure(near)!.Value.Metres], pose, [.. Derivatives(pose).Gradient.Chunk(1)]);
            AssertSlopes(near => Derivatives(near).Gradient, pose, Derivatives(pose).Hessian);
        });
    }

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static void AssertSlopes(Func<double[], double[]> function, double[] point, double[][] columns) =>
        Assert.All(columns, (slopes, column) =>
        {
            double[] Nudged(double by) => function([.. point.Select((value, n) => n == column ? value + by : value)]);
            double[] differences = [.. Nudged(Nudge).Zip(Nudged(-Nudge), (high, low) => (high - low) / (2 * Nudge))];
            Assert.All(slopes, (slope, row) => Assert.Equal(differences[row], slope, 1e-6 * (1 + Math.Abs(slope))));
        });
}
