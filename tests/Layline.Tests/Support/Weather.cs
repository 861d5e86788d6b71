using Layline.Geometry;
using Layline.Sea;

namespace Layline.Tests.Support;

/// <summary>Made-up wind and current, by default round the origin of <see cref="Globe.Miles"/>.</summary>
internal static class Weather
{
    public static readonly DateTimeOffset Start = GribFixture.DefaultRun;

    public static readonly LatLonGrid Area = new(-10, 10, 21, -40, -20, 21);

    public static readonly LatLonGrid World = new(-90, 90, 37, 0, 355, 72);

    public static FlowField Steady(double fromDeg, double speedKn, LatLonGrid? grid = null) =>
        Wind((_, _) => Flow.From(fromDeg, speedKn), [0, 480], grid);

    /// <summary>A wind with steps at some hours after <see cref="Start"/>, by place and hour.</summary>
    public static FlowField Wind(Func<Position, double, Flow> at, double[] hours, LatLonGrid? grid = null) =>
        FlowField.Wind("wind.grb", grid ?? Area, [.. hours.Select(Start.AddHours)], (place, time) => at(place, (time - Start).TotalHours));

    /// <summary>A current, likewise.</summary>
    public static FlowField Current(Func<Position, double, Flow> at, double[] hours, LatLonGrid? grid = null) => FlowField.Current(
        "tide.grb", grid ?? Area, [.. hours.Select(Start.AddHours)], (place, time) => at(place, (time - Start).TotalHours));

    public static double[] Every(double hours, double until) => [.. Enumerable.Range(0, (int)(until / hours) + 1).Select(n => n * hours)];

    /// <summary>A wind of 8 to 18 kn that swings 50° each way, with place and time.</summary>
    public static Flow Shifting(Position place, double hour) => Flow.From(
        50 * Math.Sin((place.LatDeg / 2) + double.SinPi(place.LonDeg / 10) + (hour / 9)),
        13 + (5 * Math.Cos((place.LatDeg / 3) + double.CosPi(place.LonDeg / 6) - (hour / 14))));
}
