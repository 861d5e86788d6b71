using System.Text;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Formats.Scenarios;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Formats;

public sealed class UnitTextTests : IDisposable
{
    private const string Launch = """{"demo": true, "from": "46,-10", "to": "47,-10", "coast": "none", """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("25 kn", "kn", 25)]
    [InlineData(" 25KTS ", "kn", 25)]
    [InlineData("25\u00A0knots", "kn", 25)]
    [InlineData("18.52 km/h", "kn", 10)]
    [InlineData("36 kn", "m/s", 18.52)]
    [InlineData("90%", "%", 90)]
    [InlineData("−15°", "°", -15)]
    [InlineData("1852 m", "nm", 1)]
    [InlineData("2 nautical miles", "nm", 2)]
    [InlineData("10ft", "m", 3.048)]
    [InlineData("2m", "s", 120)]
    [InlineData("90 min", "h", 1.5)]
    [InlineData("1e1 US gal", "L", 37.85411784)]
    [InlineData("1.5 t", "kg", 1500)]
    [InlineData("0.5 GB", "MB", 500)]
    [InlineData("7", null, 7)]
    public void A_number_with_its_own_unit_is_converted(string text, string? symbol, double value) =>
        Assert.Equal(value, UnitText.Parse(text, symbol, out _));

    [Theory]
    [InlineData("25 m", "kn", "not 'm'")]
    [InlineData("7 Bft", "kn", "not 'Bft'")]
    [InlineData("2 M", "nm", "not 'M'")]
    [InlineData("2 miles", "nm", "not 'miles'")]
    [InlineData("30 gal", "L", "US gal or imp gal, not 'gal'")]
    [InlineData("500 ms", "s", "not 'ms'")]
    [InlineData("270°M", "°", "not '°M'")]
    [InlineData("5%", null, "no unit")]
    [InlineData("1,5 kn", "kn", null)]
    [InlineData("1 m 30 s", "s", null)]
    [InlineData("1e308 km", "m", null)]
    [InlineData("kn", "kn", null)]
    [InlineData("", "kn", null)]
    public void A_unit_that_does_not_fit_is_named(string text, string? symbol, string? named)
    {
        Assert.Null(UnitText.Parse(text, symbol, out string? advice));
        Assert.Equal(named is null, advice is null);
        Assert.Contains(named ?? "", advice ?? "");
    }

    [Fact]
    public void Every_setting_takes_its_own_unit_and_refuses_another() => Assert.All(SettingTable.All.OfType<NumberSetting>(), setting =>
    {
        Assert.Equal(setting.Most, setting.Parse($"{Words.Number(setting.Most)} {setting.Unit.Symbol}"));
        Expect.Error("setting", () => setting.Parse($"{Words.Number(setting.Most)} kg"), setting.Key, "not 'kg'");
    });

    [Fact]
    public async Task A_flag_a_file_and_the_API_read_a_unit_alike()
    {
        // A degree of latitude is 60.04 nm, and 18.52 km/h is 10 kn.
        const double Hours = 6.004;
        string plain = _folder.Write("plain.json", Launch + "\"motorSpeedKn\": \"5\"}");
        string metric = Launch + "\"motorSpeedKn\": \"18.52 km/h\"}";
        static double Taken(params string[] more) => (double)ToolRun.Of(["route", "--json", "--passage", .. more]).Json["durationHours"]!;
        Assert.Equal(2 * Hours, Taken(plain), 0.001);
        Assert.Equal(Hours, Taken(plain, "--motor-speed", "18.52km/h"), 0.001);
        Assert.Equal(Hours, Taken(_folder.Write("metric.json", metric)), 0.001);
        using var server = new Served();
        Assert.Equal(Hours, (double)(await server.Post("route", metric)).Json["durationHours"]!, 0.001);
        Assert.Equal((400, "setting"), (await server.Post("route", Launch + "\"motorSpeedKn\": \"10 m\"}")).Refusal);
    }

    [Fact]
    public void A_polar_is_shown_at_a_wind_with_its_own_unit() => Assert.Equal(7, (double)ToolRun.Of(
        ["polar", "show", _folder.Write("boat.pol", "TWA;6;10;20\n45;4;5;6\n90;5;7;8\n180;3;5;7"), "--at", "18.52km/h,90", "--json"])
        .Json["speedKn"]!, 1e-6);

    [Fact]
    public void A_scenario_and_its_grid_read_units_whatever_the_case_of_their_keys()
    {
        _folder.Write("tide.csv", "x;y;eastMs;northMs\n0;0;3,6 kn;0\n0.1 km;0;3.6kn;0\n0;10;3.6 kn;0\n100 m;10;1.852;0\n");
        Entry root = ScenarioJson.Read(FileSource.Disk[_folder.Write("s.json", """
            {"SPEEDMS": "36 kn", "radiusm": "10 ft", "rows": "32", "turnDegS": "60 deg/min", "gain": "2 m", "tide": {"file": "tide.csv"},
             "polygon": [["1 km", 0], [0, "0.5 nm"], [0, 0]]}
            """)]);
        Assert.Equal([18.52, 3.048, 32, 1],
            [root["speedMs"].Number(), root["radiusM"].Number(), root["rows"].Count(), root["turnDegS"].Number()]);
        Assert.Equal(926, root["polygon"].Children[1].Children[1].NumberIn("m"));
        Expect.Error("scenario", () => root["gain"].Number(), "line 1: gain is \"2 m\". Give it with no unit");
        var table = new NumberTable(FileSource.Disk[_folder.PathOf("tide.csv")], "grid", "x");
        Assert.Equal([0, 100, 0, 100, 1.852, 1.852, 1.852, 1.852], [.. table.Column("x", 0, 999), .. table.Column("eastMs", 0, 9)]);
        Expect.Error("scenario", () => _ = new NumberTable(
            FileSource.Disk[_folder.Write("loose.txt", "x y eastMs\n0 0 3.6 kn\n")], "grid", "x"), "line 2", "5kn");
    }

    [Fact]
    public void A_mutated_number_is_finite_or_refused() => Mutation.EndsCleanly("-12.5e1 km/h"u8.ToArray(), favourites: [.. "09e.,% -m"u8],
        mutants: 2000, mutant => Assert.True(double.IsFinite(
            UnitText.Parse(Encoding.UTF8.GetString(mutant), "kn", out _) ?? throw new InputException("", ""))));
}
