using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Sweeps;

/// <summary>One passage, to be planned for every departure, forecast and boat.</summary>
internal sealed record SweepProblem(
    PassageProblem Passage, IReadOnlyList<DateTimeOffset> Departures, IReadOnlyList<SweepForecast> Forecasts, IReadOnlyList<Polar> Boats)
{
    /// <summary>Makes an opened forecast ready for a departure. It must give the same for any departure of one lot.</summary>
    public Func<Forecast, DateTimeOffset, Forecast> Fit { get; init; } = (forecast, _) => forecast;

    /// <summary>Whether the departures span so many months that they are shown by month.</summary>
    public bool IsSeries => Departures[^1] - Departures[0] > Series.Least;

    /// <summary>In order of departure, then boat, then forecast.</summary>
    public IEnumerable<SweepCell> Cells => Departures.SelectMany(departure => Enumerable.Range(0, Boats.Count).SelectMany(boat =>
        Enumerable.Range(0, Forecasts.Count).Select(forecast => new SweepCell(departure, boat, forecast))));

    /// <summary>One cell's route, on one thread. A forecast that does not cover the passage spoils only its own cells.</summary>
    public Outcome<Route> Plan(SweepCell cell, Forecast forecast, CancellationToken cancellation)
    {
        try
        {
            return new PassagePlanner { Threads = 1 }.Plan(PassageOf(cell, forecast), cancellation);
        }
        catch (InputException fault) when (fault.Code is Codes.ForecastTime or Codes.ForecastArea)
        {
            return new Outcome<Route>(new Notice(fault.Code, fault.Message), []);
        }
    }

    public PassageProblem PassageOf(SweepCell cell, Forecast forecast) => Passage.Variant(cell.Departure, Boats[cell.Boat], forecast);
}

/// <summary>A forecast, or one member of an ensemble, that is opened when its turn comes and let go afterwards.</summary>
internal sealed record SweepForecast(string Name, int? Member, Func<Forecast> Open);

/// <summary>One plan of a sweep. The boat and the forecast are places in the problem's lists.</summary>
internal sealed record SweepCell(DateTimeOffset Departure, int Boat, int Forecast)
{
    public SweepLot Lot => new(Forecast, Series.WeekOf(Departure));
}

/// <summary>The cells that share their weather: one forecast's, in one week.</summary>
internal sealed record SweepLot(int Forecast, int Week);
