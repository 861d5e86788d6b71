using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Sea;

namespace Layline.Helm.Strategy;

/// <summary>
/// The wind that is to be expected beyond the network's sight: the month's roses, or with no climate the wind belts. The longer the wind
/// has been watched, the more its own mean takes their place, since it shows where this season's trades, doldrums and highs lie.
/// </summary>
internal sealed class UsualWind
{
    private const double BeltDeg = 10;

    // The past is sampled at an interval that meets every hour of the day.
    private const double EveryHours = 17;
    private const int MostSamples = 20;

    // The belts count for so many samples in the tropics, where the wind is steady, and among the lows. Roses count for some times that.
    private const double TropicSamples = 1, StormySamples = 8, TropicDeg = 15, StormyDeg = 40, RoseTimes = 3;

    // Round figures for every ocean, from the equator to the pole: the doldrums, the trades, the horse latitudes and the westerlies.
    private static readonly (double EastKn, double PolewardKn, double SpeedKn)[] Belts =
        [(-5, 0, 10), (-10, -5, 13), (-10, -5, 13), (-2, -1, 12), (8, 1, 17), (12, 1, 20), (6, 0, 19), (0, 0, 14), (0, 0, 12), (0, 0, 12)];

    private readonly RoseMap? _roses;
    private readonly Sighting[] _past;

    public UsualWind(Climate? climate, in Watch now)
    {
        (_roses, Sighting air) = (climate?.Roses(now.Time.Month), now.Air);
        int samples = Math.Min(1 + (int)(air.PastHours / EveryHours), MostSamples);
        _past = [.. Enumerable.Range(0, samples).Select(n => air.Earlier(n * EveryHours))];
    }

    /// <summary>The mean wind, and the mean speed.</summary>
    public (Vector Wind, double SpeedKn) At(ChartPoint place)
    {
        (Vector wind, double speedKn) = _roses is null ? OfBelts(place.Lat) : OfRose(_roses, place.Position);
        if (!_past[0].Grid.Locate(place.Position, out double x, out double y))
            return (wind, speedKn);
        double stormy = Math.Clamp((Math.Abs(place.Lat) - TropicDeg) / (StormyDeg - TropicDeg), 0, 1);
        double count = double.Lerp(TropicSamples, StormySamples, stormy) * (_roses is null ? 1 : RoseTimes);
        foreach (Sighting air in _past)
        {
            System.Numerics.Vector2 seen = air.Between(x, y);
            if (float.IsNaN(seen.Length()))
                continue;
            double share = 1 / ++count;
            (wind, speedKn) = (wind + ((new Vector(seen.X, seen.Y) - wind) * share), double.Lerp(speedKn, seen.Length(), share));
        }

        return (wind, speedKn);
    }

    private static (Vector Wind, double SpeedKn) OfBelts(double latDeg)
    {
        double belt = Math.Min(Math.Abs(latDeg) / BeltDeg, Belts.Length - 1.001), share = belt % 1;
        var (low, high) = (Belts[(int)belt], Belts[(int)belt + 1]);
        return (new Vector(double.Lerp(low.EastKn, high.EastKn, share),
            Math.Sign(latDeg) * double.Lerp(low.PolewardKn, high.PolewardKn, share)), double.Lerp(low.SpeedKn, high.SpeedKn, share));
    }

    private static (Vector Wind, double SpeedKn) OfRose(RoseMap roses, Position place)
    {
        roses.Grid.Locate(place, out double x, out double y);
        WindRose rose = roses.At((int)Math.Round(y), (int)Math.Round(x));
        (Vector wind, double speedKn) = (default, 0);
        for (int sector = 0; sector < RoseMap.Sectors; sector++)
        {
            double kn = rose.Share(sector) * rose.SpeedKn(sector);
            (wind, speedKn) = (wind - (Vector.Towards(rose.FromDeg(sector)) * kn), speedKn + kn);
        }

        return (wind, speedKn);
    }
}
