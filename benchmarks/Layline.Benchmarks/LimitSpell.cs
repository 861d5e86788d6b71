using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Costing;

namespace Layline.Benchmarks;

/// <summary>The time to find that a wind limit never shuts a place, in 50 steps of the forecast.</summary>
public class LimitSpell
{
    private readonly LegBatch _batch;
    private readonly float _untilHours;

    public LimitSpell()
    {
        PassageProblem passage = Ocean.Eastwards(Ocean.ShortDeg, Ocean.Forecast()).WithLimit(Limit.WindKn, 100);
        _batch = new LegBatch(new Conditions(passage), Lanes.WidestBits);
        _untilHours = (float)passage.Forecast.Wind.Hours[49];
    }

    [Benchmark]
    public float FiftySteps() => _batch.Spell(new ChartPoint(2.3, 11.6), 0.5f, backwards: false, 0, _untilHours).Closes;
}
