namespace Layline.Passage.Sweeps;

/// <summary>One departure in one boat, with its row for each forecast.</summary>
internal sealed record Window(DateTimeOffset Departure, int Boat, IReadOnlyList<SweepRow> Rows)
{
    // Departures whose limits go unchecked for shares of the passage that differ by less than this are as well known as each other.
    private const double LikeShare = 0.1;

    private static readonly TimeSpan Precision = TimeSpan.FromMinutes(5);

    public int Plans => Rows.Count(row => row.Figures is not null);

    public bool BeyondForecast => Rows.Any(row => row.BeyondForecast);

    public bool DataMissing => Rows.Any(row => row.DataMissing);

    public Spread? Hours => Spread(figures => figures.DurationHours);

    public static List<Window> Of(IEnumerable<SweepRow> rows) =>
        [.. rows.GroupBy(row => (row.Cell.Departure, row.Cell.Boat), (key, group) => new Window(key.Departure, key.Boat, [.. group]))];

    /// <summary>
    /// That with a plan in most forecasts; then one that ends within them, and one whose limits are checked for about as much of the way
    /// as any, since held weather can flatter; then the least mean time.
    /// </summary>
    public static Window? Best(IEnumerable<Window> windows)
    {
        static double Unchecked(Window window) =>
            window.Spread(figures => figures.UncheckedHours > 0 ? figures.UncheckedHours / figures.DurationHours : 0)!.Mean;
        Window[]? rivals = windows.Where(window => window.Plans > 0)
            .GroupBy(window => (-window.Plans, window.BeyondForecast)).MinBy(alike => alike.Key)?.ToArray();
        double least = rivals?.Min(Unchecked) ?? 0;
        return rivals?.Where(window => Unchecked(window) < least + LikeShare).MinBy(window => window.Hours!.Mean);
    }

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
