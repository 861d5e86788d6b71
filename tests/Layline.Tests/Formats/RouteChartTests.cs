using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed partial class RouteChartTests
{
    private static readonly Coast World = WorldCoast.Load();

    [Theory]
    [InlineData(50.13, -5.02, 43.39, -8.38)]
    [InlineData(-17.5, 179.5, -16.2, -179.4)]
    [InlineData(36.1085, -5.348, 36.1085, -5.3447)]
    [InlineData(40.4, -73.7, -34, 18)]
    public void Land_is_filled_where_the_coast_has_it_and_the_file_stays_small(double fromLat, double fromLon, double toLat, double toLon)
    {
        Route route = SketchedRoute.Through((fromLat, fromLon), (toLat, toLon));
        string svg = RouteChart.Draw(route, SketchedRoute.PassageOf(route, World));
        Assert.InRange(svg.Length, 1, 1_000_000);

        ChartView view = new ChartTrack(route, new Pixel(1100, 700)).View;
        List<(Pixel A, Pixel B)> edges = Edges(Part(svg, "land").Elements().First());
        Pixel[] probes = [.. Enumerable.Range(0, 22 * 14).Select(n => new Pixel((n % 22 * 50) + 20.1, (n / 22 * 50) + 20.1))];
        bool IsFilled(Pixel at) => edges.Where(edge => (edge.A.Y < at.Y) != (edge.B.Y < at.Y)
            && at.X < double.Lerp(edge.A.X, edge.B.X, (at.Y - edge.A.Y) / (edge.B.Y - edge.A.Y)))
            .Sum(edge => Math.Sign(edge.B.Y - edge.A.Y)) != 0;
        Assert.Contains(probes, IsFilled);

        // Simplifying moves the shore by half a pixel, which a few probes may fall in.
        Assert.InRange(probes.Count(at => IsFilled(at) != World.IsLand(view.PositionAt(at))), 0, 3);
    }

    [Fact]
    public void Cuts_between_tiles_are_not_outlined()
    {
        Route route = SketchedRoute.Through((-3, -3), (3, 3));
        var island = Coast.FromPolygons("island", [[[new(-1.5, -1.5), new(-1.5, 1.5), new(1.5, 1.5), new(1.5, -1.5)]]]);
        XElement shore = Part(RouteChart.Draw(route, SketchedRoute.PassageOf(route, island)), "land").Elements().ElementAt(1);
        double pixelsPerDeg = new ChartTrack(route, new Pixel(1100, 700)).View.PixelsPerDeg;
        Assert.Equal(12, Edges(shore, closed: false).Sum(edge => (edge.B - edge.A).Length) / pixelsPerDeg, 0.05);
    }

    [Fact]
    public void Longitudes_read_on_across_180()
    {
        Route route = SketchedRoute.Through((-18, 178), (-18, -178));
        XElement labels = Part(RouteChart.Draw(route, SketchedRoute.PassageOf(route)), "graticule");
        Assert.Equal(["178°E", "179°E", "180°", "179°W", "178°W"], labels.Elements().Take(5).Select(text => text.Value));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(4, true)]
    public void Only_the_part_beyond_the_forecast_is_dashed(double northDeg, bool dashed)
    {
        Route route = SketchedRoute.Through((0, -30), (northDeg, -30));
        string svg = RouteChart.Draw(route, SketchedRoute.PassageOf(route, World));
        Assert.Equal(dashed, svg.Contains("stroke-dasharray", StringComparison.Ordinal));
        Assert.Equal(dashed, svg.Contains("beyond the forecast", StringComparison.Ordinal));
        Assert.All(["Not for navigation", "OpenStreetMap contributors", "northerly"], words => Assert.Contains(words, svg));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void A_northerly_has_its_feathers_at_the_top_and_towards_low_pressure(bool southern, int side)
    {
        // By Buys Ballot's law low pressure is east of a northerly in the north, and west of it in the south.
        string[] strokes = XElement.Parse(WindLayer.Barb(default, Flow.From(0, 25), southern)).Attribute("d")!.Value.Split('M')[1..];
        double[][] numbers = Array.ConvertAll(strokes, Numbers);
        Assert.Equal(4, strokes.Length); // the shaft, two feathers and a half
        Assert.All(numbers[1..], feather => Assert.Equal((-1, side), (Math.Sign(feather[1]), Math.Sign(feather[2]))));
    }

    private static XElement Part(string svg, string id) =>
        XDocument.Parse(svg).Descendants().Single(part => (string?)part.Attribute("id") == id);

    /// <summary>The land's paths are a move and then relative lines, in quarter pixels.</summary>
    private static List<(Pixel A, Pixel B)> Edges(XElement path, bool closed = true)
    {
        var edges = new List<(Pixel, Pixel)>();
        foreach (string ring in path.Attribute("d")!.Value.Split('M')[1..])
        {
            Pixel[] steps = [.. Numbers(ring).Chunk(2).Select(pair => new Pixel(pair[0] / 4, pair[1] / 4))];
            Pixel at = steps[0];
            foreach (Pixel step in steps[1..])
                edges.Add((at, at += step));
            if (closed)
                edges.Add((at, steps[0]));
        }

        return edges;
    }

    private static double[] Numbers(string text) =>
        [.. Number().Matches(text).Select(n => double.Parse(n.Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
