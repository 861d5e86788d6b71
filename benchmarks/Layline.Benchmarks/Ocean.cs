using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks;

/// <summary>An invented ocean with no land, whose weather repeats along the equator, so that a long passage is many short ones.</summary>
internal static class Ocean
{
    public const double ShortDeg = 5, LongDeg = 10 * ShortDeg;
    public const int StepHours = 6;

    public static readonly DateTimeOffset Departure = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    public static readonly Polar Sloop = new("sloop", [4, 8, 12, 20, 30], [35, 45, 60, 90, 120, 150, 180],
    [
        [1.9, 4.0, 5.2, 5.8, 5.6],
        [2.8, 5.3, 6.6, 7.2, 7.2],
        [3.6, 6.3, 7.5, 8.1, 8.3],
        [4.0, 6.9, 8.2, 9.1, 9.6],
        [3.6, 6.6, 8.3, 9.9, 11.2],
        [2.5, 4.9, 6.8, 9.2, 11.8],
        [1.8, 3.6, 5.3, 7.9, 10.2],
    ]);

    /// <summary>A northerly of 9 to 19 kn that swings 80° each way, so that a boat going east beats, reaches and runs.</summary>
    public static Flow Wind(double latDeg, double lonDeg, double hours) => Flow.From(
        80 * double.SinPi(2 * ((lonDeg / ShortDeg) + (hours / 120))), 14 + (5 * double.SinPi((latDeg / 3) + (hours / 48))));

    /// <summary>Thirty days at half a degree, which outlasts the long passage.</summary>
    public static Forecast Forecast()
    {
        var grid = new LatLonGrid(southDeg: -20, northDeg: 20, rows: 81, westDeg: -10, eastDeg: 60, columns: 141);
        DateTimeOffset[] times = [.. Enumerable.Range(0, (30 * 24 / StepHours) + 1).Select(step => Departure.AddHours(step * StepHours))];
        return new Forecast(FlowField.Wind("ocean", grid, times, (at, time) => Wind(at.LatDeg, at.LonDeg, (time - Departure).TotalHours)));
    }

    public static PassageProblem Eastwards(double lengthDeg, Forecast forecast) =>
        new(new Position(0, 0), new Position(0, lengthDeg), Departure, Sloop, forecast, Coast.None);

    /// <summary>A failure to plan throws, so that it is never timed as if it were a route.</summary>
    public static Route Plan(PassageProblem passage, int threads = 1)
    {
        Outcome<Route> outcome = new PassagePlanner { Threads = threads }.Plan(passage);
        return outcome.HasPlan ? outcome.Plan : throw new InvalidOperationException(outcome.Reason.Message);
    }
}
