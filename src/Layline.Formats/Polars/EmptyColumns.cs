namespace Layline.Formats.Polars;

/// <summary>Deals with the wind speeds for which a polar has only zeros, which is how some programs write that nothing is known.</summary>
internal static class EmptyColumns
{
    // A boat may well lie still in less wind than the first, and tables that end in a storm commonly end in zeros, and mean it.
    private const double BreezeKn = 6, StormKn = 45;

    /// <summary>No boat stops in one wind and sails in both less and more, so such columns go. Those at the ends stand.</summary>
    public static PolarGrid Drop(PolarGrid grid, PolarSource source)
    {
        bool[] isFull = new bool[grid.Winds.Length];
        (int first, int last, int full) = (-1, -1, 0);
        for (int column = 0; column < isFull.Length; column++)
        {
            foreach (double[] row in grid.Speeds)
                isFull[column] |= row[column] > 0;
            if (isFull[column])
                (first, last, full) = (first < 0 ? column : first, column, full + 1);
        }

        if (full == 0)
            return grid;
        if (first > 0 && grid.Winds[first - 1] >= BreezeKn)
            WarnOfStop(grid.Winds[first - 1], source);
        if (last + 1 < isFull.Length && grid.Winds[last + 1] < StormKn)
            WarnOfStop(grid.Winds[last + 1], source);
        return full == last - first + 1 ? grid : Without(grid, column => column > first && column < last && !isFull[column], source);
    }

    private static void WarnOfStop(double twsKn, PolarSource source) => source.Warn($"has only zeros at {Words.Number(twsKn)} kn, so the "
        + "boat stops in that much wind. If they mean that nothing is known, remove the column.");

    private static PolarGrid Without(PolarGrid grid, Func<int, bool> isGap, PolarSource source)
    {
        const int MostNamed = 8;
        string[] gaps = [.. grid.Winds.Where((_, column) => isGap(column)).Select(wind => Words.Number(wind))];
        source.Warn($"has only zeros at {string.Join(", ", gaps.Take(MostNamed))}{(gaps.Length > MostNamed ? "…" : "")} kn, between winds "
            + "in which the boat sails, so the speeds there are interpolated. Fill them in to say otherwise.");
        double[] Kept(double[] values) => [.. values.Where((_, column) => !isGap(column))];
        return new PolarGrid(Kept(grid.Winds), grid.Angles, Array.ConvertAll(grid.Speeds, Kept));
    }
}
