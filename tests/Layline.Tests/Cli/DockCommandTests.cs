using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Docking;
using Layline.Formats;
using Layline.Tests.Docking;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class DockCommandTests : IDisposable
{
    private const string Hop = """
        {
          "name": "</text><script>&",
          "vessel": {"massKg": 15000, "lengthM": 16, "beamM": 5, "draughtM": 2, "maxThrustN": 10000},
          "current": {"eastMs": 0.1, "northMs": -0.3},
          "start": {"x": 0, "y": 0, "headingDeg": 0},
          "goal": {"x": 5, "y": 40, "headingDeg": 0},
          "obstacles": [{"x": 7, "y": 20, "radiusM": 3}],
          "durationS": 50, "steps": 60, "trial": {"runs": 50}
        }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("slip.json", 0)]
    [InlineData("marina.json", 1)]
    public void An_example_is_planned_and_written_without_rounding(string name, int moving)
    {
        string path = Path.Combine(Repository.Root, "examples", name), svg = _folder.PathOf("a.svg"), csv = _folder.PathOf("a.csv");
        var run = ToolRun.Of("dock", path, "-o", svg, "-o", csv, "--json");
        Assert.Equal((0, ""), (run.Status, run.Error));
        DockPlan plan = PlainMotorboat.Dock(DockFile.Read(path));
        Assert.Equal((plan.Cost, plan.DurationS), ((double)run.Json["cost"]!, (double)run.Json["durationS"]!));
        Assert.Equal(plan.Controls, run.Json["controls"]!.AsArray().Select(row =>
            new Thrust((double)row!["thrustN"]!, (double)row["angleDeg"]!, (double)row["bowThrustN"]!)));
        Assert.Equal(plan.Controls, File.ReadLines(csv).Skip(1).Select(line =>
            Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(cells => new Thrust(cells[1], cells[2], cells[3])));

        // The hull's place and heading, the thrust's size and angle, and the plots' cursor; then the ferry and the bow thruster.
        XElement[] animations = [.. XDocument.Load(svg).Descendants().Where(element => element.Name.LocalName == "animateTransform")];
        Assert.Equal(5 + (2 * moving), animations.Length);
        Assert.All(animations, animation =>
            Assert.Equal(animation.Attribute("keyTimes")!.Value.Count(';'), animation.Attribute("values")!.Value.Count(';')));
    }

    [Fact]
    public void The_summary_ends_in_the_berth_and_a_name_stays_text()
    {
        var run = ToolRun.Of("dock", Altered(), "-o", _folder.PathOf("a.svg"));
        Assert.Matches(@"50\.0 +5\.0 +40\.0 +000° +0\.00\n\nDocking  50\.0 s", run.Output);
        Assert.Contains("</text><script>&", XDocument.Load(_folder.PathOf("a.svg")).Root!.Value);
    }

    [Fact]
    public void A_boat_that_is_already_there_is_drawn()
    {
        string text = Hop.Replace("\"x\": 5, \"y\": 40", "\"x\": 0, \"y\": 0").Replace("0.1, \"northMs\": -0.3", "0, \"northMs\": 0");
        DockFile.Write(_folder.PathOf("a.svg"), PlainMotorboat.Dock(DockFile.Read(_folder.Write("a.json", text))));
        Assert.DoesNotMatch("NaN|∞|Infinity", File.ReadAllText(_folder.PathOf("a.svg")));
    }

    [Fact]
    public void Open_water_has_no_clearance()
    {
        JsonNode result = ToolRun.Of("dock", Altered("{\"x\": 7, \"y\": 20, \"radiusM\": 3}", ""), "--trial", "--json").Json;
        Assert.Equal(("ok", null, null), ((string?)result["status"], result["clearanceM"], result["trial"]!["clearanceM"]));
    }

    [Fact]
    public void A_trial_depends_on_its_seed_and_not_on_the_threads()
    {
        string Trial(params string[] options) => ToolRun.Of(["dock", Altered(), "--trial", "--json", .. options]).Json["trial"]!.ToString();
        Assert.Equal(Trial("--threads", "1"), Trial("--threads", "3", "--seed", "1"));
        Assert.NotEqual(Trial(), Trial("--seed", "2").Replace("\"seed\": 2", "\"seed\": 1"));
    }

    [Fact]
    public void A_fitted_margin_is_judged_on_another_seed()
    {
        var plain = ToolRun.Of("dock", Altered(), "--trial", "--json");
        var fitted = ToolRun.Of("dock", Altered(), "--fit-margin", "--json");
        Assert.Equal(["trial-touches"], plain.WarningCodes);
        Assert.True((double)fitted.Json["clearanceM"]! > (double)plain.Json["clearanceM"]!);
        Assert.Equal(0, (int)fitted.Json["trial"]!["touched"]!);
        Assert.Equal((1, 2), ((int)plain.Json["trial"]!["seed"]!, (int)fitted.Json["trial"]!["seed"]!));
    }

    [Fact]
    public void The_gains_steer_as_the_docs_say()
    {
        string path = Altered("10000", "10000, \"maxBowThrustN\": 4000");
        JsonNode result = ToolRun.Of("dock", path, "--gains", "--json").Json, held = result["controls"]![9]!;
        double[] error = [0.02, -0.03, 0.001, 0.002, 0.001, -0.0002, 0.004, -0.003];
        double Added(int force) => result["gains"]![9]![force]!.AsArray().Zip(error, (gain, off) => (double)gain! * off).Sum();
        (double sin, double cos) = double.SinCosPi((double)held["angleDeg"]! / 180);
        double ahead = ((double)held["thrustN"]! * cos) + Added(0), stern = ((double)held["thrustN"]! * sin) + Added(1);

        double Off(string name, double by) => (double)result["track"]![9]![name]! + by;
        var pose = new Pose(new(Off("x", error[0]), Off("y", error[1])), Off("headingDeg", double.RadiansToDegrees(error[2])));
        var motion = new BoatMotion(new(Off("eastMs", error[3]), Off("northMs", error[4])), Off("turnDegS", error[5] * 180 / Math.PI));
        Thrust steered = PlainMotorboat.Dock(DockFile.Read(path)).Steer(9, pose, motion, default, new(error[6], error[7]));
        Assert.Equal(steered.ThrustN, Math.Sign(ahead) * double.Hypot(ahead, stern), 0.5);
        Assert.Equal(steered.AngleDeg, double.RadiansToDegrees(Math.Atan(stern / ahead)), 0.05);
        Assert.Equal(steered.BowThrustN, (double)held["bowThrustN"]! + Added(2), 0.5);
    }

    [Fact]
    public void No_plan_has_its_own_status_and_writes_nothing()
    {
        var run = ToolRun.Of("dock", Altered("\"durationS\": 50", "\"durationS\": 8"), "--json", "-o", _folder.PathOf("a.csv"));
        Assert.Equal((3, "no-plan", "cannot-dock"), (run.Status, (string?)run.Json["status"], (string?)run.Json["code"]));
        Assert.False(File.Exists(_folder.PathOf("a.csv")));
    }

    [Theory]
    [InlineData("\"y\": 20", "\"y\": 40", "line 6: goal puts the hull")]
    [InlineData("\"x\": 7, \"y\": 20", "\"x\": 0, \"y\": 0", "line 5: start puts the hull")]
    [InlineData("\"steps\": 60", "\"steps\": 1", "line 8: steps is 1, so each is too long")]
    [InlineData("60, \"trial\": {\"runs\": 50}", "5000, \"trial\": {\"runs\": 99999}", "line 8: trial.runs is 99999, too many")]
    public void The_planners_refusals_have_a_line(string old, string replacement, string message) =>
        ToolRun.AssertRefused(["dock", Altered(old, replacement), "--trial"], "scenario", message);

    [Fact]
    public void Bad_options_are_refused()
    {
        ToolRun.AssertRefused(["dock", Altered(), "--seed", "3"], "usage", "--trial");
        Assert.Contains("error[usage]: --gains", ToolRun.Of("dock", Altered(), "--gains").Error);
        ToolRun.AssertRefused(["dock", Altered(), "--trial", "--seed", "x"], "setting", "--seed");
        ToolRun.AssertRefused(["dock", Altered(), "-o", "a.kml"], "output", ".csv, .json, .svg, .gpx");
        ToolRun.AssertRefused(["dock", Altered(), "-o", Altered()], "output", "is also an input");
    }

    private string Altered(string old = "name", string replacement = "name") => _folder.Write("hop.json", Hop.Replace(old, replacement));
}
