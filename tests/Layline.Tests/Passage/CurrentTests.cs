using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;
using static Layline.Tests.Support.Planning;

namespace Layline.Tests.Passage;

public sealed class CurrentTests
{
    [Theory]
    [InlineData(90, 2, 8)]
    [InlineData(270, 2, 4)]
    [InlineData(270, 5.5, 0.5)]
    [InlineData(0, 3.6, 4.8)]
    [InlineData(90, 9, 15)]
    public void A_steady_current_adds_to_the_boats_velocity(double towardsDeg, double setKn, double groundKn) =>
        Eastwards(Flow.Towards(towardsDeg, setKn)).Route().AssertTakes(60 / groundKn);

    [Theory]
    [InlineData(270)]
    [InlineData(0)]
    public void A_current_that_the_boat_cannot_stem_has_no_plan(double towardsDeg) =>
        Expect.Warning([Eastwards(Flow.Towards(towardsDeg, 7)).Refusal()], "becalmed", "current");

    [Fact]
    public void The_polar_is_entered_with_the_wind_over_the_water()
    {
        // Running in 14 kn with 2 kn under it, the sloop feels 12 kn, sails at 6 and makes 8.
        FlowField current = Weather.Current((_, _) => Flow.Towards(90, 2), [0, 480]);
        Route route = OpenSea(Miles(0, 0), Miles(60, 0), Boats.Sloop, Weather.Steady(270, 14), current).Route();
        route.AssertTakes(60.0 / 8);
        Assert.Equal(12, route.MaxTwsKn, 1e-4);
    }

    [Fact]
    public void A_beat_across_a_current_is_a_beat_in_the_water()
    {
        // Over the water it blows 12 kn from the north. The current's 1 kn east is within what the two tacks can take back.
        FlowField wind = Weather.Wind((_, _) => new Flow(1, -12), [0, 480]), current = Weather.Current((_, _) => new Flow(1, 0), [0, 480]);
        Route route = OpenSea(Miles(0, 0), Miles(0, 20), Boats.Sloop, wind, current).Route();
        route.AssertTakes((20 / (6 * Cos(45))) + (1.0 / 60));
        Assert.All(route.Legs(), leg => Assert.InRange(leg.TwaDeg, 44.9, 50));
    }

    [Fact]
    public void Current_is_zero_outside_its_area_and_held_outside_its_times()
    {
        // The current covers the first of two degrees.
        FlowField current = Weather.Current((_, _) => Flow.Towards(90, 2), [3, 4], new LatLonGrid(-5, 5, 3, -35, -29, 4));
        Route route = OpenSea(Miles(0, 0), Miles(2 * NmPerDeg, 0), Boats.Launch, Weather.Steady(0, 12), current)
            .Route("current-area", "current-time");
        route.AssertTakes((NmPerDeg / 8) + (NmPerDeg / 6));
    }

    [Fact]
    public void Across_a_tide_that_reverses_the_boat_holds_one_heading()
    {
        // Steering north for 12 hours lets a whole tide cancel. Holding the straight track would take over 13.
        FlowField tide = Weather.Current((_, hour) => new Flow(3 * double.SinPi(hour / 6), 0), Weather.Every(0.25, 24));
        Route route = OpenSea(Miles(0, 0), Miles(0, 60), Boats.Motor(5), Weather.Steady(0, 12), tide).Route();
        route.AssertTakes(12);
        double SetNm(Waypoint at) => 18 / Math.PI * (1 - double.CosPi((at.Time - Weather.Start).TotalHours / 6));
        Assert.All(route.Waypoints, at => Assert.Equal(SetNm(at), EastNm(at.Position), 1.0));
        Assert.True(route.Waypoints.Max(at => EastNm(at.Position)) > 10);
    }

    /// <summary>
    /// Zermelo's problem: a boat of speed V steers for the origin through a current of −V y / h. On the best path the tangent of its
    /// heading, from the x axis, grows at V / h, and the start follows by integration. The first row is a start at (3.66 h, −1.86 h).
    /// </summary>
    [Theory]
    [InlineData(-3.732, 1.732)]
    [InlineData(-1, 1)]
    [InlineData(0.2, 1.5)]
    public void Zermelos_problem_in_a_linear_shear_takes_its_closed_form_time(double firstTan, double lastTan)
    {
        const double V = 6, H = 20;
        static double Secant(double tan) => double.Hypot(1, tan);
        double X(double tan) => (((tan * Secant(tan)) - Math.Asinh(tan)) / 2) - (Secant(lastTan) * tan);
        FlowField shear = Weather.Current((at, _) => new Flow(-V * NorthNm(at) / H, 0), [0, 48], new LatLonGrid(-2, 2, 17, -34, -26, 33));
        var start = Miles(H * (X(firstTan) - X(lastTan)), H * (Secant(lastTan) - Secant(firstTan)));
        OpenSea(start, Miles(0, 0), Boats.Launch, Weather.Steady(0, 12), shear).Route().AssertTakes((lastTan - firstTan) * H / V);
    }

    private static PassageProblem Eastwards(Flow current) =>
        OpenSea(Miles(0, 0), Miles(60, 0), Boats.Launch, Weather.Steady(0, 12), Weather.Current((_, _) => current, [0, 480]));
}
