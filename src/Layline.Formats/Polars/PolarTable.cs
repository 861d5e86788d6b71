using Layline.Vessels;

namespace Layline.Formats.Polars;

/// <summary>Finds the table among a file's lines, and reads it. Whatever could be read in two ways is refused, naming the line.</summary>
internal sealed class PolarTable(PolarSource source)
{
    // The cell of each wind speed, counting a line's label as 0.
    private readonly List<int> _columns = [];

    public PolarGrid Read(List<TableLine> lines)
    {
        var targets = TargetRows.TakeFrom(lines);
        int top = FindHeader(lines);
        double[] winds = Winds(lines[top]);
        List<TableLine> body = lines[(top + 1)..].FindAll(line => IsRow(line, winds.Length));
        if (body.Count > 1 && body.TrueForAll(line => Values(line).CountOf(value => value is > 0 and <= Polar.MaxSpeedKn) == 0)
            && body.Exists(line => Values(line).CountOf(value => value > 0) > 0))
        {
            source.ReadAsTimes();
        }

        List<PolarRow> rows = body.ConvertAll(Row);
        double widest = 0;
        foreach (PolarRow row in rows)
            widest = Math.Max(widest, row.AngleDeg);
        if (targets is null && winds.CountOf(wind => wind >= 90 && wind > widest) > 0)
            return Transposed(lines[top], winds, rows);
        bool isPadded = winds.Length > 3 && rows.FindAll(row => row.AngleDeg > 90 && row.IsPadded).Count > 1;
        return targets is null && !isPadded ? Build(winds, rows) : WithTargets(winds, rows, targets, isPadded);
    }

    /// <summary>The cell of a line's first value. Between spaces, a label may be several words.</summary>
    private static int FirstValue(TableLine line) => line.KeepsColumns ? 1 : Math.Max(line.FirstNumber, 1);

    /// <summary>The line of wind speeds. A title such as "Dehler 33" looks like one too, so the one nearest to the rows counts.</summary>
    private int FindHeader(List<TableLine> lines)
    {
        int first = lines.FindIndex(line => line.StartsWithNumber && line.FirstNumber == 0 && line.Numbers > 1);
        if (first < 0)
        {
            throw new InputException(Codes.FileKind,
                $"{source.Path} is not a polar: it has no rows of numbers. {InputFile.Remedy("polar")}");
        }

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
            return labelled >= 0 ? labelled : throw source.Fault(row, "no wind speeds come before it", "Add a line like TWA\\TWS 6 8 10.");
        return first;
    }

    /// <summary>Where the header has gaps, so may the rows.</summary>
    private double[] Winds(TableLine header)
    {
        int corner = FirstValue(header);
        for (int cell = corner; cell < header.Cells.Count; cell++)
        {
            if (header.Cells[cell].Length > 0)
                _columns.Add(cell - corner + 1);
        }

        if (_columns.Count > PolarSource.MaxWinds)
            throw source.Fault(header, $"it has over {PolarSource.MaxWinds} wind speeds", "Use fewer.");
        double[] winds = new double[_columns.Count];
        for (int n = 0; n < winds.Length; n++)
            winds[n] = source.Number(header, header.Cells[_columns[n] + corner - 1]);
        return winds;
    }

    /// <summary>Whether a line below the header is a row, rather than units or a note.</summary>
    private bool IsRow(TableLine line, int winds)
    {
        if (line.StartsWithNumber)
            return true;
        int numbers = line.Cells.FindAll(cell => TableLine.Parse(cell) is not null).Count;
        if (numbers >= winds || (numbers > 1 && 2 * numbers > line.Cells.Count))
        {
            throw source.Fault(line, $"{PolarSource.Quote(line.Cells[0])} is not an angle",
                "Keep one table, and start each row with an angle.");
        }

        return false;
    }

    /// <summary>A line's number for each wind speed, with NaN for a blank.</summary>
    private double[] Values(TableLine line)
    {
        List<string> cells = line.Cells[(line.StartsWithNumber ? 1 : FirstValue(line))..], filled = cells.FindAll(cell => cell.Length > 0);
        double[] values = new double[_columns.Count];
        int placed = 0;
        for (int n = 0; n < values.Length; n++)
        {
            // A full row is read in order, whatever tabs were added to line it up.
            string cell = filled.Count == values.Length ? filled[n] : _columns[n] <= cells.Count ? cells[_columns[n] - 1] : "";
            values[n] = cell.Length == 0 ? double.NaN : source.Number(line, cell);
            placed += cell.Length == 0 ? 0 : 1;
        }

        return placed == filled.Count && (placed == values.Length || line.KeepsColumns)
            ? values
            : throw source.Fault(line, $"its {filled.Count} boat speeds do not line up with the {values.Length} wind speeds",
                "Give one for each, with tabs or semicolons between them.");
    }

    private PolarRow Row(TableLine line)
    {
        double[] speeds = Values(line);
        for (int n = 0; n < speeds.Length; n++)
            speeds[n] = source.Speed(line, speeds[n]);
        return new PolarRow(line.Number, source.Angle(line, source.Number(line, line.Cells[0])), speeds);
    }

    private PolarGrid Transposed(TableLine header, double[] angles, List<PolarRow> rows)
    {
        source.Warn("has its axes swapped, so it is read with angles across and wind speeds down. Check it with 'polar show'.");
        return Build([.. rows.Select(row => row.AngleDeg)], [.. angles.Select((angle, n) =>
            new PolarRow(header.Number, source.Angle(header, angle), [.. rows.Select(row => row.SpeedsKn[n])]))]);
    }

    private PolarGrid WithTargets(double[] winds, List<PolarRow> rows, TargetRows? targets, bool isPadded)
    {
        var curves = new PolarCurves(source);
        PolarGrid table = Build(winds, rows.FindAll(row => !(isPadded && row.IsPadded)));
        if (winds.Distinct().Count() < winds.Length)
            return table; // which is refused for that
        foreach ((double angle, double[] speeds) in table.Angles.Zip(table.Speeds))
        {
            foreach ((double wind, double speed) in table.Winds.Zip(speeds))
                curves.Add(wind, angle, speed);
        }

        foreach (PolarRow row in rows.Where(row => isPadded && row.IsPadded))
            curves.Add(winds[Array.FindIndex(row.SpeedsKn, speed => speed > 0)], row.AngleDeg, row.SpeedsKn.Max());
        if (isPadded)
            source.Warn("has rows with one speed among zeros, as ORC writes its beats and runs, so those zeros are read as no data.");
        targets?.AddTo(curves, winds, Values, source);
        return curves.Grid();
    }

    private PolarGrid Build(double[] winds, List<PolarRow> rows)
    {
        rows.Sort((a, b) => a.AngleDeg != b.AngleDeg ? a.AngleDeg.CompareTo(b.AngleDeg) : a.Line.CompareTo(b.Line));
        for (int n = rows.Count - 1; n > 0; n--)
        {
            if (rows[n].AngleDeg != rows[n - 1].AngleDeg)
                continue;
            if (!rows[n].SpeedsKn.AsSpan().SequenceEqual(rows[n - 1].SpeedsKn))
            {
                throw new InputException(Codes.Polar, $"lines {rows[n - 1].Line} and {rows[n].Line} of the polar {source.Path} give "
                    + $"different speeds at {Words.Number(rows[n].AngleDeg)}° to the wind. Keep one of them.");
            }

            rows.RemoveAt(n);
        }

        bool isSorted = true;
        for (int n = 1; n < winds.Length; n++)
            isSorted &= winds[n] > winds[n - 1];
        double[] angles = new double[rows.Count], sortedWinds = winds;
        double[][] speeds = new double[rows.Count][];
        for (int n = 0; n < rows.Count; n++)
        {
            (angles[n], speeds[n], sortedWinds) = (rows[n].AngleDeg, rows[n].SpeedsKn, (double[])winds.Clone());
            if (!isSorted)
                Array.Sort(sortedWinds, speeds[n]);
        }

        if (BlankCellFiller.Fill(sortedWinds, angles, speeds) is var (interpolated, zeroed) && interpolated + zeroed > 0)
        {
            source.Warn($"has blank cells: {interpolated} interpolated between known speeds, and {zeroed} taken as zero. "
                + "Fill them in to say otherwise.");
        }

        return new PolarGrid(sortedWinds, angles, speeds);
    }
}
