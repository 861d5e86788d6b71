using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;
using static Layline.Tests.Support.Planning;

namespace Layline.Tests.Passage;

/// <summary>Open water, in winds for which the best time can be worked out by hand. The sloop sails at half the wind's speed.</summary>
public sealed class WindTests
{
    private const double Minute = 1.0 / 60;

    private static readonly Position Origin = Miles(0, 0);

    public static MatrixTheoryData<int, int> SquareWinds => new([0, 90, 180, 270], [0, 90, 180, 270]);

    [Fact]
    public void A_beam_reach_is_sailed_at_the_polars_speed()
    {
        Route route = OpenSea(Origin, Miles(60, 0), Boats.Sloop, Weather.Steady(0, 10 * Expect.KnotsPerMs)).Route();
        Assert.Equal(60 / (5 * Expect.KnotsPerMs), route.Duration.TotalHours, 1e-4);
        Assert.All(route.Legs(), leg => Assert.Equal((90, 90, Tack.Port), (Math.Round(leg.CourseDeg), Math.Round(leg.TwaDeg), leg.Tack)));
    }

    [Theory]
    [MemberData(nameof(SquareWinds))]
    public void Wind_exactly_ahead_abeam_or_astern_gives_the_plain_answer(int courseDeg, int twaDeg)
    {
        Position finish = Miles(20 * Sin(courseDeg), 20 * Cos(courseDeg));
        Route route = OpenSea(Origin, finish, Boats.Sloop, Weather.Steady(courseDeg + twaDeg, 12)).Route();
        route.AssertTakes(twaDeg == 0 ? (20 / (6 * Cos(45))) + Minute : 20.0 / 6);
        Assert.Equal((twaDeg == 0 ? 1 : 0, 0), (route.Tacks, route.Gybes));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(20, 0)]
    [InlineData(20, 37)]
    [InlineData(200, 300)]
    public void A_dead_beat_is_one_tack_and_no_leg_points_into_the_wind(double rangeNm, double fromDeg)
    {
        Position finish = Miles(rangeNm * Sin(fromDeg), rangeNm * Cos(fromDeg));
        Route route = OpenSea(Origin, finish, Boats.Sloop, Weather.Steady(fromDeg, 12)).Route();
        Assert.Equal((rangeNm / (6 * Cos(45))) + (route.Tacks * Minute), route.Duration.TotalHours, 0.003 * route.Duration.TotalHours);
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)),
            leg => Assert.InRange(ApartDeg(CourseDeg(leg.First.Position, leg.Second.Position), fromDeg), 44.9, 50));
        Assert.Equal(1, route.Tacks);
    }

    [Fact]
    public void A_boat_that_is_slow_on_a_run_gybes()
    {
        Route route = OpenSea(Origin, Miles(0, -20), Boats.Skiff, Weather.Steady(0, 10)).Route();
        route.AssertTakes((20 / (8 * Cos(45))) + Minute);
        Assert.Equal((0, 1), (route.Tacks, route.Gybes));
    }

    [Fact]
    public void Wind_beyond_the_polar_uses_its_last_column_and_warns() =>
        OpenSea(Origin, Miles(60, 0), Boats.Sloop, Weather.Steady(0, 35)).Route("beyond-polar").AssertTakes(60.0 / 10);

    [Theory]
    [InlineData(4.5)]
    [InlineData(0.5)]
    public void Wind_below_the_polar_is_sailed_slowly(double windKn) =>
        OpenSea(Origin, Miles(60, 0), Boats.Sloop, Weather.Steady(0, windKn)).Route().AssertTakes(60 / (windKn / 2));

    [Theory]
    [InlineData(60, 12)]
    [InlineData(60, 200)]
    [InlineData(10, 48)]
    public void A_calm_that_fills_is_waited_out(double rangeNm, double calmHours)
    {
        // The wind fills over three hours, in which the boat makes 9 nm.
        FlowField wind = Weather.Wind((_, hour) => Flow.From(0, hour > calmHours ? 12 : 0), [0, calmHours, calmHours + 3, 480]);
        OpenSea(Origin, Miles(rangeNm, 0), Boats.Sloop, wind).Route().AssertTakes(calmHours + 3 + ((rangeNm - 9) / 6));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 500)]
    [InlineData(12, 500)]
    public void A_calm_that_never_ends_has_no_plan(double firstKn, double rangeNm)
    {
        FlowField wind = Weather.Wind((_, hour) => Flow.From(0, hour == 0 ? firstKn : 0), Weather.Every(6, 240));
        Expect.Warning([OpenSea(Origin, Miles(rangeNm, 0), Boats.Sloop, wind).Refusal()], "becalmed", "wind.grb", "Try another departure");
    }

    [Fact]
    public void A_launch_crosses_a_calm() => OpenSea(Origin, Miles(60, 0), Boats.Launch, Weather.Steady(0, 0)).Route().AssertTakes(10);

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    [InlineData(300)]
    public void A_finish_metres_away_is_a_short_route(double metres) =>
        OpenSea(Origin, Miles(metres / 1852, 0), Boats.Sloop, Weather.Steady(0, 12)).Route().AssertTakes(metres / 1852 / 6);

    [Fact]
    public void A_finish_at_the_start_is_an_empty_route()
    {
        Route route = OpenSea(Origin, Origin, Boats.Sloop, Weather.Steady(0, 12)).Route();
        Assert.Equal((1, TimeSpan.Zero, 0), (route.Waypoints.Count, route.Duration, route.Distance.NauticalMiles));
        Assert.Equal(12, route.MaxTwsKn, 1e-6);
    }
}
