using System.Text;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class CoastFileTests : IDisposable
{
    private const string Rings = "[[[2,40],[5,40],[5,42],[2,42],[2,40]],[[3,41],[4,41],[4,41.5],[3,41.5],[3,41]]]";
    private const string Polygon = $$"""{"type":"Polygon","coordinates":{{Rings}}}""";
    private const string Feature = $$"""{"type":"Feature","properties":{"type":"Polygon","name":"Île"},"geometry":{{Polygon}}}""";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Polygon)]
    [InlineData(Feature)]
    [InlineData($$"""{"coordinates":[{{Rings}}],"bbox":[2,40,5,42],"type":"MultiPolygon"}""")]
    [InlineData($$"""{"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},{{Feature}},]}""")]
    [InlineData($$"""{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[[0,0],[1,1]]},{{Polygon}}]}""")]
    [InlineData($"{Feature}\n{Feature}\n")]
    [InlineData($"\u001E{Feature}\n\u001E{Feature}\n")]
    [InlineData("""{"type":"Polygon","coordinates":[[[2,40,0],[2,42,0],[5,42,0],[5,40,0]],[[3,41,0],[4,41,0],[4,41.5,0],[3,41.5,0]]]}""")]
    public void Reads_an_island_with_a_lake(string text) => AssertIsland(CoastFile.Read(_folder.Write("land.geojson", text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Reads_any_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertIsland(CoastFile.Read(_folder.Write("land.json", [.. encoding.GetPreamble(), .. encoding.GetBytes(Feature)])));
    }

    [Theory]
    [InlineData("[[179,0],[181,0],[181,1],[179,1]]")]
    [InlineData("[[179,0],[-179,0],[-179,1],[179,1]]")]
    [InlineData("[[179,0],[180,0],[-180,0],[-179,0],[-179,1],[-180,1],[180,1],[179,1]]")]
    public void Reads_an_island_across_180(string ring)
    {
        Coast coast = CoastFile.Read(_folder.Write("land.geojson", $$"""{"type":"Polygon","coordinates":[{{ring}}]}"""));
        Assert.Equal([179.5, -179.5], new[] { 178.5, 179.5, -179.5, -178.5, 0 }.Where(lon => coast.IsLand(new Position(0.5, lon))));
    }

    [Theory]
    [InlineData("""{"type":"LineString","coordinates":[[0,0],[1,1]]}""", "coast", "lines but no polygons")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""", "coast", "no polygons")]
    [InlineData("""{"type":"Point","coordinates":[0,0]}""", "coast", "no polygons")]
    [InlineData("""{"type":"Polygon","coordinates":[[[500000,4649776],[500100,4649776],[500100,4649876]]]}""", "coast", "EPSG:4326")]
    [InlineData("""{"type":"Polygon","coordinates":[[[-36,174],[-36,175],[-37,175]]]}""", "coast", "longitude first")]
    [InlineData("""{"type":"Polygon","coordinates":[[0,0],[1,1],[1,0]]}""", "coast", "list of rings")]
    [InlineData("""{"type":"Polygon","coordinates":[[["0","0"],[1,1],[1,0]]]}""", "coast", "numbers")]
    [InlineData("{\"type\":\"Polygon\",\n\"coordinates\":[[[0,0],[1,1]]]}", "coast", "line 2: a ring has fewer than three")]
    [InlineData("""{"type":"Polygon"}""", "coast", "no \"coordinates\"")]
    [InlineData("{\n\"type\":\"Polygon\"\n\"coordinates\":[]}", "file-kind", "line 3")]
    [InlineData("""{"type":"Polygon","coordinates":[[[0,0],[1""", "file-kind", "not valid JSON")]
    [InlineData("lat,lon\n1,2\n", "file-kind", "not GeoJSON")]
    [InlineData("", "file-empty", "empty")]
    public void Refuses_with_the_file_and_the_cause(string text, string code, string cause)
    {
        string path = _folder.Write("land.geojson", text);
        var error = Assert.Throws<InputException>(() => CoastFile.Read(path));
        Assert.Equal(code, error.Code);
        Assert.Contains(path, error.Message);
        Assert.Contains(cause, error.Message);
    }

    private static void AssertIsland(Coast coast)
    {
        Assert.True(coast.IsLand(new Position(40.5, 4.5)));
        Assert.False(coast.IsLand(new Position(41.2, 3.5)));
        Assert.False(coast.IsLand(new Position(4.5, 40.5)));
    }
}
