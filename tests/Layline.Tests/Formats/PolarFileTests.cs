using System.Text;
using CsCheck;
using Layline.Formats;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Formats;

public sealed class PolarFileTests : IDisposable
{
    private const string Table = "TWA\\TWS;6;12;20\n40;4;6;6.5\n90;5.8;7.8;8.6\n180;2.8;5;7.6\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Table)]
    [InlineData("TWA/TWS\t6\t12\t20\r\n40\t4\t6\t6.5\r\n90\t5.8\t7.8 8.6\r\n180 2.8 5 7.6")]
    [InlineData("twa,6,12,20\n40,4,6,6.5\n90, 5.8, 7.8, 8.6\n180,2.8,5,7.6")]
    [InlineData("TWA / TWS  6 kn  12 kn  20 kn\n 40°  4  6  6,5\n 90°  5,8  7,8  8,6\n180 °  2,8  5  7,6")]
    [InlineData("\"\",\"6\",\"12\",\"20\"\n\"40\",\"4\",\"6\",\"6,5\"\n\"90\",\"5,8\",\"7,8\",\"8,6\"\n\"180\",\"2,8\",\"5\",\"7,6\"")]
    [InlineData("sep=;\nTriumph 33;;;\n;;;\n;6;12;20;;\ndeg;kn;kn;kn\n180;2,8;5;7,6;\n\n40;4;6;6,5;\n90;5,8;7,8;8,6\nMeasured in 2024")]
    [InlineData("# 1 2 3\n! note\nDehler 33\n6 12 20\n40 4 6 6.5 # beating\n90 5.8 7.8 8.6\n180 2.8 5 7.6")]
    [InlineData("0\t6\t12\t20\n40\t4\t6\t\t\t6.5\n90\t5.8\t7.8\t8.6\n180\t2.8\t5\t7.6")]
    [InlineData(";TWA;20;6;12\n;40;6.5;4;6\n;90;8.6;5.8;7.8\n;180;7.6;2.8;5\n;270;8.6;5.8;7.8")]
    [InlineData("Wind angle\t6 kts\t12 kts\t20 kts\n40 deg\t4\t6\t6.5\n90 deg\t5.8\t7.8\t8.6\n180 deg\t2.8\t5\t7.6")]
    public void A_table_reads_the_same_however_it_was_typed(string text)
    {
        Polar polar = Read(text);

        Assert.Equal([6, 12, 20], polar.WindsKn);
        Assert.Equal([40, 90, 180], polar.AnglesDeg);
        Assert.Equal([4, 6, 6.5, 5.8, 7.8, 8.6, 2.8, 5, 7.6], Speeds(polar));
        Assert.Equal("boat.pol", polar.Name);
        Assert.Empty(polar.Warnings);
    }

    [Fact]
    public void Any_table_survives_any_separator()
    {
        string[] separators = ["\t", " ", ";", ",", " ; ", "\t "];
        var tables = Gen.Select(Gen.Int[1, 12], Gen.Int[1, 3000].Array[36], Gen.Int[0, 5].Select(n => separators[n]), Gen.Bool);
        tables.ForEach(300, table =>
        {
            (int winds, int[] hundredths, string separator, bool comma) = table;
            string Cell(int speed) => $"{speed / 100}{(comma && separator != "," ? ',' : '.')}{speed % 100:00}";
            string Row(int row) => string.Join(separator, hundredths.Skip(row * winds).Take(winds).Select(Cell).Prepend($"{row * 60}"));
            string header = string.Join(separator, Enumerable.Range(1, winds).Select(wind => $"{3 * wind}").Prepend("TWA"));

            Polar polar = Read($"{header}\n{Row(0)}\n{Row(1)}\n{Row(2)}");

            Assert.Equal(hundredths.Take(3 * winds).Select(speed => speed / 100.0), Speeds(polar));
        });
    }

    [Fact]
    public void A_blank_is_interpolated_between_known_speeds_and_is_otherwise_zero()
    {
        Polar polar = Read("TWA;5;10;20\n40;;4;\n60;3;;9\n90;;;\n150;6;8;12");

        Assert.Equal([0, 4, 0, 3, 5, 9, 4, 6, 10, 6, 8, 12], Speeds(polar), (a, b) => Math.Abs(a - b) < 1e-9);
        Expect.Warning(polar.Warnings, "polar", "boat.pol", "4 interpolated", "2 taken as zero");
    }

    [Fact]
    public void A_table_that_stops_before_the_beam_draws_a_warning() =>
        Expect.Warning(Read("TWA;6;12\n0.7;4;6\n3.14;3;5").Warnings, "polar", "3.14°", "degrees");

    [Theory]
    [InlineData("{ \"vpp\": { \"speeds\": [6, 12] } }", "JSON")]
    [InlineData("6 40 4 90 5.8 180 2.8\n12 38 6 90 7.8 150", "an angle has no speed")]
    [InlineData("6 40 4 90 5.8 180 2.8\n6 40 4 90 5.9 180 2.8", "has a line already")]
    [InlineData("UpTwa;44;40;38\nUpVMG;3;4;5\n90;5.8;7.8;8.6\n150;4;7;9", "no wind speeds")]
    [InlineData("TWA\\TWS (m/s);3;6\n40;2;3\n90;3;4", "m/s")]
    [InlineData("40;4;6;6.5\n90;5.8;7.8;8.6\n180;2.8;5;7.6", "no wind speeds")]
    [InlineData("TWA;l2;16;20\n40;4;6;6.5\n90;5.8;7.8;8.6", "\"l2\" is not a number")]
    [InlineData("TWA;6;12;20\n4O;4;6;6.5\n90;5.8;7.8;8.6\n180;2.8;5;7.6", "\"4O\" is not an angle")]
    [InlineData("TWA;6;12;20\n40;4;#N/A;6.5\n90;5.8;7.8;8.6", "\"#N/A\" is not a number")]
    [InlineData("TWA;6;12;20\n40;4;NaN;6.5\n90;5.8;7.8;8.6", "line 2")]
    [InlineData("TWA 6 12 20\n40 4 6.5\n90 5.8 7.8 8.6", "line 2")]
    [InlineData("TWA,6,12,20\n40,4,6,6,5\n90,5,8,7,8,8,6", "do not line up")]
    [InlineData("TWA;6;12\n52;700;5.4\n90;6.2;7.8", "700 is not a boat speed")]
    [InlineData("TWA;6;6\n52;4;5\n90;5;6", "wind speeds must increase")]
    [InlineData(Table + "90;5;7;8", "lines 3 and 5")]
    [InlineData(Table + Table, "one table")]
    public void What_could_be_misread_is_refused_with_the_cause(string text, string cause) =>
        Expect.Error("polar", () => Read(text), "boat.pol", cause);

    [Theory]
    [InlineData("Sunfast3600.pol", 35, 170, 13.7)]
    [InlineData("A40.pol", 4, 180, 2.2)]
    [InlineData("HR382_v1.pol", 24, 40, 5.8)]
    [InlineData("Dufour_34.txt", 20, 52, 7.33)]
    [InlineData("DEHLER_33.txt", 6, 150, 3.86)]
    [InlineData("nautitech44.pol", 60, 180, 1.4)]
    [InlineData("figaro3.csv", 40, 160, 13.56)]
    [InlineData("Example-0-10.pol", 2, 52, 0.4)]
    [InlineData("Catalina_22.txt", 6, 146, 3.1)]
    [InlineData("Elan_37.txt", 10, 41, 6.29)]
    [InlineData("J80.txt", 20, 52.5, 7.311)]
    [InlineData("OE36+.txt", 18, 150, 7.35)]
    [InlineData("orc_j109.json", 24, 135, 11.65)]
    [InlineData("vr_class_40.json", 10, 45, 6.8)]
    public void Real_tables_give_the_speeds_written_in_them(string name, double twsKn, double twaDeg, double speedKn) =>
        Assert.Equal(speedKn, PolarFile.Read(Repository.Shared($"data/polars/{name}")).SpeedKn(twsKn, twaDeg), 1e-9);

    [Theory]
    [InlineData("Albin_Nova.txt", 6, 44.2, 3.03)]
    [InlineData("Arcona_340.txt", 20, 169.8, 8.37)]
    [InlineData("J80.txt", 10, 142, 5.344)]
    [InlineData("OE36+.txt", 8, 43.4, 3.71)]
    [InlineData("orc_j109.json", 14, 150.8, 6.46)]
    public void Real_beats_and_runs_make_good_what_is_written(string name, double twsKn, double twaDeg, double vmgKn) => Assert.Equal(vmgKn,
        Math.Abs(PolarFile.Read(Repository.Shared($"data/polars/{name}")).SpeedKn(twsKn, twaDeg) * double.CosPi(twaDeg / 180)), 1e-9);

    [Fact]
    public void Every_real_polar_is_read_and_none_is_taken_for_metric() =>
        Assert.All(Directory.GetFiles(Repository.Shared("data/polars")), path =>
            Assert.DoesNotContain(PolarFile.Read(path).Warnings, warning => warning.Message.Contains("-unit", StringComparison.Ordinal)));

    [Theory]
    [InlineData(';')]
    [InlineData(' ')]
    [InlineData('\t')]
    public void A_mutated_polar_ends_in_a_result_or_a_clean_error(char separator) => Mutation.EndsCleanly(
        Encoding.UTF8.GetBytes(Table.Replace(';', separator)),
        favourites: [.. "0019;;,,.. \t\n\n\"#-e"u8],
        mutants: 1500,
        mutant => Assert.All(Speeds(PolarFile.Read(_folder.Write("boat.pol", mutant))), speed => Assert.InRange(speed, 0, 100)));

    private static IEnumerable<double> Speeds(Polar polar) =>
        polar.AnglesDeg.SelectMany(angle => polar.WindsKn.Select(wind => polar.SpeedKn(wind, angle)));

    private Polar Read(string text) => PolarFile.Read(_folder.Write("boat.pol", text));
}
