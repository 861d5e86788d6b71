using Layline.Sea;

namespace Layline.Passage.Sweeps;

/// <summary>The weather that a sweep has loaded: that of the plans in hand, or else of the last one.</summary>
internal sealed class SweepWeather(SweepProblem sweep)
{
    private readonly SharedCache<int, Forecast> _forecasts = new();
    private readonly SharedCache<SweepLot, Forecast> _windows = new();

    public SweepLot[] Loaded => _windows.Keys;

    public TResult Use<TResult>(SweepCell cell, Func<Forecast, TResult> work) =>
        _forecasts.Use(cell.Forecast, sweep.Forecasts[cell.Forecast].Open,
            whole => _windows.Use(cell.Lot, () => sweep.Fit(whole, cell.Departure), work));

    public SweepRow Plan(SweepCell cell, CancellationToken cancellation) =>
        SweepRow.Of(cell, Use(cell, forecast => sweep.Plan(cell, forecast, cancellation)));
}
