using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>A regular latitude-longitude grid, whose points are a route's nodes as they stand.</summary>
internal sealed class RegularGrid : FieldGrid
{
    private readonly Scan _scan;
    private readonly LatLonGrid? _nodes;
    private readonly double _firstLat, _firstLon, _latStep, _lonStep;

    /// <summary>A grid by its first and last points. GRIB's increments are rounded, and zyGrib sets a flag in one.</summary>
    /// <exception cref="InvalidDataException">There is no such grid.</exception>
    public RegularGrid(Scan scan, (double Lat, double Lon) first, (double Lat, double Lon) last)
        : base(scan.Count)
    {
        RequireOnEarth(first);
        RequireOnEarth(last);
        bool westwards = scan.Has(Scan.Westwards);
        (double west, double east) = westwards ? (last.Lon, first.Lon) : (first.Lon, last.Lon);
        double width = Width(west, east);
        (_scan, _firstLat, _firstLon) = (scan, first.Lat, first.Lon);
        (_latStep, _lonStep) =
            ((last.Lat - first.Lat) / Math.Max(scan.Rows - 1, 1), (westwards ? -width : width) / Math.Max(scan.Columns - 1, 1));
        Fault = scan.Columns < 2 || scan.Rows < 2 || first.Lat == last.Lat ? NoArea(scan.Columns, scan.Rows)
            : Count > LatLonGrid.MaxNodes ? $"on a grid of over {LatLonGrid.MaxNodes / 1_000_000} million points"
            : width > 360 ? "on a grid that overlaps itself"
            : null;

        // A full circle ends just short of where it began, because adding 360 can round to more than a circle.
        west = Earth.Signed(west);
        _nodes = Fault is not null ? null : new LatLonGrid(Math.Min(first.Lat, last.Lat), Math.Max(first.Lat, last.Lat), scan.Rows,
            west, width == 360 ? Math.BitDecrement(west) : west + width, scan.Columns);
    }

    public override LatLonGrid Nodes => _nodes ?? throw new InvalidOperationException(Fault);

    public override string Description => $"regular, {_scan}";

    /// <summary>The degrees from one meridian east to another. A grid whose corners share one is global, and repeats a column.</summary>
    public static double Width(double west, double east) =>
        east - west > 360.001 ? east - west : Earth.Compass(east - west) is var width and >= 0.0011 ? width : 360;

    public override (double Lat, double Lon) Place(int point)
    {
        (int column, int row) = _scan.Of(point);
        return (_firstLat + (row * _latStep), _firstLon + (column * _lonStep));
    }

    public override void Arrange(Span<float> stored, Span<float> nodes)
    {
        (int rows, int columns) = (_scan.Rows, _scan.Columns);
        _scan.Straighten(stored);
        for (int row = 0; row < rows; row++)
        {
            Span<float> target = nodes.Slice((_latStep < 0 ? rows - 1 - row : row) * columns, columns);
            stored.Slice(row * columns, columns).CopyTo(target);
            if (_lonStep < 0)
                target.Reverse();
        }
    }
}
