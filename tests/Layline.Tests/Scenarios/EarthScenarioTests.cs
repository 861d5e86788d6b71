using System.Text.Json.Nodes;
using Layline.Docking;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Scenarios;

/// <summary>Scenarios with a boat file, a forecast and a shore.</summary>
public sealed class EarthScenarioTests : IDisposable
{
    private const string Hull = """ "lengthM": 7, "beamM": 2.3, "massKg": 1100, "maxThrustN": 600 """,
        Roll = """ "turnRadiusM": 20, "rollPeriodS": 4, "rollDamping": 0.15 """,
        Ends = """ "start": {"lat": 42, "lon": -27, "headingDeg": 0}, "goal": {"lat": 42.0003, "lon": -27, "headingDeg": 0} """,
        Run = """ "start": {"lat": 42, "lon": -27}, "goal": {"lat": 42.002, "lon": -27} """;

    private readonly ScratchFolder _folder = new();

    public EarthScenarioTests() => Boat($$"""{"draughtM": 1.4, "motorSpeedKn": 5, "vessel": { {{Hull}}, {{Roll}} } }""");

    [Fact]
    public void Wind_and_current_are_the_forecasts_from_the_departure_on()
    {
        new GribFixture { Hours = [0, 3], FlowMs = (lat, _, hour) => (hour, lat - 40) }.Write(_folder, "wind.grb2");
        new GribFixture { Hours = [0, 3], IsCurrent = true, FlowMs = (_, _, _) => (0.25, -0.5) }.Write(_folder, "tide.grb2");

        DockProblem dock = DockFile.Read(Scenario($""" "grib": ["wind.grb2", "tide.grb2"], "depart": "2026-06-01T01:00Z", {Ends}"""));

        Velocity wind = dock.Wind!.At(new PlanePoint(0, 100), 1800), current = dock.Current.At(new PlanePoint(10, 10), 5);
        Assert.InRange((wind.Vector - new Vector(1.5, 2 + (100 / (1852 * Globe.NmPerDeg)))).Length, 0, 1e-4);
        Assert.InRange((current.Vector - new Vector(0.25, -0.5)).Length, 0, 1e-4);
    }

    [Fact]
    public void A_forecast_that_does_not_cover_the_plan_is_refused_or_warned_of()
    {
        string wind = new GribFixture { Hours = [0, 3], FlowMs = (_, _, _) => (1, 0) }.Write(_folder, "wind.grb2");
        string[] dock = ["dock", Scenario($""" "coast": "none", "durationS": 60, "steps": 60, {Ends}"""), "--grib", wind];

        ToolRun.AssertRefused([.. dock, "--depart", "2026-05-31T00:00Z"], Codes.ForecastTime, "--depart");
        ToolRun late = ToolRun.Of([.. dock, "--depart", "2026-06-02T00:00Z", "--json"]);
        Assert.Equal([Codes.BeyondForecast, Codes.ForecastCoarse], late.WarningCodes.Except([Codes.NeedsFeedback]));
        Assert.Equal("2026-06-02T00:00:00Z", (string?)late.Json["departure"]);
        Scenario(Ends.Replace("-27", "-10", StringComparison.Ordinal));
        ToolRun.AssertRefused(dock, Codes.ForecastArea, "wind.grb2");
    }

    [Fact]
    public void A_sea_from_a_forecast_says_that_its_phases_are_unknown()
    {
        string waves = _folder.Write("waves.grb2", [.. GribFixture.Scalar(2, 140229, (_, _, _) => 0.8).Bytes(),
            .. GribFixture.Scalar(2, 140231, (_, _, _) => 5).Bytes(), .. GribFixture.Scalar(2, 140230, (_, _, _) => 250).Bytes()]);
        JsonNode stated = ToolRun.Of("roll",
            Scenario($$""" "sea": {"heightM": 0.8, "peakPeriodS": 5, "fromDeg": 250, "seed": 1}, "phaseErrorDeg": 180, {{Run}}"""),
            "--json").Json;

        ToolRun run = ToolRun.Of("roll", Scenario(Run), "--grib", waves, "--depart", "2026-06-01T00:00Z", "--json");

        Assert.Equal([Codes.NoShore, Codes.PhasesUnknown], run.WarningCodes);
        Assert.Equal((true, 180), ((bool)run.Json["expected"]!, (double)run.Json["phaseErrorDeg"]!));
        Assert.InRange((double)run.Json["rollChangePercent"]!, -100, 0);
        Assert.Equal(1, (double)run.Json["direct"]!["rmsRollDeg"]! / (double)stated["direct"]!["rmsRollDeg"]!, 0.005);
        Assert.Equal(1, (double)run.Json["rmsRollDeg"]! / (double)stated["rmsRollDeg"]!, 0.01);
        ToolRun sure = ToolRun.Of("roll", Scenario($"\"phaseErrorDeg\": 20, {Run}"), "--grib", waves,
            "--depart", "2026-06-01T00:00Z", "--json");
        Assert.Contains("phaseErrorDeg cannot be known", (string?)sure.Json["message"]);
    }

    [Fact]
    public void A_least_roll_path_over_land_is_no_plan()
    {
        string land = _folder.Write("land.geojson",
            """{"type": "Polygon", "coordinates": [[[-27.01, 42.001], [-26.99, 42.001], [-26.99, 42.0011], [-27.01, 42.0011]]]}""");

        ToolRun run = ToolRun.Of("roll", Scenario($$""" "sea": {"heightM": 1, "peakPeriodS": 5, "fromDeg": 250, "seed": 1}, {{Run}}"""),
            "--coast", land, "--json");

        Assert.Equal((3, Codes.NoRoute), (run.Status, (string?)run.Json["code"]));
    }

    [Fact]
    public void A_goal_ashore_on_the_built_in_coast_is_refused_with_the_warning_that_it_is_coarse()
    {
        ToolRun run = ToolRun.Of("dock", Scenario(Ends.Replace("-27", "-4", StringComparison.Ordinal)), "--coast", "world", "--json");

        Assert.Equal([Codes.CoastCoarse], run.WarningCodes);
        Assert.Contains("inside the shore", (string?)run.Json["message"]);
    }

    [Theory]
    [InlineData("dock", """{"draughtM": 1, "vessel": {"lengthM": 7, "beamM": 2, "massKg": 900}}""", "a docking needs vessel.maxThrustN")]
    [InlineData("dock", """{"vessel": {"lengthM": 7, "beamM": 2, "massKg": 900}}""", "a docking needs draughtM")]
    [InlineData("dock", "{\"draughtM\": 1,\n\"vessel\": {\"lengthM\": 7, \"beamM\": 2, \"massKg\": -9, \"maxThrustN\": 9}}",
        "line 2: vessel.massKg")]
    [InlineData("dock", """{"draughtM": 1, "vessel": {"draughtM": 1}}""", "Give it once")]
    [InlineData("dock", """{"vessel": {"lenghtM": 1}}""", "Did you mean lengthM?")]
    [InlineData("roll", """{"draughtM": 1}""", "a least-roll path needs motorSpeedKn")]
    [InlineData("course", """{"draughtM": 1}""", "a course needs polar")]
    public void What_a_boat_file_lacks_is_named(string planner, string boat, string words) => ToolRun.AssertRefused(
        [planner, Path.Combine(Repository.Root, "examples", "one-boat", $"{planner}.json"), "--boat", Boat(boat)],
            Codes.Scenario, words, "boat.json");

    [Fact]
    public void A_scenario_changes_its_boat_file_and_the_flag_replaces_both()
    {
        InputFile scenario = FileSource.Disk[Scenario($$""" "vessel": {"maxThrustN": 50}, {{Ends}}""")];
        var flags = SettingValues.None.With(ScenarioSettings.Boat, [_folder.PathOf("boat.json")]);

        Assert.Equal((50, 1.4), (DockScenario.Read(scenario).Dock.Boat.MaxThrustN, DockScenario.Read(scenario).Dock.Boat.DraughtM));
        Assert.Equal(600, DockScenario.Read(scenario, flags).Dock.Boat.MaxThrustN);
    }

    [Fact]
    public void A_vessels_draught_is_a_routes_and_so_is_its_roll_period_under_a_limit()
    {
        string Read(string more) =>
            PassageFile.Read(Boat($$"""{ {{more}} "vessel": {"draughtM": "6 ft", {{Roll}} } }""")).Values.ToString();

        Assert.Equal("draughtM = 6 ft, vessel = true", Read(""));
        Assert.Contains("rollPeriodS = 4", Read("\"maxRollDeg\": 9,"));
    }

    [Theory]
    [InlineData("""  "start": {"lat": 95, "lon": 0, "headingDeg": 0}, "goal": {"lat": 0, "lon": 0, "headingDeg": 0}""",
        "start.lat is no latitude")]
    [InlineData("""  "start": {"lat": 42, "lon": -27, "headingDeg": 0}, "goal": {"lat": 42, "lon": 27, "headingDeg": 0}""", "over 250 km")]
    [InlineData("""  "start": {"x": 0, "y": 0, "headingDeg": 0}, "goal": {"lat": 42, "lon": 27, "headingDeg": 0}""", "give an origin")]
    [InlineData(Ends + """, "obstacles": [{"polygon": [[42, -27], [42, -26], [43, -26]]}]""", "polygon[0] has no lat and lon")]
    [InlineData("""  "coast": "world", "start": {"x": 0, "y": 0, "headingDeg": 0}""", "line 1: coast needs a place on the earth")]
    public void A_doubtful_place_is_refused(string keys, string words) =>
        ToolRun.AssertRefused(["dock", Scenario(keys)], Codes.Scenario, words);

    [Fact]
    public async Task The_server_takes_a_stored_boat_and_shore_and_answers_with_a_mission()
    {
        using var server = new Served();
        string folder = Path.Combine(Repository.Root, "examples", "one-boat");
        string scenario = File.ReadAllText(Path.Combine(folder, "dock.json"));
        Assert.Contains("\"passage\"", (await server.Put("boat.json", File.ReadAllBytes(Path.Combine(folder, "boat.json")))).Text);
        await server.Put("harbour.geojson", File.ReadAllBytes(Path.Combine(folder, "harbour.geojson")));

        Assert.StartsWith("QGC WPL 110", (await server.Post("dock?format=waypoints", scenario)).Text);
        Assert.Equal(200, (await server.Post("bundle?kind=dock", scenario)).Status);
        string unstored = Uri.EscapeDataString(_folder.Write("c.geojson", "{}"));
        Assert.Equal(Codes.FileMissing, (await server.Post($"dock?coast={unstored}", scenario)).Refusal.Code);
    }

    public void Dispose() => _folder.Dispose();

    private string Boat(string json) => _folder.Write("boat.json", json);

    private string Scenario(string keys) => _folder.Write("scenario.json", $$"""{"boat": "boat.json", {{keys}} }""");
}
