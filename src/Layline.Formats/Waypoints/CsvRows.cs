using System.Text;

namespace Layline.Formats;

/// <summary>A row of CSV: its first line in the file, and its cells, trimmed, up to the last that is not blank.</summary>
internal sealed record CsvRow(int Line, List<string> Cells, bool HasSeparator)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";
}

/// <summary>
/// Splits CSV that holds text. Unlike <see cref="TableLine"/> it takes a quote only at the start of a cell, since one elsewhere marks
/// seconds of arc, and a quoted cell may run over several lines.
/// </summary>
internal static class CsvRows
{
    /// <summary>The separators that are tried, in order.</summary>
    public const string Separators = "\t;,| ";

    /// <summary>A header comes within this many rows of the top.</summary>
    public const int TitleRows = 30;

    /// <summary>A row's cells beyond these are not read.</summary>
    private const int MostCells = 4096;

    public static bool IsComment(string line) => line is ['#', ' ' or '#', ..] or ['/', '/', ..] or "#";

    /// <summary>A cell as a name, less the apostrophe that keeps a spreadsheet from taking it for a formula.</summary>
    public static string? Name(string cell) => cell switch { "" => null, ['\'', '=' or '+' or '-' or '@', ..] => cell[1..], _ => cell };

    /// <summary>The rows that are not blank. A run of spaces as the separator counts as one.</summary>
    public static IEnumerable<CsvRow> Split(string text, char separator)
    {
        var cell = new StringBuilder();
        List<string> cells = [];
        for (int at = 0, line = 1, first = 1; at <= text.Length; at++)
        {
            char letter = at < text.Length ? text[at] : '\n';
            if (letter == '"' && cell.Length == 0 && Closing(text, at) is > 0 and int end)
            {
                line += text.AsSpan(at..end).Count('\n');
                cell.Append(text[(at + 1)..end].Replace("\"\"", "\"", StringComparison.Ordinal));
                at = end;
            }
            else if (letter == '\n' || letter == separator)
            {
                if ((separator != ' ' || cell.Length > 0) && cells.Count < MostCells)
                    cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (cell.Length > 0 || letter != ' ')
            {
                cell.Append(letter);
            }

            if (letter != '\n')
                continue;
            if (cells.FindLastIndex(one => one.Length > 0) is >= 0 and int last)
                yield return new CsvRow(first, cells[..(last + 1)], cells.Count > 1);
            cells.Clear();
            first = ++line;
        }
    }

    private static int Closing(string text, int opening)
    {
        int at = text.IndexOf('"', opening + 1);
        while (at > 0 && at + 1 < text.Length && text[at + 1] == '"')
            at = text.IndexOf('"', at + 2);
        return at;
    }
}
