using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Vessels;

namespace Layline.Helm.Strategy;

/// <summary>
/// A boat's mean speed on a course when the wind is known only to within some knots. On its own polar, a way would go out to a layline for
/// the least shift that is expected, and far round for a calm that may not be there.
/// </summary>
internal static class DoubtfulPolar
{
    private const int Turns = 12, StepDeg = 6;

    // Rings that each hold a third of a normal error in two dimensions, in standard deviations.
    private static readonly double[] Rings = [0.6, 1.18, 1.96];

    private static readonly double[] WindsKn = [0, 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 30, 35, 40, 50];

    /// <summary>The polar for an error of some knots, as a standard deviation each way.</summary>
    public static Polar Of(Polar polar, double doubtKn)
    {
        if (doubtKn == 0 || polar.IgnoresWind)
            return polar;
        var hull = new HullTable(polar);
        Vector[] errors = [.. Rings.SelectMany((ring, n) => Enumerable.Range(0, Turns)
            .Select(turn => Vector.Towards(360 * (turn + (n / 2.0)) / Turns) * (ring * doubtKn)))];
        double MeanKn(double twsKn, double twaDeg) => errors.Select(error => new Vector(0, -twsKn) + error)
            .Average(wind => hull.SpeedKn(wind.Length, HullTable.OffWindDeg(wind, Vector.Towards(twaDeg))));
        double[] anglesDeg = [.. Enumerable.Range(0, (180 / StepDeg) + 1).Select(n => (double)n * StepDeg)];
        return new Polar(polar.Name, WindsKn, anglesDeg,
            [.. anglesDeg.Select(twaDeg => Array.ConvertAll(WindsKn, kn => MeanKn(kn, twaDeg)))]);
    }
}
