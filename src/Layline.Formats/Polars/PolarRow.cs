namespace Layline.Formats.Polars;

/// <summary>A row of a polar table.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="AngleDeg">The true wind angle, from 0 to 180.</param>
/// <param name="SpeedsKn">A speed for each wind speed, with NaN for a blank.</param>
internal sealed record PolarRow(int Line, double AngleDeg, double[] SpeedsKn)
{
    /// <summary>Whether it has a speed for just one wind, as the beat and run rows of ORC's long CSV do.</summary>
    public bool IsPadded => SpeedsKn.CountOf(speed => speed > 0) == 1;
}

internal static class ArrayCounting
{
    /// <summary>The framework's generic searches of an array of doubles would each be compiled at every start.</summary>
    public static int CountOf(this double[] values, Predicate<double> match)
    {
        int count = 0;
        foreach (double value in values)
            count += match(value) ? 1 : 0;
        return count;
    }
}
