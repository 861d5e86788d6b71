using Layline.Numerics;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Vessels;
using static Layline.Tests.Seakeeping.Seaway;

namespace Layline.Tests.Seakeeping;

public sealed class RollPlannerTests
{
    private static readonly RollPlanner Planner = new() { Threads = 1 };

    public static TheoryData<int> Methods => [0, 1, 2];

    [Fact]
    public void Roll_in_a_quartering_sea_is_halved_and_the_gain_fades_with_the_phases()
    {
        RollPlan plan = Planner.Plan(Run(80), Token).Plan!;
        Assert.InRange(plan.RollChangePercent, -100, -50);
        Assert.InRange(plan.ExtraTimePercent, 0, 15.001);
        double[] changes = [.. new[] { 0.0, 20, 45, 180 }.Select(plan.RollChangePercentWith)];
        Assert.Equal(changes.Order(), changes);
    }

    [Fact]
    public void Fictitious_play_gains_as_much_as_in_the_paper_all_round_the_compass()
    {
        RollPlanner planner = Planner with { Method = RollMethod.Sfp };
        Assert.InRange(Enumerable.Range(0, 9).Average(n => planner.Plan(Run(40 * n), Token).Plan!.RollChangePercent), -100, -34.1);
    }

    [Theory]
    [InlineData(4, false, true)]
    [InlineData(4, true, false)]
    [InlineData(8, false, false)]
    public void A_quick_roll_is_warned_of_the_waves_that_a_random_sea_leaves_out(double periodS, bool isListed, bool isWarned)
    {
        RollProblem run = Run(0) with { Ship = new Ship { RollPeriodS = periodS }, Sea = isListed ? new(Seaway.Sea.Waves) : Seaway.Sea };
        Assert.All([run, run with { Sea = run.Sea.WithoutPhases() }], one =>
            Assert.Equal(isWarned, RollChecks.Warnings(one).Any(warning => warning.Message.Contains("no waves of under 4.5 s"))));
    }

    [Fact]
    public void A_ship_that_could_spin_within_a_roll_gains_too() =>
        Assert.InRange(Planner.Plan(Run(80, 400) with { Ship = new Ship { TurnRadiusM = 15 } }, Token).Plan!.RollChangePercent, -100, -30);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Any_ship_arrives_in_time_within_its_turning_circle(int method)
    {
        var random = new SplitMix(5);
        double Within(double low, double high) => low + ((high - low) * random.Uniform());
        for (int n = 0; n < 6; n++)
        {
            var ship = new Ship { SpeedMs = Within(6, 12), TurnRadiusM = Within(60, 200), RollPeriodS = Within(8, 20), LengthM = 80 };
            var sea = new WaveField(WaveField.Jonswap(2, Within(6, 14), Within(0, 360), n).Waves.Where((_, index) => index % 11 == 0));
            var problem = new RollProblem(ship, sea, new(1000, -500), new(Within(600, 1400), Within(-900, -100)))
            {
                HeadingDeg = Within(0, 360),
                ExtraTimePercent = Within(0, 40),
            };
            RollPlan plan = (Planner with { Method = (RollMethod)method }).Plan(problem, Token).Plan!;
            RollPoint[] track = plan.Path.Track;
            Assert.InRange((track[^1].At - problem.Goal.Vector).Length, 0, 1);
            Assert.InRange(plan.ExtraTimePercent, -1, problem.ExtraTimePercent.Value + 0.01);
            Assert.True(plan.Path.SquaredRoll <= plan.Direct.SquaredRoll || method == (int)RollMethod.Dijkstra);
            Assert.All(track.Zip(track[1..]), step => Assert.InRange(Math.Abs(step.Second.HeadingDeg - step.First.HeadingDeg), 0,
                double.RadiansToDegrees((step.Second.TimeS - step.First.TimeS) * ship.SpeedMs / ship.TurnRadiusM) + 1e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_plan_does_not_depend_on_the_threads(int method)
    {
        RollPoint[] Track(int threads) =>
            new RollPlanner { Method = (RollMethod)method, Threads = threads }.Plan(Run(340, 1000), Token).Plan!.Path.Track;
        Assert.Equal(Track(1), Track(3));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void It_can_be_cancelled(int method) => Assert.ThrowsAny<OperationCanceledException>(() =>
        (Planner with { Method = (RollMethod)method }).Plan(Run(0), new CancellationToken(canceled: true)));

    [Fact]
    public void A_calm_or_no_time_to_spare_leaves_the_straight_line()
    {
        RollProblem[] problems = [Run(0, 600) with { Sea = WaveField.Jonswap(0, 9, 0, 1) }, Run(40, 600) with { MaxDurationS = 60 }];
        Assert.All(problems.Select(problem => Planner.Plan(problem, Token).Plan!), plan => Assert.Same(plan.Direct, plan.Path));
    }

    [Fact]
    public void More_time_never_costs_more_roll()
    {
        List<RollPlan> curve = Planner.TradeOff(Planner.Plan(Run(80, 600) with { MaxDurationS = 72 }, Token).Plan!, Token);
        Assert.Equal([1, 2, 5, 10, 15, 20], curve.Select(plan => Math.Round(plan.LimitPercent)));
        Assert.Equal(curve.OrderByDescending(plan => plan.Path.SquaredRoll), curve);
    }
}
