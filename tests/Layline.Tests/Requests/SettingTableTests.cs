using System.Reflection;
using System.Text.RegularExpressions;
using Layline.Formats.Requests;
using Layline.Passage;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Requests;

/// <summary>Every front end offers what the table of settings holds, and names it in its own way.</summary>
public sealed partial class SettingTableTests
{
    [Fact]
    public void Settings_that_share_a_key_share_their_flag() =>
        Assert.All(SettingTable.All.GroupBy(setting => setting.Key), same => Assert.Single(same.DistinctBy(setting => setting.Flag)));

    [Fact]
    public void Every_key_of_a_passage_is_a_property_of_its_request_or_a_limit()
    {
        Assert.Equal(Enum.GetValues<Limit>().Length, PassageSettings.Limits.Length);
        Assert.Equal(PassageSettings.All.Except(PassageSettings.Limits).Select(setting => setting.Key.ToUpperInvariant()).Order(),
            typeof(PassageRequest).GetProperties().Select(property => property.Name.ToUpperInvariant()).Order());
    }

    [Fact]
    public void Every_property_of_a_request_is_the_setting_of_its_name()
    {
        PassageRequest passage = new();
        object[] requests =
            [passage, new RouteRequest(passage), new SweepRequest(passage), new ReplayRequest(passage, "t"), new DownloadRequest()];
        foreach (object blank in requests)
        {
            foreach (PropertyInfo property in blank.GetType().GetProperties().Where(one => one.Name is not ("Passage" or "Track")))
            {
                string key = char.ToLowerInvariant(property.Name[0]) + property.Name[1..];
                Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                (object value, string text) = type.Name switch
                {
                    "Double" when key == "fuelDensityKgM3" => (812.5, "812.5"),
                    "Double" => (12.5, "12.5"),
                    "Int32" => (3, "3"),
                    "Boolean" => (true, "true"),
                    "String" when key.EndsWith("Berth", StringComparison.Ordinal) => ("50.1,-5,270", "50.1,-5,270"),
                    "String" => ("ecmwf", "ecmwf"),
                    "Position" => (new Layline.Geometry.Position(-0.00001, 2.5), "0.00001S 2.5E"),
                    "DateTimeOffset" => (GribFixture.DefaultRun, $"{GribFixture.DefaultRun:yyyy-MM-ddTHH:mm}Z"),
                    "TimeSpan" => (TimeSpan.FromMinutes(90.5), "1h30.5m"),
                    "AfterForecast" => (Layline.Sea.AfterForecast.Stop, "STOP"),
                    "FuelKind" => (FuelKind.Hfo, "HFO"),
                    "LaneRule" => (Layline.Passage.LaneRule.Avoid, "avoid"),
                    _ => ((object)new[] { "a" }, "a"),
                };
                object typed = blank.GetType().GetMethod("<Clone>$")!.Invoke(blank, [])!;
                property.SetValue(typed, value);
                object spelt = blank.GetType().GetMethod("With")!.Invoke(blank, [key, new[] { text }])!;
                Assert.Equal(value, property.GetValue(typed));
                Assert.Equal(value, property.GetValue(spelt));
                Assert.NotEqual(blank, typed);
            }
        }
    }

    [Fact]
    public void Every_key_that_a_message_names_is_a_setting_and_the_libraries_name_no_flag()
    {
        string[] Strings(string project) =>
            [.. Directory.GetFiles(Path.Combine(Repository.Root, "src", project), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines).Where(line => line.Contains('"') && !line.TrimStart().StartsWith("//", StringComparison.Ordinal))];
        string[] core = Strings("Layline");
        string[] named =
            [.. core.Concat(Strings("Layline.Formats")).SelectMany(line => Key().Matches(line)).Select(key => key.Groups[1].Value)];
        Assert.Contains("fuelTankLitres", named);
        Assert.Empty(named.Except(SettingTable.All.Select(setting => setting.Key)));
        Assert.DoesNotContain(core, line => Flag().IsMatch(line));
    }

    [Fact]
    public async Task A_number_out_of_range_is_refused_by_its_flag_its_line_or_its_key()
    {
        using var folder = new ScratchFolder();
        using var server = new Served();
        foreach (NumberSetting setting in PassageSettings.All.OfType<NumberSetting>())
        {
            string over = Words.Number(setting.Most + 1), json = $$"""{"demo": true, "{{setting.Key}}": {{over}}}""";
            ToolRun.AssertRefused(["route", "--demo", setting.Flag, over], "setting", $"{setting.Flag} '{over}' is not a number from");
            ToolRun.AssertRefused(["route", "--passage", folder.Write("p.json", json)],
                "setting", $"p.json, line 1: {setting.Key} '{over}'");
            Response refusal = await server.Post("route", json);
            Assert.Equal((400, setting.Key), (refusal.Status, (string?)refusal.Json["setting"]));
            Assert.Equal(setting.Key, Assert.Throws<InputException>(() => new PassageRequest().With(setting.Key, over)).Setting);
        }
    }

    [Fact]
    public async Task A_reason_names_flags_in_the_tool_and_keys_in_the_api()
    {
        using var server = new Served();
        var tool = ToolRun.Of("route", "--demo", "--to=49,-6", "--max-wind=2", "--json").Json;
        var api = (await server.Post("route", """{"demo": true, "to": "49,-6", "maxWindKn": 2}""")).Json;
        Assert.StartsWith("--max-wind 2 cannot be kept", (string?)tool["message"]);
        Assert.StartsWith("`maxWindKn` 2 cannot be kept", (string?)api["message"]);
        Assert.Equal(("maxWindKn", "maxWindKn"), ((string?)tool["setting"], (string?)api["setting"]));
        Assert.DoesNotContain("`", tool.ToJsonString().Replace("\\u0060", "`"));
        Assert.DoesNotContain("--", api.ToJsonString());
    }

    [Theory]
    [InlineData(1.9, "no-plan")]
    [InlineData(2, "ok")]
    public async Task A_limit_on_a_current_of_a_metre_a_second_binds_in_the_tool_a_passage_file_and_the_api(double most, string status)
    {
        using var folder = new ScratchFolder();
        var wind = new GribFixture { Hours = [0, 24], FlowMs = (_, _, _) => (0, -5) };
        byte[] bytes = [.. wind.Bytes(), .. (wind with { IsCurrent = true, FlowMs = (_, _, _) => (0.6, 0.8) }).Bytes()];
        string grib = folder.Write("sea.grb2", bytes), limit = Words.Number(most);
        string json = $$"""{"grib": "sea.grb2", "motorSpeedKn": 6, "from": "42,-27", "to": "42,-26.5", "maxCurrentKn": {{limit}}}""";
        using var server = new Served(grib);
        ToolRun flags =
            ToolRun.Of("route", "--grib", grib, "--motor-speed=6", "--from=42,-27", "--to=42,-26.5", "--max-current", limit, "--json");
        Assert.Equal(status, (string?)flags.Json["status"]);
        Assert.Equal(status, (string?)ToolRun.Of("route", "--passage", folder.Write("p.json", json), "--json").Json["status"]);
        Assert.Equal(status, (string?)(await server.Post("route", json)).Json["status"]);
    }

    [Theory]
    [InlineData("`a` and `a`", "A and A")]
    [InlineData("``a`, `b`, `a b` and a`", "`A, `b`, `a b` and a`")]
    [InlineData("`", "`")]
    public void Only_a_known_key_in_backticks_is_spelt_again(string message, string spelt) =>
        Assert.Equal(spelt, SettingNames.Respell(message, key => key == "a" ? "A" : null));

    [Fact]
    public void The_help_of_route_begins_with_the_common_options_and_groups_the_rest()
    {
        string[] lines = ToolRun.Of("route", "--help").Output.Split('\n');
        Assert.Equal(["Usage:", "Options:", "Marks and zones:", "Depths, tides, lanes and canals:", "Berths:", "Boat:", "Limits:",
            "What if:", "Analysis:", "Downloads and instruments:", "Running:", "Examples:"],
            lines.Where(line => line.EndsWith(':') && !line.StartsWith(' ')));
        Assert.Equal(["--grib", "--polar", "--from", "--to", "--depart"],
            lines.Where(line => line.StartsWith("  --", StringComparison.Ordinal)).Select(line => line.Split(' ')[2]).Take(5));
    }

    [GeneratedRegex("`([A-Za-z]+)`")]
    private static partial Regex Key();

    [GeneratedRegex("[\" ]--[a-z]")]
    private static partial Regex Flag();
}
