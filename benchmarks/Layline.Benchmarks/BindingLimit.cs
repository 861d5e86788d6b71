using Layline.Passage;
using Layline.Sea;

namespace Layline.Benchmarks;

/// <summary>A whole plan of 600 nm under a wind limit that a gale across the way breaks, against the same passage with no limit.</summary>
public class BindingLimit
{
    private const double LengthDeg = 2 * Ocean.ShortDeg, MostKn = 25;

    private readonly PassageProblem _free = Ocean.Eastwards(LengthDeg, Gale()), _limited;

    public BindingLimit() => _limited = _free.WithLimit(Limit.WindKn, MostKn);

    [GlobalSetup]
    public void CheckThatTheLimitBinds()
    {
        if (Free().MaxTwsKn < 1.1 * MostKn)
            throw new InvalidOperationException("The free route misses the gale, so the limit does not bind.");
    }

    [Benchmark(Baseline = true)]
    public Route Free() => Ocean.Plan(_free);

    [Benchmark]
    public Route WithinALimit() => Ocean.Plan(_limited);

    /// <summary>The ocean's wind, with up to 22 kn more half-way. The gale drifts south, and peaks as the boat gets there.</summary>
    private static Forecast Gale()
    {
        FlowField ocean = Ocean.Forecast().Wind;
        return new Forecast(FlowField.Wind("gale", ocean.Grid, ocean.Times, (at, time) =>
        {
            double hours = (time - Ocean.Departure).TotalHours, age = (hours - 40) / 30;
            double x = (at.LonDeg - (LengthDeg / 2)) / 1.5, y = (at.LatDeg + age) / 3;
            Flow wind = Ocean.Wind(at.LatDeg, at.LonDeg, hours);
            return Flow.From(wind.FromDeg, wind.SpeedKn + (22 * Math.Exp(-(x * x) - (y * y) - (age * age))));
        }));
    }
}
