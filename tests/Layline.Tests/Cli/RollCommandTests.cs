using System.Text.Json.Nodes;
using System.Xml.Linq;
using Layline.Tests.Seakeeping;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Cli;

public sealed class RollCommandTests : IDisposable
{
    private const string Wave = """[{"amplitudeM": 1, "periodS": 12, "fromDeg": 200, "phaseDeg": 30}]""";

    private const string Scenario = $$"""
        {
          "name": "<b>Tom & Jerry</b>",
          "ship": {"speedMs": 10, "turnRadiusM": 300, "rollPeriodS": 18, "rollDamping": 0.1},
          "sea": {"waves": {{Wave}}},
          "start": {"x": 0, "y": 0, "headingDeg": 90},
          "goal": {"x": 800, "y": 0}, "maxDurationS": 100
        }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_is_planned()
    {
        var run = ToolRun.Of("roll", Path.Combine(Repository.Root, "examples", "supply-run.json"), "--json");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.InRange((double)run.Json["rollChangePercent"]!, -100, -35);
        Assert.InRange((double)run.Json["extraTimePercent"]!, 0, 12);
    }

    [Theory]
    [InlineData("beam")]
    [InlineData("sfp")]
    [InlineData("dijkstra")]
    public void A_plan_is_written_and_its_name_stays_text(string method)
    {
        string[] files = [_folder.PathOf("a.svg"), _folder.PathOf("a.csv"), _folder.PathOf("a.json")];
        var run = ToolRun.Of(["roll", With(), "--method", method, "--trade-off", .. files.SelectMany(file => new[] { "-o", file })]);
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("Within +25%", run.Output);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(files[2]))!;
        Assert.Equal(plan["track"]!.AsArray().Count + 1, File.ReadAllLines(files[1]).Length);
        Assert.Equal(6, plan["tradeOff"]!.AsArray().Count);
        Assert.Contains("<b>Tom & Jerry</b>", XDocument.Load(files[0]).Root!.Value);
    }

    [Fact]
    public void Expected_figures_say_so_in_every_output()
    {
        string[] files = [_folder.PathOf("a.svg"), _folder.PathOf("a.csv"), _folder.PathOf("a.json")];
        string scenario = With(": 100", ": 100, \"phaseErrorDeg\": \"unknown\"");
        var run = ToolRun.Of(["roll", scenario, .. files.SelectMany(file => new[] { "-o", file })]);
        foreach (string text in (string[])[run.Output, XDocument.Load(files[0]).Root!.Value])
            Assert.All(["Expected RMS roll", "phases unknown", "19 passages in 20"], words => Assert.Contains(words, text));
        Assert.EndsWith("rollDeg,rollSpreadDeg", File.ReadLines(files[1]).First());
        JsonNode plan = JsonNode.Parse(File.ReadAllText(files[2]))!;
        Assert.Equal((true, 180), ((bool)plan["expected"]!, (int)plan["phaseErrorDeg"]!));
        Assert.All(plan["track"]!.AsArray(), point => Assert.Equal(0, (double)point!["rollDeg"]!));
    }

    [Fact]
    public void A_limit_on_roll_that_cannot_be_kept_is_no_plan()
    {
        var run = ToolRun.Of("roll", With(": 100", ": 100, \"maxRollDeg\": 0.01"), "--json");
        Assert.Equal((3, "no-plan", "too-much-roll"), (run.Status, (string?)run.Json["status"], (string?)run.Json["code"]));
        Assert.Contains("raise maxRollDeg to", run.Error);
    }

    [Fact]
    public void Waves_in_a_file_are_the_same_as_in_the_scenario()
    {
        _folder.Write("sea.csv", "Radar\r\nPhase deg;period_s;amplitudeM;fromDeg\r\n30;12;1,0;200\r\n");
        Assert.Equal(ToolRun.Of("roll", With()), ToolRun.Of("roll", With(Wave, "\"sea.csv\"")));
    }

    [Fact]
    public void A_wave_that_begins_with_a_spreadsheets_error_is_not_taken_for_a_comment()
    {
        _folder.Write("sea.csv", "amplitudeM,periodS,fromDeg,phaseDeg\n#DIV/0!,9,0,0\n1,12,200,30\n");
        ToolRun.AssertRefused(["roll", With(Wave, "\"sea.csv\"")], "scenario", "line 2: amplitudeM is '#DIV/0!'");
    }

    [Fact]
    public void A_table_for_another_speed_is_used_with_a_warning()
    {
        _folder.Write("rao.csv", Seaway.Table(new Ship { SpeedMs = 8 }));
        Assert.Equal(["beyond-response"], ToolRun.Of("roll", With("0.1}", "0.1, \"response\": \"rao.csv\"}"), "--json").WarningCodes);
    }

    [Theory]
    [InlineData("0,1,0,0\n90,1,0,0\n", "from 0 to 180")]
    [InlineData("0,1,0,0\n0,2,0,0\n180,1,0,0\n", "no row for 180° at 2 rad/s")]
    [InlineData("0,1,0,0\n0,1,1,0\n", "line 3: 0° at 1 rad/s is given again")]
    public void A_bad_table_is_refused(string rows, string words)
    {
        _folder.Write("rao.csv", $"beta_deg,omega_radps,re_rad_per_m,im_rad_per_m\n{rows}");
        ToolRun.AssertRefused(["roll", With("0.1}", "0.1, \"response\": \"rao.csv\"}")], "scenario", "ship.response", words);
    }

    [Theory]
    [InlineData(": 100", ": 79", "takes 80 s, but maxDurationS is 79")]
    [InlineData("800, \"y\": 0", "0, \"y\": 200", "inside the turning circle")]
    public void A_goal_that_cannot_be_reached_in_time_is_no_plan(string from, string to, string words)
    {
        var run = ToolRun.Of("roll", With(from, to), "--json");
        Assert.Equal((3, "no-plan", "too-late"), (run.Status, (string?)run.Json["status"], (string?)run.Json["code"]));
        Assert.Contains(words, run.Error);
    }

    [Theory]
    [InlineData("0.1}", "0}", "line 3: ship.rollDamping is 0")]
    [InlineData("rollPeriodS", "rolPeriodS", "Did you mean rollPeriodS?")]
    [InlineData(": 12", ": -1", "line 4: sea.waves[0].periodS is -1")]
    [InlineData(Wave, "[]", "line 4: sea.waves has 0")]
    [InlineData(": 90", ": 1e9", "line 5: start.headingDeg")]
    [InlineData(": 100", ": 100, \"phaseErrorDeg\": 200", "line 6: phaseErrorDeg is 200. Give 0 to 180")]
    [InlineData(": 100", ": 100, \"maxRollDeg\": 0", "line 6: maxRollDeg is 0")]
    [InlineData("800", "0", "line 6: goal is at the start")]
    [InlineData("800, \"y\": 0}, \"maxDurationS\": 100", "8e6, \"y\": 0}", "line 6: goal may take")]
    public void A_bad_scenario_is_refused_by_key_and_line(string from, string to, string words) =>
        ToolRun.AssertRefused(["roll", With(from, to)], "scenario", words);

    [Fact]
    public void An_option_of_another_method_is_refused() => ToolRun.AssertRefused(["roll", With(), "--seed", "2"], "usage", "--method sfp");

    private string With(string from = "{", string to = "{") =>
        _folder.Write("roll.json", Scenario.Replace(from, to, StringComparison.Ordinal));
}
