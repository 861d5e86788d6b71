namespace Layline.Passage.Sweeps;

/// <summary>Statistics by month of the year, for a sweep of a long series.</summary>
internal static class Month
{
    /// <summary>For each month and boat, the rows of every year and forecast. It departs on the month's first day in the year 1.</summary>
    public static List<Window> Of(IEnumerable<SweepRow> rows) => [.. rows
        .GroupBy(row => (row.Cell.Departure.Month, row.Cell.Boat), (key, group) => new Window(Start(key.Month), key.Boat, [.. group]))
        .OrderBy(month => (month.Departure, month.Boat))];

    private static DateTimeOffset Start(int month) => new(1, month, 1, 0, 0, 0, TimeSpan.Zero);
}
