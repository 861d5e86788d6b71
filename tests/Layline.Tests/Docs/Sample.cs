using System.Globalization;
using System.Text.RegularExpressions;

namespace Layline.Tests.Docs;

/// <summary>
/// Output as a guide shows it: some of the lines that the tool prints, in order, any of which may be cut short by "...". The words must be
/// the tool's. The figures need only be near, so that a small change to the search, or another SIMD width, does not fail a guide.
/// </summary>
internal static partial class Sample
{
    public static string? FirstMissingLine(string shown, string printed)
    {
        var rest = new Queue<string>(printed.Split('\n'));
        foreach (string line in shown.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            while (rest.TryPeek(out string? next) && !Agree(line, next))
                rest.Dequeue();
            if (!rest.TryDequeue(out _))
                return line;
        }

        return null;
    }

    private static bool Agree(string shown, string printed)
    {
        (string ours, string theirs) = (Words(shown), Words(printed));
        bool sameWords = ours.EndsWith("...", StringComparison.Ordinal) ? theirs.StartsWith(ours[..^3], StringComparison.Ordinal)
            : ours == theirs;

        // Waypoints can move far along a route that is just as fast, so a row of legs is held only to its words.
        return sameWords && (Figure().Match(shown).Groups["row"].Success
            || Figure().Matches(shown).Zip(Figure().Matches(printed)).All(pair => IsNear(pair.First, pair.Second)));
    }

    private static string Words(string line) =>
        string.Join(' ', Figure().Replace(line, "#${turn}").Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static bool IsNear(Match shown, Match printed)
    {
        (double value, double slack) = Read(shown);
        return Math.Abs(value - Read(printed).Value) <= slack;
    }

    private static (double Value, double Slack) Read(Match figure)
    {
        double Part(string name) => figure.Groups[name].Success ? double.Parse(figure.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        if (figure.Groups["time"].Success)
            return ((DateTime.Parse(figure.Groups["time"].Value, CultureInfo.InvariantCulture) - DateTime.UnixEpoch).TotalHours, 2);
        if (figure.Groups["minutes"].Success)
        {
            double hours = (24 * Part("days")) + Part("hours") + (Part("minutes") / 60);
            return (hours, Math.Max(0.02 * hours, 0.5));
        }

        if (figure.Groups["turns"].Success)
            return (Part("turns"), Math.Max(0.5 * Part("turns"), 2));
        return (Part("number"), 0.05 * Math.Abs(Part("number"))); // a position has no part, and so is always near
    }

    [GeneratedRegex("""
        ^(?<row>[A-Z][a-z]{2}\ \d\d\ \d\d:\d\d)
        |([A-Z][a-z]{2}\ )?(?<time>\d{4}-\d\d-\d\d\ \d\d:\d\d)
        |((?<days>\d+)\ d\ )?((?<hours>\d+)\ h\ )?(?<minutes>\d+)\ min
        |\d+°[\d.]+'[NSEW]
        |(?<turns>\d+)\ (?<turn>tack|gybe)s?
        |(?<number>-?\d+(\.\d+)?)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Figure();
}
