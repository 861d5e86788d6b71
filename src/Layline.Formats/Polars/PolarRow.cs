namespace Layline.Formats.Polars;

/// <summary>A row of a polar table.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="AngleDeg">The true wind angle, from 0 to 180.</param>
/// <param name="SpeedsKn">A speed for each wind speed, with NaN for a blank.</param>
internal sealed record PolarRow(int Line, double AngleDeg, double[] SpeedsKn)
{
    /// <summary>Whether it has a speed for just one wind, as the beat and run rows of ORC's long CSV do.</summary>
    public bool IsPadded => Array.FindAll(SpeedsKn, speed => speed > 0).Length == 1;
}
