using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Costing;

namespace Layline.Benchmarks;

/// <summary>The time to sail one leg: the SIMD kernel at each width, against the same midpoint rule in plain double precision.</summary>
[Config(typeof(WidthsOfThisProcessor))]
public class LegKernel
{
    private const int Count = LegBatch.Capacity;
    private const float StepNm = 5, AllowedHours = 100;

    // The limits on a step's time are out of reach, so that both sides take steps of the same length.
    private static readonly Integration How = new(StepNm, StepHours: 10, LongestHours: 10, Patience: 0);

    private readonly PassageProblem _passage = Ocean.Eastwards(Ocean.ShortDeg, Ocean.Forecast());
    private readonly (ChartPoint From, ChartPoint To, double EntryHours)[] _legs;
    private readonly LegBatch _batch128, _batch256, _batch512;

    public LegKernel()
    {
        var random = new Random(1);
        _legs = [.. Enumerable.Range(0, Count).Select(_ =>
        {
            var from = new ChartPoint(5 * random.NextDouble(), 10 + (5 * random.NextDouble()));
            (double east, double north) = double.SinCosPi(2 * random.NextDouble());
            return (from, from.Moved(new Vector(east, north) * (20 + (20 * random.NextDouble()))), 24 * random.NextDouble());
        })];
        var conditions = new Conditions(_passage);
        (_batch128, _batch256, _batch512) = (new(conditions, 128), new(conditions, 256), new(conditions, 512));
    }

    [GlobalSetup]
    public void CheckThatBothSidesAgree()
    {
        (double plain, double fast) = (Scalar(), Bits128());
        if (!(Math.Abs((fast / plain) - 1) < 1e-3))
            throw new InvalidOperationException($"The legs take {fast} h in the kernel, but {plain} h in scalar code.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public double Scalar()
    {
        double total = 0;
        foreach ((ChartPoint from, ChartPoint to, double entryHours) in _legs)
        {
            var arc = new GreatCircle(from.Position, to.Position);
            int steps = (int)(arc.LengthNm / StepNm) + 1;
            double stepNm = arc.LengthNm / steps, hours = entryHours, speedKn = SpeedKn(arc, 0, hours);
            for (int step = 0; step < steps; step++)
            {
                speedKn = SpeedKn(arc, (step + 0.5) * stepNm, hours + (stepNm / speedKn / 2));
                hours += stepNm / speedKn;
            }

            total += hours - entryHours;
        }

        return total;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double Bits128() => Sail(_batch128);

    [Benchmark(OperationsPerInvoke = Count)]
    public double Bits256() => Sail(_batch256);

    [Benchmark(OperationsPerInvoke = Count)]
    public double Bits512() => Sail(_batch512);

    private double SpeedKn(in GreatCircle arc, double alongNm, double hours) => Moment.On(_passage, arc, alongNm, hours)!.Value.GroundKn;

    private double Sail(LegBatch batch)
    {
        batch.Clear();
        foreach ((ChartPoint from, ChartPoint to, double entryHours) in _legs)
            batch.Add(from, to, entryHours, AllowedHours);
        batch.Sail(How);
        double total = 0;
        for (int leg = 0; leg < Count; leg++)
            total += batch.Hours(leg);
        return total;
    }

    private sealed class WidthsOfThisProcessor : ManualConfig
    {
        public WidthsOfThisProcessor() => AddFilter(new SimpleFilter(benchmark => benchmark.Descriptor.WorkloadMethod.Name switch
        {
            nameof(Bits256) => Lanes.WidestBits >= 256,
            nameof(Bits512) => Lanes.WidestBits >= 512,
            _ => true,
        }));
    }
}
