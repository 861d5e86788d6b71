using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Replay;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Passage;

/// <summary>What the kernel charges for the engine and for sails.</summary>
[Trait("Category", "Simd")]
public sealed class LegCostTests
{
    private static readonly Integration Fine = new(StepNm: 0.5f, StepHours: 0.1f, LongestHours: 0.1f, Patience: 0);

    [Theory]
    [MemberData(nameof(LegBatchTests.Waters), MemberType = typeof(LegBatchTests))]
    public void With_an_engine_no_corner_is_cheaper_than_the_straight_leg(int bits, bool inCurrent)
    {
        Simd.Require(bits);
        var random = new Random(3);
        int quicker = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            Flow set = Flow.Towards(random.Between(0, 360), 1);
            FlowField? current = inCurrent ? Weather.Current((_, _) => set, [0, 480]) : null;
            FlowField wind = Weather.Steady(random.Between(0, 360), random.Between(0, 14));
            PassageProblem passage = BoatTests.East(wind, trial % 2 == 0 ? Boats.Sloop : Boats.Skiff, current) with
            {
                Engine = new Engine(5.5, belowKn: 4),
                PolarPercent = trial % 3 == 0 ? 85 : 100,
            };
            var batch = new LegBatch(new Conditions(passage), bits);
            for (int n = 0; n < 80; n++)
            {
                ChartPoint Place() => At(random.Between(-3, 3), random.Between(-3, 3));
                (ChartPoint from, ChartPoint corner, ChartPoint to) = (Place(), Place(), Place());
                batch.Add(from, to, 0, 100);
                batch.Add(from, corner, 0, 100);
                batch.Add(corner, to, 0, 100);
            }

            batch.Sail(Fine);
            for (int n = 0; n < batch.Count; n += 3)
            {
                Assert.InRange(batch.Result(n).Cost, 0, 1.002 * (batch.Result(n + 1).Cost + batch.Result(n + 2).Cost));
                quicker += batch.Hours(n + 1) + batch.Hours(n + 2) < 0.98 * batch.Hours(n) ? 1 : 0;
            }
        }

        // By the clock alone, corners do pay.
        Assert.True(quicker > 10);
    }

    [Theory]
    [InlineData(90, 9, 5.5, 4)]
    [InlineData(0, 9, 4.5, 4.5)]
    [InlineData(90, 2, 5.5, 5.5)]
    public void Motoring_is_priced_at_the_threshold_unless_it_is_calm(double fromDeg, double windKn, double speedKn, double pricedKn)
    {
        var conditions = new Conditions(BoatTests.East(Weather.Steady(fromDeg, windKn)) with { Engine = new Engine(5.5, belowKn: 4) });
        Sailed leg = SailEast(conditions, 128, Fine with { Strict = true });
        Assert.True(conditions.HasExtras);
        Assert.Equal(60 / speedKn, leg.Hours, 0.01);
        Assert.Equal(60 / pricedKn, leg.Cost, 0.01);
    }

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_sail_is_changed_once_where_replay_changes_it(int bits)
    {
        // The kite gives 6 kn up to 14 kn of wind, which comes after 4 h. The jib gives 4 kn for the other 36 nm.
        Polar kite = new("kite", [5, 14], [45, 180], [[6, 6], [6, 6]]), jib = new("jib", [5, 40], [45, 180], [[4, 4], [4, 4]]);
        PassageProblem passage = Rigged(Weather.Wind((_, hour) => Flow.From(0, 10 + hour), [0, 24]), jib, kite);
        var conditions = new Conditions(passage);
        double replayed = RouteReplay.Sail(passage, [passage.From, passage.To], 0.1, 100, cancellation: Cancellation)!.Hours;
        foreach (Integration how in new[] { Fine, Fine with { Strict = true }, Fine with { Steady = true }, new(5, 1, 1, 0) })
        {
            Sailed leg = SailEast(conditions, bits, how);
            Assert.Equal((2, 1), (leg.First.Sail, leg.Last.Sail));
            Assert.Equal(13.5, leg.Hours, 0.1 + (how.StepHours / 5));
            Assert.Equal(replayed, leg.Hours, how.StepHours / 3);
        }

        Assert.Equal(0.5, conditions.ChangeHours(new Rig(0, 1), new Rig(0, 2)));
        Assert.Equal(0, conditions.ChangeHours(default, new Rig(2, 2)));
        Assert.Equal(default, SailEast(new Conditions(passage with { SailChangeCost = TimeSpan.Zero }), bits, Fine).Last);
    }

    [Theory]
    [InlineData(6.1, 1)]
    [InlineData(6.2, 2)]
    public void A_sail_stays_up_while_it_is_within_two_percent_of_the_best(double otherKn, int lastSail)
    {
        Polar first = new("first", [10, 12], [45, 180], [[6, 6], [6, 6]]);
        Polar other = new("other", [10, 12], [45, 180], [[5, otherKn], [5, otherKn]]);
        PassageProblem passage = Rigged(Weather.Wind((_, hour) => Flow.From(0, 10 + hour), [0, 24]), first, other);
        Sailed leg = SailEast(new Conditions(passage), 128, Fine);
        Assert.Equal((1, lastSail), (leg.First.Sail, leg.Last.Sail));
        Assert.Equal(RouteReplay.Sail(passage, [passage.From, passage.To], 0.1, 100, cancellation: Cancellation)!.Hours, leg.Hours, 0.02);
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static ChartPoint At(double eastNm, double northNm) => ChartPoint.Of(Globe.Miles(eastNm, northNm), 0);

    private static PassageProblem Rigged(FlowField wind, params Polar[] sails) =>
        BoatTests.East(wind, Polar.OfSails(sails)) with { SailChangeCost = TimeSpan.FromMinutes(30) };

    private static Sailed SailEast(Conditions conditions, int bits, Integration how)
    {
        Simd.Require(bits);
        var batch = new LegBatch(conditions, bits);
        batch.Add(At(0, 0), At(60, 0), 0, 100);
        batch.Sail(how);
        return batch.Result(0);
    }
}
