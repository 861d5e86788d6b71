using System.Text;
using Layline.Formats;
using Layline.Formats.Polars;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Formats;

public sealed class PolarDialectTests : IDisposable
{
    // One boat. It beats at 60°, where cos is a half, and in 12 kn it runs at 120°.
    private const string Pairs = "!Expedition\npol 38 ft\n6 60 4 90 6 150 3\n12 60 6 90 8 120 10 150 5 0 0";
    private const string Rows = "TWS;6;12\nBeat angle;60°;60°\nBeat VMG;2;3\n90;6;8\n150;3;5\nRun VMG;;-5\nGybe angle;;120";

    private const string Orc = """
        {"vpp": {"angles": [90, 150], "speeds": [6, 12], "90": [6, 8], "150": [3, 5],
         "beat_angle": [60, 60], "beat_vmg": [2, 3], "run_angle": [120, 120], "run_vmg": [2.25, 5]}}
        """;

    private const string Game = """
        {"scriptData": {"polar": {"tws": [6, 12], "twa": [60, 90, 120, 150], "sail": [
         {"speed": [[4, 6], [6, 7], [1, 1], [0, -0.2]]}, {"speed": [[-1, 0], [2, 8], [4.5, 10], [3, 5]]}]}}}
        """;

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Dialects =>
    [
        Pairs, Rows, Orc, Game,
        "TWSknop:6,12\nkryssvinkel:60,60\nkryssVMG:2,3\n90:6,8\n150:3,5\ngippvinkel:120,120\nlansVMG:2.25,5",
        "TWS 6 12\nTWA 60 60\nWMG 2,0 3,0\n90 6 8\n120 4,5 10\n150 3 5",
        "Wind\t6 kt\t12 kt\nBeat Angles\t60\t60\nBeat VMG\t1800\t1200\n90\t600\t450\n120\t800\t360\n150\t1200\t720",
        "TWS\\TWA;60;90;120;150\n6;4;6;4.5;3\n12;6;8;10;5",
        "TWS v1 a1 v2 a2 v3 a3 v4 a4 v5 a5\n6 4 60 6 90 3 150 0 0 0 0\n12 6 60 8 90 10 120 5 150",
        "tws,bsp,twa,heel\n6,4,60,9\n6,6,90,7\n6,3,150,1\n12,6,60,20\n12,8,90,15\n12,10,120,9\n12,5,150,2",
        "twa,tws,bsp\n60,6,4\n90,6,6\n150,6,3\n60,12,6\n90,12,8\n120,12,10\n150,12,5",
        """
        {"rms": [{"Allowances": {"WindSpeeds": [6, 12], "WindAngles": [90, 150], "R90": [600, 450], "R150": [1200, 720],
         "BeatAngle": [60, 60], "Beat": [1800, 1200], "GybeAngle": [120, 120], "Run": [1600, 720]}}]}
        """,
    ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Dialects))]
    public void Every_dialect_gives_the_same_boat(string text)
    {
        Assert.All([text, text.ToUpperInvariant(), text.Replace("\n", "\n\n", StringComparison.Ordinal)], saved => AssertBoat(Read(saved)));
    }

    [Theory]
    [InlineData("out.pol")]
    [InlineData("out.csv")]
    [InlineData("out.txt")]
    [InlineData("out.json")]
    public void A_converted_polar_is_the_same_boat(string name)
    {
        Assert.Equal(0, ToolRun.Of("polar", "convert", _folder.Write("orc.json", Orc), "-o", _folder.PathOf(name)).Status);
        AssertBoat(PolarFile.Read(_folder.PathOf(name)));
    }

    [Fact]
    public void Other_units_are_converted_once_the_user_says_which()
    {
        string metric = _folder.Write("metric.csv", "TWA/TWS (m/s);5;10\n45;9.26;9.26\n150;9.26;18.52"), knots = _folder.PathOf("kn.pol");
        ToolRun.AssertRefused(["polar", "convert", metric, knots], "polar", "--wind-unit");
        ToolRun.Of("polar", "convert", metric, knots, "--wind-unit", "m/s", "--speed-unit", "km/h");
        Assert.Equal("TWA\\TWS\t9.7192\t19.4384\n45\t5\t5\n150\t5\t10\n", File.ReadAllText(knots));
        ToolRun.AssertRefused(["polar", "convert", knots, metric], "output", "exists");
    }

    [Fact]
    public void The_zeros_that_pad_a_beat_or_run_are_no_data()
    {
        Polar polar = Read("twa/tws;6;8;10;12\n41;0;5;0;0\n41;0;0;6;0\n90;5;6;7;8\n150;4;5;6;7\n120;5.5;0;0;0\n140;0;5.2;0;0");
        Assert.Equal([5, 6, 5.5, 6.5], [polar.SpeedKn(8, 41), polar.SpeedKn(10, 41), polar.SpeedKn(6, 120), polar.SpeedKn(10, 120)]);
        Expect.Warning(polar.Warnings, "polar", "no data");
    }

    [Theory]
    [InlineData("TWS\\TWA;40;90;180\n6;4;5.8;2.8\n12;6;7.8;5", "axes swapped")]
    [InlineData("TWA;6;12;20\n40;2.1;3.1;3.3\n90;3;4;4.4\n180;1.4;2.6;3.9", "speeds were in metres a second")]
    [InlineData("TWA;3;4;6;10\n40;4;5;6;6.5\n90;5.8;6.8;7.8;8.6\n180;2.8;4;5;7.6", "wind speeds were in metres a second")]
    [InlineData("TWA;3.09;4.12;6.17;10.29\n40;2;2.5;3;3\n90;3;3.5;4;4.4\n180;1.4;2;2.6;3.9", "only if they are in metres a second")]
    [InlineData("TWA;6;12;20\n40;7.4;11;12\n90;10.7;14.4;16\n180;5;9;14", "kilometres an hour")]
    [InlineData("TWA;6;12;20\n40;4;6;6.5\n90;5.8;78;8.6\n180;2.8;5;7.6", "78 kn at 90° in 12 kn")]
    [InlineData("TWA;6;12;20\n40;4;6;6.5\n90;5.8;7.8;0\n180;2.8;5;7.6", "zero between speeds")]
    [InlineData("TWA;6;12;20\n40;4;6;0\n90;5.8;7.8;0\n180;2.8;5;0", "only zeros at 20 kn")]
    [InlineData("0 40 5 90 5 180 5\n12 40 6 90 7.8 180 5", "engine")]
    [InlineData("TWA;6;12\n52;700;540\n90;620;480", "seconds a mile")]
    [InlineData("TWS;6;12\nBeat VMG;3;4\n52;5;6\n90;6;7", "no angles for the speeds on line 2")]
    public void What_looks_wrong_draws_a_warning(string text, string doubt) => Expect.Warning(Read(text).Warnings, "polar", doubt);

    [Fact]
    public void Show_finds_the_best_angles_between_the_tables_own()
    {
        // With speed in proportion to the angle, the best beat has θ tan θ = 1, at 49.29°.
        string path = _folder.Write("<b>.pol", "TWA;10\n0;0\n90;9\n180;9"), svg = _folder.PathOf("polar.svg");
        var best = ToolRun.Of("polar", "show", path, "--json", "-o", svg).Json["best"]![0]!;
        Assert.Equal((49.3, 180, 9), ((double)best["beatDeg"]!, (double)best["runDeg"]!, (double)best["runVmgKn"]!));
        Assert.Contains(System.Xml.Linq.XDocument.Load(svg).Descendants(), text => text.Value == "<b>.pol");
        Assert.Equal(2.25, (double)ToolRun.Of("polar", "show", path, "--at", "5,-45", "--json").Json["speedKn"]!);
        Assert.Equal(["beyond-polar"], ToolRun.Of("polar", "show", path, "--at", "30,45", "--json").WarningCodes);
        ToolRun.AssertRefused(["polar", "show", path, "--at", "12"], "setting", "14,110");
    }

    [Fact]
    public void Too_many_angles_are_refused() => Expect.Error("file-too-large", () => Read(string.Concat(Enumerable.Range(1, 900)
        .Select(wind =>
            FormattableString.Invariant($"{wind / 10.0} {40 + (wind / 1e3)} 4 {90 + (wind / 1e3)} 6 {150 + (wind / 1e3)} 5\n")))));

    [Theory]
    [MemberData(nameof(Dialects))]
    public void A_mutated_polar_ends_in_a_result_or_a_clean_error(string text) =>
        Mutation.EndsCleanly(Encoding.UTF8.GetBytes(text), favourites: [.. "0019;;,,.. \t\n\"[]:-e"u8], mutants: 400,
            mutant => Assert.NotEmpty(PolarOutput.Table(PolarFile.Parse(Encoding.UTF8.GetString(mutant), "boat"), ';')));

    private static void AssertBoat(Polar polar) => Assert.Equal([0, 4, 5, 4.5, 6, 7, 10, 7.5, 0],
        new[] { (6, 59), (6, 60), (6, 75), (6, 120), (12, 60), (9, 90), (12, 120), (12, 135), (12, 151) }
            .Select(at => Math.Round(polar.SpeedKn(at.Item1, at.Item2), 6)));

    private Polar Read(string text) => PolarFile.Read(_folder.Write("boat.pol", text));
}
