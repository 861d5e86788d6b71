using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks;

/// <summary>A whole plan of 900 nm with waves, gusts, a zone and an engine, against the same passage with none.</summary>
public class AllOptions
{
    private const double LengthDeg = 3 * Ocean.ShortDeg;

    private readonly PassageProblem _plain = Ocean.Eastwards(LengthDeg, Ocean.Forecast()), _full = Full();

    [Benchmark(Baseline = true)]
    public Route Plain() => Ocean.Plan(_plain);

    [Benchmark]
    public Route WavesGustsZoneAndEngine() => Ocean.Plan(_full);

    private static PassageProblem Full()
    {
        static Flow Wind(Position at, DateTimeOffset time) => Ocean.Wind(at.LatDeg, at.LonDeg, (time - Ocean.Departure).TotalHours);
        Forecast forecast = Ocean.Forecast();
        (LatLonGrid grid, IReadOnlyList<DateTimeOffset> times) = (forecast.Wind.Grid, forecast.Wind.Times);
        forecast = forecast.WithGusts(grid, times, (at, time) => 1.4 * Wind(at, time).SpeedKn)
            .WithWaves(grid, times, (at, time) => Wind(at, time).SpeedKn / 8, (_, _) => 7, (at, time) => Wind(at, time).FromDeg);
        return Ocean.Eastwards(LengthDeg, forecast).WithLimit(Limit.GustKn, 28).WithLimit(Limit.WaveHeightM, 2.5) with
        {
            Avoid = [Zone.Area("range", new Position[] { new(-0.5, 7), new(0.5, 7), new(0.5, 8), new(-0.5, 8) })],
            Engine = new Engine(speedKn: 5.5, belowKn: 4),
            WaveLossPercent = 10,
        };
    }
}
