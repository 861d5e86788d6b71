using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Review;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Passage;

public sealed class LimitTests
{
    private static readonly LatLonGrid Near = new(-1, 1, 81, -30.5, -28.5, 81);

    [Theory]
    [InlineData(Limit.WindKn)]
    [InlineData(Limit.GustKn)]
    [InlineData(Limit.WaveHeightM)]
    public void A_route_goes_round_a_standing_storm_by_its_tangents(Limit limit)
    {
        // The reading is 20 on a circle of 15 nm round the middle of the passage. The search keeps 1% inside, which is 0.2 nm.
        static double Storm(Position at) => Math.Max(5, 35 - Globe.DistanceNm(at, Globe.Miles(30, 0)));
        FlowField wind = Weather.Wind((at, _) => Flow.From(0, limit == Limit.WindKn ? Storm(at) : 10), [0, 48], Near);
        Forecast forecast = new Forecast(wind).WithGusts(Near, wind.Times, (at, _) => Storm(at))
            .WithWaves(Near, wind.Times, (at, _) => Storm(at));
        var passage = new PassageProblem(Globe.Miles(0, 0), Globe.Miles(60, 0), Weather.Start, Boats.Launch, forecast, Coast.None);
        Route route = passage.WithLimit(limit, 20).Route();
        double hours = ((2 * Math.Sqrt(900 - 225)) + (15 * Math.PI / 3)) / 6;
        Assert.InRange(route.Duration.TotalHours, 0.999 * hours, 1.008 * hours);
        Assert.Equal(TimeSpan.Zero, route.WaitTime);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void A_boat_waits_for_a_gale_that_it_cannot_pass(double peakHour)
    {
        // A wall of wind from 30 nm on, which falls through 20 kn at hour 20. It is 28.5 nm out when at its worst.
        double Gale(double hour) => hour < peakHour ? 22 + (18 * hour / peakHour) : 40 - (20 * (hour - peakHour) / (20 - peakHour));
        FlowField wind = Weather.Wind((at, hour) => Flow.From(0, Globe.EastNm(at) > 29 ? Math.Max(10, Gale(hour)) : 10),
            Weather.Every(1, 48), Near);
        Route route = BoatTests.East(wind, Boats.Launch).WithLimit(Limit.WindKn, 20).Route();
        Assert.InRange(route.Duration.TotalHours, 24.75, 25.2);
        Assert.InRange(route.WaitTime.TotalHours, 14, 15.2);
        Assert.InRange(route.MaxTwsKn, 10, 20.0001);
    }

    [Fact]
    public void Upwind_and_downwind_limits_apply_apart()
    {
        PassageProblem run = BoatTests.East(Weather.Steady(270, 16)), beat = BoatTests.East(Weather.Steady(90, 16));
        run.WithLimit(Limit.UpwindKn, 12).WithLimit(Limit.DownwindKn, 16).Route().AssertTakes(7.5);
        Assert.Equal(beat.Route().Duration.TotalHours, beat.WithLimit(Limit.DownwindKn, 12).Route().Duration.TotalHours, 0.01);
        Assert.StartsWith("`maxWindUpwindKn` 12 cannot", beat.WithLimit(Limit.UpwindKn, 12).WithLimit(Limit.WindKn, 30).Refusal().Message);
    }

    [Fact]
    public void Wind_against_current_is_measured_over_the_water()
    {
        PassageProblem Passage(double towardsDeg) =>
            BoatTests.East(Weather.Steady(270, 15), Boats.Launch, Weather.Current((_, _) => Flow.Towards(towardsDeg, 2), [0, 480]))
                .WithLimit(Limit.WindAgainstCurrentKn, 10);
        Passage(90).Route().AssertTakes(7.5);
        Assert.Contains("to work is `maxWindAgainstCurrentKn` 17.", Passage(270).Refusal().Message);
    }

    [Fact]
    public void A_boat_waits_for_a_tide_race_to_slacken()
    {
        // From 30 nm on the stream runs at 3 kn, and falls through 1 kn at 10:40. The last 30 nm take 5 h, less 0.17 nm of fair tide.
        FlowField stream = Weather.Current(
            (at, hour) => Flow.Towards(90, Globe.EastNm(at) > 29 && hour <= 10 ? 3 : 0), Weather.Every(1, 48), Near);
        PassageProblem passage = BoatTests.East(Weather.Steady(0, 10), Boats.Launch, stream);
        Route route = passage.WithLimit(Limit.CurrentKn, 1).Route();
        Assert.InRange(route.Duration.TotalHours, 15.6, 15.8);
        Assert.InRange(route.WaitTime.TotalHours, 5, 6);
        Assert.Equal(TimeSpan.Zero, passage.WithLimit(Limit.CurrentKn, 3.1).Route().WaitTime);
    }

    [Fact]
    public void A_limit_that_cannot_be_kept_is_refused_with_the_place_and_the_least_that_would_do()
    {
        // A ridge of wind lies across the way. It is 30 kn on the direct line, and 24 kn in a gap to the north.
        static double Ridge(Position at) => Math.Abs(Globe.EastNm(at) - 30) > 8 ? 10 : Math.Abs(Globe.NorthNm(at) - 20) < 8 ? 24 : 30;
        PassageProblem passage = BoatTests.East(Weather.Wind((at, _) => Flow.From(0, Ridge(at)), [0, 6], Near), Boats.Launch);
        Notice reason = passage.WithLimit(Limit.WindKn, 20).Refusal();
        Assert.Equal(Codes.Limit, reason.Code);
        Assert.StartsWith("`maxWindKn` 20 cannot", reason.Message);

        // The search keeps 1% inside a limit, so it may ask for that much more than the gap's 24 kn.
        Assert.Matches(@"reaches 24(\.[12])? kn at 0°[12]\d.*N .* on 2026-06-01 .* to work is `maxWindKn` 24(\.[12])?\. ", reason.Message);
        Outcome<Route> direct =
            GivenTrack.Sail(passage.WithLimit(Limit.WindKn, 24), [passage.From, passage.To], TestContext.Current.CancellationToken);
        Assert.Contains("the wind reaches 30 kn", direct.Reason?.Message);
    }

    [Fact]
    public void Adding_a_limit_never_makes_a_route_faster()
    {
        var random = new Random(6);
        FlowField wind = Weather.Wind(Weather.Shifting, Weather.Every(3, 120));
        int planned = 0;
        for (int trial = 0; trial < 8; trial++)
        {
            Position Place() => Globe.Miles(random.Between(-200, 200), random.Between(-200, 200));
            PassageProblem passage = Planning.OpenSea(Place(), Place(), Boats.Skiff, wind);
            Route free = passage.Plan().Route();
            double most = free.MaxTwsKn * random.Between(0.9, 1.02);
            Outcome<Route> outcome = passage.WithLimit((Limit)(trial % 3), most).Plan();
            if (!outcome.HasPlan)
            {
                Assert.Equal(Codes.Limit, outcome.Reason.Code);
                continue;
            }

            planned++;
            Assert.True(outcome.Route().Duration >= free.Duration * 0.997);
            Assert.True(trial % 3 != 0 || outcome.Plan.MaxTwsKn <= most * 1.00001);
        }

        Assert.InRange(planned, 4, 8);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [MemberData(nameof(LegBatchTests.Waters), MemberType = typeof(LegBatchTests))]
    public void The_kernel_slows_motors_and_keeps_limits_as_replay_does(int bits, bool inCurrent)
    {
        Simd.Require(bits);
        FlowField wind = Weather.Wind(Weather.Shifting, Weather.Every(3, 96));
        FlowField? current = inCurrent ? Weather.Current((at, hour) => Flow.Towards((40 * at.LatDeg) + hour, 0.8), [0, 48, 96]) : null;
        Forecast forecast = new Forecast(wind, current).WithGusts(Weather.Area, wind.Times, (at, _) => 20 + at.LatDeg)
            .WithWaves(Weather.Area, wind.Times, (at, _) => 2 + Math.Sin(at.LonDeg), (at, _) => 7 + (at.LatDeg / 4),
                (at, _) => 9 * at.LatDeg);
        PassageProblem passage = new(Globe.Miles(0, 0), Globe.Miles(1, 0), Weather.Start, Boats.Sloop, forecast, Coast.None)
        {
            Engine = new Engine(5, 4),
            PolarPercent = 95,
            NightPolarPercent = 70,
            WaveLossPercent = 12,
            RollPeriodS = 5,
        };
        var random = new Random(2);
        (double Hours, Moment Middle) Sail(LegBatch batch, double entry, double stepNm)
        {
            var from = new ChartPoint(random.Between(-38, -22), random.Between(-8, 8));
            var to = new ChartPoint(from.Lon + (random.Between(-1, 1) * stepNm / 60), from.Lat + (random.Between(-1, 1) * stepNm / 60));
            var arc = new GreatCircle(from.Position, to.Position);
            batch.Add(from, to, entry, 100);
            Moment moment = Moment.On(passage, arc, arc.LengthNm / 2, entry)!.Value;
            return (arc.LengthNm / moment.GroundKn, moment);
        }

        // Legs so short that one moment describes them.
        var how = new Integration(StepNm: 1, StepHours: 1, LongestHours: 1, Patience: 0);
        var batch = new LegBatch(new Conditions(passage), bits);
        var legs = Enumerable.Range(0, 101).Select(_ => Sail(batch, random.Between(0, 90), 0.01)).ToList();
        batch.Sail(how);
        Assert.All(legs.Index(), leg => Assert.Equal(leg.Item.Hours, batch.Hours(leg.Index), 0.01 * leg.Item.Hours));

        // After the forecast nothing eases, so a leg over a limit bears a penalty. With no engine, that is all its extra cost.
        passage = passage with { Engine = null };
        foreach (Limit limit in Enum.GetValues<Limit>().Where(limit => inCurrent || !LimitWords.Of(limit).Needs.HasFlag(Needs.Current)))
        {
            double most = limit switch
            {
                Limit.GustKn => 20,
                Limit.WaveHeightM => 2,
                Limit.RollDeg or Limit.WindAgainstCurrentKn => 4,
                Limit.CurrentKn => 0.6,
                _ => 13,
            };
            batch = new LegBatch(new Conditions(passage.WithLimit(limit, most)), bits);
            legs = [.. Enumerable.Range(0, 101).Select(_ => Sail(batch, 100, 0.01))];
            batch.Sail(how);
            var clear = legs.Index().Where(leg => Math.Abs(leg.Item.Middle.TwaDeg - 90) > 8).ToList();
            Assert.All(clear, leg => Assert.Equal(Math.Max(0, (leg.Item.Middle.Measure(passage, limit) / most) - 0.997),
                batch.Result(leg.Index).ExtraHours / batch.Hours(leg.Index) / 1050, 0.01));
            Assert.Contains(clear, leg => batch.Result(leg.Index).ExtraHours > 0);
        }
    }
}
