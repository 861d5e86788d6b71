using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Helm;

/// <summary>The example of the Vendée Globe: once round, past three capes, and clear of land and ice.</summary>
public sealed class LapTests : IDisposable
{
    private static readonly string Example = Path.Combine(Repository.Root, "examples", "vendee-globe");

    // Longitudes and latitudes of Europe with Africa, Australia, New Zealand and South America. A helm takes many seconds to lay its way
    // along the real coast and ice limit.
    private static readonly double[][][] Continents =
    [
        [[-1, 48], [-1, 43.5], [-9, 43.5], [-17, 15], [-8, 4], [9, 4], [18.4, -34.4], [28, -34], [51, 11], [40, 48], [-1, 48]],
        [[115, -34.5], [147, -43.5], [153, -25], [142, -11], [114, -22], [115, -34.5]],
        [[167, -47], [178, -38], [173, -35], [167, -47]],
        [[-67.3, -56], [-56, -35], [-35, -6], [-77, 8], [-81, -5], [-75, -50], [-67.3, -56]],
    ];

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_router_sails_the_example()
    {
        double[][] ice = [.. JsonNode.Parse(File.ReadAllText(Path.Combine(Example, "ice-limit.geojson")))!
            ["geometry"]!["coordinates"]!.AsArray().Select(point => new[] { (double)point![0]!, (double)point[1]! })];
        double IceLat(double lon) => ice.Zip(ice.Skip(1)).Where(edge => lon <= edge.Second[0])
            .Select(edge => double.Lerp(edge.First[1], edge.Second[1], (lon - edge.First[0]) / (edge.Second[0] - edge.First[0]))).First();
        Coast coast = WorldCoast.Load();
        AssertLaps(at => coast.IsLand(at) || at.LatDeg <= IceLat(at.LonDeg));
    }

    [Fact]
    public void The_helm_sails_it_in_a_simpler_world()
    {
        string rings =
            string.Join(", ", Continents.Select(ring => $"[[{string.Join(", ", ring.Select(at => $"[{at[0]}, {at[1]}]"))}]]"));
        string land = _folder.Write("land.geojson", $$"""{"type": "MultiPolygon", "coordinates": [{{rings}}]}""");
        string ice = _folder.Write("ice.geojson",
            """{"type": "Polygon", "coordinates": [[[165, -81], [179, -81], [179, -56], [165, -81]]]}""");
        Position[][][] polygons = [.. Continents.Select(ring => new[] { Array.ConvertAll(ring, at => new Position(at[1], at[0])) })];
        var coast = Coast.FromPolygons("continents", polygons);
        AssertLaps(at => coast.IsLand(at) || at is { LonDeg: > 177 and < 179, LatDeg: < -61 },
            "--helm", "builtin", "--coast", land, "--avoid", ice);
    }

    public void Dispose() => _folder.Dispose();

    private void AssertLaps(Predicate<Position> isClosed, params string[] options)
    {
        string wind = new GribFixture { Lats = (-80, 80, 33), Lons = (0, 355, 72), Hours = [0, 240], FlowMs = (lat, _, _) => (8, lat / 20) }
            .Write(_folder, "global.grb2");
        string passage = Path.Combine(Example, "passage.json");
        JsonArray waypoints =
            ToolRun.Of(["route", "--passage", passage, "--grib", wind, "--json", .. options]).Json["waypoints"]!.AsArray();
        Position[] places = [.. waypoints.Select(at => new Position((double)at!["lat"]!, (double)at["lon"]!))];
        Assert.Equal(["Good Hope", "Leeuwin", "Horn"], waypoints.Select(at => (string?)at!["mark"]).OfType<string>());
        Assert.Equal(360, places.Zip(places.Skip(1), (a, b) => Math.IEEERemainder(b.LonDeg - a.LonDeg, 360)).Sum(), tolerance: 1e-3);
        Assert.DoesNotContain(places.Zip(places.Skip(1)).SelectMany(leg =>
            Enumerable.Range(0, 50).Select(n => Globe.Between(leg.First, leg.Second, n / 50.0))), isClosed);
    }
}
