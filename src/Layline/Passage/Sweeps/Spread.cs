namespace Layline.Passage.Sweeps;

/// <summary>How a figure varies between forecasts. Percentiles are linear between the sorted values.</summary>
internal sealed record Spread(double Least, double P10, double Median, double P90, double Most, double Mean)
{
    /// <summary>The spread of the values that there are, or null if there is none.</summary>
    public static Spread? Of(IEnumerable<double?> values)
    {
        double[] sorted = [.. values.OfType<double>().Order()];
        double At(double share)
        {
            double place = share * (sorted.Length - 1);
            return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
        }

        return sorted.Length == 0 ? null : new Spread(sorted[0], At(0.1), At(0.5), At(0.9), sorted[^1], sorted.Average());
    }
}
