using Layline.Formats;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Which fields of which files become the wind and the current.</summary>
public sealed class ForecastChoiceTests : IDisposable
{
    private static readonly GribFixture Wind = new(), Decoy = new() { FlowMs = (lat, _, _) => (lat - 20, 1) };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Wind_and_current_may_come_from_separate_files_on_different_grids_and_times()
    {
        var current = new GribFixture
        {
            Edition = 1,
            IsCurrent = true,
            Lats = (41, 42, 9),
            Lons = (-28, -26, 5),
            Hours = [3, 4],
            FlowMs = (lat, _, hour) => (lat - 41, hour / 4.0),
        };

        Forecast forecast = Read(current, Wind with { Hours = [0, 12] });

        Expect.Swirl(forecast.Wind, hour: 12);
        Expect.Flow((0.5, 0.875), forecast.Current, 41.5, -27, hour: 3.5);
        Assert.Equal(("1.grb", "0.grb"), (forecast.Wind.Name, forecast.Current?.Name));
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void Steps_merge_by_time_and_the_latest_run_wins()
    {
        GribFixture older = Decoy with { Run = GribFixture.DefaultRun.AddHours(-6), Hours = [0, 6, 12] };

        Forecast forecast = Read(Wind with { Hours = [12] }, older, Wind with { Hours = [6, 0] });

        Expect.Hours(forecast.Wind, -6, 0, 6, 12);
        Expect.Flow((21, 1), forecast.Wind, 41, -27, hour: -6);
        Assert.All([0, 6, 12], hour => Expect.Swirl(forecast.Wind, hour));
        Assert.Equal("1.grb and 2 more files", forecast.Wind.Name);
    }

    [Fact]
    public void The_two_components_may_be_in_separate_files() =>
        Expect.Swirl(Read(Wind with { Components = [1] }, Wind with { Components = [0] }).Wind);

    [Fact]
    public void A_step_with_one_component_is_dropped()
    {
        Forecast forecast = Read(Wind with { Hours = [0, 12] }, Wind with { Hours = [6], Components = [0] });

        Expect.Hours(forecast.Wind, 0, 12);
        Expect.Warning(forecast.Warnings, "forecast-damaged", "1.grb", "2026-06-01 06:00");
    }

    [Fact]
    public void An_older_run_serves_where_the_latest_has_one_component()
    {
        Forecast forecast = Read(Wind with { Hours = [6] }, Decoy with { Run = GribFixture.DefaultRun.AddHours(6), Components = [0] });

        Expect.Swirl(forecast.Wind, hour: 6);
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void Coarser_steps_are_resampled_onto_the_finest_grid()
    {
        GribFixture coarse = Wind with { Lats = (40, 44, 3), Lons = (330, 336, 4), Hours = [6], FlowMs = (y, x, _) => (y * x / 100, y) };

        Forecast forecast = Read(coarse, Wind);

        Expect.Swirl(forecast.Wind);
        Expect.Flow((-41 * 25 / 100.0, 41), forecast.Wind, 41, -25, hour: 6);
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void Global_grids_that_start_at_different_meridians_are_one_area()
    {
        GribFixture fromDateLine = Wind with { Lons = (180, 160, 18), Hours = [6], FlowMs = (_, lon, _) => (Math.Abs(lon) / 10, 0) };

        FlowField wind = Read(Wind with { Lons = (0, 350, 36) }, fromDateLine).Wind;

        Expect.Flow((17, 0), wind, 42, 170, hour: 6);
        Expect.Flow((1, 0), wind, 42, -10, hour: 6);
    }

    [Fact]
    public void Of_two_areas_the_largest_is_used_even_if_the_other_cannot_be_read()
    {
        Forecast forecast = Read(Decoy with { Lats = (41, 42, 11), Packing = "grid_second_order" }, Wind);

        Expect.Swirl(forecast.Wind);
        Expect.Warning(forecast.Warnings, "forecast-unused", "0.grb (41°N to 42°N", "1.grb");
    }

    [Fact]
    public void Of_an_ensemble_the_control_is_used()
    {
        static string Member(int type, int number) =>
            $"set productDefinitionTemplateNumber=1; set typeOfEnsembleForecast={type}; set perturbationNumber={number};";

        Forecast forecast = Read(Decoy with { Rules = Member(3, 1) }, Wind with { Rules = Member(1, 0) });

        Expect.Swirl(forecast.Wind);
        Expect.Warning(forecast.Warnings, "forecast-unused", "ensemble", "control");
    }

    [Fact]
    public void Of_an_ECMWF_ensemble_in_edition_1_the_first_member_is_used()
    {
        static string Member(int number) => $"set localDefinitionNumber=1; set number={number};";

        Forecast forecast = Read(Decoy with { Edition = 1, Rules = Member(4) }, Wind with { Edition = 1, Rules = Member(3) });

        Expect.Swirl(forecast.Wind);
        Expect.Warning(forecast.Warnings, "forecast-unused", "first member");
    }

    [Theory]
    [InlineData(1, "set indicatorOfTypeOfLevel=1; set level=1;")]
    [InlineData(2, "set typeOfFirstFixedSurface=1;")]
    public void Wind_at_the_surface_serves_only_without_wind_at_10_m(int edition, string surface)
    {
        Expect.Swirl(Read(Wind with { Edition = edition, Rules = surface }).Wind);
        Forecast both = Read(Decoy with { Edition = edition, Rules = surface }, Wind);
        Expect.Swirl(both.Wind);
        Expect.Warning(both.Warnings, "forecast-unused", "0.grb", "10 m");
    }

    [Theory]
    [InlineData(1, 33, "set centre=255; set table2Version=10;")]
    [InlineData(1, 165, "set table2Version=128; set indicatorOfTypeOfLevel=1;")]
    [InlineData(2, 2, "set scaleFactorOfFirstFixedSurface=2; set scaledValueOfFirstFixedSurface=1000;")]
    public void Wind_is_known_however_its_centre_labels_it(int edition, int parameter, string rules) =>
        Expect.Swirl(Read(Wind with { Edition = edition, Parameter = parameter, Rules = rules }).Wind);

    [Theory]
    [InlineData(1, "set indicatorOfTypeOfLevel=100; set level=10;", "wind at other heights")]
    [InlineData(1, "set table2Version=128; set indicatorOfTypeOfLevel=1;", "fields of other kinds")]
    [InlineData(2, "set level=100;", "wind at other heights")]
    [InlineData(2, "set parameterNumber=1;", "the wind's speed")]
    [InlineData(2, "set stepType=\"max\";", "statistics")]
    [InlineData(2, "set discipline=10; set parameterCategory=1;", "only current")]
    public void A_forecast_without_wind_says_what_it_holds(int edition, string rules, string holds) =>
        Expect.Error("forecast-no-wind", () => Read(Wind with { Edition = edition, Rules = rules }), "0.grb", holds);

    [Theory]
    [InlineData(1, "indicatorOfTypeOfLevel")]
    [InlineData(2, "typeOfFirstFixedSurface")]
    public void The_shallowest_current_is_used(int edition, string levelType)
    {
        GribFixture At(GribFixture flow, int depth) =>
            flow with { Edition = edition, IsCurrent = true, Rules = $"set {levelType}=160; set level={depth};" };

        Expect.Swirl(Read(Wind, At(Decoy, 50), At(Wind, 2), At(Decoy, 10)).Current);
    }

    [Theory]
    [InlineData(1, "grid_second_order", "", "second-order")]
    [InlineData(2, "grid_second_order", "", "second-order")]
    [InlineData(2, "grid_simple", "set gridDefinitionTemplateNumber=101;", "unstructured grid")]
    [InlineData(2, "grid_simple", "set gridDefinitionTemplateNumber=140;", "template 3.140")]
    public void Wind_that_cannot_be_read_is_refused_by_name(int edition, string packing, string rules, string name) =>
        Expect.Error("forecast-unsupported", () => Read(Wind with { Edition = edition, Packing = packing, Rules = rules }), "0.grb", name);

    [Fact]
    public void A_speed_without_a_direction_hides_no_wind()
    {
        Forecast forecast = Read(Decoy with { Parameter = 1, Components = [0] }, Wind with { Rules = "set typeOfFirstFixedSurface=1;" });

        Expect.Swirl(forecast.Wind);
    }

    [Fact]
    public void A_single_point_is_refused() =>
        Expect.Error("forecast-unsupported", () => Read(Wind with { Lats = (40, 40, 1), Lons = (5, 5, 1) }), "0.grb", "no area");

    [Theory]
    [InlineData("grid_second_order", "set level=100;", "wind at other heights")]
    [InlineData("grid_second_order", "set discipline=10; set parameterCategory=1;", "no current is used")]
    [InlineData("grid_simple", "set gridDefinitionTemplateNumber=101;", "unstructured grid")]
    public void A_field_that_is_not_needed_stops_nothing(string packing, string rules, string reason)
    {
        Forecast forecast = Read(Decoy with { Packing = packing, Rules = rules }, Wind);

        Expect.Swirl(forecast.Wind);
        Expect.Warning(forecast.Warnings, "forecast-unused", "0.grb", reason);
    }

    private Forecast Read(params GribFixture[] files) => ForecastFile.Read([.. files.Select((file, n) => file.Write(_folder, $"{n}.grb"))]);
}
