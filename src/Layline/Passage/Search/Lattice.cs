using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Search;

/// <summary>
/// Open water's part of the graph: square cells on a Mercator chart, joined by a stencil's edges. Its nodes are numbered by rows,
/// from <see cref="First"/>.
/// </summary>
internal sealed class Lattice
{
    private readonly double _west, _southY;
    private readonly double[] _rowLats, _rowCellNm;

    public Lattice(Bounds bounds, double stepDeg, Stencil stencil, int first)
    {
        int reach = (Stencil = stencil).Reach;

        // A border of closed nodes, as wide as the reach, saves a test on every edge.
        (Bounds, Reach, StepDeg, First) = (bounds, reach, stepDeg, first);
        double height = Mercator.Northing(bounds.North) - Mercator.Northing(bounds.South), width = bounds.East - bounds.West;
        (Columns, Rows) = ((int)(width / stepDeg) + 1 + (2 * reach), (int)(height / stepDeg) + 1 + (2 * reach));
        _west = bounds.West + ((width - ((Columns - 1) * stepDeg)) / 2);
        _southY = Mercator.Northing(bounds.South) + ((height - ((Rows - 1) * stepDeg)) / 2);
        (_rowLats, _rowCellNm) = (new double[Rows], new double[Rows]);
        for (int row = 0; row < Rows; row++)
        {
            _rowLats[row] = Mercator.Latitude(_southY + (row * stepDeg));
            _rowCellNm[row] = CellNm(_rowLats[row]);
        }
    }

    public Bounds Bounds { get; }

    public int Reach { get; }

    public int Columns { get; }

    public int Rows { get; }

    public int First { get; }

    /// <summary>The number after its last node's.</summary>
    public int End => First + (Columns * Rows);

    public Stencil Stencil { get; }

    public double StepDeg { get; }

    public double CellNm(double latDeg) => StepDeg * Earth.NmPerDeg * ChartPoint.CosLat(latDeg);

    public double RowCellNm(int row) => _rowCellNm[row];

    public double RowLat(int row) => _rowLats[row];

    public double ColumnLon(int column) => _west + (column * StepDeg);

    public double ColumnAt(double lon) => (lon - _west) / StepDeg;

    public double RowAt(double lat) => (Mercator.Northing(lat) - _southY) / StepDeg;

    /// <summary>A place in columns and rows.</summary>
    public Vector CellsAt(ChartPoint place) => new(ColumnAt(place.Lon), RowAt(place.Lat));

    /// <summary>The node inside the border that is nearest to a place.</summary>
    public int Nearest(ChartPoint place)
    {
        int row = Reach, last = Rows - Reach - 1;
        for (int leap = 1 << int.Log2(Rows); leap > 0; leap /= 2)
            row += row + leap <= last && _rowLats[row + leap - 1] + _rowLats[row + leap] < 2 * place.Lat ? leap : 0;
        return Node(row, Math.Clamp((int)(ColumnAt(place.Lon) + 0.5), Reach, Columns - Reach - 1));
    }

    public int Node(int row, int column) => First + (row * Columns) + column;

    [MethodImpl(Lanes.Inline)]
    public (int Row, int Column) Cell(int node) => Math.DivRem(node - First, Columns);

    [MethodImpl(Lanes.Inline)]
    public ChartPoint PlaceOf(int node)
    {
        (int row, int column) = Cell(node);
        return new ChartPoint(ColumnLon(column), _rowLats[row]);
    }

    /// <summary>
    /// The rows and columns inside the border that lie within some cells of a place. There are none if a first is past its last.
    /// </summary>
    public (int South, int North, int West, int East) Around(Vector cells, double radius) => (
        (int)Math.Max(Math.Ceiling(cells.Y - radius), Reach), (int)Math.Min(Math.Floor(cells.Y + radius), Rows - Reach - 1),
        (int)Math.Max(Math.Ceiling(cells.X - radius), Reach), (int)Math.Min(Math.Floor(cells.X + radius), Columns - Reach - 1));

    /// <summary>Gives a value to the nodes inside the border that lie within some cells of a place, in both axes.</summary>
    public void Fill<T>(T[] values, Vector cells, double radius, T value)
    {
        (int south, int north, int west, int east) = Around(cells, radius);
        for (int row = south; row <= north && west <= east; row++)
            values.AsSpan(Node(row, west), east - west + 1).Fill(value);
    }

    /// <summary>The same, all along a line.</summary>
    public void Fill<T>(T[] values, ChartPoint from, ChartPoint to, double radius, T value)
    {
        Vector first = CellsAt(from), along = CellsAt(to) - first;
        for (int parts = (int)along.Length + 1, part = 0; part <= parts; part++)
            Fill(values, first + (along * ((double)part / parts)), radius, value);
    }
}
