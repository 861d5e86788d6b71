using System.Buffers;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>The order in which a file stores a rectangle of points. Columns and rows count from the first point.</summary>
internal sealed class Scan
{
    // GRIB's flag table 3.4. Edition 1 has the first three.
    public const int Westwards = 0x80, Northwards = 0x40, ByColumn = 0x20, Alternating = 0x10;

    private const int Staggered = 0x0E;

    private readonly int _flags;

    /// <exception cref="NotSupportedException">There are too many points, or they are staggered.</exception>
    /// <exception cref="InvalidDataException">There are none.</exception>
    public Scan(long columns, long rows, int flags)
    {
        Count = FieldGrid.Limited((double)columns * rows);
        (Columns, Rows, _flags) = ((int)columns, (int)rows, flags);
        if (Has(Staggered))
            throw new NotSupportedException("on a staggered grid");
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Count { get; }

    private int Run => Has(ByColumn) ? Rows : Columns;

    public bool Has(int flag) => (_flags & flag) != 0;

    public (int Column, int Row) Of(int point)
    {
        (int run, int along) = Math.DivRem(point, Run);
        along = Has(Alternating) && run % 2 == 1 ? Run - 1 - along : along;
        return Has(ByColumn) ? (run, along) : (along, run);
    }

    /// <summary>Puts stored values into rows that all run the way of the first.</summary>
    public void Straighten(Span<float> stored)
    {
        for (int start = Run; Has(Alternating) && start < stored.Length; start += 2 * Run)
            stored.Slice(start, Run).Reverse();
        if (!Has(ByColumn))
            return;
        float[] columns = ArrayPool<float>.Shared.Rent(Count);
        stored.CopyTo(columns);
        for (int row = 0, point = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
                stored[point++] = columns[(column * Rows) + row];
        }

        ArrayPool<float>.Shared.Return(columns);
    }

    public override string ToString() => $"{Columns} × {Rows}";
}
