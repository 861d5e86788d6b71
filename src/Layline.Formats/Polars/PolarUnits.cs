using Layline.Geometry;

namespace Layline.Formats.Polars;

/// <summary>The units of a polar that is not in knots, each as the knots in one of it.</summary>
internal sealed record PolarUnits(double WindKn, double SpeedKn)
{
    private static readonly string[] Marks = ["m/s", "km/h", "kph", "mph"];

    public static string[] Names => ["kn", "m/s", "km/h", "mph"];

    /// <summary>By their places in <see cref="Names"/>.</summary>
    public static PolarUnits Of(int wind, int speed)
    {
        double[] knots = [1, Earth.KnotsPerMs, 1000 / Earth.MetresPerNm, 1609.344 / Earth.MetresPerNm];
        return new PolarUnits(knots[wind], knots[speed]);
    }

    /// <summary>A table that names another unit may mean it for the wind, the boat or both, so the user must say which.</summary>
    public static void RefuseOthers(List<TableLine> lines, PolarSource source)
    {
        foreach (TableLine line in lines)
        {
            if (Array.Find(Marks, unit => HasWord(line.Text, unit)) is { } unit)
            {
                throw source.Fault(line, $"it gives the wind, the boat's speed or both in {unit}",
                    "Say which, and get knots, with 'layline polar convert' and its --wind-unit and --speed-unit.");
            }
        }
    }

    public PolarGrid ToKnots(PolarGrid grid) => new(Array.ConvertAll(grid.Winds, wind => wind * WindKn), grid.Angles,
        Array.ConvertAll(grid.Speeds, row => Array.ConvertAll(row, speed => speed * SpeedKn)));

    private static bool HasWord(string text, string word) => text.IndexOf(word, StringComparison.OrdinalIgnoreCase) is >= 0 and int at
        && (at == 0 || !char.IsLetter(text[at - 1])) && (at + word.Length == text.Length || !char.IsLetter(text[at + word.Length]));
}
