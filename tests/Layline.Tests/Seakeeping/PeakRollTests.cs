using System.Globalization;
using Layline.Seakeeping;
using static Layline.Tests.Seakeeping.Seaway;

namespace Layline.Tests.Seakeeping;

public sealed class PeakRollTests
{
    private static readonly RollPlanner Planner = new() { Threads = 1 };

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 45)]
    [InlineData(1, 0)]
    [InlineData(1, 180)]
    [InlineData(2, 0)]
    public void A_limit_is_kept_or_refused_with_one_that_can_be(int method, double errorDeg)
    {
        RollPlanner planner = Planner with { Method = (RollMethod)method };
        for (int seed = 30; seed < 32; seed++)
        {
            RollProblem problem = Any(seed) with { PhaseErrorDeg = errorDeg };
            double limit = 0.9 * planner.Plan(problem, Token).Plan!.Path.MaxRollDeg;
            Outcome<RollPlan> outcome = planner.Plan(problem with { MaxRollDeg = limit }, Token);
            if (outcome.Reason is { } reason)
            {
                Assert.Equal("too-much-roll", reason.Code);
                limit = double.Parse(reason.Message.Split(' ')[^1].TrimEnd('.'), CultureInfo.InvariantCulture);
                outcome = planner.Plan(problem with { MaxRollDeg = limit }, Token);
            }

            Assert.InRange(outcome.Plan!.Path.MaxRollDeg, 0, limit);
            Assert.All(outcome.Plan.Path.Track, point => Assert.InRange(point.RollDeg, -limit, limit));
        }
    }

    [Fact]
    public void A_peak_that_rises_can_be_held_to_the_direct_paths_and_still_gain()
    {
        RollPlanner planner = Planner with { Method = RollMethod.Sfp };
        RollPlan risen = Enumerable.Range(0, 200).Select(seed => planner.Plan(Any(seed), Token).Plan!)
            .First(plan => plan is { MaxRollChangePercent: > 2, RollChangePercent: < -15 });
        RollPlan held = planner.Plan(risen.Problem with { MaxRollDeg = risen.Direct.MaxRollDeg }, Token).Plan!;
        Assert.InRange(held.MaxRollChangePercent, -100, 0);
        Assert.InRange(held.RollChangePercent, -100, -5);
    }

    [Fact]
    public void A_limit_that_the_plan_keeps_does_not_change_it()
    {
        Transit free = Planner.Plan(Any(1), Token).Plan!.Path;
        Assert.Equal(free.Track, Planner.Plan(Any(1) with { MaxRollDeg = free.MaxRollDeg }, Token).Plan!.Path.Track);
    }

    [Fact]
    public void A_trade_off_leaves_out_the_times_that_are_too_short_to_keep_the_limit()
    {
        RollPlanner planner = Planner with { Method = RollMethod.Sfp };
        RollProblem run = Run(80, 1500) with { HeadingDeg = 330 };
        RollPlan plan = planner.Plan(run with { MaxRollDeg = planner.Plan(run, Token).Plan!.Path.MaxRollDeg }, Token).Plan!;
        List<RollPlan> curve = planner.TradeOff(plan, Token);
        Assert.InRange(curve.Count, 1, 7);
        Assert.All(curve, other => Assert.InRange(other.Path.MaxRollDeg, 0, plan.Path.MaxRollDeg));
    }
}
