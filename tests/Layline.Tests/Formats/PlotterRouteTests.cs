using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Formats;
using Layline.Formats.Aboard;
using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>
/// A launch sails from 60°N 20°W to 60°N 0°. Its great circle rises to atan(tan 60° ÷ cos 10°), or 60.378°N, and the rhumb line is the
/// parallel, 22.7 nm to the south.
/// </summary>
public sealed class PlotterRouteTests : IDisposable
{
    private static readonly Position West = new(60, -20), East = new(60, 0);

    // A cape from the south, which ends 0.3 nm short of the great circle.
    private static readonly Chart Cape = new(West, East, [[new(59, -10.1), new(59, -9.9), new(60.3733, -10)]]);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("r.gpx")]
    [InlineData("r.kml")]
    [InlineData("r.csv")]
    public void Rhumb_lines_keep_off_a_cape_that_the_great_circle_clears(string name)
    {
        PassageProblem passage = PassageOf(Cape, 0.25);
        Route route = passage.Route();
        Position[] points = Exported(name, route, passage);
        Assert.Equal((2, West, East), (route.Waypoints.Count, points[0], points[^1]));
        Assert.InRange(points.Length, 3, 10);
        Assert.InRange(OffingNm(Cape, points), 0.248, 0.31);
    }

    [Fact]
    public void Signal_K_is_given_the_same_points_and_name()
    {
        PassageProblem passage = PassageOf(Cape, 0.25);
        Route route = passage.Route();
        JsonNode sent = JsonNode.Parse(SignalK.Resource(route, passage, []))!;
        Assert.Equal(Exported("r.gpx", route, passage),
            sent["feature"]!["geometry"]!["coordinates"]!.AsArray().Select(at => new Position((double)at![1]!, (double)at[0]!)));
        Assert.Contains($"<name>{sent["name"]}</name>", File.ReadAllText(_folder.PathOf("r.gpx")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void They_keep_off_a_zone_and_a_line_too(bool isArea)
    {
        Zone zone = isArea ? Zone.Area("range", Cape.Islands[0]) : Zone.Line("ice", [.. Cape.Islands[0], Cape.Islands[0][0]]);
        PassageProblem passage = PassageOf(Cape with { Islands = [] }, 0.25) with { Avoid = [zone] };
        Assert.InRange(OffingNm(Cape, Exported("r.gpx", passage.Route(), passage)), 0.248, 0.31);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void They_keep_the_clearance_among_random_islands_in_either_hemisphere_and_across_180(int seed)
    {
        var random = new Random(seed);
        double lat = (seed % 2 == 0 ? 1 : -1) * (45 + (25 * random.NextDouble())), west = seed < 3 ? 176 : -40;
        (Position from, Position to) = (new(lat, west), new(lat + random.NextDouble(), west + 9));
        Position[] Island(int n)
        {
            Position at = Globe.Between(from, to, (n + random.NextDouble()) / 8);
            double tip = at.LatDeg + (0.03 * (random.NextDouble() - 0.5)), foot = tip - Math.CopySign(0.4, lat);
            return [new(tip, at.LonDeg), new(foot, at.LonDeg - 0.1), new(foot, at.LonDeg + 0.1)];
        }

        var chart = new Chart(from, to, [.. Enumerable.Range(1, 6).Select(Island)]);
        PassageProblem passage = PassageOf(chart, 0.2);
        Assert.InRange(OffingNm(chart, Exported("r.gpx", passage.Route(), passage)), 0.198, 0.25);
    }

    [Fact]
    public void In_open_water_they_stay_within_a_mile_of_the_route_and_have_its_times()
    {
        // The stray falls with the square of the number of parts, so 22.7 nm needs five.
        Route route = PassageOf(Cape with { Islands = [] }).Route();
        IReadOnlyList<Waypoint> points = route.Plotted.Points;
        Assert.Equal(6, points.Count);
        Assert.InRange(route.Plotted.StrayNm, 0.85, 0.95);
        Assert.Empty(RouteNotes.Warnings(route));
        Assert.All(points, at => Assert.Equal(Globe.DistanceNm(West, at.Position) / 6, (at.Time - route.Departure).TotalHours, 5e-3));
        Assert.All(points, at => Assert.Equal(Globe.DistanceNm(at.Position, East), at.ToGo.NauticalMiles, 1e-4));
        Assert.Equal(90, points[2].Leg!.CourseDeg + ((points[2].Leg!.EndCourseDeg - points[2].Leg!.CourseDeg) / 2), 1e-6);
    }

    [Fact]
    public void The_most_waypoints_count_the_added_points_and_the_clearance_comes_first()
    {
        PassageProblem passage = PassageOf(Cape, 0.25);
        Route route = passage.Plan(new PassagePlanner { Threads = 1, MaxWaypoints = 3 }).Route();
        Position[] points = Exported("r.gpx", route, passage);
        Assert.Equal(3, points.Length);
        Assert.InRange(OffingNm(Cape, points), 0.248, 0.31);
        Assert.Contains("stray up to 5.7 nm", File.ReadAllText(_folder.PathOf("r.gpx")));

        Notice reason = passage.Plan(new PassagePlanner { Threads = 1, MaxWaypoints = 2 }).Reason!;
        Assert.Equal("too-few-waypoints", reason.Code);
        Assert.EndsWith("`maxWaypoints` 3.", reason.Message);
    }

    [Fact]
    public void A_given_route_is_split_too_unless_it_crosses_the_land_itself()
    {
        Route Given(Chart chart) => GivenTrack.Sail(PassageOf(chart, 0.25), [West, East], TestContext.Current.CancellationToken).Plan!;
        Assert.InRange(OffingNm(Cape, [.. Given(Cape).Plotted.Points.Select(at => at.Position)]), 0.248, 0.31);
        Assert.Equal(6, Given(Cape with { Islands = [[new(59, -15), new(59, -5), new(62, -5), new(62, -15)]] }).Plotted.Points.Count);
    }

    [Fact]
    public void A_name_is_short_and_tells_two_days_and_two_plans_for_one_day_apart()
    {
        Route route = SketchedRoute.Through((0, -30), (1, -30), (2, -30)), other = SketchedRoute.Through((0, -30), (1, -30.1), (2, -30));
        var later = new Route([.. route.Waypoints.Select(at => at with { Time = at.Time.AddDays(1) })]);
        string[] names = Array.ConvertAll([route, other, later], RouteNotes.Name);
        Assert.Equal(["01Jun 0600 ", "01Jun 0600 ", "02Jun 0600 "], names.Select(name => name[..11]));
        Assert.All(names, name => Assert.Matches("^[A-Za-z0-9 ]{15}$", name));
        Assert.Distinct(names);
    }

    [Theory]
    [InlineData(100, "r.gpx", false)]
    [InlineData(101, "r.gpx", true)]
    [InlineData(101, "r.kml", true)]
    [InlineData(101, "r.json", false)]
    public void Over_100_points_for_a_plotter_have_a_warning(int points, string name, bool warns)
    {
        string given = _folder.Write("given.csv",
            "lat,lon\n" + string.Concat(Enumerable.Range(0, points).Select(n => FormattableString.Invariant($"{45 + (n / 100.0)},-12\n"))));
        var run = Cli.ToolRun.Of("replay", given, "--demo", "--json", "-o", _folder.PathOf(name), "-o", _folder.PathOf($"again-{name}"));
        Assert.Equal(warns ? 1 : 0, run.WarningCodes.Count(code => code == "many-waypoints"));
        Assert.Equal(warns ? 2 : 1, File.ReadAllText(_folder.PathOf(name)).Split("101 points for a plotter").Length);
    }

    [Theory]
    [InlineData(2, 98, "CC BY 4.0")]
    [InlineData(1, 7, "NOAA")]
    [InlineData(2, 78, "Deutscher Wetterdienst")]
    public void Every_file_carries_the_credit_of_the_centre_that_made_the_forecast(int edition, int centre, string credit)
    {
        string grib = new GribFixture { Edition = edition, Hours = [0, 48], Rules = $"set centre={centre};" }.Write(_folder, "wind.grb");
        // A mission has only numbers.
        string[] files = [.. RouteFile.Kinds.Except(["waypoints"]).Select(kind => _folder.PathOf($"r.{kind}"))];
        JsonNode json = Cli.ToolRun.Of(["route", "--grib", grib, "--motor-speed=6", "--coast=none", "--from=41,-28", "--to=42,-28",
            "--json", .. files.SelectMany(file => (string[])["-o", file])]).Json;
        Assert.Contains(credit, (string?)json["credit"]);
        Assert.All(files, file => Assert.Contains(credit, File.ReadAllText(file)));
    }

    private static PassageProblem PassageOf(Chart chart, double? clearanceNm = null) =>
        chart.Passage(clearanceNm, wind: Weather.Wind((_, _) => Flow.From(0, 12), [0, 480], Weather.World));

    /// <summary>How near straight lines on a Mercator chart come to the shore. Each is cut into parts that bow under a metre.</summary>
    private static double OffingNm(Chart chart, Position[] points) => points.Zip(points.Skip(1)).Min(leg =>
    {
        static double Y(Position at) => Math.Asinh(Math.Tan(double.DegreesToRadians(at.LatDeg)));
        (Position from, Position to) = leg;
        int parts = 1 + (int)Globe.DistanceNm(from, to);
        Position At(int part) => new(double.RadiansToDegrees(Math.Atan(Math.Sinh(double.Lerp(Y(from), Y(to), (double)part / parts)))),
            from.LonDeg + (Math.IEEERemainder(to.LonDeg - from.LonDeg, 360) * part / parts));
        return Enumerable.Range(0, parts).Min(part => chart.OffingNm(At(part), At(part + 1)));
    });

    private Position[] Exported(string name, Route route, PassageProblem passage)
    {
        string path = _folder.PathOf(name);
        RouteFile.Write(path, route, passage);
        Position[] points = TrackFile.Read(FileSource.Disk[path], null).Points;
        if (name.EndsWith(".kml", StringComparison.Ordinal))
            Assert.Equal(points.Length, XDocument.Load(path).Descendants().Count(element => element.Name.LocalName == "Point"));
        return points;
    }
}
