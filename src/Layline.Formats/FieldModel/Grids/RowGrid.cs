using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>Points evenly spaced along a parallel, in the order stored. The step is negative if they run west.</summary>
internal readonly record struct GridRow(double Lat, double FirstLon, double StepDeg, int Count)
{
    public bool Wraps => Math.Abs(StepDeg) * (Count + 0.5) > 360;
}

/// <summary>Rows at any latitudes, each of any length: Gaussian and reduced grids.</summary>
internal sealed class RowGrid : FieldGrid
{
    private readonly GridRow[] _rows;
    private readonly int[] _starts;
    private readonly Scan? _scan;
    private readonly string _kind;

    /// <param name="kind">What to call it.</param>
    /// <param name="rows">In order of latitude, either way.</param>
    /// <param name="scan">The order of the points, if every row has as many.</param>
    public RowGrid(string kind, GridRow[] rows, Scan? scan)
        : base(rows.Sum(row => (double)row.Count))
    {
        (_kind, _rows, _scan, _starts) = (kind, rows, scan, new int[rows.Length]);
        for (int row = 1; row < rows.Length; row++)
            _starts[row] = _starts[row - 1] + rows[row - 1].Count;
        Fault = Longest.Count < 2 || rows[0].Lat == rows[^1].Lat ? NoArea(Longest.Count, rows.Length) : null;
    }

    public override string Description => _scan is null ? $"{_kind}, {_rows.Length} rows of up to {Longest.Count}" : $"{_kind}, {_scan}";

    public override LatLonGrid Nodes => field ??= Cover();

    private GridRow Longest => _rows.MaxBy(row => row.Count);

    public override (double Lat, double Lon) Place(int point)
    {
        (int column, int row) = _scan?.Of(point) ?? Find(point);
        return (_rows[row].Lat, _rows[row].FirstLon + (column * _rows[row].StepDeg));
    }

    public override void Arrange(Span<float> stored, Span<float> nodes)
    {
        _scan?.Straighten(stored);
        LatLonGrid grid = Nodes;
        int Stored(int fromSouth) => _rows[0].Lat < _rows[^1].Lat ? fromSouth : _rows.Length - 1 - fromSouth;
        float[] upper = new float[grid.Columns];
        for (int row = 0, below = 0; row < grid.Rows; row++)
        {
            double lat = grid.SouthDeg + (row * grid.LatStepDeg);
            while (below < _rows.Length - 2 && _rows[Stored(below + 1)].Lat <= lat)
                below++;
            (int south, int north) = (Stored(below), Stored(below + 1));
            float up = (float)((lat - _rows[south].Lat) / (_rows[north].Lat - _rows[south].Lat));
            Span<float> target = nodes.Slice(row * grid.Columns, grid.Columns);
            Spread(south, stored, target);
            Spread(north, stored, upper);
            for (int column = 0; column < target.Length; column++)
                target[column] = Regridding.Mix(target[column], upper[column], up);
        }
    }

    private (int Column, int Row) Find(int point)
    {
        int row = Array.BinarySearch(_starts, point);
        for (row = row < 0 ? ~row - 1 : row; _rows[row].Count == 0;)
            row++;
        return (point - _starts[row], row);
    }

    private LatLonGrid Cover()
    {
        GridRow longest = Longest;
        double step = Math.Abs(longest.StepDeg), width = step * (longest.Count - 1);
        double latStep = Enumerable.Range(1, _rows.Length - 1).Min(row => Math.Abs(_rows[row].Lat - _rows[row - 1].Lat));
        return Cover(Math.Min(_rows[0].Lat, _rows[^1].Lat), Math.Max(_rows[0].Lat, _rows[^1].Lat), latStep,
            longest.FirstLon - (longest.StepDeg < 0 ? width : 0), longest.Wraps ? 360 : width, step);
    }

    /// <summary>One row at each column of the nodes. A row that ends short of them holds its last value.</summary>
    private void Spread(int index, ReadOnlySpan<float> stored, Span<float> target)
    {
        GridRow row = _rows[index];
        ReadOnlySpan<float> values = stored.Slice(_starts[index], row.Count);
        if (row.Count < 2)
        {
            target.Fill(values.IsEmpty ? float.NaN : values[0]);
            return;
        }

        (double step, double sense, double west, double lonStep) =
            (Math.Abs(row.StepDeg), Math.Sign(row.StepDeg), Nodes.WestDeg - row.FirstLon, Nodes.LonStepDeg);
        (int cells, double margin) = row.Wraps ? (row.Count, 0) : (row.Count - 1, (360 - (step * (row.Count - 1))) / 2);
        for (int column = 0; column < target.Length; column++)
        {
            double along = (Earth.Compass((sense * (west + (column * lonStep))) + margin) - margin) / step;
            (int left, float across) = Regridding.Split(along, cells);
            target[column] = Regridding.Mix(values[left], values[left + 1 == row.Count ? 0 : left + 1], across);
        }
    }
}
