using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Tests.Support;

/// <summary>
/// Seeded gales across 120 nm due east, which move, build or ease. It blows 12 kn at the start throughout, and everywhere from hour 48,
/// so under any higher limit a boat may stay at the start as long as it likes, and always has a route.
/// </summary>
internal static class Gales
{
    private static readonly LatLonGrid Grid = new(-2, 2, 41, -31, -27, 41);

    /// <summary>The same passage for any hour of departure. Even seeds have a launch, and odd ones a sloop.</summary>
    public static Func<double, PassageProblem> Passage(int seed)
    {
        var random = new Random(seed);
        double fromDeg = random.Between(0, 360), peakKn = random.Between(22, 30), peakHour = random.Between(14, 24);
        double eastNm = random.Between(50, 95), northNm = random.Between(-15, 15);
        double deepNm = random.Between(12, 25), wideNm = random.Between(25, 150);
        Flow drift = seed % 3 == 0 ? Flow.Towards(random.Between(0, 360), random.Between(3, 8)) : default;
        double Strength(double hour) => Math.Clamp((seed % 3) switch
        {
            0 => (48 - hour) / 8,
            1 => Math.Min(hour / peakHour, (peakHour + 12 - hour) / 6),
            _ => 1.5 - (hour / peakHour),
        }, 0, 1);
        Flow At(Position place, double hour)
        {
            double x = (Globe.EastNm(place) - eastNm - (drift.EastKn * (hour - 12))) / deepNm;
            double y = (Globe.NorthNm(place) - northNm - (drift.NorthKn * (hour - 12))) / wideNm;
            double exposure = Math.Clamp((double.Hypot(Globe.EastNm(place), Globe.NorthNm(place)) - 10) / 15, 0, 1);
            return Flow.From(fromDeg, 12 + (peakKn * exposure * Strength(hour) * Math.Exp(-(x * x) - (y * y))));
        }

        var forecast = new Forecast(Weather.Wind(At, [.. Weather.Every(2, 48), 120], Grid));
        return hour => new PassageProblem(Globe.Miles(0, 0), Globe.Miles(120, 0), Weather.Start.AddHours(hour),
            seed % 2 == 0 ? Boats.Launch : Boats.Sloop, forecast, Coast.None);
    }
}
