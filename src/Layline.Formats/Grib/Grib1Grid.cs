using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;

namespace Layline.Formats.Grib;

/// <summary>Edition 1's grid description section.</summary>
internal static class Grib1Grid
{
    // Code table 6.
    private const int LatLon = 0, Mercator = 1, Lambert = 3, Gaussian = 4, Polar = 5, Rotated = 10;

    public static bool ComponentsFollow(GribSection? grid) => grid is { Length: >= 17 } && (grid[17] & GribGrids.FollowsGrid) != 0;

    /// <exception cref="NotSupportedException">It is of a kind that is not read.</exception>
    /// <exception cref="InvalidDataException">There is no such grid.</exception>
    public static FieldGrid Read(GribSection grid)
    {
        int type = grid[6];
        if (type is not (LatLon or Mercator or Lambert or Gaussian or Polar or Rotated))
            throw new NotSupportedException(type is 50 or 60 or 70 or 80 ? "in spectral form" : $"on a grid of type {type}");
        (long columns, long rows, int scanning) = (grid.Unsigned(7, 2), grid.Unsigned(9, 2), grid[28] & 0xE0);
        if (rows == 0xFFFF || (columns == 0xFFFF && type is not (LatLon or Gaussian)))
            throw new NotSupportedException("on a grid that is reduced in an unusual way");
        if (columns != 0xFFFF && type == LatLon)
            return new RegularGrid(new Scan(columns, rows, scanning), Place(grid, 11), Place(grid, 18));
        return columns != 0xFFFF ? Curved(grid, new Scan(columns, rows, scanning))
            : GribGrids.Reduced(GribGrids.Counts(grid, grid[5] + (4 * grid[4]), 2, rows), scanning, Place(grid, 11), Place(grid, 18),
                type == Gaussian ? grid.Unsigned(26, 2) : null);
    }

    private static (double Lat, double Lon) Place(GribSection grid, int octet) =>
        (grid.Signed(octet, 3) / 1e3, grid.Signed(octet + 3, 3) / 1e3);

    private static FieldGrid Curved(GribSection grid, Scan scan)
    {
        (double Lat, double Lon) first = Place(grid, 11);
        Spheroid earth = (grid[17] & 0x40) == 0 ? Spheroid.Sphere(6_367_470) : new Spheroid(6_378_160, 6_356_775);
        double Angle(int octet) => grid.Signed(octet, 3) / 1e3;

        // Some centres put the sense of the scan into a step as its sign.
        Vector Step(int octet) => new(Math.Abs(grid.Signed(octet, 3)), Math.Abs(grid.Signed(octet + 3, 3)));
        return grid[6] switch
        {
            Gaussian => GribGrids.Gaussian(scan, first, Place(grid, 18), grid.Unsigned(26, 2)),
            Rotated => GribGrids.Rotated(scan, first, Place(grid, 18), Place(grid, 33), spun: grid.Unsigned(40, 3) != 0),
            Mercator => GribGrids.Projected("Mercator", scan, Projection.Mercator(earth, Angle(24), first.Lon), first, Step(29)),
            Lambert => GribGrids.Projected("Lambert", scan, Projection.Lambert(earth, Angle(29), Angle(32), Angle(18)), first, Step(21)),
            _ => GribGrids.Projected("polar stereographic", scan, Projection.Polar(earth, grid[27] < 0x80 ? 60 : -60, Angle(18)), first,
                Step(21)),
        };
    }
}
