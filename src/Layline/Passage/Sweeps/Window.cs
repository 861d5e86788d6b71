namespace Layline.Passage.Sweeps;

/// <summary>One departure in one boat, with its row for each forecast.</summary>
internal sealed record Window(DateTimeOffset Departure, int Boat, IReadOnlyList<SweepRow> Rows)
{
    private static readonly TimeSpan Precision = TimeSpan.FromMinutes(5);

    public int Plans => Rows.Count(row => row.Figures is not null);

    public bool BeyondForecast => Rows.Any(row => row.BeyondForecast);

    public Spread? Hours => Spread(figures => figures.DurationHours);

    public static List<Window> Of(IEnumerable<SweepRow> rows) =>
        [.. rows.GroupBy(row => (row.Cell.Departure, row.Cell.Boat), (key, group) => new Window(key.Departure, key.Boat, [.. group]))];

    /// <summary>
    /// That with a plan in most forecasts; then one that ends within them, since held weather can flatter; then the least mean time.
    /// </summary>
    public static Window? Best(IEnumerable<Window> windows) =>
        windows.Where(window => window.Plans > 0).MinBy(window => (-window.Plans, window.BeyondForecast, window.Hours!.Mean));

    /// <summary>The last of a boat's departures that is in time in every forecast, moved on by bisection towards the next.</summary>
    public static Window? Latest(SweepProblem sweep, List<Window> windows, DateTimeOffset arriveBy, SweepPlanner planner)
    {
        int last = windows.FindLastIndex(window => window.ArrivesBy(arriveBy));
        if (last < 0 || last == windows.Count - 1)
            return last < 0 ? null : windows[last];
        Window latest = windows[last];
        for (DateTimeOffset late = windows[last + 1].Departure; late - latest.Departure > Precision;)
        {
            DateTimeOffset middle = latest.Departure.AddMinutes(Math.Floor((late - latest.Departure).TotalMinutes / 2));
            var trial = new Window(middle, latest.Boat,
                planner.Plan(sweep with { Departures = [middle], Boats = [sweep.Boats[latest.Boat]] }, []));
            (latest, late) = trial.ArrivesBy(arriveBy) ? (trial, late) : (latest, middle);
        }

        return latest;
    }

    public Spread? Spread(Func<SweepFigures, double?> figure) =>
        Sweeps.Spread.Of(Rows.Select(row => row.Figures is { } has ? figure(has) : null));

    public bool ArrivesBy(DateTimeOffset time) => Rows.All(row => row.Arrival <= time);
}
