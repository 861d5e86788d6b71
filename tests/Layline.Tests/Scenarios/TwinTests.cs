using System.Text.Json.Nodes;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Scenarios;

/// <summary>A scenario in latitude and longitude has the plan of the same one in metres.</summary>
public sealed class TwinTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("course", "river", "durationS")]
    [InlineData("dock", "slip", "cost")]
    [InlineData("roll", "supply-run", "rmsRollDeg")]
    public void At_60_north_and_across_180_the_plan_is_the_same_to_a_thousandth(string planner, string example, string figure)
    {
        string examples = Path.Combine(Repository.Root, "examples"), path = Path.Combine(examples, $"{example}.json");
        foreach (string name in (string[])["keelboat.pol", "river-current.csv"])
            File.Copy(Path.Combine(examples, name), _folder.PathOf(name));
        JsonNode flat = ToolRun.Of(planner, path, "--json").Json;
        foreach (Position origin in (Position[])[new(60, 4), new(-17, 179.9999), new(60, -179.9999)])
        {
            JsonNode scenario = JsonNode.Parse(File.ReadAllText(path), null,
                new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip })!;
            Lift(scenario, origin);
            scenario["origin"] = new JsonObject { ["lat"] = origin.LatDeg, ["lon"] = origin.LonDeg };
            Assert.DoesNotContain("\"x\"", scenario.ToJsonString());

            JsonNode round = ToolRun.Of(planner, _folder.Write("twin.json", scenario.ToJsonString()), "--json").Json;

            Assert.Equal(1, (double)round[figure]! / (double)flat[figure]!, 0.001);
            Assert.Equal(1, (double)round["durationS"]! / (double)flat["durationS"]!, 0.001);
            JsonNode[] track = [.. round["track"]!.AsArray()!], twin = [.. flat["track"]!.AsArray()!];
            double sizeM = (PlaceOf(twin[^1]) - PlaceOf(twin[0])).Length;
            foreach (JsonNode point in track)
            {
                Position at = new((double)point["lat"]!, (double)point["lon"]!);
                Assert.InRange(1852 * Globe.DistanceNm(at, Reached(origin, PlaceOf(point))), 0, 0.002);
                Assert.InRange(
                    twin.Zip(twin.Skip(1), (a, b) => (PlaceOf(point) - PlaceOf(point).NearestOn(PlaceOf(a), PlaceOf(b))).Length).Min(),
                    0, 0.001 * sizeM);
            }
        }
    }

    public void Dispose() => _folder.Dispose();

    private static Vector PlaceOf(JsonNode point) => new((double)point["x"]!, (double)point["y"]!);

    /// <summary>The textbook's place at a distance and a bearing from another.</summary>
    private static Position Reached(Position from, Vector metres)
    {
        double arc = metres.Length / (1852 * Globe.RadiusNm), bearing = Math.Atan2(metres.X, metres.Y);
        double sinLat = (Globe.Sin(from.LatDeg) * Math.Cos(arc)) + (Globe.Cos(from.LatDeg) * Math.Sin(arc) * Math.Cos(bearing));
        return new Position(180 * double.AsinPi(sinLat), from.LonDeg + (180 * double.Atan2Pi(
            Math.Sin(bearing) * Math.Sin(arc) * Globe.Cos(from.LatDeg), Math.Cos(arc) - (Globe.Sin(from.LatDeg) * sinLat))));
    }

    /// <summary>Rewrites every place in degrees.</summary>
    private static void Lift(JsonNode? node, Position origin)
    {
        if (node is JsonArray items)
        {
            for (int n = 0; n < items.Count; n++)
            {
                if (items[n] is JsonArray pair)
                    items[n] = new JsonObject { ["x"] = (double)pair[0]!, ["y"] = (double)pair[1]! };
                Lift(items[n], origin);
            }
        }
        else if (node is JsonObject members)
        {
            foreach (JsonNode? member in members.Select(one => one.Value))
                Lift(member, origin);
            if (!members.ContainsKey("x"))
                return;
            Position at = Reached(origin, PlaceOf(members));
            members.Remove("x");
            members.Remove("y");
            (members["lat"], members["lon"]) = (at.LatDeg, at.LonDeg);
        }
    }
}
