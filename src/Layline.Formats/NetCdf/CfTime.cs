using System.Globalization;
using System.Text.RegularExpressions;

namespace Layline.Formats.NetCdf;

/// <summary>Times as section 4.4 of the CF conventions writes them: <c>hours since 1900-01-01 00:00:00.0</c>.</summary>
internal static partial class CfTime
{
    public static bool IsUnit(string? unit) => unit?.Contains(" since ", StringComparison.OrdinalIgnoreCase) ?? false;

    /// <summary>The length of a unit of time, or null if it is none or has no fixed length.</summary>
    public static double? Seconds(string? unit) => unit?.ToLowerInvariant() switch
    {
        "nanoseconds" => 1e-9,
        "microseconds" => 1e-6,
        "milliseconds" or "ms" => 1e-3,
        "seconds" or "second" or "secs" or "sec" or "s" => 1,
        "minutes" or "minute" or "mins" or "min" => 60,
        "hours" or "hour" or "hrs" or "hr" or "h" => 3600,
        "days" or "day" or "d" => 86400,
        _ => null,
    };

    /// <summary>What turns a coordinate into a time, to the second, or into the default if it is none.</summary>
    /// <exception cref="NotSupportedException">The unit or calendar is not read.</exception>
    public static Func<double, DateTimeOffset> Clock(string unit, string? calendar)
    {
        calendar = calendar?.ToLowerInvariant() ?? "standard";
        if (calendar is not ("standard" or "gregorian" or "proleptic_gregorian"))
            throw new NotSupportedException($"in the calendar '{calendar}'");
        Match form = Form().Match(unit);
        double Part(string name) => form.Groups[name].Success ? double.Parse(form.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        (int year, int month, int day) = ((int)Part("year"), (int)Part("month"), (int)Part("day"));
        if (!form.Success || Seconds(form.Groups["unit"].Value) is not { } length || year < 1 || month is < 1 or > 12 || day is < 1 or > 31)
            throw new NotSupportedException($"timed in '{unit}'");

        // The standard calendar is the Julian until October 1582, and old reanalyses count from its year 1.
        double days = (new DateTime(year, month, 1) - DateTime.MinValue).TotalDays + day - 1;
        if (calendar != "proleptic_gregorian" && (year * 10000) + (month * 100) + day < 15821015)
            days += (year - (month < 3 ? 1 : 0)) is var marchYear ? (marchYear / 100) - (marchYear / 400) - 2 : 0;
        double zone = (form.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Part("zoneHour")) + Part("zoneMinute"));
        double epoch = (86400 * days) + (3600 * Part("hour")) + (60 * (Part("minute") - zone)) + Part("second");
        const double Year = 365.2425 * 86400;
        return value => Math.Round(epoch + (value * length)) is var seconds and > 1000 * Year and < 9000 * Year
            ? DateTimeOffset.MinValue.AddTicks((long)seconds * TimeSpan.TicksPerSecond)
            : default;
    }

    [GeneratedRegex("""
        ^(?<unit>[a-z]+)\s+since\s+(?<year>[0-9]{1,4})-(?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})
        ([T\s]\s*(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
        \s*(Z|UTC|GMT)?\s*((?<sign>[+-]|\s)(?<zoneHour>[0-9]{1,2})(:?(?<zoneMinute>[0-9]{2}))?)?$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 5000)]
    private static partial Regex Form();
}
