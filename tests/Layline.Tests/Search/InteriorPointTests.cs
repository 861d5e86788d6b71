using Layline.Search.Control;
using Barrier = Layline.Search.Control.Barrier;

namespace Layline.Tests.Search;

/// <summary>Problems with closed forms, and no boat.</summary>
public sealed unsafe class InteriorPointTests
{
    private const int Stages = 100;

    [Fact]
    public void A_mass_is_moved_with_least_effort_by_a_force_that_falls_linearly()
    {
        // 12 d²/T³, and a little more for holding the force over each stage.
        InteriorPoint solver = new Toy([0, 0], [3, 0], (z, _, next) => Push(z, 2.0 / Stages, next) * z[2] * z[2]).Solve();
        Assert.Equal(12.0 * 9 / 8 / (1 - (1.0 / (Stages * Stages))), solver.Cost, 1e-4);
        for (int stage = 0; stage < Stages; stage++)
            Assert.Equal(4.5 * (1 - (2 * (stage + 0.5) / Stages)), solver.Path[stage][2], 1e-3);
    }

    [Fact]
    public void A_mass_is_moved_in_least_time_by_full_force_each_way()
    {
        InteriorPoint solver = new Toy([0, 0, 10], [4, 0], (z, _, next) => Push(z, (next[2] = z[2]) * (1.0 / Stages), next))
        {
            IsFree = true,
            Bounds = [(3, -1, 1), (2, 0.1, 100)],
        }.Solve();
        Assert.Equal(2 * Math.Sqrt(4), solver.Path[0][2], 2e-3);
        Assert.All(Enumerable.Range(0, Stages), stage => Assert.Equal(stage < Stages / 2 ? 1 : -1, solver.Path[stage][3], 0.02));
    }

    [Fact]
    public void A_limit_on_the_state_gives_Bryson_and_Denhams_cost()
    {
        // The mass is turned back before a wall at l, for half of ∫u² = 4 / 9l.
        const double Wall = 1.0 / 9;
        InteriorPoint solver = new Toy([0, 1], [0, -1], (z, _, next) => Push(z, 1.0 / Stages, next) * z[2] * z[2] * 0.5)
        {
            Bounds = [(0, -10, Wall)],
        }.Solve();
        Assert.Equal(4 / (9 * Wall), solver.Cost, 4e-3);
        Assert.Equal(Wall, solver.Path[Stages / 2][0], 1e-3);
    }

    [Fact]
    public void A_regulator_has_the_golden_ratio_for_its_cost()
    {
        // For x' = x + u and a cost of x² + u², Riccati's equation is P² = P + 1.
        double golden = (1 + Math.Sqrt(5)) / 2;
        InteriorPoint solver = new Toy([1], [], (z, _, next) =>
        {
            next[0] = z[0] + z[1];
            return (z[0] * z[0]) + (z[1] * z[1]);
        }).Solve();
        Assert.Equal(golden, solver.Cost, 1e-8);
        Assert.Equal(-1 / golden, solver.Path[0][1], 1e-5);
        Assert.Equal(1 / golden, solver.Law[0][StageMatrices.Width], 1e-5);
    }

    [Fact]
    public void A_target_out_of_reach_is_reported_as_missed()
    {
        InteriorPoint solver = new Toy([0, 0], [1, 0], (z, _, next) => Push(z, 1.0 / Stages, next) * z[2] * z[2])
        {
            Bounds = [(2, -1, 1)],
        }.Solve();
        Assert.InRange(Math.Max(solver.Miss, solver.Breach), 0.1, 100);
    }

    /// <summary>Moves a unit mass under the last variable, and returns the time taken.</summary>
    private static Term Push(Term[] z, Term seconds, Term[] next)
    {
        (next[0], next[1]) = (z[0] + (seconds * (z[1] + (seconds * z[^1] * 0.5))), z[1] + (seconds * z[^1]));
        return seconds;
    }

    /// <summary>A problem with one control. Terms that are constants are plain numbers, so its step serves for values too.</summary>
    private sealed class Toy(double[] start, double[] target, StageModel.StageFunction step) : ControlProblem
    {
        public bool IsFree { get; init; }

        public (int Column, double Low, double High)[] Bounds { get; init; } = [];

        public override int Stages => InteriorPointTests.Stages;

        public override StageModel Model { get; } = new(start.Length, 1, 1, step);

        public override double[] Parameters { get; } = [0];

        public override double[] Start => start;

        public override bool LastStateIsFree => IsFree;

        public override double[] Target => target;

        public override double[] Scales { get; } = [1, 1, 1, 1];

        public override double SmallCost => 0.01;

        public override double Step(int stage, double* z, double* next)
        {
            var after = new Term[start.Length];
            Term cost = step([.. new Span<double>(z, start.Length + 1)], [stage], after);
            for (int n = 0; n < after.Length; n++)
                next[n] = after[n].Value;
            return cost.Value;
        }

        public override void Limit(int stage, double* z, ref Barrier barrier)
        {
            foreach ((int column, double low, double high) in Bounds)
                barrier.Bound(z, column, low, high, 10);
        }

        /// <summary>From a guess that stays at the start.</summary>
        public InteriorPoint Solve()
        {
            var solver = new InteriorPoint(this);
            for (int stage = 0; stage <= Stages; stage++)
                start.CopyTo(new Span<double>(solver.Path[stage], start.Length));
            Assert.True(solver.Begin(this, softness: 0.3, damping: 1));
            for (int level = 0; level < 14; level++)
                solver.Solve(Math.Max(0.3 * Math.Pow(0.3, level), 1e-5), 1e-12, 100, TestContext.Current.CancellationToken);
            return solver;
        }
    }
}
