using Complex = System.Numerics.Complex;

namespace Layline.Vessels;

/// <summary>A ship's steady roll at one speed, in radians for each metre of wave amplitude, in the exp(+iωt) convention.</summary>
/// <param name="speedMs">The speed that it holds for, if that is known.</param>
/// <param name="anglesDeg">Rising from 0, a following sea, to 180.</param>
/// <param name="frequencies">Two or more, rising, in radians a second.</param>
/// <param name="values">Every frequency of the first angle, then of the next.</param>
internal sealed class RollResponse(double? speedMs, double[] anglesDeg, double[] frequencies, Complex[] values)
{
    public double? SpeedMs => speedMs;

    public bool Covers(double frequency) => frequency >= frequencies[0] && frequency <= frequencies[^1];

    /// <summary>Bilinear, and zero outside the table's frequencies.</summary>
    public Complex At(double angleDeg, double frequency)
    {
        if (!Covers(frequency))
            return Complex.Zero;
        ((int row, double down), (int column, double across)) = (Locate(anglesDeg, angleDeg), Locate(frequencies, frequency));
        Complex Along(int first) => values[first] + ((values[first + 1] - values[first]) * across);
        return (Along((row * frequencies.Length) + column) * (1 - down)) + (Along(((row + 1) * frequencies.Length) + column) * down);
    }

    private static (int Cell, double Fraction) Locate(double[] axis, double value)
    {
        int found = Array.BinarySearch(axis, value), cell = Math.Clamp(found < 0 ? ~found - 1 : found, 0, axis.Length - 2);
        return (cell, (value - axis[cell]) / (axis[cell + 1] - axis[cell]));
    }
}
