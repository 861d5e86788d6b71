using System.IO.Compression;
using System.Text;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using static System.FormattableString;

namespace Layline.Tests.Formats;

/// <summary>Routes as plotters and ECDIS export them.</summary>
public sealed class ImportedRouteTests
{
    private const string Garmin = """
        <gpx creator="Garmin Desktop App"><rte><extensions><plotter:colour plotter:dark="1">blue</plotter:colour></extensions>
        <rtept lat="40" lon="-35"><time>2026-05-20T19:00:00Z</time><extensions><gpxx:RoutePointExtension>
        <gpxx:rpt lat="40" lon="-35"/><gpxx:rpt lat="40.25" lon="-35.5"><gpxx:Subclass>00</gpxx:Subclass></gpxx:rpt>
        <gpxx:rpt lat="40.75" lon="-35.5"/></gpxx:RoutePointExtension></extensions><name>Start</name></rtept>
        <rtept lat="40.75" lon="-35.5"><name>North</name></rtept><rtept lat="41" lon="-35"><time>2026-05-21T19:00:00Z</time></rtept>
        </rte></gpx>
        """;

    private const string Rtz = """
        <route xmlns="http://www.cirm.org/RTZ/1/2" version="1.2"><routeInfo routeName="Over"/><waypoints>
        <defaultWaypoint><leg geometryType="Orthodrome"/></defaultWaypoint>
        <waypoint id="7" name="A"><position lat="60" lon="175"/></waypoint>
        <waypoint id="2" name="B"><position lat="60" lon="-175"/><leg geometryType="Loxodrome"/></waypoint>
        <waypoint id="3" name="C"><position lat="50" lon="-160"/><leg portsideXTD="1"/></waypoint></waypoints>
        <schedules><schedule id="1"><manual><scheduleElement waypointId="2" etd="2026-06-03T00:00:00Z"/>
        <scheduleElement waypointId="7" etd="2026-06-01T02:00:00+02:00"/></manual></schedule></schedules></route>
        """;

    private static readonly Position Start = new(40, -35), Finish = new(41, -35);

    private readonly List<Notice> _warnings = [];

    [Fact]
    public void Garmins_shaping_points_are_sailed_and_its_times_and_undeclared_prefixes_are_passed_over()
    {
        TrackFile route = Read(Garmin);
        Assert.Equal([Start, new(40.25, -35.5), new(40.75, -35.5), Finish], route.Points);
        Assert.Null(route.Departure);
    }

    [Theory]
    [InlineData("2026-06-01T10:00:00Z", true)]
    [InlineData("2026-06-01T00:00:20Z", false)]
    [InlineData("2026-05-31T00:00:00Z", false)]
    [InlineData("2027-06-01T00:00:00Z", false)]
    public void A_routes_times_give_its_departure_only_if_a_boat_could_keep_them(string arrival, bool isPlan) =>
        Assert.Equal(isPlan ? GribFixture.DefaultRun : null, Read($"""
            <gpx creator="Any"><rte><rtept lat="40" lon="-35"><time>2026-06-01T00:00:00Z</time></rtept>
            <rtept lat="41" lon="-35"><time>{arrival}</time></rtept></rte></gpx>
            """).Departure);

    [Fact]
    public void Rtz_gives_its_departure_and_each_leg_its_own_line()
    {
        TrackFile route = Read(Rtz);
        Assert.Equal(GribFixture.DefaultRun, route.Departure);
        Assert.Equal([new(60, -175), new Position(50, -160)], route.Points[^2..]);

        // Ten degrees along the parallel of 60° are five of a great circle. The great circle itself is 0.3 nm shorter.
        Assert.Equal(5 * Earth.NmPerDeg, Tracks.LengthNm(Tracks.Unwrap(route.Points[..^1], 0)), 0.01);
        Assert.Equal(["A", "B", "C"], Marks(Rtz, null, null).Select(mark => mark.Name));
    }

    [Fact]
    public void Any_rhumb_line_is_followed_to_within_its_margin()
    {
        var random = new Random(3);
        static double Stretched(double lat) => Math.Log(Math.Tan(double.DegreesToRadians(45 + (lat / 2))));
        for (int trial = 0; trial < 60; trial++)
        {
            Position from = new(random.Next(-70, 0), 0), to = new(random.Next(1, 70), random.Next(-170, 170));
            double course = Math.Atan2(double.DegreesToRadians(to.LonDeg), Stretched(to.LatDeg) - Stretched(from.LatDeg));
            var line = new PointList(ListKind.Route, null, [new(from, null, null), new(to, null, null) { EndsRhumbLine = true }]);
            Position[] points = RhumbSteps.Follow([line], 0.05, "given")[0].Places;
            foreach (GreatCircle part in points.Zip(points.Skip(1), (a, b) => new GreatCircle(a, b)))
            {
                Position middle = part.At(part.LengthNm / 2);
                double off = (double.DegreesToRadians(middle.LonDeg) * Math.Cos(course))
                    - ((Stretched(middle.LatDeg) - Stretched(from.LatDeg)) * Math.Sin(course));
                Assert.InRange(off * Earth.RadiusNm * Math.Cos(double.DegreesToRadians(middle.LatDeg)), -0.05, 0.05);
            }
        }
    }

    [Fact]
    public void Rtzp_is_read_as_the_route_inside_it()
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry("Over.rtz").Open())
            entry.Write(Encoding.UTF8.GetBytes(Rtz));
        Assert.Equal(Read(Rtz).Points, TrackFile.Read(TextFiles.Of(packed.ToArray()), "over").Points);
    }

    [Fact]
    public void A_faulty_or_huge_rtz_is_refused_with_the_cause()
    {
        static string Route(string waypoints, int times) =>
            $"<route><waypoints>{string.Concat(Enumerable.Repeat(waypoints, times))}</waypoints></route>";
        const string There = "<waypoint><position lat='80' lon='0'/></waypoint>";
        const string Back = "<waypoint><position lat='80' lon='170'/></waypoint>";
        Expect.Error("track", () => Read(Rtz.Replace("Loxodrome", "Curve", StringComparison.Ordinal)), "line 4", "'Curve'");
        Expect.Error("position", () => Read(Route("<waypoint/>", 1)), "waypoint 1 has no position");
        Expect.Error("file-too-large", () => Read(Route(There, RtzFile.MostWaypoints + 1)), "10000 waypoints");
        Expect.Error("file-too-large", () => Read(Route(There + Back, 2000)), "rhumb lines");
    }

    [Fact]
    public void A_whole_route_gives_the_marks_between_its_ends()
    {
        Assert.Equal([(40.25, null), (40.75, "North")],
            Marks(Garmin, Start, new(41.0008, -35)).Select(mark => (mark.At.LatDeg, mark.Name)));
        Assert.Equal(4, Marks(Garmin, new(39.99, -35), new(41.01, -35)).Count);
        Assert.Empty(_warnings);
        Assert.Equal([40.75, 40.25], Marks(Garmin, Finish, Start).Select(mark => mark.At.LatDeg));
        Expect.Warning(_warnings, "file-assumed", "backwards");
    }

    [Theory]
    [InlineData(40.5, -35.51, 41, -35, "the start lies part-way")]
    [InlineData(40, -35, 40.75, -35.5, "the finish lies part-way")]
    public void An_end_part_way_along_a_whole_route_has_a_warning(double fromLat, double fromLon, double toLat, double toLon, string doubt)
    {
        Marks(Garmin, new(39.5, -35), Finish);
        Marks(Garmin, new(40.005, -35.01), Finish);
        Assert.Empty(_warnings);
        Marks(Garmin, new(fromLat, fromLon), new(toLat, toLon));
        Expect.Warning(_warnings, "file-assumed", doubt, "doubles back");
    }

    [Fact]
    public void Shaping_points_give_way_with_a_warning_if_they_are_too_many_for_marks()
    {
        string shaping = string.Concat(Enumerable.Range(1, 300).Select(n => Invariant($"<gpxx:rpt lat='{40 + (n / 1000.0)}' lon='-35'/>")));
        string route =
            $"<gpx><rte><rtept lat='40' lon='-35'><extensions>{shaping}</extensions></rtept><rtept lat='41' lon='-35'/></rte></gpx>";
        Assert.Equal([Start, Finish], Marks(route, null, null).Select(mark => mark.At));
        Expect.Warning(_warnings, "file-assumed", "300 shaping points");
    }

    [Fact]
    public void The_tool_takes_a_whole_route_in_two_files_as_its_marks()
    {
        using var folder = new ScratchFolder();
        string[] passage = ["route", "--demo", "--json", "--from", "48,-8", "--to", "47,-8"];
        string Waypoints(params string[] via) =>
            ToolRun.Of([.. passage, .. via.SelectMany(one => (string[])["--via", one])]).Json["waypoints"]!.ToJsonString();
        Assert.Equal(Waypoints("47.5,-8.5"),
            Waypoints(folder.Write("a.csv", "48,-8\n47.5,-8.5"), folder.Write("b.csv", "47.5,-8.5\n47,-8")));
    }

    [Theory]
    [InlineData(Garmin)]
    [InlineData(Rtz)]
    public void A_mutated_route_ends_in_a_result_or_a_clean_error(string text) => TextFiles.MutantsEndCleanly(text, file =>
    {
        MarkFile.Read(file, Start, Finish, _ => { });
        TrackFile.Read(file, null);
    });

    private static TrackFile Read(string text) => TrackFile.Read(TextFiles.Of(text), null);

    private List<Layline.Passage.Waymark> Marks(string text, Position? from, Position? to) =>
        MarkFile.Read(TextFiles.Of(text), from, to, _warnings.Add);
}
