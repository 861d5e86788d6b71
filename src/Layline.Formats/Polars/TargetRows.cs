namespace Layline.Formats.Polars;

/// <summary>The rows that ORC and others add to a table: the best angles to beat and run at, and the speeds made good there.</summary>
internal sealed class TargetRows
{
    // In English, Swedish, German, Dutch and French.
    private static readonly string[] Upwind = ["beat", "up", "kryss", "kreuz", "kruis", "pres", "près"];
    private static readonly string[] Downwind = ["run", "dn", "down", "gybe", "jibe", "gipp", "lans", "läns", "vorwind", "gijp", "portant"];
    private static readonly string[] MadeGood = ["vmg", "wmg"], Speed = ["bsp", "speed", "spd", "fart"];

    private readonly List<TableLine> _angles, _speeds;

    private TargetRows(List<TableLine> angles, List<TableLine> speeds) => (_angles, _speeds) = (angles, speeds);

    /// <summary>Takes such rows out of a table's lines. Null if it has none.</summary>
    public static TargetRows? TakeFrom(List<TableLine> lines)
    {
        List<TableLine> labelled = lines.FindAll(line => line.FirstNumber > 0 && line.Cells.Count - line.FirstNumber > 1);
        if (labelled.Count < 2)
            return null;

        // The first is the header, unless that is lost: then a row of beat angles must not pass for the winds.
        List<TableLine> below = Side(labelled[0]) != 0 && HasAngles(labelled[0]) ? labelled : labelled[1..];
        List<TableLine> speeds = below.FindAll(line => Says(line, MadeGood) || (Says(line, Speed) && Side(line) != 0));
        List<TableLine> angles = below.FindAll(line => !speeds.Contains(line) && HasAngles(line));
        if (speeds.Count == 0)
            return null;
        var taken = new HashSet<TableLine>([.. speeds, .. angles]);
        lines.RemoveAll(taken.Contains);
        return new TargetRows(angles, speeds);
    }

    /// <summary>Pairs each row of speeds with its angles: by their labels if those tell, and otherwise in order.</summary>
    /// <param name="curves">What the targets are added to.</param>
    /// <param name="winds">The header.</param>
    /// <param name="values">A line's number for each wind speed, with NaN for a blank.</param>
    /// <param name="source">The file.</param>
    public void AddTo(PolarCurves curves, double[] winds, Func<TableLine, double[]> values, PolarSource source)
    {
        if (_speeds.Count + _angles.Count > 8)
            throw source.Fault("it has more rows of beat and run figures than one table needs. Keep one table.");
        int SideOfAngles(TableLine line) => values(line).All(angle => !(angle > 90)) ? 1 : -1;
        foreach ((int n, TableLine line) in _speeds.Index())
        {
            TableLine? paired = Side(line) != 0 ? _angles.Find(angles => SideOfAngles(angles) == Side(line))
                : _angles.Count == _speeds.Count ? _angles[n] : null;
            if (paired is null)
            {
                source.Warn($"has no angles for the speeds on line {line.Number}, so those are left out. Add a row of the angles.");
                continue;
            }

            foreach ((double wind, double angle, double value) in winds.Zip(values(paired), values(line)))
            {
                if (double.IsNaN(angle + value) || value == 0)
                    continue;
                if (Says(line, MadeGood))
                    curves.AddTarget(wind, angle, source.Speed(line, Math.Abs(value)));
                else
                    curves.Add(wind, angle, source.Speed(line, value));
            }
        }
    }

    private static bool HasAngles(TableLine line) =>
        line.Cells[line.FirstNumber..].TrueForAll(cell => TableLine.Parse(cell) is null or (>= 20 and <= 180));

    private static int Side(TableLine line) => Says(line, Downwind) ? -1 : Says(line, Upwind) ? 1 : 0;

    private static bool Says(TableLine line, string[] words) =>
        line.Cells[..line.FirstNumber].Exists(cell => Array.Exists(words, word => cell.Contains(word, StringComparison.OrdinalIgnoreCase)));
}
