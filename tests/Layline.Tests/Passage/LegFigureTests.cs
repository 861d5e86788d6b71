using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

public sealed class LegFigureTests
{
    [Fact]
    public void A_leg_that_begins_in_a_light_air_has_the_figures_of_its_whole_length()
    {
        // The wind builds by 1.8 kn an hour from 2 kn, and the sloop makes half of it, so in t hours it runs t + 0.45 t²: 55 nm in 10.
        Route route = Sail(Weather.Wind((_, hour) => Flow.From(90, 2 + (1.8 * hour)), [0, 10, 20]), Boats.Sloop, 55);
        Leg leg = route.Waypoints[0].Leg!;
        Assert.Equal([1, 5.5, 2, 20, 90, 90],
            ((double[])[leg.BoatSpeedKn, leg.MeanSpeedKn, leg.MinTwsKn, leg.MaxTwsKn, leg.MeanTwdDeg, leg.MeanTwaDeg]).Select(Near));
        Assert.Equal([55, 0], route.Waypoints.Select(at => Near(at.ToGo.NauticalMiles)));
        Assert.Matches(@"000° +55\.0 +55\.0 +5\.5 +090° 2-20 +90°",
            Layline.Cli.Routing.RouteText.Write(route, SketchedRoute.PassageOf(route), []));
    }

    [Fact]
    public void A_wind_that_swings_has_its_mean_direction_and_its_lull()
    {
        // From 030° to 150° by its components, so it is an easterly of 12 sin 30° half-way.
        Leg leg = Sail(Weather.Wind((_, hour) => Flow.From(hour == 0 ? 30 : 150, 12), [0, 10]), Boats.Launch, 60).Waypoints[0].Leg!;
        Assert.Equal([30, 90, 90, 6], ((double[])[leg.TwaDeg, leg.MeanTwaDeg, leg.MeanTwdDeg, leg.MinTwsKn]).Select(Near));
    }

    private static double Near(double value) => Math.Round(value, 2);

    private static Route Sail(FlowField wind, Layline.Vessels.Polar boat, double northNm)
    {
        Position[] track = [Globe.Miles(0, 0), Globe.Miles(0, northNm)];
        return GivenTrack.Replay(Planning.OpenSea(track[0], track[1], boat, wind), track, TestContext.Current.CancellationToken)!.Route;
    }
}
