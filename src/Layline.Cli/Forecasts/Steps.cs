namespace Layline.Cli.Forecasts;

/// <summary>The rhythm of a series of times, in words.</summary>
internal static class Steps
{
    public const string NoGaps = "none";

    private const int MostNamed = 3;

    /// <summary>As <c>every 1 h, then 3 h</c>.</summary>
    public static string Intervals(DateTimeOffset[] times)
    {
        TimeSpan[] usual =
            [.. Enumerable.Range(1, times.Length - 1).Where(step => !IsGap(times, step)).Select(step => Before(times, step))];
        TimeSpan[] stretches = [.. usual.Where((interval, n) => n == 0 || interval != usual[n - 1])];
        return stretches.Length <= MostNamed ? $"every {string.Join(", then ", stretches.Select(Brief))}"
            : $"every {Brief(usual.Min())} to {Brief(usual.Max())}";
    }

    public static string Gaps(DateTimeOffset[] times)
    {
        int[] gaps = [.. Enumerable.Range(1, times.Length - 1).Where(step => IsGap(times, step))];
        return gaps.Length == 0 ? NoGaps
            : string.Join(", ", gaps.Take(MostNamed).Select(step => $"{Brief(Before(times, step))} after {Words.Time(times[step - 1])}"))
                + (gaps.Length > MostNamed ? $" and {gaps.Length - MostNamed} more" : "");
    }

    private static TimeSpan Before(DateTimeOffset[] times, int step) => times[step] - times[step - 1];

    /// <summary>Models lengthen their steps as they go, so a gap is an interval that is half as long again as one soon after it.</summary>
    private static bool IsGap(DateTimeOffset[] times, int step) => step + 1 < times.Length
        ? Enumerable.Range(step + 1, Math.Min(3, times.Length - step - 1)).Any(later => Before(times, step) >= 1.5 * Before(times, later))
        : step > 1 && Before(times, step) >= 1.5 * Before(times, step - 1);

    private static string Brief(TimeSpan interval) =>
        interval.TotalHours < 1 ? $"{Words.Number(interval.TotalMinutes)} min"
        : interval.TotalHours <= 72 ? $"{Words.Number(interval.TotalHours)} h" : $"{Words.Number(interval.TotalDays)} days";
}
