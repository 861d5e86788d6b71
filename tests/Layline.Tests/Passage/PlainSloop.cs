using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>
/// <see cref="Boats.Sloop"/> on a great circle with free tacks, in double precision and with no table. Its hull is a circle with the
/// part within 45° of the wind cut off by a chord.
/// </summary>
internal static class PlainSloop
{
    private const int Steps = 400;

    /// <summary>The time for a leg, by the midpoint rule.</summary>
    public static double Hours(PassageProblem passage, Position from, Position to, double entryHours)
    {
        double hours = entryHours, stepNm = Globe.DistanceNm(from, to) / Steps;
        for (int step = 0; step < Steps; step++)
        {
            Position middle = Globe.Between(from, to, (step + 0.5) / Steps);
            double SpeedKn(double at) => GroundKn(passage.Forecast, middle, passage.Departure.AddHours(at), Globe.CourseDeg(middle, to));
            hours += stepNm / SpeedKn(hours + (stepNm / SpeedKn(hours) / 2));
        }

        return hours - entryHours;
    }

    private static double GroundKn(Forecast forecast, Position place, DateTimeOffset time, double courseDeg)
    {
        Flow air = forecast.Wind.At(place, time)!.Value, set = forecast.Current?.At(place, time) ?? default;
        var wind = new Flow(air.EastKn - set.EastKn, air.NorthKn - set.NorthKn);
        double boatKn = Math.Min(wind.SpeedKn, 20) / 2, upwind = Globe.Cos(courseDeg - wind.FromDeg);
        double across = set.SpeedKn * Globe.Sin(set.TowardsDeg - courseDeg), along = set.SpeedKn * Globe.Cos(set.TowardsDeg - courseDeg);
        double onCircle = along + Math.Sqrt((boatKn * boatKn) - (across * across));
        double onChord = ((boatKn * Globe.Cos(45)) + (set.SpeedKn * Globe.Cos(set.TowardsDeg - wind.FromDeg))) / upwind;
        return upwind > 0 ? Math.Min(onCircle, onChord) : onCircle;
    }
}
