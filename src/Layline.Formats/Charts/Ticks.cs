namespace Layline.Formats;

/// <summary>Round values for an axis.</summary>
internal static class Ticks
{
    /// <summary>The least of 1, 2 and 5 times a power of ten that is no less than a value.</summary>
    public static double Step(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    public static IEnumerable<double> Within(double low, double high, double step)
    {
        for (double n = Math.Ceiling((low / step) - 1e-9); n <= (high / step) + 1e-9; n++)
            yield return Figures.Round(n * step, 9);
    }
}
