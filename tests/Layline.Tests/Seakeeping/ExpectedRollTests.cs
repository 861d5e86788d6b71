using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Seakeeping.Steering;
using Layline.Tests.Support;
using static Layline.Tests.Seakeeping.Seaway;

namespace Layline.Tests.Seakeeping;

public sealed class ExpectedRollTests
{
    private static readonly Bend[] Winding = [new(150, 1.0 / 300), new(50, 0), new(200, -1.0 / 300)];

    public static TheoryData<int> Methods => [0, 1, 2];

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    [InlineData(180)]
    public void The_figures_of_a_winding_path_are_those_of_many_seas(double errorDeg)
    {
        RollProblem run = Run(0) with { Sea = new(Seaway.Sea.Waves[111..118]) };
        var random = new SplitMix(7);
        Wave Shaken(Wave wave) => wave with { Phase = wave.Phase + double.DegreesToRadians(errorDeg * random.Gaussians().X) };
        Transit[] seas = [.. Enumerable.Range(0, 2000).Select(_ => Sail(run with { Sea = new(run.Sea.Waves.Select(Shaken)) }, Winding))];
        Transit expected = Sail(run with { PhaseErrorDeg = errorDeg }, Winding);

        Assert.Equal(seas.Average(sea => sea.SquaredRoll), expected.SquaredRoll, 0.05 * expected.SquaredRoll);
        Assert.InRange(seas.Count(sea => sea.MaxRollDeg > expected.MaxRollDeg) / 2000.0, 0.02, 0.08);
        for (int n = 0; n < expected.Track.Length; n += 10)
        {
            double mean = seas.Average(sea => sea.Track[n].RollDeg), spread = expected.Track[n].SpreadDeg;
            Assert.Equal(mean, expected.Track[n].RollDeg, 0.1 * spread);
            Assert.Equal(Math.Sqrt(seas.Average(sea => Math.Pow(sea.Track[n].RollDeg - mean, 2))), spread, 0.07 * spread);
        }
    }

    [Fact]
    public void The_peak_of_one_wave_is_its_height_whatever_its_phase()
    {
        RollProblem run = Run(0, 600) with { Sea = new([Wave.Of(amplitudeM: 1, periodS: 15, fromDeg: 180, phaseDeg: 0)]) };
        double amplitude = double.RadiansToDegrees(run.Ship.SteadyRoll(run.Sea.Waves[0], run.Departure.Ahead).Magnitude);
        Assert.All([0, 40, 180], error => Assert.Equal(amplitude, Sail(run with { PhaseErrorDeg = error }).MaxRollDeg, 0.01 * amplitude));
    }

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void The_searchs_variance_is_replays_and_its_slopes_are_its_differences(int bits)
    {
        Simd.Require(bits);
        RollProblem run = Run(60) with { Sea = new(Seaway.Sea.Waves[60..201]), PhaseErrorDeg = 50 };
        (RollStepper stepper, SplitMix random) = (new(run, 1), new(8));
        var shares = new WaveShares(stepper) { Bits = bits };
        double[] turns = [.. Enumerable.Range(0, 40).Select(_ => random.Uniform() * stepper.MostTurn)];
        RollState[] path = [stepper.Start, .. new RollState[turns.Length]];
        for (int n = 0; n < turns.Length; n++)
            path[n + 1] = stepper.Start with { Pose = path[n].Pose.After(new(stepper.StepM, turns[n] / stepper.StepM)) };
        double[] Variances(int moved = 0, double east = 0, double north = 0, double turn = 0)
        {
            float[] state = [.. shares.Start];
            ShipPose Moved(ShipPose pose, int step) => step == moved ? new(pose.At + new Vector(east, north), pose.Rad + turn) : pose;
            return [0, .. path.Index().Skip(1).Select(at => shares.Step(state, Moved(at.Item.Pose, at.Index), at.Index).Variance)];
        }

        RollPoint[] track = Sail(run, stepper.Spell(new(turns, 0, 0))).Track;
        Assert.All(Variances().Index().Skip(1), at => Assert.Equal(Math.Pow(track[2 * at.Index].SpreadDeg, 2), at.Item, 0.01 * at.Item));

        double[] weights = [.. path.Select(_ => random.Uniform())];
        double Difference(int step, double east, double north, double turn) => Variances(step, east, north, turn)
            .Zip(Variances(step, -east, -north, -turn), weights)
            .Sum(each => (each.First - each.Second) * each.Third) / (2 * (east + north + turn));
        (double X, double Y, double Rad)[] slopes = shares.Slopes(path, weights);
        foreach (int step in (int[])[1, 17, 38])
        {
            Assert.Equal(Difference(step, 1, 0, 0), slopes[step].X, 2e-5 + (0.01 * Math.Abs(slopes[step].X)));
            Assert.Equal(Difference(step, 0, 1, 0), slopes[step].Y, 2e-5 + (0.01 * Math.Abs(slopes[step].Y)));
            Assert.Equal(Difference(step, 0, 0, 0.002), slopes[step].Rad, 2e-3 + (0.03 * Math.Abs(slopes[step].Rad)));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_method_is_expected_to_roll_more_than_the_direct_path(int method)
    {
        double[] errors = [0, 30, 60, 90, 180];
        RollPlan[] plans = [.. Enumerable.Range(0, 10).Select(seed => Plan(Any(seed) with { PhaseErrorDeg = errors[seed % 5] }, method))];
        Assert.All(plans, plan => Assert.InRange(plan.Path.SquaredRoll, 0, plan.Direct.SquaredRoll));
        Assert.All(plans, plan => Assert.InRange(plan.RollChangePercent, -100, 0));
        Assert.Contains(plans, plan => plan.RollChangePercent < -5);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(180)]
    public void A_plan_for_the_error_beats_a_plan_for_the_given_phases(double errorDeg)
    {
        for (int seed = 20; seed < 24; seed++)
        {
            double sure = Plan(Any(seed)).Path.Squares.Expected(RollProblem.KeptShare(errorDeg));
            Assert.InRange(Plan(Any(seed) with { PhaseErrorDeg = errorDeg }).Path.SquaredRoll, 0, sure);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Unknown_phases_change_nothing(int method)
    {
        RollProblem run = Any(3) with { PhaseErrorDeg = RollProblem.UnknownPhasesDeg };
        Transit one = Plan(run, method).Path;
        Transit other = Plan(run with { Sea = new(run.Sea.Waves.Select(wave => wave with { Phase = 7 * wave.Phase })) }, method).Path;
        Assert.Equal(one.Track, other.Track);
        Assert.Equal(one.MaxRollDeg, other.MaxRollDeg);
    }

    [Fact]
    public void With_unknown_phases_the_figures_are_those_of_the_spectrum_and_not_of_one_draw()
    {
        RollProblem run = Run(60, 500) with { PhaseErrorDeg = RollProblem.UnknownPhasesDeg };
        RollProblem Drawn(int seed) => run with { Sea = WaveField.Jonswap(3.25, 9.53, 240, seed) };
        double mean = Enumerable.Range(0, 60).Average(seed => Sail(Drawn(seed) with { PhaseErrorDeg = null }).Squares.Expected(0));
        Assert.All([1, 2, 3], seed => Assert.Equal(mean, Plan(Drawn(seed), method: 2).Direct.SquaredRoll, 0.03 * mean));
    }

    private static RollPlan Plan(RollProblem problem, int method = 0) =>
        new RollPlanner { Method = (RollMethod)method, Threads = 1 }.Plan(problem, Token).Plan!;
}
