using System.Text;
using Layline.Formats;
using Layline.Formats.Polars;
using Layline.Vessels;
using static System.FormattableString;

namespace Layline.Tests.Formats;

/// <summary>Tables whose numbers mean something other than true angles and knots.</summary>
public sealed class PolarHeadingTests
{
    private const string ByForce = "\n45;2.8;4.2;5.5;6.2\n90;3.8;5.6;7;7.9\n180;2.2;3.6;5.3;6.8";

    [Theory]
    [InlineData("TWA\\Beaufort;2;3;4;5")]
    [InlineData("TWA/TWS (Bft) 2 3 4 5")]
    [InlineData("TWA;F2;F3;F4;F5")]
    [InlineData("TWA 2 Bft 3 Bft 4 Bft 5 Bft")]
    [InlineData("Angle;Force 2;Force 3;Force 4;Force 5")]
    [InlineData("# wind in Beaufort, speeds in knots\nTWA;2;3;4;5")]
    public void Forces_become_the_middles_of_their_ranges(string heading)
    {
        // The scale's ranges are 4 to 6 kn, 7 to 10, 11 to 16 and 17 to 21.
        Polar polar = Read(heading + ByForce);
        Assert.Equal([5, 8.5, 13.5, 19], polar.WindsKn, (middle, knots) => Math.Abs(middle - knots) < 0.85);
        Assert.Equal(7, polar.SpeedKn(polar.WindsKn[2], 90));
        Expect.Warning(polar.Warnings, "polar", "Beaufort");
    }

    [Theory]
    [InlineData("Beaufort 16\nTWA;6;8;12;16")]
    [InlineData("Beaufort 16\nTWA;6;8;10;12")]
    [InlineData("Force 5 dinghy\nTWA\\TWS (kn);4;6;8;10")]
    [InlineData("Tour de Force\nTWA\\TWS;4;8;10;12")]
    [InlineData("Turned from AWA\nTWA;6;8;10;12")]
    public void A_boats_name_or_a_note_changes_nothing(string heading)
    {
        Polar polar = Read(heading + ByForce);
        Assert.Equal(3.8, polar.SpeedKn(heading.Contains(";4;", StringComparison.Ordinal) ? 4 : 6, 90));
        Assert.Empty(polar.Warnings);
    }

    [Fact]
    public void Forces_that_are_not_named_are_doubted_and_may_be_converted()
    {
        Expect.Warning(Read("TWA;2;3;4;5" + ByForce).Warnings, "polar", "as if its wind speeds were Beaufort forces");
        Assert.Equal(13, PolarFile.Parse("TWA;2;3;4;5" + ByForce, "boat", PolarUnits.Of(4, 0)).WindsKn[2]);
        Assert.Equal(4, PolarFile.Parse("Bft;2;3;4;5" + ByForce, "boat", PolarUnits.Of(0, 0)).WindsKn[2]);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("pairs")]
    [InlineData("points")]
    public void Apparent_angles_are_turned_back_to_the_true_ones_that_they_came_from(string form)
    {
        var random = new Random(2026);
        for (int boat = 0; boat < 30; boat++)
        {
            double tws = random.Next(8, 14);
            (double Twa, double Kn, double Awa)[] points = [.. ((double[])[45, 90, 135, 170]).Select(twa =>
            {
                double knots = Math.Round(6 + random.NextDouble(), 2);
                (double sin, double cos) = double.SinCosPi(twa / 180);
                return (twa, knots, double.RadiansToDegrees(Math.Atan2(tws * sin, (tws * cos) + knots)));
            })];
            Polar polar = Read(form switch
            {
                "table" => $"AWA\\TWS;{tws}\n" + string.Concat(points.Select(at => Invariant($"{at.Awa};{at.Kn}\n"))),
                "pairs" => $"TWS;AWA1;BSP1;AWA2;BSP2\n{tws}" + string.Concat(points.Select(at => Invariant($";{at.Awa};{at.Kn}"))),
                _ => "tws;awa;bsp\n" + string.Concat(points.Select(at => Invariant($"{tws};{at.Awa};{at.Kn}\n"))),
            });
            Assert.Equal(points.Select(at => (at.Twa, at.Kn)), polar.AnglesDeg.Select(twa => (twa, polar.SpeedKn(tws, twa))));
            Expect.Warning(polar.Warnings, "polar", "apparent");
        }
    }

    [Theory]
    [InlineData("AWA\\AWS;6;8;10;12" + ByForce, "wind speeds are apparent")]
    [InlineData("True angle\\Apparent speed;6;8;10;12" + ByForce, "wind speeds are apparent")]
    [InlineData("Apparent wind;6;8;10;12" + ByForce, "wind speeds are apparent")]
    [InlineData("AWA\\TWS;4;8\n40;3;5\n90;4.5;6", "cannot come from 90° apparent")]
    public void What_cannot_be_turned_to_true_is_refused(string text, string cause) => Expect.Error("polar", () => Read(text), cause);

    [Theory]
    [InlineData("By apparent wind angle\nAngle", "read as true")]
    [InlineData(";AWS\nTWA", "read as true")]
    [InlineData("App. wind angle", "turned to true")]
    [InlineData("A.W.A.", "turned to true")]
    public void Apparent_wind_in_other_words_is_not_passed_over(string corner, string doubt) =>
        Expect.Warning(Read($"{corner};10;12;14;16" + ByForce).Warnings, "polar", doubt);

    [Fact]
    public void Named_columns_may_have_the_apparent_wind_too()
    {
        Polar polar = Read("TWS;TWA;BSP;AWA;AWS\n12;45;6;30;17\n12;90;7;60;14\n12;150;6;125;7");
        Assert.Equal((7, 0), (polar.SpeedKn(12, 90), polar.Warnings.Count));
    }

    [Fact]
    public void Columns_of_zeros_between_winds_are_no_data()
    {
        Polar polar = Read("TWA;0;6;8;10;12;16;20;60\n45;0;4;0;0;6;0;6.5;0\n90;0;5;0;0;8;0;9;0");
        Assert.Equal([6, 7, 8.5, 0], [polar.SpeedKn(8, 90), polar.SpeedKn(10, 90), polar.SpeedKn(16, 90), polar.SpeedKn(60, 90)]);
        Expect.Warning(polar.Warnings, "polar", "only zeros at 8, 10, 16 kn", "interpolated");
    }

    [Theory]
    [InlineData("TWA;6;12;20;30;60\n45;4;6;6.5;0;0\n90;5;8;9;0;0", "only zeros at 30 kn, so the boat stops")]
    [InlineData("TWA;6;12;20\n45;0;6;6.5\n90;0;8;9", "only zeros at 6 kn, so the boat stops")]
    [InlineData("TWA;6;12\n45;4;6\n60;0;0\n75;0;0\n90;5;8", "zero between speeds, at 60°")]
    public void Other_zeros_stand_and_are_told(string text, string doubt) => Expect.Warning(Read(text).Warnings, "polar", doubt);

    [Theory]
    [InlineData("TWA;F2;F3;F4;F5" + ByForce)]
    [InlineData("AWA\\Bft;2;3;4;5" + ByForce)]
    [InlineData("AWA;6;8;10;12\n0;0;0;0;0\n30;4;0;5;6\n90;5;0;6;7\n170;0;0;4;5")]
    public void A_mutated_table_ends_in_a_result_or_a_clean_error(string text) =>
        Mutation.EndsCleanly(Encoding.UTF8.GetBytes(text), favourites: [.. "0019;;,. \nF-e"u8], mutants: 600,
            mutant => Assert.NotEmpty(PolarOutput.Table(Read(Encoding.UTF8.GetString(mutant)), ';')));

    private static Polar Read(string text) => PolarFile.Parse(text, "boat");
}
