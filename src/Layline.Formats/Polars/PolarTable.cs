using Layline.Geometry;
using Layline.Vessels;

namespace Layline.Formats.Polars;

/// <summary>Finds the table among a file's lines, and reads it. Whatever could be read in two ways is refused, naming the line.</summary>
internal sealed class PolarTable(string path)
{
    private const int MaxWinds = 1000, MaxLines = 10_000;

    private static string Remedy => InputFile.Remedy("polar");

    public Polar Read(string text)
    {
        List<TableLine> lines = Lines(text);
        if (Dialects.Of(text, lines) is { } dialect)
            throw Refusal(dialect);
        int top = FindHeader(lines);
        TableLine header = lines[top];
        if (lines.Find(line => Dialects.OtherUnit(line) is not null) is { } metric)
            throw Fault(metric, $"it gives speeds in {Dialects.OtherUnit(metric)}", "Convert them to knots.");

        // Between spaces, the corner may be several words. Where the header has gaps, so may the rows.
        int corner = header.KeepsColumns ? 1 : Math.Max(header.FirstNumber, 1);
        var columns = new List<int>();
        for (int cell = corner; cell < header.Cells.Count; cell++)
        {
            if (header.Cells[cell].Length > 0)
                columns.Add(cell - corner + 1);
        }

        if (columns.Count > MaxWinds)
            throw Fault(header, $"it has over {MaxWinds} wind speeds", "Use fewer.");
        double[] winds = new double[columns.Count];
        for (int n = 0; n < winds.Length; n++)
            winds[n] = Number(header, header.Cells[columns[n] + corner - 1]);
        var rows = new List<PolarRow>();
        foreach (TableLine line in lines[(top + 1)..])
        {
            if (IsRow(line, winds.Length))
                rows.Add(Row(line, columns));
        }

        return Dialects.Of(winds, rows) is { } shape ? throw Refusal(shape) : Build(winds, rows);
    }

    private List<TableLine> Lines(string text)
    {
        var lines = new List<TableLine>();
        string[] texts = text.Split('\n');
        if (texts.Length > MaxLines)
            throw new InputException(Codes.FileTooLarge, $"{path} has over {MaxLines} lines, too many for a polar. {Remedy}");
        for (int n = 0; n < texts.Length; n++)
        {
            if (new TableLine(n + 1, texts[n]) is { Cells.Count: > 0 } line)
                lines.Add(line);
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

    /// <summary>The line of wind speeds. A title such as "Dehler 33" looks like one too, so the one nearest to the rows counts.</summary>
    private int FindHeader(List<TableLine> lines)
    {
        int first = lines.FindIndex(line => line.StartsWithNumber && line.FirstNumber == 0 && line.Numbers > 1);
        if (first < 0)
            throw new InputException(Codes.FileKind, $"{path} is not a polar: it has no rows of numbers. {Remedy}");
        TableLine row = lines[first];
        int labelled = lines.FindLastIndex(first, line => !line.StartsWithNumber && line.Numbers > 0);
        int width = labelled < 0 ? 0 : lines[labelled].Numbers;

        // Of two such lines as wide as each other, the second is a row that has lost its angle.
        if (width > 2 || width >= row.Numbers - 1)
            return width > 1 ? lines.FindIndex(line => !line.StartsWithNumber && line.Numbers == width) : labelled;

        // The corner may be a zero, or missing.
        if (first + 1 < lines.Count && lines[first + 1].Numbers == row.Numbers + 1)
            row.Cells.Insert(0, "");
        else if (TableLine.Parse(row.Cells[0]) != 0 || !(TableLine.Parse(row.Cells[^1]) > 0))
            return labelled >= 0 ? labelled : throw Fault(row, "no wind speeds come before it", "Add a line like TWA\\TWS 6 8 10.");
        return first;
    }

    /// <summary>Whether a line below the header is a row, rather than units or a note.</summary>
    private bool IsRow(TableLine line, int winds)
    {
        if (line.StartsWithNumber)
            return true;
        int numbers = line.Cells.FindAll(cell => TableLine.Parse(cell) is not null).Count;
        if (numbers >= winds || (numbers > 1 && 2 * numbers > line.Cells.Count))
            throw Fault(line, $"\"{Shortened(line.Cells[0])}\" is not an angle", "Keep one table, and start each row with an angle.");
        return false;
    }

    private PolarRow Row(TableLine line, List<int> columns)
    {
        List<string> filled = line.Cells.FindAll(cell => cell.Length > 0);
        double[] speeds = new double[columns.Count];
        int placed = 0;
        for (int n = 0; n < speeds.Length; n++)
        {
            // A full row is read in order, whatever tabs were added to line it up.
            string cell = filled.Count == speeds.Length + 1 ? filled[n + 1] : columns[n] < line.Cells.Count ? line.Cells[columns[n]] : "";
            speeds[n] = cell.Length == 0 ? double.NaN : Number(line, cell);
            placed += cell.Length == 0 ? 0 : 1;
        }

        if (placed != filled.Count - 1 || (placed < speeds.Length && !line.KeepsColumns))
        {
            throw Fault(line, $"its {filled.Count - 1} boat speeds do not line up with the {speeds.Length} wind speeds",
                "Give one for each, with tabs or semicolons between them.");
        }

        double angle = Number(line, line.Cells[0]);
        if (Math.Abs(angle) > 360)
            throw Fault(line, $"{Words.Number(angle)} is not an angle", "Start each row with an angle from 0 to 180.");
        if (Array.FindIndex(speeds, speed => speed is < 0 or > Polar.MaxSpeedKn) is >= 0 and int wrong)
            throw Fault(line, $"{Words.Number(speeds[wrong])} is not a boat speed", $"Give knots, from 0 to {Polar.MaxSpeedKn}.");
        return new PolarRow(line.Number, angle is >= 0 and <= 180 ? angle : Math.Abs(Earth.Signed(angle)), speeds);
    }

    private Polar Build(double[] winds, List<PolarRow> rows)
    {
        rows.Sort((a, b) => a.AngleDeg != b.AngleDeg ? a.AngleDeg.CompareTo(b.AngleDeg) : a.Line.CompareTo(b.Line));
        for (int n = rows.Count - 1; n > 0; n--)
        {
            if (rows[n].AngleDeg != rows[n - 1].AngleDeg)
                continue;
            if (!rows[n].SpeedsKn.AsSpan().SequenceEqual(rows[n - 1].SpeedsKn))
            {
                throw new InputException(Codes.Polar, $"lines {rows[n - 1].Line} and {rows[n].Line} of the polar {path} give different "
                    + $"speeds at {Words.Number(rows[n].AngleDeg)}° to the wind. Keep one of them.");
            }

            rows.RemoveAt(n);
        }

        double[] angles = new double[rows.Count], sortedWinds = winds;
        double[][] speeds = new double[rows.Count][];
        for (int n = 0; n < rows.Count; n++)
        {
            (angles[n], speeds[n], sortedWinds) = (rows[n].AngleDeg, rows[n].SpeedsKn, (double[])winds.Clone());
            Array.Sort(sortedWinds, speeds[n]);
        }

        string name = Path.GetFileName(path);
        var warnings = new List<Notice>();
        if (Blanks.Fill(sortedWinds, angles, speeds) is var (interpolated, zeroed) && interpolated + zeroed > 0)
        {
            warnings.Add(new(Codes.Polar, $"{name} has blank cells: {interpolated} interpolated between known speeds, and {zeroed} taken "
                + "as zero. Fill them in to say otherwise."));
        }

        if (angles is [.., < 90 and var widest])
            warnings.Add(new(Codes.Polar, $"{name} stops at {Words.Number(widest)}°. Check that the table is whole, and in degrees."));
        return new Polar(name, sortedWinds, angles, speeds) { Warnings = warnings };
    }

    private double Number(TableLine line, string cell) =>
        TableLine.Parse(cell) ?? throw Fault(line, $"\"{Shortened(cell)}\" is not a number", "Correct it, or leave the cell blank.");

    private static string Shortened(string cell) => string.Concat(cell.Take(24).Select(letter => char.IsControl(letter) ? '?' : letter));

    private InputException Fault(TableLine line, string cause, string remedy) =>
        new(Codes.Polar, $"line {line.Number} of the polar {path} cannot be used: {cause}. {remedy}");

    private InputException Refusal(string dialect) =>
        new(Codes.Polar, $"{path} is {dialect}, which Layline does not read. {Remedy}");
}
