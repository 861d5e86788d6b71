namespace Layline.Formats.Forecasts;

/// <summary>Tells a converter's mark for "no value", which it writes in place of a bitmap, from damage.</summary>
internal static class ImpossibleValues
{
    // The largest short integer is a common mark, and so is anything beyond.
    private const double LeastShort = 32_000;

    /// <summary>
    /// A speed that cannot be, and is no mark, or null. A mark is one number throughout. In wind and gusts it must also look like one,
    /// such as 999, 9999 or 1e20, since what is masked there is filled in from round about. Impossible waves are always only masked.
    /// A wind that is nothing but marks is damaged.
    /// </summary>
    public static double? Damage(ReadOnlySpan<double> values, Component component, double unitSi)
    {
        if (!component.IsSpeed)
            return null;
        (double most, double mark) = (component.Most / unitSi, double.NaN);
        bool hasValue = false;
        foreach (double value in values)
        {
            hasValue |= Math.Abs(value) <= most;
            if (!(Math.Abs(value) > most) || value == mark)
                continue;
            double size = Math.Abs(value), digits = Math.Log10(size);
            bool mayMark = component.Quantity == Quantity.Current || size >= LeastShort || Math.Abs(digits - Math.Round(digits)) < 0.01;
            if (!mayMark || !double.IsNaN(mark))
                return size * unitSi;
            mark = value;
        }

        return component.Quantity == Quantity.Wind && !hasValue && !double.IsNaN(mark) ? Math.Abs(mark) * unitSi : null;
    }
}
