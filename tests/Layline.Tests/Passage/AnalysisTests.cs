using Layline.Geometry;
using Layline.Passage;
using Layline.Tests.Support;
using static Layline.Tests.Passage.ZoneTests;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

public sealed class AnalysisTests
{
    private static readonly Position From = Miles(-24, -18), To = Miles(24, 18);

    [Fact]
    public void A_launch_has_circles_for_isochrones_and_an_ellipse_for_a_corridor()
    {
        var every = TimeSpan.FromHours(3);
        var all = new AnalysisRequest { Isochrones = every, ReverseIsochrones = every, CorridorPercent = 1, Alternatives = 2 };
        RouteAnalysis analysis = Plan(Launch(From, To), all).Analysis!;
        static void AssertCircles(IReadOnlyList<Isochrone> isochrones, Position centre, double[] radiiNm)
        {
            Assert.Equal([3, 6, 9], isochrones.Select(isochrone => (isochrone.Time - Weather.Start).TotalHours));
            foreach ((Isochrone isochrone, double radiusNm) in isochrones.Zip(radiiNm))
            {
                IReadOnlyList<Position> ring = Assert.Single(isochrone.Lines);
                Assert.Equal(ring[0], ring[^1]);
                Assert.All(ring, at => Assert.Equal(radiusNm, DistanceNm(centre, at), 0.15));
            }
        }

        AssertCircles(analysis.Isochrones, From, [18, 36, 54]);
        AssertCircles(analysis.ReverseIsochrones, To, [42, 24, 6]);
        IReadOnlyList<Position> ellipse = Assert.Single(analysis.Corridor);
        Assert.Equal(ellipse[0], ellipse[^1]);
        Assert.All(ellipse.Where(at => Math.Min(DistanceNm(From, at), DistanceNm(at, To)) > 3),
            at => Assert.Equal(60.6, DistanceNm(From, at) + DistanceNm(at, To), 0.12));
        Assert.Empty(analysis.Alternatives);
    }

    [Fact]
    public void The_other_side_of_an_island_is_the_one_alternative()
    {
        var chart = new Chart(Miles(-40, 0), Miles(40, 0), [[Miles(-10, 0), Miles(0, -9), Miles(10, 0), Miles(0, 20)]]);
        Route route = Plan(chart.Passage(clearanceNm: 0), new() { Alternatives = 3 }), other = Assert.Single(route.Analysis!.Alternatives);
        route.AssertTakes(2 * 41 / 6.0);
        other.AssertTakes(2 * double.Hypot(40, 20) / 6);
        Assert.True(chart.OffingNm(other) > 0);
    }

    [Fact]
    public void Nothing_is_worked_out_unasked_and_asking_changes_no_route()
    {
        PassageProblem passage = Planning.OpenSea(From, To, Boats.Skiff, Weather.Wind(Weather.Shifting, Weather.Every(6, 48)));
        Route plain = passage.Plan().Route(), analysed = Plan(passage, new() { CorridorPercent = 1 });
        Assert.Null(plain.Analysis);
        Assert.Equal(plain.Waypoints, analysed.Waypoints);
        Assert.Empty(analysed.Analysis!.Isochrones);
    }

    private static Route Plan(PassageProblem passage, AnalysisRequest request) =>
        passage.Plan(new PassagePlanner { Threads = 1, Analysis = request }).Route();
}
