using System.Text.Json;
using Layline.Docking;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Scenarios;

/// <summary>Quays and pontoons that a user draws, at the scale of a hull. Places are metres from 0°N 30°W.</summary>
public sealed class OwnShoreTests : IDisposable
{
    private const string Hull = """ "lengthM": 8, "beamM": 2.3, "massKg": 1100, "maxThrustN": 600, "draughtM": 1 """;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData(new double[] { 20, 0, 25, 0, 30, 0 }, 25, 0, -1)] // a short, straight pontoon
    [InlineData(new double[] { 20, 4, 32, 4, 32, -4, 20, -4 }, 26, 0, 3)] // a slip between two fingers
    [InlineData(new double[] { 20, 0, 50, 0, 50, 30, 50, 0, 20, 0 }, 35, 0, -1)] // out and back
    [InlineData(new double[] { 20, 4, 32, 4, 32, -4, 20, -4, 20, 4 }, 26, 0, -4)] // a closed quay
    public void A_line_is_a_pontoon_unless_it_closes_round_something(double[] line, double x, double y, double offM)
    {
        _folder.Write("shore.geojson", Line(line));

        DockProblem dock = DockFile.Read(Dock("avoid"));

        Assert.Equal(offM, dock.Obstacles.Min(one => one.Shape.SignedDistanceM(new Vector(x, y))), 0.05);
    }

    [Theory]
    [InlineData("avoid")]
    [InlineData("coast")]
    public void Both_halves_of_a_quay_with_its_corners_out_of_order_are_land(string key)
    {
        _folder.Write("shore.geojson", $$"""{"type": "Polygon", "coordinates": [{{Places([20, -10, 60, 12, 60, -12, 20, 10])}}]}""");

        DockProblem dock = DockFile.Read(Dock(key));

        Assert.All([22.0, 58], x => Assert.Equal(-2, dock.Obstacles.Min(one => one.Shape.SignedDistanceM(new Vector(x, 0))), 0.1));
    }

    [Theory]
    [InlineData("avoid", """{"type": "Point", "coordinates": [0, 0.0001]}""")]
    [InlineData("coast", """{"type": "LineString", "coordinates": [[-1, 0.0001], [1, 0.0001]]}""")]
    public void What_is_not_kept_off_is_warned_of(string key, string shape)
    {
        _folder.Write("shore.geojson", $$"""[{{shape}}, {"type": "Polygon", "coordinates": [[[1, 1], [2, 1], [2, 2]]]}]""");

        Assert.Contains(Codes.FileAssumed, ToolRun.Of("dock", Dock(key), "--json").WarningCodes);
    }

    [Fact]
    public void A_course_keeps_half_the_boats_length_off_a_shore_unless_it_is_told_otherwise()
    {
        _folder.Write("shore.geojson", Line([20, 0, 50, 0]));
        _folder.Write("boat.pol", "TWA\\TWS 0 60\n0 6 6\n180 6 6\n");
        _folder.Write("boat.json", $$"""{"polar": "boat.pol", "vessel": { {{Hull}} } }""");
        double MarginM(string keys) => CourseFile.Read(_folder.Write("course.json", $$"""
            { {{keys}}, "wind": {"speedMs": 5, "fromDeg": 0}, "start": {"lat": 0, "lon": -30}, "marks": [{"lat": 0, "lon": -29.999}] }
            """)).MarginM;

        Assert.Equal(4, MarginM(""" "boat": "boat.json", "avoid": "shore.geojson" """));
        Assert.Equal(3, MarginM(""" "boat": {"polar": "boat.pol", "displacementKg": 99}, "avoid": "shore.geojson" """));
        Assert.Equal(1, MarginM(""" "boat": "boat.json", "avoid": "shore.geojson", "marginM": 1 """));
        Assert.Equal(0, MarginM(""" "boat": "boat.json", "coast": "none" """));
    }

    public void Dispose() => _folder.Dispose();

    private static string Line(double[] metres) => $$"""{"type": "LineString", "coordinates": {{Places(metres)}} }""";

    private static string Places(double[] metres) => JsonSerializer.Serialize(metres.Chunk(2)
        .Select(pair => Globe.Miles(pair[0] / 1852, pair[1] / 1852)).Select(at => (double[])[at.LonDeg, at.LatDeg]));

    private string Dock(string key) => _folder.Write("dock.json", $$"""
        {"vessel": { {{Hull}} }, "{{key}}": "shore.geojson", "durationS": 60, "steps": 30,
         "start": {"lat": 0, "lon": -30, "headingDeg": 0}, "goal": {"lat": 0.0002, "lon": -30, "headingDeg": 0} }
        """);
}
