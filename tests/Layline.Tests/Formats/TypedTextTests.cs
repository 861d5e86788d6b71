using System.Text;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class TypedTextTests
{
    [Theory]
    [InlineData("46.41,-2.5")]
    [InlineData("46.41 −2.5")]
    [InlineData("(46.41, -2.5)")]
    [InlineData("46,41 -2,5")]
    [InlineData("46,41;-2,5")]
    [InlineData("46,41, -2,5")]
    [InlineData("46,41,-2,5")]
    [InlineData("46.41N,2.5W")]
    [InlineData("46,41n 2,5w")]
    [InlineData("N46.41 W2.5")]
    [InlineData("2.5° W, 46.41° N")]
    [InlineData("46.41 north 2.5 west")]
    [InlineData("46°24.6'N 2°30.0'W")]
    [InlineData("46º 24,6′ N, 002º 30′ W")]
    [InlineData("N 46° 24.600 W 002° 30.000")]
    [InlineData("46°24'.6N 2°30'.0W")]
    [InlineData("46 24.6 N 2 30 W")]
    [InlineData("46 24.6 -2 30")]
    [InlineData("46-24.6N 002-30.0W")]
    [InlineData("46°24'36\"N2°30'00\"W")]
    [InlineData("46°24’36”N\u00A02°30’00’’W")]
    [InlineData("46:24:36N/2:30:00W")]
    public void A_position_is_the_same_however_it_is_typed(string text) =>
        Assert.Equal(0, Globe.DistanceNm(new Position(46.41, -2.5), Assert.NotNull(PositionText.Parse(text))), 1e-4);

    [Theory]
    [InlineData("46,4,2,0")]
    [InlineData("46,4 2")]
    [InlineData("46.4,-2,15")]
    [InlineData("46 24 2")]
    [InlineData("46N 2S")]
    [InlineData("46N -2W")]
    [InlineData("46N 2O")]
    [InlineData("46°61'N 2°W")]
    [InlineData("46.5°30'N 2°W")]
    [InlineData("46.4")]
    [InlineData("")]
    public void What_is_no_position_or_could_be_two_is_not_guessed(string text) => Assert.Null(PositionText.Parse(text));

    [Fact]
    public void Any_position_is_read_back_as_it_is_printed()
    {
        var random = new Random(7);
        for (int n = 0; n < 300; n++)
        {
            var place = new Position(random.Next(-54_000, 54_000) / 600.0, random.Next(-600, 600) / 600.0 * (n % 180));
            Assert.Equal(0, Globe.DistanceNm(place, PositionText.Parse(place.ToString())!.Value), 1e-4);
        }
    }

    [Theory]
    [InlineData("2026-06-13T06:00Z")]
    [InlineData("2026-06-13 06:00 UTC")]
    [InlineData("2026-06-13t06z")]
    [InlineData("2026-6-13 6:00")]
    [InlineData("20260613T060000Z")]
    [InlineData("2026/06/13 0600")]
    [InlineData("2026-06-13T08:00+02")]
    [InlineData("2026-06-13 11:30:00.0 +0530")]
    [InlineData("2026-06-12 11:00 pm GMT−7")]
    [InlineData("13.06.2026 06:00")]
    [InlineData("13/06/2026 06:00")]
    [InlineData("6/13/2026 6:00 AM")]
    [InlineData("Sat, 13 Jun 2026 06:00:00 GMT")]
    [InlineData("June 13, 2026 06:00")]
    public void A_time_is_the_same_however_it_is_typed(string text) =>
        Assert.Equal(new DateTimeOffset(2026, 6, 13, 6, 0, 0, TimeSpan.Zero), TimeText.Parse(text));

    [Theory]
    [InlineData("01/06/2026 06:00")]
    [InlineData("2026-06-13 06:00 CEST")]
    [InlineData("2026-06-31")]
    [InlineData("2026-06-13 13:00 pm")]
    [InlineData("06:00")]
    public void What_is_no_time_or_could_be_two_is_not_guessed(string text) => Assert.Null(TimeText.Parse(text));

    [Theory]
    [InlineData("+6h", 3, "2026-06-01T09:00:00Z")]
    [InlineData("+1d 1,5h", 3, "2026-06-02T04:30:00Z")]
    [InlineData("now", 3, "2026-06-01T03:00:00Z")]
    [InlineData("now+90m", -1, "2026-06-01T00:30:00Z")]
    [InlineData("+6h", 1000, "2026-06-01T06:00:00Z")]
    public void An_offset_counts_from_when_the_boat_would_otherwise_leave(string typed, int clockHours, string departure)
    {
        using var folder = new ScratchFolder();
        string wind = new GribFixture { Hours = [0, 48] }.Write(folder, "wind.grb");
        string passage = folder.Write("trip.json", $$"""
            Our trip
            {"From": "41°30,0'N 28°W", "TO": "N41 40 W28 00", "via": ["41 35N 27 55W port"], "depart": "{{typed}}", "motorSpeedKn": 6}
            """);
        var run = ToolRun.Of(["route", "--grib", wind, "--passage", passage, "--coast", "none", "--json"],
            new StoppedClock(GribFixture.DefaultRun.AddHours(clockHours)), TestContext.Current.CancellationToken);
        Assert.Equal((departure, 41.5), ((string?)run.Json["departure"], (double?)run.Json["waypoints"]?[0]!["lat"]));
    }

    [Theory]
    [InlineData("46°24'36.5\"N, 2°30'00\"W")]
    [InlineData("2026-06-13 11:30:00.5 +05:30")]
    public void Mutated_text_ends_in_a_result_or_a_clean_error(string text) =>
        Mutation.EndsCleanly(Encoding.Latin1.GetBytes(text), favourites: [.. "0199,.:' -+NEhd"u8], mutants: 2000, mutant =>
        {
            string typed = Encoding.Latin1.GetString(mutant);
            _ = (object?)PositionText.Parse(typed) ?? (object?)TimeText.Parse(typed) ?? TimeText.Offset(typed)
                ?? throw new InputException(Codes.Usage, "refused");
        });
}
