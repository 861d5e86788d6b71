using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>Seeded worlds of jagged islands, from 3 to 300 miles across, at any latitude, and every third one astride 180°.</summary>
public sealed class RandomWorldTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_leg_comes_nearer_to_land_than_the_clearance(int seed)
    {
        (Chart chart, FlowField wind) = World(seed, islands: 14);
        double clearanceNm = seed % 4 == 0 ? 0 : 0.1;
        Route route = chart.Passage(clearanceNm, seed % 2 == 0 ? Boats.Sloop : Boats.Skiff, wind).Plan().Route();
        Assert.InRange(chart.OffingNm(route), Math.Max(0.995 * clearanceNm, 0.001), double.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_route_is_slower_than_a_straight_line_that_is_clear(int seed)
    {
        (Chart chart, FlowField wind) = World(seed, islands: 6);
        bool IsOffTheLine(Position[] island) => (chart with { Islands = [island] }).OffingNm(chart.A, chart.B) > 0.11;
        chart = chart with { Islands = [.. chart.Islands.Where(IsOffTheLine)] };
        var passage = new PassageProblem(chart.A, chart.B, Weather.Start, Boats.Sloop, new Forecast(wind), chart.Coast)
        {
            TackCost = TimeSpan.Zero,
            GybeCost = TimeSpan.Zero,
        };
        Assert.InRange(passage.Plan().Route().Duration.TotalHours, 0, 1.003 * PlainSloop.Hours(passage, chart.A, chart.B, 0));
    }

    internal static (Chart Chart, FlowField Wind) World(int seed, int islands)
    {
        var random = new Random(seed);
        double lat = random.Between(-65, 65), lon = seed % 3 == 0 ? 180 : random.Between(-170, 170);
        double halfDeg = 1.5 * Math.Pow(100, random.NextDouble()) / Globe.NmPerDeg, courseDeg = random.Between(0, 360);
        Position At(double x, double y) => new(lat + (y * halfDeg), lon + (x * halfDeg / Globe.Cos(lat)));
        Position[] Island()
        {
            double x = random.Between(-0.5, 0.5), y = random.Between(-0.5, 0.5), size = random.Between(0.02, 0.2);
            return [.. Enumerable.Range(0, 9).Select(n => (Deg: 40 * n, Radius: size * random.Between(0.2, 1)))
                .Select(corner => At(x + (corner.Radius * Globe.Sin(corner.Deg)), y + (corner.Radius * Globe.Cos(corner.Deg))))];
        }

        (double east, double north) = (Globe.Sin(courseDeg), Globe.Cos(courseDeg));
        var grid = new LatLonGrid(lat - 6, lat + 6, 25, lon - 12, lon + 12, 49);
        return (new Chart(At(-east, -north), At(east, north), [.. Enumerable.Range(0, islands).Select(_ => Island())]),
            Weather.Wind(Weather.Shifting, Weather.Every(3, 120), grid));
    }
}
