using Layline.Passage;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>Routes in seeded <see cref="Gales"/>, against each other: more freedom never costs time.</summary>
public sealed class GaleTests
{
    private const double LimitKn = 22;

    public static TheoryData<int> Seeds(int first, int count) => [.. Enumerable.Range(first, count)];

    [Theory]
    [MemberData(nameof(Seeds), 0, 12)]
    public void A_looser_limit_is_never_slower(int seed)
    {
        PassageProblem passage = Gales.Passage(seed)(0);
        double best = double.PositiveInfinity;
        foreach (double mostKn in (double[])[16, 20, 25, 30, 60])
        {
            double hours = Within(passage, mostKn).Duration.TotalHours;
            Assert.True(hours <= 1.01 * best, $"{hours} h within {mostKn} kn, and {best} h within less.");
            best = Math.Min(best, hours);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 120, 18)]
    public void Leaving_later_never_arrives_sooner(int seed)
    {
        Func<double, PassageProblem> leaving = Gales.Passage(seed);
        double soonest = double.PositiveInfinity;
        foreach (double hour in (double[])[18, 9, 3, 0])
        {
            double hours = Within(leaving(hour), LimitKn).Duration.TotalHours;
            Assert.True(hours <= 1.01 * (soonest - hour),
                $"Leaving at hour {hour} arrives at hour {hour + hours}, and leaving later at hour {soonest}.");
            soonest = Math.Min(soonest, hour + hours);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 240, 12)]
    public void A_mark_on_the_route_costs_nothing(int seed)
    {
        PassageProblem passage = Gales.Passage(seed)(0);
        Route route = Within(passage, LimitKn), marked = Within(passage with { Via = [route.OwnMark()] }, LimitKn);
        Assert.InRange(marked.Duration / route.Duration, 0.99, 1.005);
    }

    private static Route Within(PassageProblem passage, double mostKn)
    {
        Route route = passage.WithLimit(Limit.WindKn, mostKn).Plan().Route();
        Assert.InRange(route.MaxTwsKn, 0, 1.00001 * mostKn);
        return route;
    }
}
