using Layline.Sea;

namespace Layline.Formats.Forecasts;

/// <summary>Tells steps that are missing from a model's own rhythm.</summary>
internal static class StepGaps
{
    // Weather comes this far apart as a matter of course, and a tide at the second.
    private static readonly TimeSpan Usual = TimeSpan.FromHours(3), UsualForCurrent = TimeSpan.FromHours(1), Day = TimeSpan.FromDays(1);

    /// <summary>When some steps, in order of time, have data. Over a day between forecasts is a gap, in any rhythm.</summary>
    public static Timeline TimelineOf(List<ForecastField> steps)
    {
        var times = new DateTimeOffset[steps.Count];
        for (int step = 0; step < times.Length; step++)
            times[step] = steps[step].Time;
        TimeSpan usual = steps[0].Component.Quantity == Quantity.Current ? UsualForCurrent : Usual;
        bool[]? spanned = null;
        return Timeline.Of(times, step => Before(times, step) > usual
            && (Precedes(times, step) || (Before(times, step) > Day && !(spanned ??= Spanned(steps))[step])));
    }

    /// <summary>
    /// Whether a gap comes before a step: an interval that is half as long again as one of the two on each side. Models lengthen their
    /// steps as they go, by up to three times, so the last must be longer than that.
    /// </summary>
    public static bool Precedes(DateTimeOffset[] times, int step)
    {
        bool Exceeds(int other, double ratio) => other >= 1 && other < times.Length && Before(times, step) >= ratio * Before(times, other);
        return step == times.Length - 1 ? Exceeds(step - 1, 3.5) || Exceeds(step - 2, 3.5)
            : step == 1 ? Exceeds(2, 1.5)
            : (Exceeds(step + 1, 1.5) || Exceeds(step + 2, 1.5)) && (Exceeds(step - 1, 1.5) || Exceeds(step - 2, 1.5));
    }

    public static TimeSpan Before(DateTimeOffset[] times, int step) => times[step] - times[step - 1];

    /// <summary>For each step, whether one run in one file spans the interval before it. A file's analyses count as one run.</summary>
    private static bool[] Spanned(List<ForecastField> steps)
    {
        Dictionary<(ForecastSource, DateTimeOffset), int> firsts = [];
        foreach ((int step, ForecastField field) in steps.Index())
            firsts.TryAdd((field.Source, field.Run), step);
        bool[] spanned = new bool[steps.Count];
        for (int step = steps.Count - 1, earliest = step; step > 0; step--)
        {
            (ForecastField before, ForecastField after) = (steps[step - 1], steps[step]);
            earliest = Math.Min(earliest, firsts[(after.Source, after.Run)]);
            spanned[step] = earliest < step || (before.Source == after.Source && before.Run == before.Time && after.Run == after.Time);
        }

        return spanned;
    }
}
