using Layline.Passage;

namespace Layline.Benchmarks;

/// <summary>A whole plan of 3,000 nm, against one of 300 nm in the same weather.</summary>
public class PassageLength
{
    private readonly PassageProblem _short = Ocean.Eastwards(Ocean.ShortDeg, Ocean.Forecast());
    private readonly PassageProblem _long = Ocean.Eastwards(Ocean.LongDeg, Ocean.Forecast());

    [Benchmark(Baseline = true)]
    public Route ShortPassage() => Ocean.Plan(_short);

    [Benchmark]
    public Route TenTimesAsLong() => Ocean.Plan(_long);
}
