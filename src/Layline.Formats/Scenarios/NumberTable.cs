namespace Layline.Formats.Scenarios;

/// <summary>A text table of numbers under named columns, however a spreadsheet saved it. Other columns are ignored.</summary>
internal sealed class NumberTable
{
    private const int MaxBytes = 64 << 20;

    private readonly string _path;
    private readonly TableLine _header;
    private readonly List<TableLine> _rows;

    /// <summary>Reads a table whose header is the first line that names all of <paramref name="landmarks"/>.</summary>
    public NumberTable(InputFile file, string what, params string[] landmarks)
    {
        string path = file.Path;
        List<TableLine> lines = [.. TextFile.Read(file, what, MaxBytes).Split('\n').Select((text, n) => new TableLine(n + 1, text))
            .Where(line => line.Cells.Count > 0)];
        int header = lines.FindIndex(line => Array.TrueForAll(landmarks, name => IndexIn(line, name) >= 0));
        if (header < 0 || header == lines.Count - 1)
        {
            throw new InputException(Codes.Scenario, $"{path} is not a {what}: it has no rows under a header that names "
                + $"{string.Join(" and ", landmarks)}. Give a CSV file with such a header.");
        }

        (_path, _header, _rows) = (path, lines[header], lines[(header + 1)..]);
        _rows.RemoveAll(row => row.Cells.SequenceEqual(_header.Cells));
        if (_rows.Find(row => row.Cells.Count > _header.Cells.Count) is { } wide)
        {
            throw FaultOn(wide, $"there are {wide.Cells.Count} cells under {_header.Cells.Count} headings. Name every column, and use "
                + "decimal points if commas part the cells.");
        }

        // Between spaces, a lone word for knots is no cell, and would be lost.
        static bool IsKnots(string word) => word.ToLowerInvariant() is "kn" or "kt" or "kts" or "knot" or "knots";
        if (_rows.Find(row => !row.KeepsColumns && row.Text.Contains('k', StringComparison.OrdinalIgnoreCase)
            && row.Text.Split().Any(IsKnots)) is { } loose)
        {
            throw FaultOn(loose, "a space parts a number from its unit of knots. Write them together, as 5kn.");
        }
    }

    public int Count => _rows.Count;

    public bool Has(string column) => IndexIn(_header, column) >= 0;

    public double[] Column(string column, double least, double most)
    {
        int index = IndexIn(_header, column);
        if (index < 0 || _header.Cells.FindLastIndex(cell => Names(cell, column)) != index)
            throw FaultOn(_header, $"there is {(index < 0 ? "no" : "more than one")} column {column}. Give one.");
        string? symbol = UnitText.OfKey(column);
        string usual = $"Give a number from {Words.Number(least)} to {Words.Number(most)}";
        return [.. _rows.Select(row =>
        {
            string cell = index < row.Cells.Count ? row.Cells[index] : "";
            return UnitText.Parse(cell.Replace(',', '.'), symbol, out string? advice) is { } value && value >= least && value <= most
                ? value
                : throw FaultOn(row, $"{column} is '{cell}'. {advice ?? usual}.");
        })];
    }

    public InputException Fault(int row, string complaint) => FaultOn(_rows[row], complaint);

    public InputException HeaderFault(string complaint) => FaultOn(_header, complaint);

    private static int IndexIn(TableLine line, string column) => line.Cells.FindIndex(cell => Names(cell, column));

    /// <summary>Case, spaces and underscores do not count.</summary>
    private static bool Names(string cell, string column) =>
        string.Concat(cell.Where(char.IsLetterOrDigit)).Equals(column, StringComparison.OrdinalIgnoreCase);

    private InputException FaultOn(TableLine line, string complaint) => new(Codes.Scenario, $"{_path}, line {line.Number}: {complaint}");
}
