using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class CourseCommandTests : IDisposable
{
    private static readonly string PaperBeat = Example("paper-beat.json");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_papers_beat_is_faster_than_the_papers_and_no_faster_than_the_best_angle_allows()
    {
        var run = ToolRun.Of("course", PaperBeat, "--json");
        Assert.Equal((0, "", "ok", 1), (run.Status, run.Error, (string?)run.Json["status"], (int?)run.Json["tacks"]));
        Assert.InRange((double)run.Json["durationS"]!, 349.76, 351.04);
        JsonNode last = run.Json["track"]!.AsArray()[^1]!;
        Assert.Equal((0, 500, (double)run.Json["durationS"]!), ((double)last["x"]!, (double)last["y"]!, (double)last["t"]!));
    }

    [Theory]
    [InlineData("windward-leeward.json", "grid", 4)]
    [InlineData("windward-leeward.json", "spline", 4)]
    [InlineData("river.json", "grid", 1)]
    [InlineData("river.json", "spline", 1)]
    public void An_example_is_planned_and_written(string name, string method, int marks)
    {
        string[] files = [_folder.PathOf("a.svg"), _folder.PathOf("a.csv"), _folder.PathOf("a.json")];
        var run = ToolRun.Of(["course", Example(name), "--method", method, .. files.SelectMany(file => new[] { "-o", file })]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains($"the {method} method", run.Output);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(files[2]))!;
        Assert.Equal(marks, plan["marks"]!.AsArray().Count);
        Assert.Equal(plan["track"]!.AsArray().Count + 1, File.ReadAllLines(files[1]).Length);
        Assert.Contains("layline, in the wind", XDocument.Load(files[0]).Root!.Value);
    }

    [Fact]
    public void A_name_stays_text_in_the_picture()
    {
        string path = Altered("The 500 m", "</text><script>&"), picture = _folder.PathOf("a.svg");
        Assert.Equal(0, ToolRun.Of("course", path, "--columns", "16", "-o", picture).Status);
        Assert.Contains("</text><script>&", XDocument.Load(picture).Root!.Value);
    }

    [Theory]
    [InlineData("\"start\"", "\"obstacles\": [{\"x\": 0, \"y\": 490, \"radiusM\": 20}], \"start\"", "is in obstacles[0]")]
    [InlineData("\"start\"", "\"boundary\": {\"x\": 0, \"y\": 0, \"radiusM\": 400}, \"start\"", "outside the boundary")]
    [InlineData("\"start\"", "\"obstacles\": [{\"polygon\": [[-900, 200], [900, 200], [0, 210]]}], \"start\"", "leave no way")]
    [InlineData("\"start\"", "\"current\": {\"speedMs\": 4, \"towardsDeg\": 180}, \"start\"", "the current sets 4 m/s against")]
    [InlineData("\"speedMs\": 12", "\"speedMs\": 0", "a wind of 0 m/s")]
    public void A_mark_that_cannot_be_reached_is_no_plan(string old, string replacement, string reason)
    {
        var run = ToolRun.Of("course", Altered(old, replacement), "--columns", "32", "--json");
        Assert.Equal((3, "no-plan", "mark-unreachable"), (run.Status, (string?)run.Json["status"], (string?)run.Json["code"]));
        Assert.Contains("marks[0], at (0, 500),", run.Error);
        Assert.Contains(reason, run.Error);
    }

    [Theory]
    [InlineData("--method fast", "setting", "grid, spline")]
    [InlineData("--columns 1", "setting", "2 to 512")]
    [InlineData("--refine -1", "setting", "0 to 12")]
    [InlineData("--device cuda", "setting", "layline devices")]
    [InlineData("--device opencl:99", "device", "layline devices")]
    [InlineData("-o line.kml", "output", ".svg")]
    public void A_wrong_option_is_refused(string options, string code, string cause) =>
        ToolRun.AssertRefused(["course", PaperBeat, .. options.Split(' ')], code, cause);

    [Fact]
    public void The_scenario_is_needed_and_is_never_overwritten()
    {
        ToolRun.AssertRefused(["course"], "usage", "needs SCENARIO.json");
        ToolRun.AssertRefused(["course", "nowhere.json"], "file-missing", "nowhere.json");
        string path = Altered("The 500 m", "A");
        ToolRun.AssertRefused(["course", path, "-o", path], "output", "also an input");
    }

    [Fact]
    public void Without_OpenCL_the_CPU_is_listed_and_works_and_the_device_says_what_to_install()
    {
        // The loader reads its drivers from this folder, which is empty.
        const string Script = """
            export OCL_ICD_VENDORS="$1"
            dotnet "$2" devices && dotnet "$2" course "$3" --columns 8 --no-polish && dotnet "$2" course "$3" --device opencl
            """;
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs the Linux loader.");
        var run = ToolRun.OfShell(Script, _folder.Root, typeof(Layline.Cli.Tool).Assembly.Location, PaperBeat);
        Assert.Equal(2, run.Status);
        Assert.Matches("(?s)cpu .*No OpenCL device.*the grid method", run.Output);
        Assert.Matches(@"^error\[device\]: .*pocl-opencl-icd", run.Error);
        Assert.Null(OpenCL.Driver.Load(["libNoSuchOpenCL.so"]));
    }

    private static string Example(string name) => Path.Combine(Repository.Root, "examples", name);

    private string Altered(string old, string replacement) =>
        _folder.Write("beat.json", File.ReadAllText(PaperBeat).Replace(old, replacement, StringComparison.Ordinal));
}
