using Layline.Geometry;

namespace Layline.Seakeeping;

/// <summary>A moment of a replayed path. The heading is clockwise from north, and roll is positive to starboard.</summary>
internal readonly record struct RollPoint(double TimeS, Vector At, double HeadingDeg, double RollDeg);

/// <summary>A path as replay sailed it. Roll is sampled at each whole second after the start.</summary>
/// <param name="Track">At most half a second apart.</param>
/// <param name="Samples">How many whole seconds it has.</param>
/// <param name="SquaredRoll">The sum of the samples' squares, in degrees squared.</param>
/// <param name="Power">Over samples and waves, the sum of |c|², where the real part of c is one wave's share of the roll.</param>
/// <param name="Swing">Likewise, of the real part of c².</param>
internal sealed record Transit(RollPoint[] Track, int Samples, double SquaredRoll, double Power, double Swing)
{
    public double DurationS => Track[^1].TimeS;

    public double RmsRollDeg => Math.Sqrt(SquaredRoll / Samples);

    public double MaxRollDeg => Track.Max(point => Math.Abs(point.RollDeg));

    /// <summary>
    /// The root of the expected mean square if each wave's phase has an independent normal error. Roll is linear in the waves, so this is
    /// exact: an error δ multiplies c by exp(iδ), whose mean is exp(−σ²/2).
    /// </summary>
    public double RmsRollDegWith(double phaseErrorDeg)
    {
        double kept = Math.Exp(-Math.Pow(phaseErrorDeg * Earth.RadiansPerDeg, 2));
        return Math.Sqrt(((kept * SquaredRoll) + ((1 - kept) * (Power - (kept * Swing)) / 2)) / Samples);
    }
}

/// <summary>A least-roll path, beside the direct one.</summary>
/// <param name="Problem">What was asked.</param>
/// <param name="LimitS">The most time that it was allowed.</param>
/// <param name="Path">The plan.</param>
/// <param name="Direct">The shortest path.</param>
internal sealed record RollPlan(RollProblem Problem, double LimitS, Transit Path, Transit Direct)
{
    public double RollChangePercent => RollChangePercentWith(0);

    public double ExtraTimePercent => Change(Path.DurationS, Direct.DurationS);

    public double LimitPercent => Change(LimitS, Direct.DurationS);

    /// <summary>The change in RMS roll from the direct path's, if the sea's phases are that far from the planned ones.</summary>
    public double RollChangePercentWith(double phaseErrorDeg) =>
        Change(Path.RmsRollDegWith(phaseErrorDeg), Direct.RmsRollDegWith(phaseErrorDeg));

    private static double Change(double value, double from) => from > 1e-9 ? 100 * ((value / from) - 1) : 0;
}
