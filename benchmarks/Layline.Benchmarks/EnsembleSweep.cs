using Layline.Passage.Sweeps;
using Layline.Sea;

namespace Layline.Benchmarks;

/// <summary>A sweep of 28 departures on all cores, over 600 nm. Each member's wind is made afresh, as decoding would make it.</summary>
public class EnsembleSweep
{
    private readonly Forecast _control = Ocean.Forecast();

    [Params(1, 31)]
    public int Members { get; set; }

    [Benchmark]
    public int Sweep()
    {
        SweepForecast Member(int n) => new("ocean", n, () => new WhatIf { Scale = 1 + (0.01 * n), VeerDeg = n - 15.5 }.Apply(_control));
        var passage = Ocean.Eastwards(2 * Ocean.ShortDeg, _control);
        var sweep = new SweepProblem(passage, [.. Enumerable.Range(0, 28).Select(n => Ocean.Departure.AddHours(6 * n))],
            [.. Enumerable.Range(0, Members).Select(Member)], [passage.Polar]);
        List<SweepRow> rows = new SweepPlanner(Environment.ProcessorCount, CancellationToken.None).Plan(sweep, []);
        return rows.Find(row => row.Reason is not null) is { } failed
            ? throw new InvalidOperationException(failed.Reason!.Message)
            : rows.Count;
    }
}
