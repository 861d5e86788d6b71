using CsCheck;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Sea;

public sealed class FlowFieldTests
{
    [Fact]
    public void A_flow_that_is_linear_in_each_axis_is_reproduced_and_held_outside_its_times()
    {
        static Flow Linear(Position at, double hour) => new((at.LatDeg * (at.LonDeg + 30) / 10) + hour, (at.LatDeg * hour / 9) - at.LonDeg);
        FlowField field = Weather.Wind(Linear, [0, 1, 4, 12]);
        Gen.Select(Gen.Double[-10, 10], Gen.Double[-40, -20], Gen.Double[-5, 20]).ForEach(100, drawn =>
        {
            (double lat, double lon, double hour) = drawn;
            Flow expected = Linear(new Position(lat, lon), Math.Clamp(hour, 0, 12)), actual = Assert.NotNull(At(field, lat, lon, hour));
            Assert.Equal(expected.EastKn, actual.EastKn, 1e-4);
            Assert.Equal(expected.NorthKn, actual.NorthKn, 1e-4);
        });
    }

    [Fact]
    public void Opposite_winds_meet_in_a_calm() =>
        Assert.Equal(0, At(Weather.Wind((_, hour) => Flow.From(90 + (30 * hour), 10), [0, 6]), 0, -30, 3)!.Value.SpeedKn, 1e-6);

    [Fact]
    public void A_global_grid_joins_its_last_column_to_its_first() =>
        Assert.Equal(6, At(Weather.Wind((at, _) => new Flow(at.LonDeg == 0 ? 10 : 0, 0), [0], Weather.World), 3, -2)!.Value.EastKn, 1e-9);

    [Theory]
    [InlineData(0, 0, -10)]
    [InlineData(90, -10, 0)]
    [InlineData(180, 0, 10)]
    public void Wind_comes_from_a_direction(double fromDeg, double eastKn, double northKn)
    {
        Assert.Equal(new Flow(eastKn, northKn), Flow.From(fromDeg, 10));
        Assert.Equal((fromDeg, (fromDeg + 180) % 360), (new Flow(eastKn, northKn).FromDeg, new Flow(eastKn, northKn).TowardsDeg));
    }

    [Fact]
    public void Masked_current_is_zero_before_interpolation() =>
        Assert.Equal(1.5, At(Weather.Current((at, _) => new(at.LonDeg > -30 ? double.NaN : 2, 0), [0]), 0, -29.75)!.Value.EastKn, 1e-9);

    [Fact]
    public void A_masked_wind_node_takes_the_mean_of_its_eight_neighbours()
    {
        // Six of the neighbours are a degree from the equator.
        FlowField wind = Weather.Wind((at, _) => new Flow(at == new Position(0, -30) ? double.NaN : 8 * at.LatDeg * at.LatDeg, 0), [0]);
        Assert.Equal(new Flow(6, 0), At(wind, 0, -30));
    }

    [Fact]
    public void Masked_wind_is_filled_three_nodes_deep()
    {
        FlowField wind = Weather.Wind((at, _) => new Flow(at.LonDeg > -30 ? double.NaN : -at.LonDeg, 0), [0]);
        Assert.Equal(new Flow(30, 0), At(wind, 0, -27.5));
        Assert.Null(At(wind, 0, -26.99));
    }

    [Fact]
    public void Masked_wind_is_filled_across_the_seam_of_a_global_grid()
    {
        FlowField wind = Weather.Wind((at, _) => new Flow(at.LonDeg is >= 0 and < 90 ? double.NaN : 10, 0), [0], Weather.World);
        Assert.Equal(new Flow(10, 0), At(wind, 0, 7.5));
        Assert.Null(At(wind, 0, 12.5));
    }

    [Fact]
    public void Times_that_do_not_increase_are_refused()
    {
        Expect.Error("forecast-time", () => Weather.Wind(Weather.Shifting, []), "at least one");
        Expect.Error("forecast-time", () => Weather.Wind(Weather.Shifting, [0, 6, 6]), "must increase");
    }

    private static Flow? At(FlowField field, double lat, double lon, double hour = 0) =>
        field.At(new Position(lat, lon), Weather.Start.AddHours(hour));
}
