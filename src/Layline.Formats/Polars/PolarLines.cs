namespace Layline.Formats.Polars;

/// <summary>Splits a polar's text into lines of cells.</summary>
internal static class PolarLines
{
    /// <summary>The lines that are not blank, less any margin.</summary>
    public static List<TableLine> Split(string text, PolarSource source)
    {
        if (text.AsSpan().Count('\n') > PolarSource.MaxLines)
        {
            throw new InputException(Codes.FileTooLarge,
                $"{source.Path} has over {PolarSource.MaxLines} lines, too many for a polar. {InputFile.Remedy("polar")}");
        }

        var lines = new List<TableLine>();
        string[] texts = text.Split('\n');
        for (int n = 0; n < texts.Length; n++)
        {
            if (new TableLine(n + 1, texts[n]) is { Cells.Count: > 0 } line)
                lines.Add(AfterColon(line) ?? line);
        }

        // A spreadsheet's table need not start in its first column.
        List<TableLine> table = lines.FindAll(line => line.Numbers > 1);
        int margin = table.Count > 1 ? int.MaxValue : 0;
        foreach (TableLine line in table)
            margin = Math.Min(margin, line.Cells.FindIndex(cell => cell.Length > 0));
        foreach (TableLine line in table)
            line.Cells.RemoveRange(0, margin);
        return lines;
    }

    /// <summary>The line again, if a colon parts its label from its numbers, as in <c>60:5.8,6.7</c>.</summary>
    private static TableLine? AfterColon(TableLine line)
    {
        int colon = line.Text.IndexOf(':');
        if (colon <= 0)
            return null;
        string label = line.Text[..colon].Trim().TrimStart('"', ';', ',').Trim(), rest = line.Text[(colon + 1)..];
        var numbers = new TableLine(line.Number, rest.AsSpan().Count('"') % 2 == 1 ? $"\"{rest}" : rest);
        if (numbers is not { Numbers: > 1, FirstNumber: 0 })
            return null;
        if (numbers.Cells[0].Length == 0)
            numbers.Cells.RemoveAt(0);
        numbers.Cells.Insert(0, label);
        return numbers;
    }
}
