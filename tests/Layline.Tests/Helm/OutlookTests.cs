using Layline.Formats;
using Layline.Formats.Climates;
using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Helm;

public sealed class OutlookTests
{
    private static readonly (GridShape Shape, float[] Weights) Builtin = HelmFile.Builtin().Foresight!.Value;

    private static readonly Position[] Places = [.. Enumerable.Range(0, 20).Select(n => new Position(43 + (n % 5), -39 + n))];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_moves_a_train_of_lows_on_to_the_east(bool masksLand)
    {
        FlowField expected = OfLows(0.5, masksLand);
        Assert.InRange(Error(at => Then(expected, at, 42), 0.5 * 42) / Error(at => Lows(at, 0.5 * 24), 0.5 * 42), 0, 0.6);
    }

    [Theory]
    [InlineData(0.25, 0.6)]
    [InlineData(0.6, 0.25)]
    public void It_moves_them_at_their_own_speed(double degPerHour, double otherDegPerHour)
    {
        FlowField expected = OfLows(degPerHour, masksLand: false);
        double ErrorIf(double laterDegPerHour) => Error(at => Then(expected, at, 42), (24 * degPerHour) + (18 * laterDegPerHour));
        Assert.InRange(ErrorIf(degPerHour), 0, Math.Min(ErrorIf(0), ErrorIf(otherDegPerHour)));
    }

    [Fact]
    public void It_is_the_same_in_the_south_and_across_the_date_line()
    {
        static Position Twin(Position at, double eastDeg) => new(-at.LatDeg, Earth.Signed(at.LonDeg + eastDeg));
        static Flow Mirrored(Flow air) => new(air.EastKn, -air.NorthKn);
        FlowField north = Weather.Wind((at, hour) => Lows(at, hour / 2), Weather.Every(3, 24), new(20, 70, 51, -80, 10, 91));
        FlowField south = Weather.Wind((at, hour) => Mirrored(Lows(Twin(at, -210), hour / 2)), Weather.Every(3, 24),
            new(-70, -20, 51, 130, 220, 91));
        (north, south) = (OutlookAt(24, new ChartPoint(-30, 45), north).Wind, OutlookAt(24, new ChartPoint(180, -45), south).Wind);
        Assert.All(Places, at => Assert.InRange(Apart(Then(north, at, 50), Mirrored(Then(south, Twin(at, 210), 50))), 0, 0.01));
    }

    [Fact]
    public void A_lee_that_is_too_narrow_for_the_network_lasts()
    {
        // The wind swings about all day, and in a strip of 40 nm it has always had a fifth of its strength.
        static Flow Air(Position at, double hour) => Weather.Shifting(at, hour) is var air && Math.Abs(Globe.NorthNm(at) - 30) < 20
            ? new Flow(air.EastKn / 5, air.NorthKn / 5)
            : air;
        FlowField wind = Weather.Wind(Air, Weather.Every(6, 96), new(-4, 4, 49, -36, -24, 25));
        FlowField expected = OutlookAt(96, new ChartPoint(-30, 0), wind, lengthNm: 240).Wind;
        Assert.InRange(Then(expected, Globe.Miles(0, 30), 120).SpeedKn / Then(expected, Globe.Miles(0, -30), 120).SpeedKn, 0.1, 0.45);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_steady_wind_lasts_though_its_shores_or_its_past_are_masked(bool isStrait)
    {
        // Either the chart's two rows are on the shores of a strait, or the first step has no wind.
        FlowField wind = Weather.Wind(
            (at, hour) => (isStrait ? Math.Abs(at.LatDeg + 40) > 0.2 : hour == 0) ? new(double.NaN, double.NaN) : Flow.From(120, 9),
            Weather.Every(6, 24), new(-40.5, -39.5, 41, -31, -29, 21));
        Flow expected = Then(OutlookAt(24, new ChartPoint(-30, -40), wind, lengthNm: 30).Wind, new Position(-40, -30), 30);
        Assert.InRange(Apart(expected, Flow.From(120, 9)), 0, 0.01);
    }

    [Fact]
    public void It_repeats_the_last_tide()
    {
        static Flow Tide(double hour) => new(0.5 + (2 * Globe.Sin(360 * hour / 12.42)), 0);
        FlowField current = Weather.Current((_, hour) => Tide(hour), Weather.Every(0.25, 20));
        FlowField expected = OutlookAt(20, new ChartPoint(-30, 0), Weather.Steady(0, 12), current).Current!;
        double EastKn(double hour) => Then(expected, Globe.Miles(0, 0), hour).EastKn;
        Assert.All(Enumerable.Range(20, 40), hour => Assert.Equal(Tide(hour).EastKn, EastKn(hour), tolerance: 0.3));
        Assert.Equal(0.5, EastKn(500), tolerance: 0.01);
    }

    [Fact]
    public void It_fades_into_climate_or_else_into_the_trades()
    {
        // Only the south has had any wind, so in the north a quarter or a half of what is usual is taken to be calm.
        using var folder = new ScratchFolder();
        folder.Write("wind06.gz", ClimateFixture.Wind((lat, _) => Math.Abs(lat) < 30 ? ClimateFixture.Rose.From(6, 18) : null));
        FlowField wind = Weather.Wind((at, hour) => at.LatDeg < 4 ? Weather.Shifting(at, hour) : default, [0, 24]);
        Flow WeekOn(Climate? climate) => Then(OutlookAt(0, new ChartPoint(-30, 8), wind, climate: climate).Wind, new(8, -30), 168);
        Flow usual = WeekOn(ClimateFile.Read([FileSource.Disk[folder.Root]]));
        Assert.Equal(270, usual.FromDeg, tolerance: 0.5);
        Assert.Equal(0.75 * 18, usual.SpeedKn, tolerance: 0.5);
        Assert.InRange(WeekOn(null).FromDeg, 45, 80);
    }

    [Fact]
    public void A_monsoon_that_has_blown_for_a_fortnight_is_expected_to_last()
    {
        FlowField wind = Weather.Wind((_, hour) => Flow.From(225 + (30 * Math.Sin(hour / 11)), 20), Weather.Every(6, 336));
        Flow usual = Then(OutlookAt(336, new ChartPoint(-30, 8), wind).Wind, new Position(8, -30), 336 + 168);
        Assert.Equal(225, usual.FromDeg, tolerance: 8);
        Assert.InRange(usual.SpeedKn, 17, 20);
    }

    /// <summary>Lows and highs in a westerly, which have moved some degrees east.</summary>
    private static Flow Lows(Position at, double movedDeg) => (at.LonDeg - movedDeg) * 9 is var phase
        ? new Flow(10 + (12 * Globe.Cos(phase) * Globe.Sin((45 - at.LatDeg) * 9)), 16 * Globe.Sin(phase) * Globe.Cos((45 - at.LatDeg) * 9))
        : default;

    private static FlowField OfLows(double degPerHour, bool masksLand) => OutlookAt(24, new ChartPoint(-30, 45),
        Weather.Wind((at, hour) => masksLand && at.LonDeg > -17 ? new(double.NaN, double.NaN) : Lows(at, degPerHour * hour),
            Weather.Every(3, 48), new(20, 70, 51, -80, 10, 91))).Wind;

    private static double Error(Func<Position, Flow> guess, double movedDeg) => Places.Average(at => Apart(guess(at), Lows(at, movedDeg)));

    private static double Apart(Flow a, Flow b) => double.Hypot(a.EastKn - b.EastKn, a.NorthKn - b.NorthKn);

    private static Flow Then(FlowField field, Position at, double hours) => field.At(at, Weather.Start.AddHours(hours))!.Value;

    private static Forecast OutlookAt(
        double hours, ChartPoint at, FlowField wind, FlowField? current = null, Climate? climate = null, double lengthNm = 600) =>
        new Outlook(new GridNetwork(Builtin.Shape, Builtin.Weights), climate).Over(Bounds.At(at).Widened(lengthNm / 1.2), lengthNm,
            new Watch(at, Weather.Start.AddHours(hours), new Sighting(wind.Steps, hours),
                current is null ? null : new(current.Steps, hours)));
}
