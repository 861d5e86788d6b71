using System.CommandLine;
using System.Globalization;
using Layline.Formats;
using Layline.Geometry;

namespace Layline.Cli;

/// <summary>A time as it was typed: exact, or else an offset such as <c>+6h</c>.</summary>
internal sealed record TypedTime(DateTimeOffset? Exact, TimeSpan Offset)
{
    public DateTimeOffset From(DateTimeOffset origin) => Exact ?? origin + Offset;
}

/// <summary>Declares options, and parses their values so that no locale applies and each refusal has a remedy.</summary>
internal static class OptionValues
{
    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Outputs(string what, string extensions) =>
        new("--output", "-o") { HelpName = "FILE", Description = $"Write the {what} as {extensions}. May be repeated." };

    public static Argument<string> Scenario() => new("SCENARIO.json") { Description = "The scenario file." };

    /// <summary>Each value that was typed for some options, or that a file gave. A flag's is empty.</summary>
    public static IEnumerable<(Option Option, string Value)> Given(ParseResult line, IEnumerable<Option> options) =>
        options.Select(line.GetResult).Where(given => given is { Implicit: false })
            .SelectMany(given => given!.Tokens.Select(token => token.Value).DefaultIfEmpty("").Select(value => (given.Option, value)));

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
        Position? place;
        try
        {
            place = PositionText.Parse(text);
        }
        catch (InputException error)
        {
            throw new InputException(error.Code, $"{option.Name} {error.Message}", error);
        }

        return place ?? throw Refuse(Codes.Position, option, text, $"a position, or could be two. {PositionText.Advice}");
    }

    /// <summary>A time, <c>now</c> with or without an offset, or an offset alone from a time that the caller chooses.</summary>
    public static TypedTime? Time(this ParseResult line, Option<string> option, TimeProvider clock)
    {
        if (line.GetValue(option)?.Trim() is not { } text)
            return null;
        bool isNow = text.StartsWith("now", StringComparison.OrdinalIgnoreCase);
        return (isNow ? (text.Length == 3 ? TimeSpan.Zero : TimeText.Offset(text[3..])) : TimeText.Offset(text)) is { } offset
            ? new TypedTime(isNow ? clock.Now() + offset : null, offset)
            : new TypedTime(Time(option, text, ", or as +6h"), default);
    }

    public static DateTimeOffset Time(Option option, string text, string advice = "") =>
        TimeText.Parse(text) ?? throw Refuse(Codes.Time, option, text, $"a time, or its day could be its month. {TimeText.Advice}{advice}");

    /// <summary>The present, in whole seconds.</summary>
    public static DateTimeOffset Now(this TimeProvider clock) => DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());

    public static double? Number(this ParseResult line, Option<string> option, double most, string unit, double least = 0)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        return Parse(text) is { } value && value >= least && value <= most
            ? value
            : throw Refuse(Codes.Setting, option, text,
                $"a number from {Words.Number(least)} to {Words.Number(most)}. Give {unit}, with a point for decimals");
    }

    public static double Number(Option option, string text) =>
        Parse(text) ?? throw Refuse(Codes.Setting, option, text, "a number. Give one with a point for decimals");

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
