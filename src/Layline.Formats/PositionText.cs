using System.Globalization;
using System.Text.RegularExpressions;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads a position as people type it. Every way to cut the text in two is tried, and only one may make sense.</summary>
internal static partial class PositionText
{
    public const string Advice =
        "Give LAT,LON in decimal degrees, south and west negative, as 46.4,-2, or with minutes, as 46 24.0N 2 00.0W";

    private const int Longest = 100;

    /// <summary>The place, or null if the text is not a position or could be two. Letters overrule the order.</summary>
    /// <exception cref="InputException">It is in the form of one, but is no place on earth.</exception>
    public static Position? Parse(string text, bool isLonFirst = false) =>
        text.Split(',') is [var first, var second] && Decimal(first) is { } a && Decimal(second) is { } b
            ? isLonFirst ? new Position(b, a) : new Position(a, b)
            : Search(text, isLonFirst);

    /// <summary>A latitude or a longitude that stands alone, as in a column of its own.</summary>
    public static double? Degrees(string text, bool isLatitude) => Decimal(text)
        ?? (text.Length <= Longest && Angle.Of(Plain(text)) is { } angle && angle.IsLatitude != !isLatitude ? angle.Degrees : null);

    private static double? Decimal(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static Position? Search(string typed, bool isLonFirst)
    {
        string text = typed.Length <= Longest ? Plain(typed.Trim().Trim('(', ')', '[', ']')) : "";
        var readings = new HashSet<(double Lat, double Lon)>();
        for (int at = 1; at < text.Length; at++)
        {
            bool parts = text[at] is ',' or ';' or '/' or '|' or '\t';
            if (!parts && text[at] != ' ' && !char.IsAsciiLetter(text[at]) && !char.IsAsciiLetter(text[at - 1]))
                continue;
            string left = text[..at], right = text[(parts ? at + 1 : at)..];

            // A comma between digits parts the two only if no other comma could, and is decimal only if no point is.
            bool isTight = text[at] == ',' && char.IsAsciiDigit(text[at - 1]) && right is [>= '0' and <= '9', ..];
            if ($"{left}{right}".Contains(',') && (isTight || text.Contains('.')))
                continue;
            if (Angle.Of(left) is { } a && Angle.Of(right) is { } b && (parts || a.IsLike(b))
                && (a.IsLatitude is null || a.IsLatitude != b.IsLatitude))
                readings.Add((!a.IsLatitude ?? b.IsLatitude ?? isLonFirst) ? (b.Degrees, a.Degrees) : (a.Degrees, b.Degrees));
        }

        return readings.Count == 1 ? new Position(readings.First().Lat, readings.First().Lon) : null;
    }

    /// <summary>Upper case, with one spelling for each mark and hemisphere.</summary>
    private static string Plain(string text)
    {
        text = string.Concat(text.Trim().Select(letter => letter switch
        {
            '−' or '–' or '—' or '‐' => '-',
            'º' or '˚' or '*' or '¡' or 'ø' => '°', // the last two are the Mac's and DOS's, read as Latin-1
            '′' or '’' or '‘' or '´' or '`' or '\u0092' => '\'',
            '″' or '”' or '“' or '\u0094' => '"',
            not '\t' when char.IsWhiteSpace(letter) => ' ',
            _ => char.ToUpperInvariant(letter),
        }));
        return Word().Replace(text.Replace("''", "\"", StringComparison.Ordinal), word => word.Value[0] == 'D' ? "°" : word.Value[..1]);
    }

    [GeneratedRegex("NORTH|SOUTH|EAST|WEST|DEG(REES)?")]
    private static partial Regex Word();

    [GeneratedRegex("""
        ^(?<before>[NSEW])?\ *(?<sign>[-+])?(?<part>[0-9]+([.,][0-9]+)?)
        (\ *°|((\ *°\ *|\ +|(?<dash>-)|:)(?<part>[0-9]+([.,][0-9]+)?|[0-9]+'[.,][0-9]+)
            (\ *'|((\ *'\ *|\ +|(?<dash>-)|:)(?<part>[0-9]+([.,][0-9]+)?)(\ *")?))?))?
        \ *(?<after>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex AngleForm();

    /// <summary>Half of a position.</summary>
    /// <param name="Degrees">North or east.</param>
    /// <param name="IsLatitude">What its letter says, if it has one.</param>
    /// <param name="LetterSide">−1 for a letter before it, and 1 for one after.</param>
    /// <param name="Parts">1 for degrees, 2 with minutes, and 3 with seconds.</param>
    private sealed record Angle(double Degrees, bool? IsLatitude, int LetterSide, int Parts)
    {
        public static Angle? Of(string text)
        {
            Match form = AngleForm().Match(text.Trim());
            string letter = form.Groups["before"].Value + form.Groups["after"].Value, sign = form.Groups["sign"].Value;
            string[] parts = [.. form.Groups["part"].Captures.Select(part => part.Value.Replace(',', '.').Replace("'", null))];
            double[] values = Array.ConvertAll(parts, part => Decimal(part)!.Value);

            // A program that rounds 59.9996 minutes or seconds may print 60.000, and not carry it.
            bool isOver = values.Skip(1).Any(value => value > 60) || values is [_, 60, > 0];
            if (!form.Success || letter.Length + sign.Length > 1 || (form.Groups["dash"].Success && letter.Length == 0)
                || isOver || parts.SkipLast(1).Any(part => part.Contains('.')))
                return null;
            double degrees = values.Select((value, n) => value / Math.Pow(60, n)).Sum();
            return new Angle(letter is "S" or "W" || sign == "-" ? -degrees : degrees, letter.Length == 0 ? null : letter is "N" or "S",
                letter.Length == 0 ? 0 : form.Groups["before"].Success ? -1 : 1, values.Length);
        }

        /// <summary>With no punctuation between them, two halves are told apart only by being written alike.</summary>
        public bool IsLike(Angle other) => LetterSide == other.LetterSide && (LetterSide != 0 || Parts == other.Parts);
    }
}
