namespace Layline.Formats.Polars;

/// <summary>A row of a polar table.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="AngleDeg">The true wind angle, from 0 to 180.</param>
/// <param name="SpeedsKn">A speed for each wind speed, with NaN for a blank.</param>
internal sealed record PolarRow(int Line, double AngleDeg, double[] SpeedsKn);
