using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>A file that has no data at a place and time never hides one that has.</summary>
public sealed class OverlappingFilesTests : IDisposable
{
    private static readonly DateTimeOffset Run = GribFixture.DefaultRun;
    private static readonly Lazy<byte[]> Wind = new(new GribFixture().Bytes);
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("older and wider")]
    [InlineData("older and finer")]
    [InlineData("older, more often")]
    [InlineData("masked and finer")]
    [InlineData("masked, more often")]
    [InlineData("elsewhere")]
    public void Todays_waves_are_read_to_their_edge_whatever_lies_with_them(string other)
    {
        static GribFixture Waves(double metres) => GribFixture.Scalar(2, 140229, (_, _, _) => metres) with { Hours = [0, 6] };
        GribFixture wide = Waves(1) with { Lats = (30, 51, 8), Lons = (320, 347, 10) };
        GribFixture decoy = other switch
        {
            "older and wider" => wide with { Run = Run.AddDays(-30) },
            "older and finer" => Waves(1) with { Run = Run.AddDays(-30), Lats = (41, 43, 9) },
            "older, more often" => Waves(1) with { Run = Run.AddDays(-1), Hours = [24, 27, 30] },
            "masked and finer" => Waves(double.NaN) with { Lats = (41, 43, 9) },
            "masked, more often" => Waves(double.NaN) with { Hours = [0, 3, 6] },
            _ => wide with { Lats = (0, 21, 8) },
        };

        ScalarField waves = Read(decoy, Waves(6)).WaveHeight!;

        Assert.All(new Position[] { new(42, -27), new(40.01, -29.99), new(43.99, -24.01) },
            place => Assert.Equal(6, waves.At(place, Run.AddHours(3))!.Value, 1e-3));
    }

    [Fact]
    public void Yesterdays_wind_and_gusts_serve_only_where_todays_have_no_data()
    {
        GribFixture today = new() { Hours = [6, 12, 36, 42] }, yesterday = new() { Run = Run.AddDays(-1), Hours = [27, 42, 69] };
        static GribFixture Gusts(GribFixture wind) => wind with { Parameter = 22, Components = [0] };

        Forecast forecast = Read(today, yesterday, Gusts(today with { Hours = [0, 6, 12, 36, 42] }), Gusts(yesterday));

        Expect.Hours(forecast.Wind, 0, 6, 12, 18, 36, 42, 45);
        Assert.Equal(forecast.Wind.Times, forecast.Gust!.Times);
    }

    [Fact]
    public void A_surface_current_for_other_days_hides_no_deeper_one()
    {
        var current = new GribFixture { IsCurrent = true };

        Expect.Swirl(Read(current with { Run = Run.AddDays(-30), FlowMs = (_, _, _) => (0, 0) },
            current with { Rules = "set typeOfFirstFixedSurface=160; set level=1;" }).Current);
    }

    [Fact]
    public void A_wider_wind_of_last_month_hides_none_of_todays()
    {
        FlowField wind = Read(new GribFixture { Run = Run.AddDays(-30), Lats = (30, 50, 5), Lons = (320, 345, 6) }).Wind;

        Expect.Swirl(wind);
        Assert.Equal(Run, wind.Ends);
        Assert.Equal((Lack.None, Lack.Ended), (wind.Steps.LackAt(new(42, -27), Run), wind.Steps.LackAt(new(32, -27), Run)));
    }

    [Fact]
    public void The_time_between_two_files_has_no_data()
    {
        NodeSteps wind = Read(new GribFixture { Hours = [6, 48, 54] }).Wind.Steps;

        Assert.Equal([Lack.NotBegun, Lack.None, Lack.Gap, Lack.None, Lack.Ended],
            [.. new[] { -1, 6, 7, 50, 55 }.Select(hour => wind.LackAt(new(42, -27), Run.AddHours(hour)))]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Days_between_two_forecasts_are_a_gap_however_long_their_steps(bool isOneFile)
    {
        byte[] early = new GribFixture { Hours = [0, 240] }.Bytes();
        byte[] late = new GribFixture { Run = Run.AddHours(480), Hours = [0, 240] }.Bytes();
        string[] paths = isOneFile ? [_folder.Write("a", [.. early, .. late])] : [_folder.Write("a", early), _folder.Write("b", late)];

        NodeSteps wind = ForecastFile.Read(paths).Wind.Steps;

        Assert.Equal([Lack.None, Lack.Gap, Lack.None],
            [.. new[] { 100, 300, 500 }.Select(hour => wind.LackAt(new(42, -27), Run.AddHours(hour)))]);
    }

    [Theory]
    [InlineData("118 119 120 123", "")]
    [InlineData("138 141 144 150 156", "")]
    [InlineData("0 6 12 13 14", "")]
    [InlineData("0 240 480", "")]
    [InlineData("0 3 9 12", "9")]
    [InlineData("0 48 51", "48")]
    [InlineData("0 3 6 48", "48")]
    [InlineData("0 3 27 51 54", "27 51")]
    public void A_change_of_rhythm_is_no_gap(string hours, string gapsEnd)
    {
        string[] words = hours.Split(' ');
        DateTimeOffset[] times = Array.ConvertAll(words, hour => Run.AddHours(GribFixture.Numbers(hour)[0]));

        Assert.Equal(gapsEnd, string.Join(' ', words.Where((_, step) => step > 0 && StepGaps.Precedes(times, step))));
    }

    private Forecast Read(params GribFixture[] files) =>
        ForecastFile.Read([_folder.Write("wind.grb", Wind.Value), .. files.Select((file, n) => file.Write(_folder, $"{n}.grb"))]);
}
