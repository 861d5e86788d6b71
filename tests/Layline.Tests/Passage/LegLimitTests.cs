using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>A launch at 6 kn under a limit of 20 kn. A gale blows everywhere: 10 kn until hour 30, 30 kn at 40, 10 kn from 50.</summary>
[Trait("Category", "Simd")]
public sealed class LegLimitTests
{
    private const float Never = float.PositiveInfinity;

    private static readonly Integration Coarse = new(StepNm: 6, StepHours: 2, LongestHours: 2, Patience: 0);
    private static readonly ChartPoint From = ChartPoint.Of(Globe.Miles(0, 0), 0), To = ChartPoint.Of(Globe.Miles(12, 0), 0);

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_strict_leg_is_barred_and_never_waits(int bits)
    {
        LegBatch batch = Batch(bits);
        int easing = batch.Add(From, To, 44, 100), late = batch.Add(From, To, 0, 1), clear = batch.Add(From, To, 45.2, 100);
        batch.Sail(Coarse with { Strict = true });
        Assert.Equal((Never, true), (batch.Hours(easing), batch.IsBarred(easing)));
        Assert.Equal((Never, false), (batch.Hours(late), batch.IsBarred(late)));
        Assert.Equal(2, batch.Result(clear).Cost, 0.001);

        // At hour 44 the wind is 22 kn.
        batch.Clear();
        batch.Add(From, To, 44, 100);
        batch.Sail(Coarse with { Strict = true, Tolerance = 0.11f });
        Assert.False(batch.IsBarred(0));
        Assert.Equal(2, batch.Hours(0), 0.001);
    }

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_held_leg_goes_on_as_soon_as_the_wind_is_one_percent_under_the_limit(int bits)
    {
        // That is 19.8 kn, at hour 45.1 or, going back in time, 34.9.
        LegBatch batch = Batch(bits);
        foreach ((double entry, bool backwards) in new[] { (41.0, false), (-39.0, true) })
        {
            batch.Clear();
            int held = batch.Add(From, To, entry, 100), free = batch.Add(From, To, backwards ? -10 : 10, 100);
            int late = batch.Add(From, To, entry, 3);
            batch.Sail(Coarse with { Backwards = backwards });
            Assert.Equal(4.1, batch.Result(held).HeldHours, 0.01);
            Assert.Equal(6.1, batch.Result(held).Cost, 0.01);
            Assert.Equal((0, Never), (batch.Result(free).HeldHours, batch.Hours(late)));
        }
    }

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_spell_runs_from_one_crossing_of_the_limit_to_the_next(int bits)
    {
        // A strict leg allows 19.82 kn, which is reached at hours 34.91 and 45.09.
        LegBatch batch = Batch(bits);
        void Check(double closes, double reopens, float hours, bool backwards = false, float tolerance = 0, float until = Never)
        {
            (float Closes, float Reopens) spell = batch.Spell(From, hours, backwards, tolerance, until);
            Assert.Equal(closes, spell.Closes, 0.001);
            Assert.Equal(reopens, spell.Reopens, 0.001);
        }

        Check(34.91, 45.09, 0.3f);
        Check(37.5, 45.09, 37.5f);
        Check(Never, Never, 46);
        Check(Never, Never, 500);
        Check(Never, Never, 0, until: 34.9f);
        Check(34.91, Never, 0, until: 45);
        Check(37.41, 42.59, 0, tolerance: 0.25f);
        Check(-45.09, -34.91, -500, backwards: true);
        Check(Never, Never, -30, backwards: true);
        Check(Never, Never, 5, backwards: true);
    }

    [Fact]
    public void Only_a_finite_limit_on_a_boat_at_rest_has_spells()
    {
        var unbounded = new Conditions(Gale() with { Limits = [(Limit.WindKn, double.PositiveInfinity)] });
        Assert.False(unbounded.IsLimited);
        foreach (Conditions conditions in new[] { unbounded, new(Gale().WithLimit(Limit.DownwindKn, 20)) })
            Assert.Equal((Never, Never), new LegBatch(conditions, 128).Spell(From, 40, backwards: false, 0));
    }

    private static PassageProblem Gale() => BoatTests.East(
        Weather.Wind((_, hour) => Flow.From(0, Math.Max(10, 30 - (2 * Math.Abs(hour - 40)))), Weather.Every(1, 96)), Boats.Launch);

    private static LegBatch Batch(int bits)
    {
        Simd.Require(bits);
        return new LegBatch(new Conditions(Gale().WithLimit(Limit.WindKn, 20)), bits);
    }
}
