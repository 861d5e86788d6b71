using static Layline.Formats.Forecasts.StepGaps;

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
            [.. Enumerable.Range(1, times.Length - 1).Where(step => !Precedes(times, step)).Select(step => Before(times, step))];
        TimeSpan[] stretches = [.. usual.Where((interval, n) => n == 0 || interval != usual[n - 1])];
        return stretches.Length <= MostNamed ? $"every {string.Join(", then ", stretches.Select(Brief))}"
            : $"every {Brief(usual.Min())} to {Brief(usual.Max())}";
    }

    public static string Gaps(DateTimeOffset[] times)
    {
        int[] gaps = [.. Enumerable.Range(1, times.Length - 1).Where(step => Precedes(times, step))];
        return gaps.Length == 0 ? NoGaps
            : string.Join(", ", gaps.Take(MostNamed).Select(step => $"{Brief(Before(times, step))} after {Words.Time(times[step - 1])}"))
                + (gaps.Length > MostNamed ? $" and {gaps.Length - MostNamed} more" : "");
    }

    private static string Brief(TimeSpan interval) =>
        interval.TotalHours < 1 ? $"{Words.Number(interval.TotalMinutes)} min"
        : interval.TotalHours <= 72 ? $"{Words.Number(interval.TotalHours)} h" : $"{Words.Number(interval.TotalDays)} days";
}
