using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Sea;

public sealed class ExcerptTests
{
    private static readonly DateTimeOffset Start = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(0, 359, 360, 0)]
    [InlineData(0, 359, 360, 180)]
    [InlineData(-180, 180, 361, 179)]
    [InlineData(100, -20, 241, -25)]
    public void An_excerpt_has_the_same_flow_round_the_passage(double west, double east, int columns, double lon)
    {
        FlowField whole = Hourly(new LatLonGrid(-90, 90, 181, west, east, columns), steps: 1000);
        Position[] places = [new(40, Earth.Signed(lon - 2)), new(42, Earth.Signed(lon + 2))];

        FlowField part = Excerpt.Of(whole, places);

        Assert.InRange(8.0 * part.Grid.Rows * part.Grid.Columns * part.Times.Count, 64 << 20, 128 << 20);
        Assert.Equal(whole.Times, part.Times);
        foreach (int offset in (int[])[-10, -2, -1, 0, 1, 2, 4])
        {
            var node = new Position(40 + offset, Earth.Signed(lon + offset));
            Flow flow = Assert.NotNull(part.At(node, Start.AddHours(7)));
            Assert.Equal(Swirl(node, Start.AddHours(7)).EastKn, flow.EastKn, 1e-4);
            Assert.Equal(Swirl(node, Start.AddHours(7)).NorthKn, flow.NorthKn, 1e-4);
        }
    }

    [Fact]
    public void A_small_field_is_left_whole()
    {
        FlowField whole = Hourly(new LatLonGrid(-90, 90, 181, 0, 359, 360), steps: 100);

        Assert.Same(whole, Excerpt.Of(whole, [new(40, 0)]));
    }

    [Fact]
    public void A_large_field_is_cut_under_a_finer_one_too()
    {
        FlowField whole = Hourly(new LatLonGrid(-90, 90, 181, 0, 359, 360), steps: 1000);
        FlowField fine = FlowField.Wind("fine", new LatLonGrid(35, 45, 21, -5, 5, 21), [Start, Start.AddHours(9)], (_, _) => new(1, 2));

        FlowField part = Excerpt.Of(new Nest([whole, fine]).Blend([]), [new(40, 0), new(40, 8)]);

        Assert.True(part.Nest!.Fields.First().Grid.WidthDeg < 180);
        Assert.Equal(new Flow(1, 2), part.At(new Position(40, 0), Start));
        Assert.Equal(Swirl(new Position(40, 8), Start).EastKn, part.At(new Position(40, 8), Start)!.Value.EastKn, 1e-4);
    }

    [Fact]
    public void A_passage_that_must_leave_the_excerpt_is_planned_in_the_whole_forecast()
    {
        var grid = new LatLonGrid(-40, 40, 161, -40, 40, 161);
        FlowField wind = FlowField.Wind("wind", grid, [.. Enumerable.Range(0, 9000).Select(n => Start.AddDays(n))], (_, _) => new(0, 10));
        Coast wall = Coast.FromPolygons("wall", [[[new(-14, -0.1), new(-14, 0.1), new(14, 0.1), new(14, -0.1)]]]);
        Position[] ends = [new(0, -1), new(0, 1)];
        Forecast part = new Forecast(wind).Within(ends);

        Route route = new PassageProblem(ends[0], ends[1], Start, Boats.Launch, part, wall).Route();

        Assert.InRange(part.Wind.Grid.NorthDeg, 10, 13);
        Assert.InRange(route.Distance.NauticalMiles, 2 * 14 * 60, 2 * 14.3 * 60);
    }

    private static Flow Swirl(Position at, DateTimeOffset time) =>
        new(10 * double.SinPi(at.LonDeg / 20), (at.LatDeg / 10) + Math.Sin((time - Start).TotalHours));

    private static FlowField Hourly(LatLonGrid grid, int steps) =>
        FlowField.Wind("wind", grid, [.. Enumerable.Range(0, steps).Select(hour => Start.AddHours(hour))], Swirl);
}
