using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Tests.Support;
using Layline.Vessels;
using static System.FormattableString;

namespace Layline.Tests.Cli;

public sealed class FromLogCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("apparent")]
    [InlineData("metres")]
    [InlineData("sides")]
    [InlineData("true")]
    public void A_boat_that_sails_at_half_the_wind_gives_that_polar(string form)
    {
        string log = Spell(form, 12, 60, 6) + Spell(form, 12, -120, 6) + Spell(form, 8, -60, 4), file = _folder.PathOf("boat.pol");
        var run = Run(log, "-o", file, "--json");
        Assert.Equal((0, ""), (run.Status, run.Error));

        // Each spell loses seven samples at each end. The row at 120° has no 8 kn, so that is scaled from 12.
        Assert.Equal([(8, 60, 86), (12, 60, 86), (12, 120, 86)], Measured(run));
        Polar polar = PolarFile.Read(file);
        Assert.All((double[])[60, 90, 120], twa => Assert.Equal((4, 6), (polar.SpeedKn(8, twa), polar.SpeedKn(12, twa))));
        Assert.Equal(0, polar.SpeedKn(12, 150));
    }

    [Fact]
    public void Motoring_lying_still_and_damage_are_left_out()
    {
        string log = Spell("true", 12, 60, 6) + Spell("true", 12, 90, 0) + Spell("true", 12, 10, 6)
            + Spell("true", 12, 150, 6, Sentence("ERRPM,E,1,1800,,A")) + Sentence("ERRPM,E,1,0,,A") + Spell("true", 12, 120, 6)
            + "$IIVHW,,,229,M,16.8,N,,*63\r\n$IIVHW,,,2";
        var run = Run(log, "--json");
        Assert.Equal([(12, 60, 86), (12, 120, 86)], Measured(run));
        Assert.Contains("1 sentence with a wrong checksum", run.Error);
    }

    [Fact]
    public void The_percentile_picks_among_a_cells_speeds()
    {
        string log = Spell("true", 12, 60, 5) + Spell("true", 12, 120, 6) + Spell("true", 12, 60, 7);
        double At60(string percentile) => (double)Run(log, "--percentile", percentile, "--json").Json["cells"]![0]!["speedKn"]!;
        Assert.Equal((5, 6, 7), (At60("10"), At60("50"), At60("90")));
    }

    [Theory]
    [InlineData("time,speed\n1,2\n", "no sound NMEA 0183 sentence")]
    [InlineData("$IIVHW,,,229,M,06.8,N,,*63\n", "no wind")]
    [InlineData("$IIMWV,046,R,14.4,N,A*10\n", "no speed")]
    [InlineData("$IIVHW,,,229,M,06.8,N,,*63\n$IIMWV,046,R,14.4,N,A*10\n", "0 samples of steady sailing")]
    public void A_log_that_cannot_give_a_polar_says_why(string log, string cause) =>
        ToolRun.AssertRefused(["polar", "from-log", _folder.Write("boat.nmea", log)], "log", "boat.nmea", cause);

    private static (int Tws, int Twa, int Samples)[] Measured(ToolRun run) => [.. run.Json["cells"]!.AsArray().OfType<JsonNode>()
        .Where(cell => (bool)cell["measured"]!).Select(cell => ((int)cell["twsKn"]!, (int)cell["twaDeg"]!, (int)cell["samples"]!))];

    private static string Sentence(string body) =>
        $"2026-06-01T12:00:00Z ${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n";

    /// <summary>A hundred seconds on one heading. The apparent wind is by the law of cosines.</summary>
    private static string Spell(string form, double twsKn, double twaDeg, double speedKn, string besides = "")
    {
        (double sin, double cos) = double.SinCosPi(twaDeg / 180);
        double aws = Math.Sqrt((twsKn * twsKn) + (speedKn * speedKn) + (2 * twsKn * speedKn * cos));
        double awa = Math.Sign(sin) * double.RadiansToDegrees(Math.Acos(((twsKn * cos) + speedKn) / aws));
        string wind = form switch
        {
            "apparent" => Invariant($"IIMWV,{(awa + 360) % 360:F1},R,{aws:F2},N,A"),
            "metres" => Invariant($"WIMWV,{(awa + 360) % 360:F1},R,{aws * 1852 / 3600:F2},M,A"),
            "sides" => Invariant($"IIVWR,{Math.Abs(awa):F1},{(awa < 0 ? 'L' : 'R')},,,,,{aws * 1.852:F2},K"),
            _ => Invariant($"IIMWV,{(twaDeg + 360) % 360:F1},T,{twsKn:F2},N,A"),
        };
        return string.Concat(Enumerable.Repeat(besides + Sentence(Invariant($"IIVHW,,T,,M,{speedKn:F2},N,,K")) + Sentence(wind), 100));
    }

    private ToolRun Run(string log, params string[] more) => ToolRun.Of(["polar", "from-log", _folder.Write("boat.nmea", log), .. more]);
}
