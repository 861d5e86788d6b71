using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Formats;
using Layline.Helm;
using Layline.Helm.Strategy;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Helm;

public sealed class HelmCommandTests : IDisposable
{
    private const string Fleet = """
        date,skipper,latitude,longitude
        2026-06-03 06:00,<A> & B,43.42,-8.42
        2026-06-01 00:00,<A> & B,50.12,-5.03
        2026-06-01 00:00,Émile,50.12,-5.03
        2026-06-01 12:00,Émile,49.12,-5.03
        """;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_helm_file_sails_as_the_builtin_does_and_writes_every_output()
    {
        string path = _folder.Write("copy.helm", HelmFile.Write(HelmFile.Builtin()));
        string[] outputs = [.. ((string[])["gpx", "svg", "csv", "geojson"]).Select(kind => _folder.PathOf($"route.{kind}"))];
        ToolRun builtin = ToolRun.Of("route", "--demo", "--helm", "builtin", "--json");
        ToolRun copy = ToolRun.Of(["route", "--demo", "--helm", path, "--json", .. outputs.SelectMany(output => new[] { "-o", output })]);
        Assert.Equal(builtin.Json["waypoints"]!.ToJsonString(), copy.Json["waypoints"]!.ToJsonString());
        Assert.All(outputs, output => Assert.True(new FileInfo(output).Length > 500));

        double hours = (double)copy.Json["durationHours"]!;
        Assert.InRange(hours / (double)ToolRun.Of("route", "--demo", "--json").Json["durationHours"]!, 1, 1.25);
        Assert.Equal(1, (double)ToolRun.Of("replay", outputs[0], "--demo", "--json").Json["durationHours"]! / hours, tolerance: 0.002);
    }

    [Fact]
    public void The_builtin_helm_says_how_it_was_made()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "reference", "helm-training.md"));
        Assert.Contains(HelmFile.Builtin().MadeBy, manual);
    }

    [Fact]
    public void Any_cut_or_changed_byte_is_refused()
    {
        NetworkShape shape = TrainedHelm.ShapeOf(HelmKind.Taught);
        byte[] whole = HelmFile.Write(new TrainedHelm("", HelmKind.Taught, shape, new float[shape.Weights], "by hand"));
        string Code(byte[] bytes) => Assert.Throws<InputException>(() => HelmFile.Read(_folder.Write("bad.helm", bytes))).Code;
        for (int at = 1; at < whole.Length; at += at < 60 ? 1 : 37)
        {
            Assert.Equal(Codes.HelmDamaged, Code(whole[..at]));
            Assert.Equal(at < 12 ? Codes.FileKind : Codes.HelmDamaged, Code([.. whole[..at], (byte)(whole[at] ^ 4), .. whole[(at + 1)..]]));
        }
    }

    [Fact]
    public void A_helm_whose_outlook_is_missing_is_refused()
    {
        TrainedHelm whole = HelmFile.Builtin();
        byte[] file = HelmFile.Write(new TrainedHelm("", whole.Kind, whole.Shape, whole.Weights, ""));
        ToolRun.AssertRefused(["route", "--demo", "--helm", _folder.Write("half.helm", file)], Codes.HelmDamaged, "ends too soon");
    }

    [Fact]
    public void An_outlook_that_reaches_too_far_is_refused()
    {
        (TrainedHelm whole, GridShape shape) = (HelmFile.Builtin(), WindChart.ShapeOf(17));
        byte[] file = HelmFile.Write(
            new TrainedHelm("", whole.Kind, whole.Shape, whole.Weights, "") { Foresight = (shape, new float[shape.Weights]) });
        ToolRun.AssertRefused(["route", "--demo", "--helm", _folder.Write("far.helm", file)], Codes.HelmDamaged, "16 nodes' reach");
    }

    [Theory]
    [InlineData(2, 2, 0, 350, 0f, "helm-version", "version 2")]
    [InlineData(1, 9, 0, 350, 0f, "helm-version", "kind 9")]
    [InlineData(1, 2, 1000, 350, 0f, "helm-damaged", "at most 8 hidden layers")]
    [InlineData(1, 2, 0, 349, 0f, "helm-damaged", "ends too soon")]
    [InlineData(1, 2, 0, 351, 0f, "helm-damaged", "bytes after its end")]
    [InlineData(1, 2, 0, 350, float.NaN, "helm-damaged", "not a number")]
    public void A_file_that_is_newer_or_makes_no_sense_is_refused_with_the_cause(
        int version, int kind, int layers, int weights, float weight, string code, string cause)
    {
        // Laid out as docs/reference/helm-training.md says. With no hidden layer, there are 2 × (174 + 1) weights.
        byte[] body = [.. "LAYLINE-HELM"u8, .. BitConverter.GetBytes(version), .. BitConverter.GetBytes(kind), 0,
            .. BitConverter.GetBytes(layers), .. Enumerable.Repeat(weight, weights).SelectMany(BitConverter.GetBytes)];
        ToolRun.AssertRefused(["route", "--demo", "--helm", _folder.Write("odd.helm", [.. body, .. SHA256.HashData(body)])], code, cause);
    }

    [Fact]
    public void A_helm_has_no_isochrones() =>
        ToolRun.AssertRefused(["route", "--demo", "--helm", "builtin", "--isochrones", "6"], "usage", "--helm");

    [Fact]
    public void A_race_has_no_time_to_arrive_by() =>
        ToolRun.AssertRefused(["race", "--demo", "--arrive-by", "2026-06-09T00:00Z"], "usage", "--arrive-by");

    [Theory]
    [InlineData(",", ".", "utf-8")]
    [InlineData(";", ",", "utf-16")]
    [InlineData("\t", ".", "iso-8859-1")]
    public void A_race_lists_and_draws_each_boat_of_a_table(string separator, string point, string encoding)
    {
        string text = Fleet.Replace(",", separator, StringComparison.Ordinal).Replace(".", point, StringComparison.Ordinal);
        string chart = _folder.PathOf("race.svg"), fleet = _folder.Write("fleet.csv", Encoding.GetEncoding(encoding).GetBytes(text));
        var tracks = ToolRun.Of("race", "--demo", "--track", fleet, "-o", chart, "--json").Json["tracks"]!.AsArray();
        Assert.Equal([("<A> & B", 54, true), ("Émile", 12, false)],
            tracks.Select(track => ((string)track!["name"]!, (double)track["durationHours"]!, (bool)track["finishes"]!)));
        Assert.Equal(60, (double)tracks[1]!["distanceNm"]!);

        var svg = XDocument.Load(chart);
        Assert.Contains("<A> & B, 2 d 6 h 00 min", svg.Root!.Value);
        Assert.Subset(svg.Descendants().Select(part => (string?)part.Attribute("id")).ToHashSet(),
            new HashSet<string?> { "router", "helm", "track-1", "track-2" });
    }

    [Fact]
    public void A_race_joins_the_segments_of_a_track_and_tells_of_a_lone_place()
    {
        string gpx = _folder.Write("log.gpx", """
            <gpx><trk><trkseg><trkpt lat="50" lon="-5"/></trkseg><trkseg><trkpt lat="48" lon="-5"/></trkseg></trk></gpx>
            """);
        JsonNode track = ToolRun.Of("race", "--demo", "--json", "--track", gpx).Json["tracks"]!.AsArray().Single()!;
        Assert.Equal(("log", null, 120.1), ((string)track["name"]!, (double?)track["durationHours"], (double)track["distanceNm"]!));
        ToolRun.AssertRefused(["race", "--demo", "--track", _folder.Write("point.csv", "lat,lon\n50,-5\n")], "track", "two places");
        string misspelt = _folder.Write("fleet.csv", Fleet + "\n2026-06-02 00:00,Emile,48,-5");
        Assert.Contains("only one place, such as 'Emile'", ToolRun.Of("race", "--demo", "--track", misspelt).Error);
    }

    [Fact]
    public void The_tool_restores_nothing_of_torch()
    {
        string assets = File.ReadAllText(Path.Combine(Repository.Root, "artifacts", "obj", "Layline.Cli", "project.assets.json"));
        string restored = string.Join(' ', JsonNode.Parse(assets)!["libraries"]!.AsObject().Select(package => package.Key));
        Assert.Contains("System.CommandLine", restored);
        Assert.DoesNotContain("torch", restored, StringComparison.OrdinalIgnoreCase);
    }

    public void Dispose() => _folder.Dispose();
}
