using Layline.Geometry;
using Layline.Passage;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

/// <summary>A launch goes 30 nm east to a mark, which it takes after five hours, and then 36 nm north.</summary>
public sealed class MarkAnalysisTests
{
    private static readonly Position From = Miles(-30, 0), Mark = Miles(0, 0), To = Miles(0, 36);

    [Fact]
    public void Isochrones_are_circles_round_the_start_and_then_round_the_mark() =>
        AssertCircles(Analyse(new() { Isochrones = TimeSpan.FromHours(3) }).Isochrones, (From, 18), (Mark, 6), (Mark, 24));

    [Fact]
    public void Reverse_isochrones_are_circles_round_the_mark_and_then_round_the_finish() =>
        AssertCircles(Analyse(new() { ReverseIsochrones = TimeSpan.FromHours(3) }).ReverseIsochrones, (Mark, 12), (To, 30), (To, 12));

    [Fact]
    public void The_corridor_is_an_ellipse_on_each_side_of_the_mark()
    {
        // Either stretch may use all the slack, which is 1% of 66 nm.
        static double Detour(Position a, Position at, Position b) => DistanceNm(a, at) + DistanceNm(at, b) - DistanceNm(a, b);
        IReadOnlyList<IReadOnlyList<Position>> rings = Analyse(new() { CorridorPercent = 1 }).Corridor;
        Assert.All(rings, ring => Assert.Equal(ring[0], ring[^1]));
        Position[] edge = [.. rings.SelectMany(ring => ring)
            .Where(at => DistanceNm(From, at) > 3 && DistanceNm(Mark, at) > 5 && DistanceNm(To, at) > 3)];
        Assert.All(edge, at => Assert.Equal(0.66, Math.Min(Detour(From, at, Mark), Detour(Mark, at, To)), 0.15));
        Assert.All((Position[])[Miles(-15, 3.2), Miles(-15, -3.2), Miles(3.5, 18), Miles(-3.5, 18)],
            widest => Assert.Contains(edge, at => DistanceNm(at, widest) < 2));
    }

    private static RouteAnalysis Analyse(AnalysisRequest request)
    {
        PassageProblem passage = Planning.OpenSea(From, To, Boats.Launch, Weather.Steady(0, 12)) with { Via = [new Waymark(Mark)] };
        Route route = passage.Plan(new PassagePlanner { Threads = 1, Analysis = request }).Route();
        route.AssertTakes(11);
        return route.Analysis!;
    }

    private static void AssertCircles(IReadOnlyList<Isochrone> isochrones, params (Position Centre, double RadiusNm)[] circles)
    {
        Assert.Equal([3, 6, 9], isochrones.Select(isochrone => (isochrone.Time - Weather.Start).TotalHours));
        Position[] boat = [Miles(-12, 0), Miles(0, 6), Miles(0, 24)];
        foreach ((Isochrone isochrone, (Position centre, double radiusNm), Position onRoute) in isochrones.Zip(circles, boat))
        {
            Position[] points = [.. isochrone.Lines.SelectMany(line => line)];
            Assert.All(points, at => Assert.Equal(radiusNm, DistanceNm(centre, at), 0.2));
            Assert.Contains(points, at => DistanceNm(at, onRoute) < 2);
        }
    }
}
