using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Seakeeping;

/// <summary>What a search pays for one step: the expected square of the roll, and a steep price for any of it above a cap.</summary>
/// <param name="kept">See <see cref="RollProblem.KeptShare"/>.</param>
/// <param name="capDeg">Infinite for none.</param>
internal readonly struct RollCost(double kept, double capDeg)
{
    // The cap is on the mean roll plus this many standard deviations, which is about what one passage in twenty reaches.
    private const double Spreads = 3;

    private const double Price = 100;

    private readonly double _mean = Math.Sqrt(kept);

    /// <summary>What the cap is compared with.</summary>
    public static double Level(double meanDeg, double spreadDeg) => Math.Abs(meanDeg) + (Spreads * spreadDeg);

    /// <summary>From the roll that the given phases would cause, and the variance that their errors add.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Of(double rollDeg, double variance)
    {
        double square = (kept * rollDeg * rollDeg) + variance;
        return double.IsFinite(capDeg) && Excess(rollDeg, variance) is > 0 and var excess ? square + (Price * excess * excess) : square;
    }

    /// <summary>Half the first and second derivatives by the roll, and the derivative by the variance.</summary>
    public (double Slope, double Curvature, double ByVariance) Slopes(double rollDeg, double variance) =>
        Excess(rollDeg, variance) is > 0 and var excess
            ? ((kept * rollDeg) + Math.CopySign(Price * excess * _mean, rollDeg), kept * (1 + Price),
                1 + (Price * excess * Spreads / Math.Sqrt(variance + 1e-12)))
            : (kept * rollDeg, kept, 1);

    [MethodImpl(Lanes.Inline)]
    private double Excess(double rollDeg, double variance) => Level(_mean * rollDeg, Math.Sqrt(variance)) - capDeg;
}
