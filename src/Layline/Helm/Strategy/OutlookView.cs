using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Helm.Strategy;

/// <summary>
/// The view of a helm that has an <see cref="Outlook"/>: at each place, the weather that is expected by the time the boat could be there.
/// </summary>
/// <param name="polar">The boat.</param>
/// <param name="share">What its speeds are multiplied by.</param>
internal sealed class OutlookView(Polar polar, double share)
    : MarkView(new HullTable(DoubtfulPolar.Of(polar, DoubtKn), share), Places, farthestNm: 700)
{
    private const double DoubtKn = 3;

    // An outlook is coarse, and some hours old. What it has wrong about the present is taken to be half gone after this time.
    private const double LastingHours = 9;

    private static readonly double[] BearingsDeg = [-70, -40, -18, 0, 18, 40, 70];
    private static readonly Vector[] Places = [default, .. Fan([0.05, 0.13, 0.26, 0.45, 0.7, 1], BearingsDeg)];

    // For each place, how far off it is, when the boat could be there, and the wind then.
    private readonly (double Nm, double Hours, Vector Wind)[] _reached = new (double, double, Vector)[Places.Length];

    public static int Length => LengthOf(Places);

    /// <summary>The outlook, and how many hours ago it was made. It must be set before a look.</summary>
    public (Forecast Weather, double AgeHours) Expected { get; set; }

    [MethodImpl(Lanes.Hot)]
    protected override (Vector Wind, Vector Current) WeatherAt(Sighting air, ChartPoint at, int place, Vector offsetNm)
    {
        (Forecast weather, double ageHours) = Expected;
        (double nm, double hours, Vector wind) = place == 0 ? default : _reached[Math.Max(place - BearingsDeg.Length, 0)];
        hours += (offsetNm.Length - nm) / (Hull.SpeedKn(wind.Length, HullTable.OffWindDeg(wind, offsetNm)) + DriftKn);
        ChartPoint there = at.Moved(offsetNm);
        Position inside = weather.Wind.Grid.Nearest(there);
        Vector Of(FlowField? field, double leadHours) => field?.Steps.At(inside, ageHours + leadHours) ?? default;
        double lasting = 1 / (1 + (hours * hours / (LastingHours * LastingHours)));
        wind = Of(weather.Wind, hours) + ((air.Near(there) - Of(weather.Wind, 0)) * lasting);
        _reached[place] = (offsetNm.Length, hours, wind);
        return (wind, Of(weather.Current, hours));
    }
}
