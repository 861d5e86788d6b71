using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class LeaveAtTests
{
    [Fact]
    public void A_wait_at_the_start_is_told_as_a_time_to_leave_and_the_departure_keeps_its_meaning()
    {
        // The wind is 5 m/s at the start. From 30 nm east it is 20 m/s until hour 12, and 5 m/s an hour later.
        using var folder = new ScratchFolder();
        string grib = new GribFixture
        {
            Lats = (-1, 1, 3),
            Lons = (329.5, 331.5, 5),
            Hours = [0, 12, 13, 48],
            FlowMs = (_, lon, hour) => (0, lon > -29.75 && hour <= 12 ? -20 : -5),
        }.Write(folder, "gale.grb");
        string[] line = ["route", "--grib", grib, "--coast=none", "--from=0,-30", "--to=0,-29", "--depart=2026-06-01T00:00Z",
            "--motor-speed=6", "--max-wind=20", "--threads=1"];

        ToolRun summary = ToolRun.Of(line), json = ToolRun.Of([.. line, "--json"]);
        Assert.Equal((0, 0), (summary.Status, json.Status));
        Assert.Equal("2026-06-01T00:00:00Z", (string?)json.Json["departure"]);

        // At hour 12 the boat is where the wind is just 20 kn, and that place then draws away faster than the boat goes.
        double shelterNm = ((20 * 1852 / 3600.0) - 5) / 15 * Globe.NmPerDeg / 2, hours = 12 + ((Globe.NmPerDeg - shelterNm) / 6);
        Assert.InRange((double)json.Json["durationHours"]!, 0.998 * hours, 1.01 * hours);
        Assert.Contains("leave at", summary.Output, StringComparison.OrdinalIgnoreCase);
    }
}
