namespace Layline.Formats.Polars;

/// <summary>Knows the polars that are not plain tables, so that each is refused by name instead of being misread.</summary>
internal static class Dialects
{
    private static readonly string[] OtherUnits = ["m/s", "km/h", "kph", "mph"];

    /// <summary>The dialect that a file's text or lines show, if any.</summary>
    public static string? Of(string text, List<TableLine> lines)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start is ['{', ..] || (start is ['[', .. var rest] && rest.TrimStart() is ['{' or '[', ..]))
            return "JSON, such as ORC and Virtual Regatta publish";
        if (start is ['<', ..])
            return "XML";
        if (lines.Exists(line => line.Numbers > 2 && (Names(line, "VMG") || Names(line, "WMG"))))
            return "an ORC table with rows for beat and run angles and VMG";
        List<TableLine> rows = lines.FindAll(line => line.StartsWithNumber && line.Numbers > 2);
        return rows.Count > 0 && rows.TrueForAll(HasPairs) ? "an Expedition polar, with pairs of angle and speed on each line" : null;
    }

    /// <summary>The dialect that a table's numbers show, if any.</summary>
    public static string? Of(double[] winds, List<PolarRow> rows)
    {
        double widest = 0;
        foreach (PolarRow row in rows)
            widest = Math.Max(widest, row.AngleDeg);
        if (Array.Exists(winds, wind => wind >= 90 && wind > widest))
            return "a transposed table, with angles across and wind speeds down";

        // ORC's long CSV gives each wind speed's best run angle a row of its own, where 0 means "no data".
        bool IsPadded(PolarRow row) => row.AngleDeg > 90 && Array.FindAll(row.SpeedsKn, speed => speed != 0).Length == 1;
        return winds.Length > 3 && rows.FindAll(IsPadded).Count > 1 ? "an ORC table whose beat and run rows are padded with zeros" : null;
    }

    /// <summary>The unit other than knots that a line names, if any.</summary>
    public static string? OtherUnit(TableLine line) => Array.Find(OtherUnits, unit =>
        line.Text.IndexOf(unit, StringComparison.OrdinalIgnoreCase) is >= 0 and int at
        && (at == 0 || !char.IsLetter(line.Text[at - 1]))
        && (at + unit.Length == line.Text.Length || !char.IsLetter(line.Text[at + unit.Length])));

    private static bool Names(TableLine line, string label) => line.Text.Contains(label, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether every second cell is an angle, rising to abaft the beam, with a speed after it.</summary>
    private static bool HasPairs(TableLine line)
    {
        List<string> cells = line.Cells.FindAll(cell => cell.Length > 0);
        double angle = -1;
        for (int n = 1; n + 1 < cells.Count; n += 2)
        {
            if (!(TableLine.Parse(cells[n]) is { } next && next >= angle && TableLine.Parse(cells[n + 1]) < 90))
                return false;
            angle = next;
        }

        return cells.Count % 2 == 1 && angle >= 90;
    }
}
