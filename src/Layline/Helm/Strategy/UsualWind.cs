using Layline.Geometry;
using Layline.Sea;

namespace Layline.Helm.Strategy;

/// <summary>The wind that is to be expected beyond the network's sight: the month's roses, or with no climate the wind belts.</summary>
internal static class UsualWind
{
    private const double BeltDeg = 10;

    // Round figures for every ocean, from the equator to the pole: the doldrums, the trades, the horse latitudes and the westerlies.
    private static readonly (double EastKn, double PolewardKn, double SpeedKn)[] Belts =
        [(-5, 0, 10), (-10, -5, 13), (-10, -5, 13), (-2, -1, 12), (8, 1, 17), (12, 1, 20), (6, 0, 19), (0, 0, 14), (0, 0, 12), (0, 0, 12)];

    /// <summary>The mean wind, and the mean speed.</summary>
    public static (Vector Wind, double SpeedKn) At(Climate? climate, ChartPoint place, DateTimeOffset time) =>
        climate is null ? OfBelts(place.Lat) : OfRose(climate.Roses(time.Month), place.Position);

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
