using Layline.Geometry;
using Layline.Passage.Water;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>The tests of the shore and the graph of its corners, against every edge and every pair.</summary>
public sealed class WaterTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_leg_is_clear_exactly_when_no_edge_is_within_the_clearance(int seed)
    {
        (Chart chart, Func<ChartPoint> place) = World(seed);
        Coast coast = chart.Coast;
        for (int n = 0; n < 40; n++)
        {
            // Points, meridians and parallels are among them.
            ChartPoint from = place(), to = place();
            to = new ChartPoint(n % 3 == 0 ? from.Lon : to.Lon, n % 4 == 0 ? from.Lat : to.Lat);
            double gapNm = chart.OffingNm(from.Position, to.Position);
            bool IsClear(double nm) => new ShoreClearance(coast, new SeaRoom(nm, [])).IsClear(from, to);

            Assert.False(IsClear((1.003 * gapNm) + 0.001), $"{from} to {to} is {gapNm} nm off");
            Assert.True(gapNm < 0.003 || IsClear((0.997 * gapNm) - 0.001), $"{from} to {to} is {gapNm} nm off");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_visibility_scan_loses_no_corner_that_is_in_sight(int seed)
    {
        (Chart chart, Func<ChartPoint> place) = World(seed);
        CornerGraph graph = CornerGraph.Of(chart.Coast, new SeaRoom(seed % 2 == 0 ? 0.002 : 0.2, []));
        ChartPoint middle = place();
        Corner[] corners =
        [
            .. from south in Enumerable.Range((int)middle.Lat - 3, 7)
               from west in Enumerable.Range((int)middle.Lon - 5, 11)
               let shore = graph.Offing.Coast.Shore(south, west)
               from run in Enumerable.Range(0, shore.Runs.Length)
               from corner in graph.CornersOf(shore, run, south, west)
               select corner,
        ];
        int seen = 0;
        for (int n = 0; n < 20; n++)
        {
            ChartPoint eye = place();
            Corner[] inSight = Array.FindAll(corners, corner => eye.OffsetTo(corner.Place.Near(eye.Lon)).Length < 39
                && corner.IsTangentFrom(eye, 0.1) && graph.Offing.IsClear(eye, corner.Place.Near(eye.Lon)));
            Assert.Empty(inSight.Except(graph.InSight(eye, 40, 0.1).Select(link => link.To)));
            seen += inSight.Length;
        }

        Assert.True(seen > 20);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Cells_never_prove_the_ends_of_a_way_apart(int seed)
    {
        (Chart chart, Func<ChartPoint> place) = World(seed);
        ChartPoint middle = place();
        var area = new ForecastArea(Weather.Steady(0, 10, Weather.World), Weather.Start, middle.Lon);
        var waters = new Waters(chart.Coast, area, new SeaRoom(0.25 * (1 + seed), []));
        ChartPoint[] ends = [.. Enumerable.Range(0, 400).Select(_ => place()).Where(at => waters.IsOpen(at, 0) && !waters.IsLand(at))];
        (ChartPoint From, ChartPoint To)[] joined = [.. ends.Zip(ends.Skip(1)).Where(leg => waters.IsClear(leg.First, leg.Second))];
        Assert.NotEmpty(joined);
        foreach ((ChartPoint from, ChartPoint to) in joined.Take(5))
        {
            Assert.False(new CellProof(waters, from, to).ProvesApart(100_000, out _, TestContext.Current.CancellationToken));
            Assert.NotNull(BasinWalk.Between(waters, from, to, 0, out _, TestContext.Current.CancellationToken));
        }
    }

    [Fact]
    public void A_graph_is_shared_by_plans_and_what_it_has_seen_changes_no_route()
    {
        (Chart chart, _) = World(1);
        Layline.Passage.PassageProblem first = chart.Passage(wind: Weather.Steady(0, 12, Weather.World));
        Layline.Passage.PassageProblem second = chart.Passage(wind: first.Forecast.Wind);
        Position far = new(chart.B.LatDeg + 3, chart.B.LonDeg);
        second.Between(chart.A, far, Weather.Start).Plan().Route();

        Assert.Same(CornerGraph.Of(second.Coast, SeaRoom.Of(second)), CornerGraph.Of(second.Coast, SeaRoom.Of(first)));
        Assert.Equal(first.Plan().Route().Waypoints, second.Plan().Route().Waypoints);
    }

    /// <summary>Jagged islands in 40 nm of sea at any latitude, every third one astride 180°, and a way to draw places there.</summary>
    private static (Chart Chart, Func<ChartPoint> Place) World(int seed)
    {
        var random = new Random(seed);
        double lat = random.Between(-70, 70), lon = seed % 3 == 0 ? 180 : random.Between(-170, 170);
        ChartPoint At(double x, double y) => new(lon + (x / Globe.NmPerDeg / Globe.Cos(lat)), lat + (y / Globe.NmPerDeg));
        Position[] Island()
        {
            double x = random.Between(-20, 20), y = random.Between(-20, 20), size = random.Between(0.2, 3);
            return [.. Enumerable.Range(0, 20).Select(n => (Deg: 18 * n, Radius: size * random.Between(0.4, 1)))
                .Select(corner => At(x + (corner.Radius * Globe.Sin(corner.Deg)), y + (corner.Radius * Globe.Cos(corner.Deg))).Position)];
        }

        return (new Chart(At(-25, -5).Position, At(25, 5).Position, [.. Enumerable.Range(0, 25).Select(_ => Island())]),
            () => At(random.Between(-20, 20), random.Between(-20, 20)));
    }
}
