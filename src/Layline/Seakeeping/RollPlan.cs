using Layline.Geometry;

namespace Layline.Seakeeping;

/// <summary>
/// A moment of a replayed path. The heading is clockwise from north, and roll is positive to starboard. If the phases are uncertain, the
/// roll is the mean, and the spread is its standard deviation.
/// </summary>
internal readonly record struct RollPoint(double TimeS, Vector At, double HeadingDeg, double RollDeg, double SpreadDeg);

/// <summary>Sums of squares of roll, in degrees, where the real part of c is one wave's share of it with the given phases.</summary>
/// <param name="Given">Of the roll with the given phases.</param>
/// <param name="Power">Of |c|².</param>
/// <param name="Swing">Of the real part of c².</param>
internal readonly record struct RollSquares(double Given, double Power, double Swing)
{
    /// <summary>The expected sum, for a <see cref="RollProblem.KeptShare"/>. Roll is linear in the waves, so this is exact.</summary>
    public double Expected(double kept) => (kept * Given) + ((1 - kept) * (Power - (kept * Swing)) / 2);
}

/// <summary>A path as replay sailed it. Roll is sampled at each whole second after the start.</summary>
/// <param name="Track">At most half a second apart.</param>
/// <param name="Samples">How many whole seconds it has.</param>
/// <param name="Squares">Over the samples.</param>
/// <param name="Kept">The problem's <see cref="RollProblem.Kept"/>.</param>
/// <param name="MaxRollDeg">The largest roll on the track. If the phases are uncertain, what 19 passages in 20 never exceed.</param>
internal sealed record Transit(RollPoint[] Track, int Samples, RollSquares Squares, double Kept, double MaxRollDeg)
{
    public double DurationS => Track[^1].TimeS;

    /// <summary>The expected sum of the samples' squares, in degrees squared.</summary>
    public double SquaredRoll => Squares.Expected(Kept);

    public double RmsRollDeg => Math.Sqrt(SquaredRoll / Samples);

    /// <summary>Where the roll is likeliest to be largest.</summary>
    public RollPoint Worst => Track.MaxBy(point => RollCost.Level(point.RollDeg, point.SpreadDeg));

    /// <summary>The root of the expected mean square, for another error than the problem's.</summary>
    public double RmsRollDegWith(double phaseErrorDeg) => Math.Sqrt(Squares.Expected(RollProblem.KeptShare(phaseErrorDeg)) / Samples);
}

/// <summary>A least-roll path, beside the direct one.</summary>
/// <param name="Problem">What was asked.</param>
/// <param name="LimitS">The most time that it was allowed.</param>
/// <param name="Path">The plan.</param>
/// <param name="Direct">The shortest path.</param>
internal sealed record RollPlan(RollProblem Problem, double LimitS, Transit Path, Transit Direct)
{
    public double RollChangePercent => Change(Path.RmsRollDeg, Direct.RmsRollDeg);

    public double MaxRollChangePercent => Change(Path.MaxRollDeg, Direct.MaxRollDeg);

    public double ExtraTimePercent => Change(Path.DurationS, Direct.DurationS);

    public double LimitPercent => Change(LimitS, Direct.DurationS);

    /// <summary>The change in RMS roll from the direct path's, if the sea's phases are that far from the given ones.</summary>
    public double RollChangePercentWith(double phaseErrorDeg) =>
        Change(Path.RmsRollDegWith(phaseErrorDeg), Direct.RmsRollDegWith(phaseErrorDeg));

    private static double Change(double value, double from) => from > 1e-9 ? 100 * ((value / from) - 1) : 0;
}
