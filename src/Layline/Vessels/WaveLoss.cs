namespace Layline.Vessels;

/// <summary>
/// Waves add to the time that a mile takes, as the square of their height: in full within 45° of the bow, by two thirds on the beam, and
/// by a third within 45° of the stern.
/// </summary>
internal static class WaveLoss
{
    public const double OnBeam = 2.0 / 3, Swing = 1.0 / 3, PerCosine = 0.4714045207910317;

    /// <summary>The share added by a head sea of 1 m, for a boat that loses a percentage of its speed in one of 2 m.</summary>
    public static double Drag(double percent) => percent / (100 - percent) / 4;

    /// <summary>The share of its speed that a boat keeps. <paramref name="ahead"/> is the cosine of the waves' angle off the bow.</summary>
    public static double Kept(double percent, double heightM, double ahead) =>
        1 / (1 + (Drag(percent) * heightM * heightM * (OnBeam + Math.Clamp(ahead * PerCosine, -Swing, Swing))));
}
