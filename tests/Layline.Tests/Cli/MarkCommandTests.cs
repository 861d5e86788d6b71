using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class MarkCommandTests : IDisposable
{
    private const string Box = """
        {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[-8, 46], [-6, 46], [-6, 47], [-8, 47], [-8, 46]]]},
         "properties": {"id": [1], "name": "Range"}}
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Marks_are_named_in_every_output_as_text()
    {
        const string Name = "<Buoy> & \"bell\"";
        string gpx = _folder.PathOf("r.gpx"), svg = _folder.PathOf("r.svg"), zone = _folder.Write("z.geojson", Box);
        string[] args = ["route", "--demo", "--via", $"{Name}=48,-8,port", "--via=45,-9/45,-10", "--avoid", zone];
        ToolRun run = ToolRun.Of([.. args, "-o", gpx, "-o", svg, "-o", _folder.PathOf("r.json")]);
        Assert.True(run.Status == 0, run.Error);
        Assert.Contains(Name, run.Output);
        Assert.Equal([Name, "Gate 2"], JsonNode.Parse(File.ReadAllText(_folder.PathOf("r.json")))!["waypoints"]!.AsArray()
            .Select(at => (string?)at!["mark"]).OfType<string>());
        Assert.Contains(WaypointFile.Read(FileSource.Disk[gpx], "route").Single().Points, point => point.Name == Name);
        XElement[] chart = [.. XDocument.Load(svg).Descendants()];
        Assert.Contains(chart, element => element.Value == Name);
        Assert.Contains(chart, element => (string?)element.Attribute("id") == "zones");
    }

    [Fact]
    public void The_analysis_is_in_json_geojson_and_the_chart()
    {
        string map = _folder.PathOf("r.geojson"), svg = _folder.PathOf("r.svg"), zone = _folder.Write("z.geojson", Box);
        JsonNode json = ToolRun.Of("route", "--demo", "--avoid", zone, "--isochrones", "12", "--reverse-isochrones", "12",
            "--corridor", "1", "--alternatives", "1", "--json", "-o", map, "-o", svg).Json;
        Assert.Equal((12, 12), ((double)json["isochrones"]![0]!["elapsedHours"]!, (double)json["reverseIsochrones"]![0]!["elapsedHours"]!));
        Assert.NotEmpty(json["corridor"]!["lines"]!.AsArray());
        JsonNode other = json["alternatives"]!.AsArray().Single()!;
        Assert.Equal((double)other["durationHours"]! - (double)json["durationHours"]!, (double)other["extraHours"]!, 1e-5);
        Assert.Equal(["isochrone", "reverseIsochrone", "corridor", "alternative"], JsonNode.Parse(File.ReadAllText(map))!["features"]!
            .AsArray().Select(feature => (string?)feature!["properties"]!["kind"]).OfType<string>().Distinct());
        string?[] layers = [.. XDocument.Load(svg).Descendants().Select(element => (string?)element.Attribute("id"))];
        Assert.All((string[])["isochrones", "reverse-isochrones", "corridor", "alternatives"], id => Assert.Contains(id, layers));
    }

    [Fact]
    public void Isochrones_and_the_corridor_go_with_marks()
    {
        JsonNode json = ToolRun.Of("route", "--demo", "--via", "48,-8", "--isochrones", "12", "--corridor", "1", "--json").Json;
        Assert.Equal(12, (double)json["isochrones"]![0]!["elapsedHours"]!);
        Assert.NotEmpty(json["corridor"]!["lines"]!.AsArray());
    }

    [Theory]
    [InlineData("--via 47.1,-10/46.9,-10")]
    [InlineData("--helm builtin")]
    public void A_passage_of_no_length_takes_no_time(string options) => Assert.Equal(0,
        (double)ToolRun.Of(["route", "--demo", "--from", "47,-10", "--to", "47,-10", "--json", .. options.Split(' ')])
            .Json["durationHours"]!, 1e-3);

    [Theory]
    [InlineData("--via 48,-8,left", "mark", "'left'")]
    [InlineData("--via 48,-8/48,-9,port", "mark", "side to a gate")]
    [InlineData("--via 48,-8/48,-8", "mark", "both ends")]
    [InlineData("--via A=48,-8 --via B=48,-8,port", "mark", "same place as the mark 'A'")]
    [InlineData("--via 48", "position", "--via")]
    [InlineData("--via -35,18,port", "forecast-area", "mark number 1")]
    [InlineData("--via Paris=48.85,2.35", "on-land", "mark 'Paris'")]
    [InlineData("--isochrones 0", "setting", "isochrones")]
    [InlineData("--corridor 0.01", "setting", "corridor")]
    public void A_mistake_is_refused_by_name(string options, string code, string words) =>
        ToolRun.AssertRefused(["route", "--demo", .. options.Split(' ')], code, words);

    [Theory]
    [InlineData(Box, "in-zone", "'Range'")]
    [InlineData("""{"type": "Point", "coordinates": [1, 2]}""", "zone", "no polygon, line")]
    [InlineData("""{"type": "polygon", "coordinates": []}""", "zone", "no known \"type\"")]
    [InlineData("""{"type": "LineString", "coordinates": [[1, 2]]}""", "zone", "single point")]
    [InlineData("""{"type": "LineString", "coordinates": [[[1, 2]]]}""", "zone", "line 1")]
    [InlineData("""<gpx><rte><rtept lat="95" lon="2"/></rte></gpx>""", "position", "95")]
    [InlineData("<gpx><rte>", "file-kind", "not valid XML")]
    [InlineData("<svg/>", "file-kind", "not GPX")]
    [InlineData("Firing range", "file-kind", "not GPX, KML, RTZ, CSV or NMEA")]
    public void A_zone_file_that_cannot_be_used_is_refused(string text, string code, string words) =>
        ToolRun.AssertRefused(["route", "--demo", "--to", "46.5,-7", "--avoid", _folder.Write("zones", text)], code, words);

    [Theory]
    [InlineData("0 1 1 0", true)]
    [InlineData("0 1 1", false)]
    [InlineData("0 120 -120 0", false)]
    public void A_closed_gpx_route_is_an_area_unless_it_circles_the_globe(string lons, bool isArea)
    {
        string points = string.Concat(lons.Split(' ').Select((lon, n) => $"<rtept lat=\"{(n == 2 ? 1 : 0)}\" lon=\"{lon}\"/>"));
        string path = _folder.Write("z.gpx", $"<gpx xmlns=\"http://www.topografix.com/GPX/1/0\"><rte>{points}</rte></gpx>");
        Assert.Equal(isArea, Zone.Tile(ZoneFile.Read(path)).IsLand(new Position(0.001, 0.8)));
    }
}
