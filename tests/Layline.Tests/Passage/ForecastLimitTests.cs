using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;
using static Layline.Tests.Support.Planning;

namespace Layline.Tests.Passage;

/// <summary>Passages at the seams and edges of a forecast, in space and in time.</summary>
public sealed class ForecastLimitTests
{
    [Theory]
    [InlineData(178, -174, 170, -170, 21)]
    [InlineData(-174, 178, 170, 190, 21)]
    [InlineData(178, -174, 0, 359, 360)]
    [InlineData(-174, 178, -180, 179, 360)]
    [InlineData(178, -174, -180, 180, 361)]
    [InlineData(180, -174, -180, 179, 360)]
    [InlineData(4, -4, 0, 359, 360)]
    public void A_seam_is_crossed_the_short_way(double fromLon, double toLon, double west, double east, int columns)
    {
        Position from = new(-18, fromLon), to = new(-18, toLon);
        Route route = OpenSea(from, to, Boats.Sloop, Weather.Steady(0, 12, new LatLonGrid(-30, -10, 21, west, east, columns))).Route();
        route.AssertTakes(DistanceNm(from, to) / 6);
        Assert.All(route.Waypoints, waypoint => Assert.InRange(waypoint.Position.LonDeg, -180, 180));
    }

    [Theory]
    [InlineData(-50, 170, -55, -130)]
    [InlineData(35, 141, 38, -123)]
    [InlineData(78, -20, 80, 60)]
    [InlineData(-40, 10, 50, 10)]
    [InlineData(10, 0, 5, 175)]
    public void A_launch_takes_the_great_circle(double fromLat, double fromLon, double toLat, double toLon)
    {
        Position from = new(fromLat, fromLon), to = new(toLat, toLon);
        OpenSea(from, to, Boats.Launch, Weather.Steady(0, 12, Weather.World)).Plan().Route().AssertTakes(DistanceNm(from, to) / 6);
    }

    [Theory]
    [InlineData(49.9)]
    [InlineData(50)]
    public void A_great_circle_that_would_leave_the_forecast_is_bent_to_stay_inside(double latDeg)
    {
        FlowField wind = Weather.Steady(0, 12, new LatLonGrid(40, 50, 11, -40, -20, 21));
        Route route = OpenSea(new Position(latDeg, -39), new Position(latDeg, -21), Boats.Launch, wind).Route();
        route.AssertTakes(18 * NmPerDeg * Cos(50) / 6 * (latDeg < 50 ? 1.0005 : 1));
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)),
            leg => Assert.True(Between(leg.First.Position, leg.Second.Position, 0.5).LatDeg <= 50));
    }

    [Theory]
    [InlineData(-10, -40, 10, -20)]
    [InlineData(-5, -40, 5, -40)]
    [InlineData(5, -20, -5, -20)]
    public void A_passage_may_begin_and_end_on_the_forecasts_edge(double fromLat, double fromLon, double toLat, double toLon)
    {
        Position from = new(fromLat, fromLon), to = new(toLat, toLon);
        OpenSea(from, to, Boats.Launch, Weather.Steady(0, 12)).Route().AssertTakes(DistanceNm(from, to) / 6);
    }

    [Fact]
    public void A_hole_in_the_wind_is_sailed_round()
    {
        // Nine masked nodes each way shrink to three, which spoil the cells within 2° of the middle.
        bool Masked(Position place) => Math.Abs(place.LatDeg) < 4.5 && Math.Abs(place.LonDeg + 30) < 4.5;
        FlowField wind = Weather.Wind((at, _) => Flow.From(0, Masked(at) ? double.NaN : 12), [0, 24, 480]);
        Position from = new(0, -38), corner = new(2, -32);
        Route route = OpenSea(from, new Position(0, -22), Boats.Launch, wind).Route();
        route.AssertTakes(((2 * DistanceNm(from, corner)) + DistanceNm(corner, new Position(2, -28))) / 6);
        Expect.Error("forecast-area", () => OpenSea(from, Miles(0, 0), Boats.Launch, wind), "no wind at the finish");
    }

    [Fact]
    public void A_passage_that_outlasts_the_forecast_holds_its_last_step_and_says_so()
    {
        // 72 hours at a mean of 5 kn make 360 nm, and the other 540 are sailed at 6 kn.
        FlowField wind = Weather.Wind((_, hour) => Flow.From(0, 8 + (4 * hour / 72)), Weather.Every(6, 72));
        Outcome<Route> outcome = OpenSea(Miles(-450, 0), Miles(450, 0), Boats.Sloop, wind).Plan();
        Route route = outcome.Route();
        route.AssertTakes(72 + 90);
        Expect.Warning(outcome.Warnings, "beyond-forecast", "wind.grb", "2026-06-04 00:00 UTC", "90 h");
        Assert.All(route.Waypoints.SkipLast(1),
            at => Assert.Equal(at.Time + at.Leg!.Duration > Weather.Start.AddHours(72), at.Leg.BeyondForecast));
    }

    [Theory]
    [InlineData(0, "beyond-forecast")]
    [InlineData(1000, "beyond-forecast data-missing")]
    public void A_forecast_of_one_step_is_held(double departureHour, string warnings)
    {
        var forecast = new Forecast(Weather.Wind((_, _) => Flow.From(0, 12), [0]));
        new PassageProblem(Miles(0, 0), Miles(60, 0), Weather.Start.AddHours(departureHour), Boats.Sloop, forecast, Coast.None)
            .Route(warnings.Split(' ')).AssertTakes(10);
    }

    [Fact]
    public void A_departure_before_the_forecast_is_refused_with_its_times() => Expect.Error("forecast-time",
        () => OpenSea(Miles(0, 0), Miles(60, 0), Boats.Sloop, Weather.Wind((_, _) => default, [1, 24])),
        "wind.grb", "2026-06-01 01:00 UTC to 2026-06-02 00:00 UTC");

    [Theory]
    [InlineData(10.01, -30)]
    [InlineData(0, -40.01)]
    [InlineData(0, 150)]
    public void An_end_outside_the_forecast_is_refused_with_its_area(double lat, double lon)
    {
        const string Area = "10°S to 10°N, 40°W to 20°W";
        Position outside = new(lat, lon), inside = Miles(0, 0);
        Expect.Error("forecast-area", () => OpenSea(outside, inside, Boats.Sloop, Weather.Steady(0, 12)), "the start", Area);
        Expect.Error("forecast-area", () => OpenSea(inside, outside, Boats.Sloop, Weather.Steady(0, 12)), "the finish", Area);
    }
}
