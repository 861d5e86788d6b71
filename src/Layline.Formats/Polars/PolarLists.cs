using Layline.Vessels;

namespace Layline.Formats.Polars;

/// <summary>
/// Polars that list their points: a row for each, or pairs on a line for each wind speed. Expedition puts a pair's angle first. Deckman
/// puts its speed first, as the Nexus RaceBox does (appendix D of its manual).
/// </summary>
internal static class PolarLists
{
    /// <summary>Null if the lines are in neither form.</summary>
    public static PolarGrid? Read(List<TableLine> lines, PolarSource source)
    {
        List<TableLine> rows = lines.FindAll(line => line.StartsWithNumber && line.Cells.Count > 2);
        bool ArePairs(int angle) =>
            2 * rows.FindAll(line => HasPairs(line, angle)).Count > rows.Count && rows.Exists(line => line.Numbers > 3);

        // Named columns look like pairs if there are more of them, such as the apparent wind's, but they repeat their wind speeds.
        int top = lines.FindIndex(line => Columns(line) is not null);
        if (ArePairs(0) && (top < 0 || rows.DistinctBy(line => line.Cells[0]).Count() == rows.Count))
            return Pairs(lines, 0, source);

        // They may have the speed before the angle too.
        if ((top < 0 || rows.Exists(line => line.Cells.Count > lines[top].Cells.Count)) && ArePairs(1))
            return Pairs(lines, 1, source);
        return top >= 0 ? Points(lines[top..], source) : null;
    }

    /// <summary>Whether every second cell could be a speed, and one between is an angle abaft the beam, which no speed is.</summary>
    /// <param name="line">A row.</param>
    /// <param name="angle">The angle's place in a pair, 0 or 1.</param>
    private static bool HasPairs(TableLine line, int angle)
    {
        List<string> cells = line.Cells.FindAll(cell => cell.Length > 0);
        bool isAbaft = false;
        for (int n = 1; n + 1 < cells.Count; n += 2)
        {
            if (TableLine.Parse(cells[n + 1 - angle]) >= 60)
                return false;
            isAbaft |= TableLine.Parse(cells[n + angle]) >= 90;
        }

        return isAbaft;
    }

    private static PolarGrid Pairs(List<TableLine> lines, int angle, PolarSource source)
    {
        var curves = new PolarCurves(source);
        var winds = new HashSet<double>();
        foreach (TableLine line in lines.Where(line => line.Cells.Count(cell => TableLine.Parse(cell) is not null) is var numbers
            && numbers > 1 && 2 * numbers > line.Cells.Count(cell => cell.Length > 0)))
        {
            double[] values = [.. line.Cells.Where(cell => cell.Length > 0).Select(cell => source.Number(line, cell))];
            if (values.Length % 2 == 0)
            {
                throw source.Fault(line, angle == 0 ? "an angle has no speed" : "a speed has no angle",
                    "Give a wind speed, and then whole pairs of angle and boat speed.");
            }

            if (!winds.Add(values[0]))
                throw source.Fault(line, $"{Words.Number(values[0])} kn has a line already", "Keep one polar in the file.");

            // A short line may be padded with zeros.
            for (int n = 1; n < values.Length; n += 2)
            {
                if (n == 1 || values[n] != 0 || values[n + 1] != 0)
                    curves.Add(values[0], source.Angle(line, values[n + angle]), source.Speed(line, values[n + 1 - angle]));
            }
        }

        return curves.Grid();
    }

    /// <summary>Where a header has the wind speed, the angle and the boat's speed, if it names each once.</summary>
    private static int[]? Columns(TableLine line)
    {
        if (line.Numbers > 0 || line.Cells.Count < 3)
            return null;
        List<int> Named(params string[] starts) => [.. Enumerable.Range(0, line.Cells.Count)
            .Where(n => Array.Exists(starts, start => line.Cells[n].StartsWith(start, StringComparison.OrdinalIgnoreCase)))];
        List<int> angles = Named("twa") is [_, ..] named ? named : Named("awa");
        return (Named("tws"), angles, Named("bsp", "stw", "speed", "boat")) is ([var wind], [var angle], [var speed])
            ? [wind, angle, speed]
            : null;
    }

    private static PolarGrid Points(List<TableLine> lines, PolarSource source)
    {
        var curves = new PolarCurves(source);
        int[] columns = Columns(lines[0])!;
        foreach (TableLine line in lines.Where(line => line.Cells.Exists(cell => TableLine.Parse(cell) is not null)))
        {
            if (line.Cells.Count > lines[0].Cells.Count || line.Cells.Count <= columns.Max())
                throw source.Fault(line, "its cells do not line up with the header", "Give one for each column.");
            double[] values = Array.ConvertAll(columns, column => source.Number(line, line.Cells[column]));
            if (values[0] is < 0 or > Polar.MaxWindKn)
                throw source.Fault(line, $"{Words.Number(values[0])} is not a wind speed", "Give knots.");
            curves.Add(values[0], source.Angle(line, values[1]), source.Speed(line, values[2]));
        }

        return curves.Grid();
    }
}
