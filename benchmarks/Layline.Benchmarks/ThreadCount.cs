using Layline.Passage;

namespace Layline.Benchmarks;

/// <summary>A whole plan of 3,000 nm on all cores, against one thread.</summary>
public class ThreadCount
{
    private readonly PassageProblem _passage = Ocean.Eastwards(Ocean.LongDeg, Ocean.Forecast());

    [Benchmark(Baseline = true)]
    public Route OneThread() => Ocean.Plan(_passage);

    [Benchmark]
    public Route AllCores() => Ocean.Plan(_passage, Environment.ProcessorCount);
}
