using System.Text.RegularExpressions;

namespace Layline.Formats;

/// <summary>A column's heading, as words in lower case. Signs and the marks of degrees, minutes and seconds count as words.</summary>
internal sealed partial class Heading
{
    // Longer text is a title or a note.
    private const int Longest = 100;

    public Heading(int column, string text)
    {
        (Column, Text) = (column, text);
        string plain = text.Length > Longest ? "" : PlainSigns(text).Replace("''", "\"", StringComparison.Ordinal);
        plain = plain.Replace("<0", " negative ", StringComparison.Ordinal).Replace(">0", " positive ", StringComparison.Ordinal);
        int bracket = plain.IndexOfAny(['(', '[']) is >= 0 and int at ? at : plain.Length;
        Key = string.Concat(plain[..bracket].Where(char.IsLetter)).ToLowerInvariant();

        Name = Split(Joint().Replace(plain[..bracket].TrimStart('#', '!', '\''), " "));
        Words = [.. Name, .. Split(Hyphen().Replace(plain[bracket..], " "))];
    }

    public int Column { get; }

    public string Text { get; }

    /// <summary>The letters before any bracket, run together.</summary>
    public string Key { get; }

    /// <summary>The words before any bracket.</summary>
    public string[] Name { get; }

    public string[] Words { get; }

    /// <summary>The headings of a row, each with what a row of units has beneath it. A dash there is no unit, and no sign.</summary>
    public static Heading[] Of(CsvRow header, CsvRow? units = null) =>
    [
        .. Enumerable.Range(0, Math.Max(header.Cells.Count, units?.Cells.Count ?? 0)).Select(n => new Heading(n,
            units?[n] is not { Length: > 0 } unit || PlainSigns(unit).Trim('(', ')', '[', ']') == "-" ? header[n]
            : header[n].Length == 0 ? unit : $"{header[n]} ({unit})")),
    ];

    /// <summary>The column with the first of some keys that there is, or −1.</summary>
    public static int Find(Heading[] headings, params string[] keys) =>
        keys.Select(key => Array.FindIndex(headings, heading => heading.Key == key)).FirstOrDefault(column => column >= 0, -1);

    /// <summary>Text with one spelling for plus and one for minus, and no space in "&lt; 0".</summary>
    public static string PlainSigns(string text) =>
        string.Concat(text.Select(letter => letter switch { '−' or (>= '‐' and <= '—') => '-', '＋' => '+', _ => letter }))
            .Replace("< ", "<", StringComparison.Ordinal).Replace("> ", ">", StringComparison.Ordinal);

    public bool Has(params string[] words) => Array.Exists(Words, words.Contains);

    public override string ToString() => $"'{Svg.Brief(Text)}'";

    private static string[] Split(string text) => [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex("""[-+](?! ?[0-9])|[°º'′"″]|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})""")]
    private static partial Regex Word();

    /// <summary>In brackets a dash is a minus, as in "(-W)", unless it stands between words. "DEGW" has no joint.</summary>
    [GeneratedRegex(@"(?<=[\p{L}°])(-| - )(?=\p{L})(?!ve\b)|(?<=\b(?i:deg))(?=(?i:[new])\b)", RegexOptions.ExplicitCapture)]
    private static partial Regex Hyphen();

    /// <summary>Outside brackets a dash before a word only joins it, as in "Lon-W". Some headings have no joint, as "latdeg".</summary>
    [GeneratedRegex(@"-(?=\s*\p{L})|(?<=^(la|lo)[a-z]+?)(?=deg|min|sec)|(?<=^lat)(?=[dmn]$)|(?<=^long?)(?=[dmw]$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Joint();
}
