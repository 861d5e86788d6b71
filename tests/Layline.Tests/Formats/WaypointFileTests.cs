using System.IO.Compression;
using System.Text;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class WaypointFileTests : IDisposable
{
    private const string Gpx = """
        <gpx version="1.0"><metadata><name>x</name></metadata><wpt lat="48.5" lon="-8.25"><name>Île</name><sym/></wpt>
        <wpt lat="46" lon="-9.5"><ele>0</ele><name>B 2</name></wpt></gpx>
        """;

    private const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>x</name>
        <Placemark><name>Île</name><LookAt><longitude>1</longitude></LookAt>
        <Point><coordinates>-8.25,48.5,0</coordinates></Point></Placemark>
        </Folder><Placemark><Point><coordinates> -9.5, 46 </coordinates></Point><name><![CDATA[B 2]]></name></Placemark></Document></kml>
        """;

    private const string Csv = "name,lat,lon\nÎle,48.5,-8.25\nB 2,46,-9.5\n";

    private const string Shapes = """
        <kml xmlns:gx="http://www.google.com/kml/ext/2.2"><Placemark><name>Range</name><MultiGeometry><Polygon>
        <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,4 0,0</coordinates></LinearRing></outerBoundaryIs>
        <innerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2 1,2 1,1</coordinates></LinearRing></innerBoundaryIs>
        </Polygon></MultiGeometry></Placemark><Placemark><gx:Track><when>2026-06-01T08:00:00+02:00</when><when>2026-06-01T09:00:00Z</when>
        <gx:coord>10 20 0</gx:coord><gx:coord>11 21 0</gx:coord></gx:Track></Placemark></kml>
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Gpx)]
    [InlineData(Kml)]
    [InlineData(Csv)]
    [InlineData("sep=;\r\nRace marks, 2026;;\r\n;;\r\nLONGITUDE (°);Latitude;Name;\r\n"
        + "deg;deg;\r\n-8,25;48,5;Île;\r\n;;\r\n-9,5;46;B 2\r\n2 marks")]
    [InlineData("No,Name,Lat,Lon,Note\n1,\"Île\",\"48,5\",\"-8,25\",\"two\nlines, here\"\n# gone,x,1,2\n2,B 2,46,-9.5")]
    [InlineData("Mark\tLat\tLong\nÎle\t48°30'00\"N\t8°15'00\"W\nB 2\t46 00.0 N\t009 30.0 W")]
    [InlineData("waypoint;position\nÎle;48 30N 8 15W\nB 2;46, -9.5")]
    [InlineData("lat  lon  name\n48.5 -8.25 Île\n46   -9.5  \"B 2\"")]
    [InlineData("Marks\nÎle,48.5,-8.25\n\nB 2,46°N,9°30'W")]
    [InlineData("48,5;-8,25;Île\n46;-9,5;B 2")]
    public void A_list_is_the_same_however_it_was_saved(string text) =>
        Assert.All([Encoding.UTF8, Encoding.Latin1, Encoding.Unicode], saved =>
        Assert.Equal([("Île", new Position(48.5, -8.25)), ("B 2", new Position(46, -9.5))],
            Assert.Single(WaypointFile.Read(FileSource.Disk[_folder.Write("marks", saved.GetBytes(text))], "list of marks")).Points
                .Select(point => (point.Name, point.Position))));

    [Theory]
    [InlineData("name,lat,lon\nA,48,5,-8,25", "position", "line 2: it has 5 cells under 3 headings")]
    [InlineData("name,lat,lon\nA,48,-8\nB,,", "position", "line 3")]
    [InlineData("name,lat,lon\nA,48,(8.25)", "position", "line 2")]
    [InlineData("name,lat,lon\nA,8W,48N", "position", "line 2")]
    [InlineData("name,lat,lon\nA,148,-8", "position", "line 2: 148,-8 is no place")]
    [InlineData("lat,lon,side\n48,-8,left", "mark", "'left'")]
    [InlineData("48,-8\n4B,-9\n46,-9", "position", "line 2")]
    [InlineData("1,48,-8\n2,46,-9", "file-kind", "header")]
    [InlineData("<kml><Placemark><Point><coordinates>-8,25,48,5</coordinates></Point></Placemark></kml>", "position", "decimal points")]
    public void What_could_be_misread_is_refused_with_the_cause(string text, string code, string cause) =>
        Expect.Error(code, () => WaypointFile.Parse(text, "marks", "list of marks"), cause);

    [Fact]
    public void Kmz_is_read_as_its_kml_and_a_mutated_one_ends_cleanly()
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry("doc.kml").Open())
            entry.Write(Encoding.UTF8.GetBytes(Shapes));
        Assert.Equal(2, ZoneFile.Read(_folder.Write("zones.kmz", packed.ToArray())).Count);
        Mutation.EndsCleanly(packed.ToArray(), favourites: [0, 1, 255], mutants: 400,
            mutant => WaypointFile.Read(FileSource.Disk[_folder.Write("zones.kmz", mutant)], "route"));
    }

    [Fact]
    public void Deep_nesting_is_refused() => Expect.Error("file-too-large",
        () => WaypointFile.Parse($"<kml>{string.Concat(Enumerable.Repeat("<Folder>", 100_000))}", "deep.kml", "zone file"), "64 deep");

    [Fact]
    public void Kml_gives_areas_with_holes_and_tracks_with_times()
    {
        string path = _folder.Write("shapes.kml", Shapes);
        Coast zones = Zone.Tile(ZoneFile.Read(path));
        Assert.Equal((true, false), (zones.IsLand(new Position(3, 3)), zones.IsLand(new Position(1.5, 1.5))));
        Assert.Equal([(20.0, 6), (21.0, 9)],
            TrackFile.Read(FileSource.Disk[path], null).Sailed!.Select(fix => (fix.Position.LatDeg, fix.Time.Hour)));
    }

    [Fact]
    public void Csv_gives_a_zone_for_each_name_and_a_track_if_it_has_times()
    {
        string zones = _folder.Write("z.csv", "zone,lat,lon\nA,0,0\nA,0,2\nA,2,2\nA,0,0\nB,5,5\nB,6,6");
        Assert.Equal((2, true), (ZoneFile.Read(zones).Count, Zone.Tile(ZoneFile.Read(zones)).IsLand(new Position(0.5, 1.5))));
        string log = _folder.Write("log.csv", "Date;Time;Lat;Lon\n01.06.2026;06:00;46;-8\n01.06.2026;09:00;46;-9");
        Assert.Equal([6, 9], TrackFile.Read(FileSource.Disk[log], null).Sailed!.Select(fix => fix.Time.Hour));
    }

    [Fact]
    public void A_route_from_OpenCPN_leaves_when_planned_and_not_when_it_was_drawn()
    {
        string Route(string plan) => _folder.Write("r.gpx", $"""
            <gpx creator="OpenCPN" xmlns:opencpn="http://www.opencpn.org"><rte><extensions>{plan}</extensions>
            <rtept lat="1" lon="2"><time>2019-01-01T00:00:00Z</time></rtept><rtept lat="2" lon="2"/></rte></gpx>
            """);
        Assert.Null(TrackFile.Read(FileSource.Disk[Route("")], null).Departure);
        Assert.Equal(GribFixture.DefaultRun,
            TrackFile.Read(FileSource.Disk[Route("<opencpn:planned_departure>2026-06-01T00:00:00Z</opencpn:planned_departure>")], null)
                .Departure);
    }

    [Fact]
    public void A_file_of_marks_routes_as_the_same_marks_typed()
    {
        _folder.Write("marks.csv", "name,lat,lon,side\nA,48.5,-8.25,Port\nB,46,-9.5");
        string passage = _folder.Write("trip.json", """{"via": ["marks.csv", "C=45,-9"]}""");
        string Waypoints(params string[] more) => ToolRun.Of(["route", "--demo", "--json", .. more]).Json["waypoints"]!.ToJsonString();
        Assert.Equal(Waypoints("--via", "A=48.5,-8.25,port", "--via", "B=46,-9.5", "--via", "C=45,-9"), Waypoints("--passage", passage));
    }

    [Theory]
    [InlineData(Gpx)]
    [InlineData(Kml)]
    [InlineData(Shapes)]
    [InlineData(Csv)]
    [InlineData("A;48,5;-8,25\nB;46;-9,5;port")]
    public void A_mutated_list_ends_in_a_result_or_a_clean_error(string text) =>
        Mutation.EndsCleanly(Encoding.UTF8.GetBytes(text), favourites: [.. "0019;,,.. \n\"<>/-"u8], mutants: 800,
            mutant =>
                Assert.All(WaypointFile.Parse(Encoding.UTF8.GetString(mutant), "marks", "route"), list => Assert.NotEmpty(list.Points)));
}
