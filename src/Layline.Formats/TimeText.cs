using System.Globalization;
using System.Text.RegularExpressions;

namespace Layline.Formats;

/// <summary>Reads times and intervals as people type them. A time is UTC unless it has an offset.</summary>
internal static partial class TimeText
{
    public const string Advice = "Give it as 2026-06-01T06:00Z, or with an offset, as 2026-06-01T08:00+02:00";

    private const int Longest = 64, MostDays = 36_500;

    private static readonly string[] IsoForms = ["yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    /// <summary>The time, or null if the text is none, or leaves in doubt which is the day and which the month.</summary>
    public static DateTimeOffset? Parse(string text) => Parse(text, TimeSpan.Zero, isDayFirst: null);

    /// <summary>The same, given the zone of a time that names none, and perhaps the order of day and month.</summary>
    public static DateTimeOffset? Parse(string text, TimeSpan zone, bool? isDayFirst) => zone == TimeSpan.Zero
        && DateTimeOffset.TryParseExact(text, IsoForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time
        : text.Length > Longest ? null
        : Search(text.Trim().ToUpperInvariant().Replace('−', '-').Replace('\u00A0', ' ').Replace('\u202F', ' '), zone, isDayFirst);

    /// <summary>A length of time such as <c>90m</c>, <c>1,5 h</c> or <c>2d6h</c>, or null.</summary>
    public static TimeSpan? Interval(string text)
    {
        if (text.Length > Longest || IntervalForm().Match(text.Trim()) is not { Success: true } form)
            return null;
        double minutes = form.Groups["count"].Captures.Zip(form.Groups["unit"].Captures, (count, unit) =>
            TableLine.Parse(count.Value)!.Value * char.ToLowerInvariant(unit.Value[0]) switch { 'm' => 1, 'h' => 60, _ => 24 * 60 }).Sum();
        return minutes <= MostDays * 24 * 60 ? TimeSpan.FromSeconds(Math.Round(60 * minutes)) : null;
    }

    /// <summary>An interval with a sign, such as <c>+6h</c>, or null.</summary>
    public static TimeSpan? Offset(string text) => text.Trim() switch
    {
        ['+', .. var rest] => Interval(rest),
        ['-' or '−', .. var rest] => -Interval(rest),
        _ => null,
    };

    private static DateTimeOffset? Search(string text, TimeSpan zone, bool? isDayFirst)
    {
        Match form = TimeForm().Match(text);
        int Number(string name) => form.Groups[name].Success ? int.Parse(form.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        (int day, int month, int hour, string half) = (Number("day"), Number("month"), Number("hour"), form.Groups["half"].Value);
        if (form.Groups["name"] is { Success: true, Value: var name })
            month = 1 + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, known => Begins(known, name));

        // With points the day always comes first. With slashes or dashes, only a heading or the numbers can tell.
        if (form.Groups["either"].Success && isDayFirst is { } given)
            (day, month) = given ? (day, month) : (month, day);
        else if (form.Groups["either"].Success && day != month && day <= 12)
            (day, month) = month > 12 ? (month, day) : (0, 0);
        if (!form.Success || (half.Length > 0 && hour is 0 or > 12) || Number("offsetMinutes") > 59)
            return null;
        TimeSpan offset = form.Groups["zone"].Value.Trim() is "" ? zone : new(Number("offsetHours"), Number("offsetMinutes"), 0);
        try
        {
            return new DateTimeOffset(Number("year"), month, day, half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0),
                    Number("minute"), Number("second"), form.Groups["sign"].Value == "-" ? -offset : offset)
                .AddSeconds(TableLine.Parse($"0{form.Groups["fraction"].Value}")!.Value);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static bool Begins(string month, string typed) => month.StartsWith(typed, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex("""
        ^((MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,?\s+)?
        ( (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
        | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
        | (?<day>[0-9]{1,2})(\.|(?<either>[-/]))(?<month>[0-9]{1,2})[-/.](?<year>[0-9]{4})
        | (?<day>[0-9]{1,2})[-\s]*(?<name>[A-Z]{3,9})[-\s,]*(?<year>[0-9]{4})
        | (?<name>[A-Z]{3,9})\s+(?<day>[0-9]{1,2}),?\s+(?<year>[0-9]{4}) )
        ( (T|_|,?\s+)
          ( (?<hour>[0-9]{1,2})([:.H](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})(?<fraction>[.,][0-9]+)?)?|H)?
          | (?<hour>[0-9]{2})(?<minute>[0-9]{2})(?<second>[0-9]{2})? )
          (\s*(?<half>[AP])M)? )?
        \s*(?<zone>Z|(UTC|UT|GMT)?\s*((?<sign>[-+])(?<offsetHours>[0-9]{1,2})(:?(?<offsetMinutes>[0-9]{2}))?)?)$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex TimeForm();

    [GeneratedRegex(@"^(\s*(?<count>[0-9]+([.,][0-9]+)?)\s*(?<unit>d|days?|h|hrs?|hours?|m|mins?|minutes?)){1,3}$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex IntervalForm();
}
