using System.CommandLine;
using System.Globalization;
using Layline.Geometry;

namespace Layline.Cli;

/// <summary>Declares options, and parses their values so that no locale applies and each refusal has a remedy.</summary>
internal static class OptionValues
{
    private static readonly string[] TimeForms =
    [
        "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HHK", "yyyy-MM-ddK",
        "yyyy-MM-dd'T'HH:mmzz", "yyyy-MM-dd'T'HH:mm:sszz", "yyyyMMdd'T'HHmmK", "yyyyMMdd'T'HHmmssK",
    ];

    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Outputs(string what, string extensions) =>
        new("--output", "-o") { HelpName = "FILE", Description = $"Write the {what} as {extensions}. May be repeated." };

    public static Argument<string> Scenario() => new("SCENARIO.json") { Description = "The scenario file." };

    /// <summary>Which of some words was given, whatever its case.</summary>
    public static int? OneOf(this ParseResult line, Option<string> option, params string[] words)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        int index = Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Refuse(Codes.Setting, option, text, $"a choice. Give one of: {string.Join(", ", words)}");
    }

    public static Position? Position(this ParseResult line, Option<string> option) =>
        line.GetValue(option) is { } text ? Position(option, text) : null;

    public static Position Position(Option option, string text)
    {
        if (text.Split(',') is not [var first, var second] || Parse(first) is not { } lat || Parse(second) is not { } lon)
            throw Refuse(Codes.Position, option, text, "a position. Give LAT,LON in decimal degrees, south and west negative: 46.4,-2");
        try
        {
            return new Position(lat, lon);
        }
        catch (InputException error)
        {
            throw new InputException(error.Code, $"{option.Name} {error.Message}", error);
        }
    }

    public static DateTimeOffset? Time(this ParseResult line, Option<string> option)
    {
        if (line.GetValue(option) is not { } text)
            return null;

        // Layline's own messages write 2026-06-01 00:00 UTC.
        string iso = text.Trim().ToUpperInvariant().Replace(" UTC", "Z", StringComparison.Ordinal).Replace(' ', 'T');
        return DateTimeOffset.TryParseExact(iso, TimeForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : throw Refuse(Codes.Time, option, text, "a time. Give it as 2026-06-01T06:00Z, or with an offset, as 2026-06-01T08:00+02:00");
    }

    public static double? Number(this ParseResult line, Option<string> option, double most, string unit, double least = 0)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        return Parse(text) is { } value && value >= least && value <= most
            ? value
            : throw Refuse(Codes.Setting, option, text,
                $"a number from {Words.Number(least)} to {Words.Number(most)}. Give {unit}, with a point for decimals");
    }

    public static int? Count(this ParseResult line, Option<string> option, int most, int least = 1)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        return int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most
            ? count
            : throw Refuse(Codes.Setting, option, text, $"a count. Give a whole number from {least} to {most}");
    }

    /// <summary>Text copied from a web page often has a typographer's minus sign.</summary>
    private static double? Parse(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : null;

    private static InputException Refuse(string code, Option option, string text, string expected) =>
        new(code, $"{option.Name} '{text}' is not {expected}.");
}
