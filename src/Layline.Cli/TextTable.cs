using Layline.Formats;

namespace Layline.Cli;

/// <summary>Plain columns, each as wide as its widest cell.</summary>
internal sealed class TextTable<TRow>(IReadOnlyList<TRow> rows)
{
    private readonly List<string[]> _columns = [];

    public void Left(string heading, Func<TRow, string> cell) => Add(heading, cell, (text, width) => text.PadRight(width));

    public void Right(string heading, Func<TRow, string> cell) => Add(heading, cell, (text, width) => text.PadLeft(width));

    public override string ToString() => string.Concat(Enumerable.Range(0, rows.Count + 1).Select(Line));

    private string Line(int row) => string.Join("  ", _columns.Select(cells => cells[row])).TrimEnd() + "\n";

    private void Add(string heading, Func<TRow, string> cell, Func<string, int, string> pad)
    {
        string[] cells = [heading, .. rows.Select(cell).Select(PlainText.Line)];
        int width = cells.Max(text => text.Length);
        _columns.Add(Array.ConvertAll(cells, text => pad(text, width)));
    }
}
