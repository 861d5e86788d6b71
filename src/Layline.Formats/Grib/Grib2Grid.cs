using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;

namespace Layline.Formats.Grib;

/// <summary>Edition 2's grid definition section.</summary>
internal static class Grib2Grid
{
    // Code table 3.1.
    private const int LatLon = 0, Rotated = 1, Mercator = 10, Polar = 20, Lambert = 30, Gaussian = 40;

    public static bool ComponentsFollow(GribSection grid) =>
        grid.Length >= 55 && (grid[grid.Unsigned(13, 2) == Rotated ? 55 : 47] & GribGrids.FollowsGrid) != 0;

    /// <exception cref="NotSupportedException">It is of a kind that is not read.</exception>
    /// <exception cref="InvalidDataException">There is no such grid.</exception>
    public static FieldGrid Read(GribSection grid) => grid.Unsigned(13, 2) switch
    {
        LatLon when grid[11] == 0 => new RegularGrid(Scan(grid, 72), Place(grid, 47), Place(grid, 56)),
        LatLon or Gaussian or Rotated => Angular(grid),
        Mercator or Polar or Lambert => Projected(grid),
        >= 50 and <= 53 => throw new NotSupportedException("in spectral form"),
        100 or 101 => throw new NotSupportedException("on an unstructured grid"),
        long template => throw new NotSupportedException($"on a grid of template 3.{template}"),
    };

    private static Scan Scan(GribSection grid, int octet) => new(grid.Unsigned(31, 4), grid.Unsigned(35, 4), grid[octet]);

    /// <summary>Angles are in millionths of a degree, unless the grid states a unit of its own.</summary>
    private static (double Lat, double Lon) Place(GribSection grid, int octet)
    {
        double Stated(int at, double usual) => grid.Unsigned(at, 4) is var value and not (0 or uint.MaxValue) ? value : usual;
        double Angle(int at) => grid.Signed(at, 4) * Stated(39, 1) / Stated(43, 1e6);
        return (Angle(octet), Angle(octet + 4));
    }

    private static FieldGrid Angular(GribSection grid)
    {
        (long template, var first, var last) = (grid.Unsigned(13, 2), Place(grid, 47), Place(grid, 56));
        long? parallels = template == Gaussian ? grid.Unsigned(68, 4) : null;
        if (grid[11] == 0)
        {
            return parallels is { } n ? GribGrids.Gaussian(Scan(grid, 72), first, last, n)
                : GribGrids.Rotated(Scan(grid, 72), first, last, Place(grid, 73), spun: grid.Signed(81, 4) != 0);
        }

        return template == Rotated || grid.Unsigned(35, 4) == uint.MaxValue
            ? throw new NotSupportedException("on a grid that is reduced in an unusual way")
            : GribGrids.Reduced(GribGrids.Counts(grid, 73, grid[11], grid.Unsigned(35, 4)), grid[72], first, last, parallels);
    }

    private static FieldGrid Projected(GribSection grid)
    {
        double Angle(int octet) => grid.Signed(octet, 4) / 1e6;
        Vector Step(int octet) => new(Math.Abs(grid.Signed(octet, 4)) / 1e3, Math.Abs(grid.Signed(octet + 4, 4)) / 1e3);
        (double Lat, double Lon) first = (Angle(39), Angle(43));
        Spheroid earth = Earth(grid);
        return grid.Unsigned(13, 2) switch
        {
            Mercator when grid.Unsigned(61, 4) is not (0 or uint.MaxValue) => throw new NotSupportedException("on a slanted Mercator grid"),
            Mercator => GribGrids.Projected("Mercator", Scan(grid, 60), Projection.Mercator(earth, Angle(48), first.Lon), first, Step(65)),
            Lambert => GribGrids.Projected("Lambert", Scan(grid, 65), Projection.Lambert(earth, Angle(66), Angle(70), Angle(52)), first,
                Step(56)),
            _ => GribGrids.Projected("polar stereographic", Scan(grid, 65),
                Projection.Polar(earth, Math.Abs(Angle(48)) * (grid[64] < 0x80 ? 1 : -1), Angle(52)), first, Step(56)),
        };
    }

    /// <summary>Code table 3.2.</summary>
    private static Spheroid Earth(GribSection grid)
    {
        double Scaled(int octet) => grid.Unsigned(octet + 1, 4) / Math.Pow(10, grid[octet] == 255 ? 0 : grid.Signed(octet, 1));
        Spheroid earth = grid[15] switch
        {
            0 => Spheroid.Sphere(6_367_470),
            1 => Spheroid.Sphere(Scaled(16)),
            2 => new(6_378_160, 6_356_775),
            3 => new(1000 * Scaled(21), 1000 * Scaled(26)),
            4 or 5 or 10 => new(6_378_137, 6_356_752.314),
            7 => new(Scaled(21), Scaled(26)),
            8 => Spheroid.Sphere(6_371_200),
            9 => new(6_377_563.396, 6_356_256.909),
            _ => Spheroid.Sphere(6_371_229),
        };
        return earth.MajorM is > 6e6 and < 7e6 ? earth : throw new InvalidDataException("the earth's size is impossible");
    }
}
