using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Replay;
using Layline.Passage.Search;
using Layline.Passage.Water;
using Layline.Sea;
using Layline.Search;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>The search's times along a track, and what it charges beyond them.</summary>
public sealed class ScheduleTests
{
    private static readonly Integration Fine = new(StepNm: 1, StepHours: 0.25f, LongestHours: 0.25f, Patience: 0);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Legs_that_are_timed_several_at_once_end_when_replay_does(int seed)
    {
        var random = new Random(seed);
        List<Stop> track = [.. Enumerable.Range(0, 60).Select(n => At((5 * n) + random.Between(-2, 2), random.Between(-4, 4)))];
        PassageProblem passage = Between(track, Boats.Sloop, Weather.Wind(Weather.Shifting, Weather.Every(3, 240)));
        passage = passage with { TackCost = default, GybeCost = default };
        Position[] places = [.. track.Select(stop => stop.At.Position)];
        double hours = RouteReplay.Sail(passage, places, 1, 1000, cancellation: TestContext.Current.CancellationToken)!.Hours;
        Assert.Equal(hours, Time(passage, track, Fine).Hours[^1], 0.001 * hours);
    }

    [Theory]
    [InlineData(-2.7f, 1)]
    [InlineData(2.7f, 0)]
    public void A_later_part_of_a_track_pays_for_a_tack_at_its_start(float side, double minutes)
    {
        // Eastwards in a northerly is on port tack. A side of 2.7 is close-hauled on port, and of −2.7 on starboard.
        List<Stop> track = [At(0, 0), At(10, 0)];
        PassageProblem passage = Between(track, Boats.Sloop, Weather.Steady(0, 12));
        Integration steady = Fine with { Steady = true };
        double free = Time(passage, track, steady).Hours[^1];
        track[0] = track[0] with { Rig = new Rig(side, 0) };
        Assert.Equal(minutes, 60 * (Time(passage, track, steady).Hours[^1] - free), 0.001);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_wait_is_dear_where_a_gale_passes_meanwhile(int place, bool isDear)
    {
        // It blows east of 5 nm, from hour 10 to hour 12. Under way before and after, the boat meets none of it.
        FlowField wind = Weather.Wind((at, hour) => Flow.From(0, Globe.EastNm(at) > 5 && hour is >= 10 and <= 12 ? 40 : 10),
            Weather.Every(1, 48), new LatLonGrid(-1, 1, 9, -30.5, -28.5, 81));
        List<Stop> track = [At(0, 0), At(12, 0), At(24, 0)];
        track[place] = track[place] with { LeaveHours = 20 };
        Schedule schedule = Time(Between(track, Boats.Launch, wind).WithLimit(Limit.WindKn, 20), track, Fine);
        Assert.Equal(place == 0 ? 24 : 22, schedule.Hours[^1], 0.01);
        Assert.Equal(isDear, schedule.Cost() > schedule.Hours[^1] + 1);
    }

    private static Stop At(double eastNm, double northNm) => new(ChartPoint.Of(Globe.Miles(eastNm, northNm), 0));

    private static PassageProblem Between(List<Stop> track, Layline.Vessels.Polar boat, FlowField wind) =>
        Planning.OpenSea(track[0].At.Position, track[^1].At.Position, boat, wind);

    private static Schedule Time(PassageProblem passage, List<Stop> track, Integration how)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var ways = new Stretches(passage, new ForecastArea(passage), cancellation);
        using var pool = new WorkerPool(1, cancellation);
        var context = new SearchContext(passage, ways.Layout, ways.Lay([])!, pool, 128, cancellation);
        return Schedule.Of(context, context.Tables[0], track, how);
    }
}
