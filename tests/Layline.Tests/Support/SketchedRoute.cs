using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Support;

/// <summary>Routes made without a search, for tests of output: 6 kn in a northerly of 15 kn, tacking at every waypoint.</summary>
internal static class SketchedRoute
{
    public static DateTimeOffset Departure { get; } = new(2026, 6, 1, 6, 0, 0, TimeSpan.Zero);

    /// <summary>Legs that end after this are beyond the forecast.</summary>
    public static DateTimeOffset ForecastEnds { get; } = Departure.AddHours(15);

    public static Route Through(params (double Lat, double Lon)[] places)
    {
        var waypoints = new List<Waypoint>();
        DateTimeOffset time = Departure;
        for (int n = 0; n < places.Length; n++)
        {
            var position = new Position(places[n].Lat, places[n].Lon);
            Leg? leg = n + 1 < places.Length ? Sail(position.DistanceTo(new(places[n + 1].Lat, places[n + 1].Lon)), time, n) : null;
            Manoeuvre manoeuvre = n > 0 && leg is not null ? Manoeuvre.Tack : Manoeuvre.None;
            waypoints.Add(new Waypoint { Position = position, Time = time, Wind = Flow.From(0, 15), Manoeuvre = manoeuvre, Leg = leg });
            time += leg?.Duration ?? TimeSpan.Zero;
        }

        double ToGoNm(int n) => waypoints.Skip(n).Sum(at => at.Leg?.Distance.NauticalMiles ?? 0);
        return new Route([.. waypoints.Select((at, n) => at with { ToGo = Distance.FromNauticalMiles(ToGoNm(n)) })]);
    }

    public static PassageProblem PassageOf(Route route, Coast? coast = null, string name = "northerly")
    {
        var wind = FlowField.Wind(name, new LatLonGrid(-90, 90, 2, 0, 270, 4), [Departure, ForecastEnds], (_, _) => Flow.From(0, 15));
        var polar = new Polar(name, [10], [40, 180], [[6], [6]]);
        Position from = route.Waypoints[0].Position, to = route.Waypoints[^1].Position;
        return new PassageProblem(from, to, Departure, polar, new Forecast(wind), coast ?? Coast.None);
    }

    private static Leg Sail(Distance distance, DateTimeOffset from, int number) => new()
    {
        Distance = distance,
        Duration = TimeSpan.FromHours(distance.NauticalMiles / 6),
        CourseDeg = number % 2 == 0 ? 45 : 359.99,
        EndCourseDeg = number % 2 == 0 ? 45 : 359.99,
        Trace = new LegTrace([default(LegStep) with { Wind = new Vector(0, -15) }]),
        HeadingDeg = number % 2 == 0 ? 45 : 315,
        BoatSpeedKn = 6,
        TwaDeg = 45,
        Tack = number % 2 == 0 ? Tack.Port : Tack.Starboard,
        MaxTwsKn = 15,
        BeyondForecast = from.AddHours(distance.NauticalMiles / 6) > ForecastEnds,
    };
}
