using System.Text.Json.Nodes;
using Layline.Docking;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;
using Layline.Vessels;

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
    public void A_forecast_with_no_current_is_warned_of_where_the_tide_is_large()
    {
        string wind = new GribFixture { Lats = (49, 52, 4), Lons = (356, 359, 4), FlowMs = (_, _, _) => (1, 0) }.Write(_folder, "w.grb2");
        string solent =
            """ "start": {"lat": 50.75, "lon": -1.1, "headingDeg": 0}, "goal": {"lat": 50.7503, "lon": -1.1, "headingDeg": 0} """;
        ToolRun Dock(string more) => ToolRun.Of("dock", Scenario($""" {more} "durationS": 60, {solent}"""), "--grib", wind, "--json");

        Assert.Contains(Codes.TidalStreams, Dock("").WarningCodes);
        Assert.DoesNotContain(Codes.TidalStreams, Dock(""" "current": {"speedMs": 0, "towardsDeg": 0}, """).WarningCodes);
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

        Assert.Equal([Codes.NoShore, Codes.PhasesUnknown, Codes.ShortWavesMissing], run.WarningCodes);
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
    public void A_trade_off_leaves_out_the_paths_that_cross_land()
    {
        static string Bank(string near, string far) => $"[[[{near}, 41.99], [{far}, 41.99], [{far}, 42.01], [{near}, 42.01]]]";
        string banks = _folder.Write("banks.geojson",
            $$"""{"type": "MultiPolygon", "coordinates": [{{Bank("-27.0003", "-27.01")}}, {{Bank("-26.9997", "-26.99")}}]}""");
        string scenario = Scenario($$"""
            "sea": {"waves": [{"amplitudeM": 0.3, "periodS": 3.5, "fromDeg": 270, "phaseDeg": 0}]}, "extraTimePercent": 1, {{Run}}
            """);
        int Rows(params string[] more) =>
            ToolRun.Of(["roll", scenario, "--method", "sfp", "--trade-off", "--json", .. more]).Json["tradeOff"]!.AsArray().Count;

        Assert.Equal(8, Rows());
        Assert.InRange(Rows("--coast", banks), 1, 7);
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

    [Fact]
    public void A_passage_that_changes_its_vessel_keeps_the_rest_of_its_boats()
    {
        Boat($$"""{"vessel": { {{Hull}}, "draughtM": 2.1 } }""");

        SettingValues values = PassageFile.Read(Scenario(""" "vessel": {"maxThrustN": 50} """)).Values;

        Motorboat boat = new BoatDescription(values, FileSource.Disk).Motorboat();
        Assert.Equal((2.1, 2.1, 50, 7), (values[PassageSettings.Draught], boat.DraughtM, boat.MaxThrustN, boat.LengthM));
    }

    [Fact]
    public void A_fine_current_keeps_its_detail_over_a_wide_area_or_is_said_to_lose_it()
    {
        // Streams of a knot that run north and south by turns, a node of 0.01° apart.
        var start = new DateTimeOffset(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);
        var grid = new LatLonGrid(-3, 3, 601, -3, 3, 601);
        var forecast = new Forecast(FlowField.Wind("calm", new LatLonGrid(-3, 3, 2, -3, 3, 2), [start], (_, _) => default),
            FlowField.Current("streams", grid, [start], (at, _) => new Flow(0, double.CosPi(100 * at.LonDeg))));
        var plane = new LocalPlane(new Position(0, 0));
        PlaneWeather Over(double spareM) => new(forecast, new PlaneArea(plane, [new(0, 0)], spareM), start, 3600);
        (PlaneWeather near, PlaneWeather far) = (Over(40_000), Over(250_000));

        PlaneFlow current = near.Current()!;
        far.Current();

        Assert.All(Enumerable.Range(-30, 61), n => Assert.InRange(
            current.At(plane.ToPlane(new Position(0, n / 100.0)), 0).NorthMs * double.CosPi(n) * 3600 / 1852, 0.74, 1.01));
        Assert.Empty(near.Warnings);
        Assert.Equal(Codes.ForecastCoarsened, Assert.Single(far.Warnings).Code);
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
