using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class GustAndWaveTests : IDisposable
{
    // ecCodes' parameter ids.
    private const int Height = 140229, Direction = 140230, Period = 140232, Gust = 228029;

    // Rules that give the first three messages a period each.
    private const string Ranges =
        "if (count == 1) { set stepRange=\"0-3\"; } if (count == 2) { set stepRange=\"3-6\"; } if (count == 3) { set stepRange=\"6-9\"; }";

    private static readonly DateTimeOffset Run = GribFixture.DefaultRun;
    private static readonly Position Middle = new(42, -27);
    private static readonly Lazy<byte[]> Wind = new(new GribFixture().Bytes);
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Gusts_and_waves_are_read_and_filled_to_the_shore(int edition)
    {
        Forecast forecast = Read(
            GribFixture.Scalar(edition, Gust, (_, _, _) => 18.52),
            GribFixture.Scalar(edition, Height, (_, lon, _) => lon > -28.5 ? double.NaN : 3),
            GribFixture.Scalar(edition, Period, (lat, _, _) => lat - 33),
            GribFixture.Scalar(edition, Direction, (lat, _, _) => lat > 42.5 ? 350 : 10));

        Assert.Empty(forecast.Warnings);
        Assert.Equal(36, forecast.Gust!.At(new Position(42, -27), Run)!.Value, 0.01);
        double At(ScalarField? field, double lat, double lon) => field!.Nearest(new Position(lat, lon), 0);
        Assert.Equal((3, 9), (Math.Round(At(forecast.WaveHeight, 42, -26), 2), Math.Round(At(forecast.WavePeriod, 42, -26), 2)));
        Assert.Equal(0, At(forecast.WaveHeight, 42, -24));
        Assert.Equal((3, 11), (Math.Round(At(forecast.WaveHeight, 50, -40), 2), Math.Round(At(forecast.WavePeriod, 50, -40), 2)));
        Assert.Equal([true, false, false], [.. new[] { -28.5, -27.5, -31 }.Select(lon => forecast.WaveHeight!.At(new(42, lon), Run) > 0)]);
        Assert.Equal(180, forecast.WaveDirection!.At(new Position(42.5, -27), Run)!.Value.TowardsDeg, 0.01);
    }

    [Fact]
    public void Waves_that_cannot_be_read_are_absent_with_a_reason()
    {
        Forecast forecast = Read(GribFixture.Scalar(2, Height, (lat, lon, _) => lat / -lon) with { Packing = "grid_second_order" });

        Assert.Null(forecast.WaveHeight);
        Assert.Null(forecast.Gust);
        Assert.Contains("second-order packing", forecast.WavesFault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, "set indicatorOfParameter=180; set timeRangeIndicator=2; " + Ranges)]
    [InlineData(1, "set table2Version=228; set indicatorOfParameter=28;")]
    [InlineData(1, "set table2Version=128; set indicatorOfParameter=49;")]
    [InlineData(2, "set parameterNumber=22; set stepType=\"max\"; " + Ranges)]
    public void The_maximum_of_a_period_holds_for_all_of_it(int edition, string rules)
    {
        ScalarField gust = Read(Knots(edition, rules, [3, 6, 9], hour => hour == 6 ? 45 : 20)).Gust!;

        Assert.Equal([20, 20, 45, 45, 45, 20, 20, null], KnotsAt(gust, 0, 2.7, 3, 4.5, 6, 6.3, 9, 9.1));
    }

    [Fact]
    public void The_zero_of_an_empty_period_is_no_calm_and_hours_between_periods_have_no_data()
    {
        ScalarField gust = Read(Maximum(0, 0, 0), Maximum(0, 3, 45), Maximum(5, 6, 30)).Gust!;

        Assert.Equal([45, 45, null, 30], KnotsAt(gust, 0, 2.9, 4, 5.1));
    }

    [Fact]
    public void The_zero_of_an_empty_period_is_no_calm_when_a_converter_has_dropped_the_periods() => Assert.Equal(
        [45, 45], KnotsAt(Read(Knots(1, "set indicatorOfParameter=180;", [0, 3], hour => 15 * hour)).Gust!, 0, 1));

    [Fact]
    public void Of_periods_that_overlap_the_shortest_bounds_its_own_hours() =>
        Assert.Equal([20, 45], KnotsAt(Read(Maximum(0, 6, 45), Maximum(0, 3, 20)).Gust!, 1, 4));

    [Theory]
    [InlineData(2, 23, "")]
    [InlineData(1, 162, "set centre=99; set table2Version=253;")]
    public void Gusts_may_come_as_two_components(int edition, int parameter, string rules)
    {
        var gusts = new GribFixture { Edition = edition, Parameter = parameter, Rules = rules, FlowMs = (_, _, _) => (-12, 16) };

        Assert.Equal([Math.Round(20 * Expect.KnotsPerMs)], KnotsAt(Read(gusts).Gust!, 0));
    }

    [Fact]
    public void One_component_of_a_gust_is_no_gust()
    {
        Forecast forecast = Read(new GribFixture { Parameter = 23, Components = [0] });

        Assert.Null(forecast.Gust);
        Assert.Contains("two components", forecast.GustFault, StringComparison.Ordinal);
    }

    [Fact]
    public void Gusts_in_NetCDF_hold_between_the_bounds_of_their_times()
    {
        string path = NetCdfFixture.Generate(_folder, "gusts.nc", "nc3", """
            dimensions: time = 2; two = 2; lat = 2; lon = 2;
            variables: double time(time); time:units = "hours since 2026-06-01"; time:bounds = "ends"; double ends(time, two);
            float lat(lat); float lon(lon); float g(time, lat, lon);
            g:standard_name = "wind_speed_of_gust"; g:units = "knots"; g:cell_methods = "time: maximum";
            data: time = 3, 9; ends = 0, 6, 6, 12; lat = 40, 44; lon = -30, -24; g = 45, 45, 45, 45, 20, 20, 20, 20;
            """);

        Assert.Equal([45, 45, 20, 20], KnotsAt(ForecastFile.Read(_folder.Write("wind.grb", Wind.Value), path).Gust!, 0, 6, 7, 12));
    }

    /// <summary>In a spectrum exp(−B/ω⁴)/ω⁵, the mean is 0.8^¼ / Γ(¾) of the peak and π^¼ / Γ(¾) of the crossing.</summary>
    [Theory]
    [InlineData(11, 0.8)]
    [InlineData(28, Math.PI)]
    public void A_peak_or_crossing_period_is_made_a_mean(int number, double fourthPower)
    {
        const double GammaOfThreeQuarters = 1.2254167;
        Forecast forecast = Read(GribFixture.Scalar(2, Height, (_, _, _) => 3), GribFixture.Scalar(2, Period, (_, _, _) => 10) with
        {
            Rules = $"set discipline=10; set parameterCategory=0; set parameterNumber={number};",
        });

        Assert.Equal(10 * Math.Pow(fourthPower, 0.25) / GammaOfThreeQuarters, forecast.WavePeriod!.At(Middle, Run)!.Value, 0.005);
    }

    [Fact]
    public void A_period_for_other_days_is_not_paired_with_a_height()
    {
        Forecast forecast = Read(
            GribFixture.Scalar(2, Height, (_, _, _) => 3), GribFixture.Scalar(2, Period, (_, _, _) => 10) with { Run = Run.AddDays(-30) });

        Assert.Null(forecast.WavePeriod!.At(Middle, Run));
        Assert.Equal(0, forecast.WavePeriod.Nearest(Middle, 0));
    }

    [Fact]
    public void Spoilt_gusts_end_in_a_result_or_a_clean_error()
    {
        byte[] original =
        [
            .. Wind.Value, .. Maximum(0, 3, 45).Bytes(), .. Maximum(3, 6, 20).Bytes(),
            .. new GribFixture { Parameter = 23, Hours = [9] }.Bytes(),
        ];

        Mutation.EndsCleanly(original, favourites: [0, 1, 2, 255], mutants: 200, mostBytes: 1 << 30, read: mutant =>
        {
            NodeSteps? gusts = ForecastFile.Read(new MemoryStream(mutant), "mutant").Gust?.Steps;
            gusts?.Load(0, gusts.Times.Count - 1);
        });
    }

    private static GribFixture Knots(int edition, string rules, int[] hours, Func<int, double> knots) =>
        GribFixture.Scalar(edition, Gust, (_, _, hour) => knots(hour) / Expect.KnotsPerMs) with { Rules = rules, Hours = hours };

    private static GribFixture Maximum(int from, int to, double knots) =>
        Knots(2, $"set parameterNumber=22; set stepType=\"max\"; set stepRange=\"{from}-{to}\";", [0], _ => knots);

    private static double?[] KnotsAt(ScalarField gust, params double[] hours) =>
        Array.ConvertAll(hours, hour => gust.At(Middle, Run.AddHours(hour)) is { } knots ? Math.Round(knots) : (double?)null);

    private Forecast Read(params GribFixture[] fields) =>
        ForecastFile.Read(_folder.Write("all.grb", [.. Wind.Value, .. fields.SelectMany(field => field.Bytes())]));
}
