using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>
/// A rectangle of points that lies anyhow on the earth: projected, rotated, or listed one by one. Its cells are drawn onto the nodes
/// as triangles, once, which finds each node's fractional column and row whatever the projection.
/// </summary>
internal sealed class MappedGrid : FieldGrid
{
    private readonly string _kind;
    private readonly Scan _scan;
    private readonly Func<int, int, (double Lat, double Lon)> _place;
    private readonly Lazy<Vector[]> _places;
    private readonly Lazy<LatLonGrid> _nodes;
    private readonly Lazy<float[]> _sources, _axes;

    /// <param name="kind">What to call it.</param>
    /// <param name="scan">Its size and order. It runs westwards if x falls as the columns rise.</param>
    /// <param name="place">The place of a column and row, which is NaN if there is none.</param>
    public MappedGrid(string kind, Scan scan, Func<int, int, (double Lat, double Lon)> place)
        : base(scan.Count)
    {
        (_kind, _scan, _place) = (kind, scan, place);
        (_places, _nodes, _sources, _axes) = (new(Places), new(Cover), new(Draw), new(Axes));
        Fault = scan.Columns < 2 || scan.Rows < 2 || !(SpacingDeg() > 1e-6) ? NoArea(scan.Columns, scan.Rows) : null;
    }

    public override string Description => $"{_kind}, {_scan}";

    public override LatLonGrid Nodes => _nodes.Value;

    public override (double Lat, double Lon) Place(int point)
    {
        (int column, int row) = _scan.Of(point);
        return _place(column, row);
    }

    /// <summary>Splits stored components along the grid's x or y axis into what they add to east and to north.</summary>
    public void Turn(Span<float> storedThenEast, bool alongY, Span<float> north)
    {
        float[] axes = _axes.Value;
        for (int point = 0; point < Count; point++)
        {
            (float value, float east, float up) = (storedThenEast[point], axes[2 * point], axes[(2 * point) + 1]);
            (storedThenEast[point], north[point]) = alongY ? (-value * up, value * east) : (value * east, value * up);
        }
    }

    public override void Arrange(Span<float> stored, Span<float> nodes)
    {
        _scan.Straighten(stored);
        float[] sources = _sources.Value;
        int columns = _scan.Columns;
        for (int node = 0; node < sources.Length / 2; node++)
        {
            if (float.IsNaN(sources[2 * node]))
            {
                nodes[node] = float.NaN;
                continue;
            }

            (int left, float across) = Regridding.Split(sources[2 * node], columns - 1);
            (int below, float up) = Regridding.Split(sources[(2 * node) + 1], _scan.Rows - 1);
            int at = (below * columns) + left;
            nodes[node] = Regridding.Mix(Regridding.Mix(stored[at], stored[at + 1], across),
                Regridding.Mix(stored[at + columns], stored[at + columns + 1], across), up);
        }
    }

    /// <summary>Degrees of arc east and north, from one longitude and latitude to another that is near.</summary>
    private static Vector Offset(Vector from, Vector to) =>
        new(Earth.Signed(to.X - from.X) * double.CosPi((from.Y + to.Y) / 360), to.Y - from.Y);

    private Vector At(int column, int row) =>
        _place(column, row) is (var lat and >= -90 and <= 90, var lon and >= -1e4 and <= 1e4) ? new(lon, lat) : new(double.NaN, double.NaN);

    private Vector[] Places()
    {
        var places = new Vector[Count];
        for (int point = 0; point < Count; point++)
            places[point] = At(point % _scan.Columns, point / _scan.Columns);
        return places;
    }

    /// <summary>The shorter side of the median cell among some along the diagonal.</summary>
    private double SpacingDeg()
    {
        double Side(int eighths)
        {
            (int column, int row) = ((_scan.Columns - 2) * eighths / 8, (_scan.Rows - 2) * eighths / 8);
            return Math.Min(Offset(At(column, row), At(column + 1, row)).Length, Offset(At(column, row), At(column, row + 1)).Length);
        }

        double[] sides = [.. Enumerable.Range(0, 9).Select(Side).Where(double.IsFinite).Order()];
        return sides.Length > 0 ? sides[sides.Length / 2] : double.NaN;
    }

    /// <summary>The longitudes run from one side of their widest gap to the other, or all round if that is no wider than a cell.</summary>
    private LatLonGrid Cover()
    {
        Vector[] places = Array.FindAll(_places.Value, place => !double.IsNaN(place.X));
        bool[] taken = new bool[360];
        foreach (Vector place in places)
            taken[(int)Earth.Compass(place.X)] = true;
        (int gap, double seam) = (0, 0);
        for (int degree = 0, run = 0; degree < 720; degree++)
        {
            run = taken[degree % 360] ? 0 : run + 1;
            if (run > gap)
                (gap, seam) = (run, degree + 1 - (run / 2.0));
        }

        (double south, double north, double step) = (places.Min(place => place.Y), places.Max(place => place.Y), SpacingDeg());
        (south, north) = (Math.Max(Math.Min(south, north - step), -90), Math.Min(Math.Max(north, south + step), 90));
        double lonStep = step / Math.Max(double.CosPi((south + north) / 360), 0.1);
        (double west, double east) =
            (places.Min(place => Earth.Compass(place.X - seam)), places.Max(place => Earth.Compass(place.X - seam)));
        return Cover(south, north, step, seam + west, gap <= 2 * lonStep ? 360 : Math.Max(east - west, step), lonStep);
    }

    /// <summary>Each node's fractional column and row, by turns.</summary>
    private float[] Draw()
    {
        (LatLonGrid grid, Vector[] places, int columns) = (Nodes, _places.Value, _scan.Columns);
        float[] sources = new float[2 * grid.Rows * grid.Columns];
        Array.Fill(sources, float.NaN);
        double margin = (360 - grid.WidthDeg) / 2;
        for (int at = 0; at + columns + 1 < Count; at++)
        {
            (int row, int column) = Math.DivRem(at, columns);
            if (column == columns - 1)
                continue;
            double lon = places[at].X, east = Earth.Compass(lon - grid.WestDeg + margin) - margin;
            Vector Corner(int point) =>
                new((east + Earth.Signed(places[point].X - lon)) / grid.LonStepDeg, (places[point].Y - grid.SouthDeg) / grid.LatStepDeg);
            (Vector right, Vector above) = (Corner(at + 1), Corner(at + columns));
            Fill(sources, Corner(at), right, above, new Vector(column, row), 1);
            Fill(sources, Corner(at + columns + 1), above, right, new Vector(column + 1, row + 1), -1);
        }

        return sources;
    }

    /// <summary>One triangle, in the nodes' columns and rows. Its first corner is the point <paramref name="origin"/>.</summary>
    private void Fill(float[] sources, Vector first, Vector nextColumn, Vector nextRow, Vector origin, int sense)
    {
        const double Rounding = 1e-6, WidestCell = 64;
        LatLonGrid grid = Nodes;
        (Vector a, Vector b) = (nextColumn - first, nextRow - first);
        (double west, double east) = (first.X + Math.Min(0, Math.Min(a.X, b.X)), first.X + Math.Max(0, Math.Max(a.X, b.X)));
        (double south, double north) = (first.Y + Math.Min(0, Math.Min(a.Y, b.Y)), first.Y + Math.Max(0, Math.Max(a.Y, b.Y)));

        // A cell on a pole, or with a corner that is nowhere or astray, is left masked.
        if (!((east - west) * grid.LonStepDeg < 90 && (east - west) * (north - south) < WidestCell * WidestCell))
            return;
        double area = a.Cross(b);
        for (int y = Math.Max((int)Math.Ceiling(south - Rounding), 0); y <= north + Rounding && y < grid.Rows; y++)
        {
            for (int x = (int)Math.Ceiling(west - Rounding); x <= east + Rounding; x++)
            {
                Vector offset = new Vector(x, y) - first;
                (double across, double up) = (offset.Cross(b) / area, a.Cross(offset) / area);
                int column = grid.Wraps ? (x + grid.Columns) % grid.Columns : x, node = 2 * ((y * grid.Columns) + column);
                if (across >= -Rounding && up >= -Rounding && across + up <= 1 + Rounding && (uint)column < grid.Columns)
                    (sources[node], sources[node + 1]) = ((float)(origin.X + (sense * across)), (float)(origin.Y + (sense * up)));
            }
        }
    }

    /// <summary>East and north of the unit vector along x, by turns for each stored point, from the points on either side.</summary>
    private float[] Axes()
    {
        (Vector[] places, float[] axes) = (_places.Value, new float[2 * Count]);
        for (int point = 0; point < Count; point++)
        {
            (int column, int row) = _scan.Of(point);
            Vector here = places[(row * _scan.Columns) + column];
            (double sinHere, double cosHere) = double.SinCosPi(here.Y / 180);

            // As seen from above this point, so that it holds at an edge and near a pole.
            Vector Seen(int other)
            {
                Vector there = places[(row * _scan.Columns) + Math.Clamp(other, 0, _scan.Columns - 1)];
                ((double sin, double cos), (double sinLon, double cosLon)) =
                    (double.SinCosPi(there.Y / 180), double.SinCosPi((there.X - here.X) / 180));
                return new Vector(cos * sinLon, (cosHere * sin) - (sinHere * cos * cosLon));
            }

            Vector along = Seen(column + 1) - Seen(column - 1);
            double length = _scan.Has(Scan.Westwards) ? -along.Length : along.Length;
            (axes[2 * point], axes[(2 * point) + 1]) = ((float)(along.X / length), (float)(along.Y / length));
        }

        return axes;
    }
}
