using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;

namespace Layline.Formats.Grib;

/// <summary>The grids that both editions have, from the figures that each states in its own way.</summary>
internal static class GribGrids
{
    /// <summary>Flag table 3.3, and edition 1's table 7: components follow the grid's axes.</summary>
    public const int FollowsGrid = 0x08;

    /// <summary>The most parallels between a pole and the equator. ECMWF's finest model has 1,280.</summary>
    private const int MostParallels = 4000;

    public static FieldGrid Rotated(
        Scan scan, (double Lat, double Lon) first, (double Lat, double Lon) last, (double Lat, double Lon) southPole, bool spun)
    {
        if (spun)
            throw new NotSupportedException("on a rotated grid that is also spun about its pole");
        FieldGrid.RequireOnEarth(first);
        FieldGrid.RequireOnEarth(last);
        FieldGrid.RequireOnEarth(southPole);
        (double up, double across) = ((last.Lat - first.Lat) / Math.Max(scan.Rows - 1, 1), LonStep(scan.Columns, first, last, scan));
        return new MappedGrid("rotated", scan,
            (column, row) => Projection.Unrotate((first.Lat + (row * up), first.Lon + (column * across)), southPole));
    }

    public static FieldGrid Projected(string kind, Scan scan, Projection projection, (double Lat, double Lon) first, Vector stepM)
    {
        FieldGrid.RequireOnEarth(first);
        Vector origin = projection.Project(first);
        (double dx, double dy) = (scan.Has(Scan.Westwards) ? -stepM.X : stepM.X, scan.Has(Scan.Northwards) ? stepM.Y : -stepM.Y);
        return new MappedGrid(kind, scan, (column, row) => projection.Place(origin.X + (column * dx), origin.Y + (row * dy)));
    }

    public static FieldGrid Gaussian(Scan scan, (double Lat, double Lon) first, (double Lat, double Lon) last, long parallels)
    {
        double step = LonStep(scan.Columns, first, last, scan);
        return new RowGrid("Gaussian", Array.ConvertAll(GaussianLats(scan.Rows, first, last, parallels),
            lat => new GridRow(lat, first.Lon, step, scan.Columns)), scan);
    }

    /// <summary>Rows of unequal length. Without <paramref name="parallels"/>, they are evenly spaced.</summary>
    public static FieldGrid Reduced(
        int[] counts, int scanning, (double Lat, double Lon) first, (double Lat, double Lon) last, long? parallels)
    {
        if ((scanning & ~Scan.Northwards) != 0)
            throw new NotSupportedException("on a reduced grid whose rows do not run east");
        FieldGrid.RequireOnEarth(first);
        FieldGrid.RequireOnEarth(last);
        if (counts.Length == 0)
            throw new InvalidDataException("a grid has no points");
        double[] lats = parallels is { } n ? GaussianLats(counts.Length, first, last, n)
            : [.. counts.Select((_, row) => double.Lerp(first.Lat, last.Lat, row / Math.Max(counts.Length - 1.0, 1)))];
        double width = RegularGrid.Width(first.Lon, last.Lon);
        bool global = width + (1.5 * 360 / counts.Max()) > 360;
        GridRow Row(int count, int row)
        {
            double step = 360.0 / Math.Max(count, 1);
            if (global || parallels is null)
                return new GridRow(lats[row], first.Lon, global ? step : width / Math.Max(count - 1, 1), count);

            // Part of a Gaussian grid states the counts of whole parallels, and holds their points that lie between its corners.
            const double Rounding = 0.0011;
            (double west, double east) = (Math.Ceiling((first.Lon - Rounding) / step), Math.Floor((first.Lon + width + Rounding) / step));
            return new GridRow(lats[row], west * step, step, Math.Min((int)(east - west + 1), count));
        }

        return new RowGrid(parallels is null ? "reduced" : "reduced Gaussian", [.. counts.Select(Row)], scan: null);
    }

    /// <summary>The list of each row's points, which starts at an octet.</summary>
    public static int[] Counts(GribSection grid, int octet, int octets, long rows)
    {
        if (octets is < 1 or > 4 || octet < 1 || rows * octets > grid.Length)
            throw new InvalidDataException("a grid's list of rows is impossible");
        int[] counts = new int[rows];
        for (int row = 0; row < rows; row++)
            counts[row] = (int)Math.Min(grid.Unsigned(octet + (row * octets), octets), int.MaxValue);
        return counts;
    }

    private static double LonStep(int columns, (double Lat, double Lon) first, (double Lat, double Lon) last, Scan scan) =>
        (scan.Has(Scan.Westwards) ? -RegularGrid.Width(last.Lon, first.Lon) : RegularGrid.Width(first.Lon, last.Lon))
        / Math.Max(columns - 1, 1);

    /// <summary>The sines of Gaussian latitudes are the roots of a Legendre polynomial, here found by Newton's method.</summary>
    private static double[] GaussianLats(int rows, (double Lat, double Lon) first, (double Lat, double Lon) last, long parallels)
    {
        FieldGrid.RequireOnEarth(first);
        FieldGrid.RequireOnEarth(last);
        if (parallels > MostParallels)
            throw new NotSupportedException($"on a Gaussian grid finer than N{MostParallels}");
        int order = 2 * (int)parallels, sense = first.Lat > last.Lat ? 1 : -1;
        int start = (int)Math.Round(((90 - first.Lat) / 180 * (order + 0.5)) - 0.75);
        if ((uint)start >= order || (uint)(start + (sense * (rows - 1))) >= order)
            throw new InvalidDataException("a Gaussian grid has too many rows");
        double[] lats = new double[rows];
        for (int row = 0; row < rows; row++)
        {
            double x = double.CosPi((start + (sense * row) + 0.75) / (order + 0.5));
            for (int round = 0; round < 3; round++)
            {
                (double value, double previous) = (x, 1);
                for (int degree = 2; degree <= order; degree++)
                    (value, previous) = (((((2 * degree) - 1) * x * value) - ((degree - 1) * previous)) / degree, value);
                x -= value * ((x * x) - 1) / (order * ((x * value) - previous));
            }

            lats[row] = 180 * double.AsinPi(x);
        }

        return lats;
    }
}
