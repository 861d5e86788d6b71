using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Grib;

/// <summary>A regular latitude-longitude grid, and the order in which a message stores its points.</summary>
internal sealed class GribGrid
{
    // Flag table 3.4. Edition 1 has the first three.
    private const int Westwards = 0x80, ByColumn = 0x20, Alternating = 0x10, Staggered = 0x0E;

    private readonly int _scanning;
    private readonly bool _southwards;

    /// <summary>A grid by its first and last points. The increments are ignored: they are rounded, and zyGrib sets a flag in one.</summary>
    /// <exception cref="NotSupportedException">No route can be planned on it. The message completes "its wind is".</exception>
    /// <exception cref="InvalidDataException">There is no such grid.</exception>
    public GribGrid(long columns, long rows, (double Lat, double Lon) first, (double Lat, double Lon) last, int scanning)
    {
        if (!(Math.Abs(first.Lat) <= 90 && Math.Abs(last.Lat) <= 90 && Math.Abs(first.Lon) <= 720 && Math.Abs(last.Lon) <= 720))
            throw new InvalidDataException("a grid lies off the earth");
        if (columns < 2 || rows < 2 || first.Lat == last.Lat)
            throw new NotSupportedException($"on a grid of {columns} by {rows} points that covers no area");
        if ((double)columns * rows > LatLonGrid.MaxNodes)
            throw new NotSupportedException($"on a grid of over {LatLonGrid.MaxNodes / 1_000_000} million points");
        (double west, double east) = (scanning & Westwards) == 0 ? (first.Lon, last.Lon) : (last.Lon, first.Lon);
        if ((scanning & Staggered) != 0 || east - west > 360.001)
            throw new NotSupportedException("on a staggered or overlapping grid");

        // Corners on one meridian are those of a global grid that repeats its first column.
        double width = Earth.Compass(east - west);
        (west, width) = (Earth.Signed(west), width < 0.0011 ? 360 : width);
        (_scanning, _southwards) = (scanning, first.Lat > last.Lat);
        (double south, double north) = _southwards ? (last.Lat, first.Lat) : (first.Lat, last.Lat);

        // A full circle ends just short of where it began, because adding 360 can round to more than a circle.
        Nodes = new LatLonGrid(south, north, (int)rows, west, width == 360 ? Math.BitDecrement(west) : west + width, (int)columns);
    }

    public LatLonGrid Nodes { get; }

    public int Count => Nodes.Rows * Nodes.Columns;

    /// <summary>Puts stored values into rows from south to north, each from west to east. Spoils <paramref name="stored"/>.</summary>
    public void Arrange(Span<float> stored, Span<float> arranged)
    {
        (int rows, int columns) = (Nodes.Rows, Nodes.Columns);
        int run = (_scanning & ByColumn) == 0 ? columns : rows;
        for (int start = run; (_scanning & Alternating) != 0 && start < stored.Length; start += 2 * run)
            stored.Slice(start, run).Reverse();
        for (int row = 0; row < rows; row++)
        {
            Span<float> target = arranged.Slice((_southwards ? rows - 1 - row : row) * columns, columns);
            if ((_scanning & ByColumn) == 0)
            {
                stored.Slice(row * columns, columns).CopyTo(target);
            }
            else
            {
                for (int column = 0; column < columns; column++)
                    target[column] = stored[(column * rows) + row];
            }

            if ((_scanning & Westwards) != 0)
                target.Reverse();
        }
    }
}
