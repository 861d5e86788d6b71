using Layline.Formats.Polars;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>Reads a boat's polar from a text table.</summary>
public static class PolarFile
{
    private const string What = "polar";

    /// <summary>A table for every degree and every tenth of a knot takes under 1 MB.</summary>
    private const int MaxBytes = 4 << 20;

    /// <summary>
    /// The polar in a table with true wind speeds across, true wind angles down, and knots in its cells, as OpenCPN and qtVlm write it.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or is not such a table.</exception>
    public static Polar Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new PolarTable(path).Read(TextFile.Read(path, What, MaxBytes));
    }

    /// <summary>A polar as such a table, with tabs between its cells.</summary>
    internal static string Text(Polar polar)
    {
        string Line(string first, Func<double, double> cell) =>
            $"{first}\t{string.Join('\t', polar.WindsKn.Select(tws => Words.Number(cell(tws), "0.###")))}\n";
        return Line("TWA\\TWS", tws => tws)
            + string.Concat(polar.AnglesDeg.Select(twa => Line(Words.Number(twa), tws => polar.SpeedKn(tws, twa))));
    }
}
