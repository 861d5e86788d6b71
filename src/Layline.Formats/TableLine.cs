using System.Globalization;

namespace Layline.Formats;

/// <summary>One line of a table, split into cells. Each line finds its own separator, because edited files mix them.</summary>
internal sealed class TableLine
{
    // A row that begins with one of these is a faulty row, and not a comment.
    private static readonly string[] SheetErrors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

    private static readonly string[] Units = ["knots", "knot", "kts", "kt", "kn", "degrees", "deg"];

    public TableLine(int number, string text)
    {
        (Number, Text) = (number, text = WithoutComment(text));
        char separator = Separator(text);
        KeepsColumns = separator != ' ';
        foreach (string cell in Split(text, separator))
        {
            // Some tables start a row with tabs and finish it with spaces.
            string[] words = cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (separator == '\t' && words.Length > 1 && Array.TrueForAll(words, word => Parse(word) is not null))
            {
                Cells.AddRange(words);
                KeepsColumns = false;
            }
            else if (separator != ' ' || Bare(cell).Length > 0)
            {
                Cells.Add(cell is "-" or "–" or "—" ? "" : cell);
            }
        }

        while (Cells is [.., ""])
            Cells.RemoveAt(Cells.Count - 1);
    }

    /// <summary>Its place in the file, from 1.</summary>
    public int Number { get; }

    public string Text { get; }

    /// <summary>The cells, trimmed and unquoted, up to the last that is not blank.</summary>
    public List<string> Cells { get; } = [];

    /// <summary>Whether a blank cell shows. Between spaces it does not.</summary>
    public bool KeepsColumns { get; }

    /// <summary>The numbers with which the line ends, passing over blanks.</summary>
    public int Numbers => Cells.Count - FirstNumber - Cells[FirstNumber..].FindAll(cell => cell.Length == 0).Count;

    /// <summary>The cell after the last that holds words.</summary>
    public int FirstNumber => Cells.FindLastIndex(cell => cell.Length > 0 && Parse(cell) is null) + 1;

    public bool StartsWithNumber => Parse(Cells[0]) is not null;

    /// <summary>A cell's number, with a decimal point or comma, and perhaps a unit.</summary>
    public static double? Parse(string cell) =>
        double.TryParse(Bare(cell).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A comment after cells needs space round its mark, or a spreadsheet's <c>#N/A</c> would swallow the rest of a row.</summary>
    private static string WithoutComment(string text)
    {
        string line = text.TrimStart();
        if (line is ['#' or '!', ..] or ['/', '/', ..]
            && !Array.Exists(SheetErrors, error => line.StartsWith(error, StringComparison.Ordinal)))
            return "";
        for (int at = 0; at < text.Length; at++)
        {
            if (text.AsSpan(at) is [' ' or '\t', '#' or '!', ' ', ..] or [' ' or '\t', '/', '/', ..])
                return text[..at];
        }

        return text;
    }

    private static string Bare(string cell)
    {
        // The last two are the degree sign of the Mac and DOS code pages, read as Latin-1.
        cell = cell.TrimEnd('°', 'º', '˚', '¡', 'ø');
        foreach (string unit in Units)
        {
            if (cell.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
                return cell[..^unit.Length];
        }

        return cell;
    }

    private static char Separator(string text)
    {
        string inner = text.Trim();
        if (inner.AsSpan().IndexOfAny(';', '|') is >= 0 and int at)
            return inner[at];
        if (inner.Contains('\t'))
            return '\t';

        // A comma is a decimal one if somewhere only spaces part two numbers.
        string[] words = inner.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        for (int n = 1; n < words.Length; n++)
        {
            if (!words[n - 1].EndsWith(',') && Parse(words[n - 1].Trim('"')) is not null && Parse(words[n].Trim('"')) is not null)
                return ' ';
        }

        return inner.Contains(',') ? ',' : text.Contains('\t') ? '\t' : ' ';
    }

    private static List<string> Split(string text, char separator)
    {
        var cells = new List<string>();
        bool quoted = false;
        for (int start = 0, at = 0; at <= text.Length; at++)
        {
            quoted ^= at < text.Length && text[at] == '"';
            if (at < text.Length && (quoted || !(separator == ' ' ? char.IsWhiteSpace(text[at]) : text[at] == separator)))
                continue;
            cells.Add(text[start..at].Trim().Trim('"', '\'').Trim());
            start = at + 1;
        }

        return cells;
    }
}
