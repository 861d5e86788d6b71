using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using static System.FormattableString;

namespace Layline.Tests.Formats;

/// <summary>The boundaries of OpenCPN Draw.</summary>
public sealed class DrawFileTests : IDisposable
{
    private const string Ring = """
        <opencpn:ODPoint lat="60" lon="5"><opencpn:type>Boundary Point</opencpn:type>
        <opencpn:boundary_type>Exclusion</opencpn:boundary_type>
        <opencpn:ODPoint_range_rings visible="true" number="4" step="4.63" units="1"/></opencpn:ODPoint>
        """;

    private readonly ScratchFolder _folder = new();
    private readonly List<Notice> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Active_boundaries_are_kept_out_of_and_idle_ones_are_named()
    {
        Coast zones = Zones(Box("Exclusion", 0, 0, 1), Box("Exclusion", 0, 2, 1, active: 0), Box("None", 0, 4, 1),
            Box("Exclusion", 0, 6, 1).Replace(">Boundary<", ">Guard Zone<", StringComparison.Ordinal));
        Assert.Equal([true, false, false, false], ((double[])[0.5, 2.5, 4.5, 6.5]).Select(lon => zones.IsLand(new Position(0.5, lon))));
        Expect.Warning(_warnings, "file-assumed", "2 of its boundaries", "'boundary 2'");
        Expect.Error("zone", () => Zones(Box("None", 0, 4, 1)), "neither exclusion nor inclusion");
    }

    [Theory]
    [InlineData(10.2, 10.2, 0.5)]
    [InlineData(-20, 177, 6)]
    public void All_outside_a_boundary_to_keep_inside_is_shut_and_zones_within_it_stay_shut(double south, double west, double size)
    {
        Coast zones = Zones(Box("Inclusion", south, west, size), Box("Exclusion", south + (size / 4), west + (size / 4), size / 4));
        var random = new Random(5);
        for (int n = 0; n < 400; n++)
        {
            (double x, double y) = ((2 * random.NextDouble()) - 0.5, (2 * random.NextDouble()) - 0.5);
            bool isOpen = x is > 0 and < 1 && y is > 0 and < 1 && !(x is > 0.25 and < 0.5 && y is > 0.25 and < 0.5);
            Assert.Equal(!isOpen, zones.IsLand(new Position(south + (y * size), west + (x * size))));
        }

        Assert.True(zones.IsLand(new Position(50, -100)));
    }

    [Fact]
    public void A_boundary_points_outermost_ring_is_a_zone()
    {
        // Four rings of 4.63 km reach 10 nm.
        Coast zones = Zones(Ring);
        foreach (Position towards in (Position[])[new(70, 5), new(60, 9), new(58, 2)])
        {
            var away = new GreatCircle(new(60, 5), towards);
            Assert.Equal((true, false), (zones.IsLand(away.At(9.995)), zones.IsLand(away.At(10.02))));
        }
    }

    [Fact]
    public void An_edge_is_the_rhumb_line_that_the_chart_shows()
    {
        // Half-way in longitude from 40°N to 60°N, a rhumb line is at 51.07°N.
        Coast zones = Zones(Boundary("Exclusion", 1, (40, 0), (60, 20), (40, 20)));
        Assert.Equal((true, false), (zones.IsLand(new Position(51.05, 10)), zones.IsLand(new Position(51.09, 10))));
    }

    [Fact]
    public void A_route_goes_round_the_inner_corner_of_the_boundary_that_holds_its_start()
    {
        string bend = Boundary("Inclusion", 1, (-0.1, -30.1), (-0.1, -29.6), (0.5, -29.6), (0.5, -29.8), (0.1, -29.8), (0.1, -30.1));
        string[] passage =
        [
            "route", "--grib", new GribFixture { Lats = (-2, 2, 5), Lons = (328, 334, 7), Hours = [0, 96] }.Write(_folder, "wind.grb2"),
            "--motor-speed", "6", "--coast", "none", "--clearance", "0.01", "--depart", "2026-06-01", "--from", "0,-30", "--avoid",
        ];
        var run = ToolRun.Of([.. passage, _folder.Write("two.gpx", File(bend, Box("Inclusion", 20, 20, 1))),
            "--to", "0.4,-29.7", "--json"]);
        Assert.Equal(Earth.NmPerDeg * (double.Hypot(0.1, 0.2) + double.Hypot(0.3, 0.1)), (double)run.Json["distanceNm"]!, 0.1);
        Assert.Contains("file-assumed", run.WarningCodes);
        ToolRun.AssertRefused([.. passage, _folder.Write("one.gpx", File(bend)), "--to", "0.4,-30"], "in-zone", "outside 'boundary 1'");
    }

    [Fact]
    public void Too_much_is_refused()
    {
        Expect.Error("zone", () => Zones(Ring.Replace("4.63", "900", StringComparison.Ordinal)), "over 1000 nm");
        Expect.Error("file-too-large", () => Zones([.. Enumerable.Repeat(Ring, 1400)]), "100000 corners");
    }

    [Fact]
    public void A_mutated_file_ends_in_a_result_or_a_clean_error() => TextFiles.MutantsEndCleanly(
        File(Box("Inclusion", 59.5, 4.5, 1.5), Ring).Replace("opencpn:", "", StringComparison.Ordinal),
        file => Zone.Tile(ZoneFile.Read(file)), mutants: 1000);

    private static string File(params string[] parts) =>
        $"<OCPNDraw version='0.1' creator='OpenCPN' xmlns:opencpn='http://www.opencpn.org'>{string.Concat(parts)}</OCPNDraw>";

    private static string Box(string kind, double south, double west, double size, int active = 1) =>
        Boundary(kind, active, (south, west), (south + size, west), (south + size, west + size), (south, west + size));

    private static string Boundary(string kind, int active, params (double Lat, double Lon)[] corners) =>
        $"<opencpn:path><opencpn:type>Boundary</opencpn:type><opencpn:active>{active}</opencpn:active>"
        + $"<opencpn:boundary_type>{kind}</opencpn:boundary_type>"
        + string.Concat(corners.Append(corners[0]).Select(at => Invariant($"<opencpn:ODPoint lat='{at.Lat}' lon='{at.Lon}'/>")))
        + "</opencpn:path>";

    private Coast Zones(params string[] parts) => Zone.Tile(ZoneFile.Read(TextFiles.Of(File(parts)), _warnings.Add));
}
