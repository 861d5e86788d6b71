using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>
/// The land test for a lattice's edges. It remembers what each cell holds, so that only an edge that passes over shore needs the exact
/// test. Threads may race to examine a cell, and find the same.
/// </summary>
internal sealed class OpenCells(Lattice lattice, Waters waters)
{
    // In cells: half a diagonal, and how far a great circle may stray from the line on the chart for the cells there to vouch for it.
    private const double Radius = 0.72, Stray = 0.3;

    // The side of a block, in cells, and its greatest radius, beyond which the chart's scale changes too much across it.
    private const int Block = 4;
    private const double WidestBlockNm = 150;

    private readonly CellKind[] _blocks = new CellKind[((lattice.Rows / Block) + 1) * ((lattice.Columns / Block) + 1)];
    private readonly CellKind[] _cells = new CellKind[lattice.End - lattice.First];

    // On a Mercator chart a great circle bows by at most its length squared over eight, in radians.
    private readonly bool _vouches = ((lattice.Reach * lattice.Reach) + 1) * lattice.StepDeg * Earth.RadiansPerDeg / 8 < Stray;

    private enum CellKind : byte
    {
        Unknown,
        Open,

        /// <summary>Shore is near, and the node may be on either side of it.</summary>
        Shore,
        ShoreAfloat,
        ShoreAground,
        Inland,
    }

    /// <summary>Whether no edge can end at a node. An exact search tests its edges anyway, so it is told only what is known.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsKnownDry(int node, bool exactly) =>
        exactly ? _cells[node - lattice.First] >= CellKind.ShoreAground : KindOf(node) == CellKind.Inland;

    /// <summary>Whether every cell that an edge passes over has some water. A way by water never leaves such cells.</summary>
    public bool MayBeClear(int from, Move move)
    {
        foreach ((int east, int north) in move.Crossed)
        {
            if (KindOf(from + (north * lattice.Columns) + east) == CellKind.Inland)
                return false;
        }

        return true;
    }

    public bool IsClear(int from, int fromRow, Move move)
    {
        int to = from + (move.North * lattice.Columns) + move.East, toRow = fromRow + move.North;
        int lastRow = lattice.Rows - lattice.Reach - 1;
        bool open = _vouches && Math.Min(fromRow, toRow) > lattice.Reach && Math.Max(fromRow, toRow) < lastRow;
        foreach ((int east, int north) in move.Crossed)
            open = open && KindOf(from + (north * lattice.Columns) + east) == CellKind.Open;
        if (open || waters.IsClear(lattice.PlaceOf(from), lattice.PlaceOf(to)))
            return true;
        if (KindOf(to) == CellKind.Shore)
        {
            ChartPoint place = lattice.PlaceOf(to);
            _cells[to - lattice.First] = waters.IsOpen(place, 0) && !waters.IsLand(place) ? CellKind.ShoreAfloat : CellKind.ShoreAground;
        }

        return false;
    }

    [MethodImpl(Lanes.Inline)]
    private CellKind KindOf(int node) => _cells[node - lattice.First] is var kind and not CellKind.Unknown ? kind : Examine(node);

    /// <summary>One look at a block of cells spares the ocean a look at each.</summary>
    private bool IsInOpenBlock(int node)
    {
        (int row, int column) = lattice.Cell(node);
        (row, column) = (row / Block, column / Block);
        ref CellKind block = ref _blocks[(row * ((lattice.Columns / Block) + 1)) + column];
        if (block == CellKind.Unknown)
        {
            (double south, double north) = (lattice.RowLat(row * Block), lattice.RowLat(Math.Min((row + 1) * Block, lattice.Rows) - 1));
            var middle = new ChartPoint(lattice.ColumnLon(column * Block) + (lattice.StepDeg * (Block - 1) / 2), (south + north) / 2);
            double radiusNm = ((Radius * Block) + Stray) * Math.Max(lattice.CellNm(south), lattice.CellNm(north));
            block = radiusNm < WidestBlockNm && waters.IsOpen(middle, radiusNm) ? CellKind.Open : CellKind.Shore;
        }

        return block == CellKind.Open;
    }

    private CellKind Examine(int node)
    {
        ChartPoint place = lattice.PlaceOf(node);
        double cellNm = lattice.CellNm(place.Lat);
        int at = node - lattice.First;
        if (!IsInOpenBlock(node) && !waters.IsOpen(place, (Radius + Stray) * cellNm))
            return _cells[at] = waters.Offing.HasShore(place, Radius * cellNm) || !waters.IsLand(place) ? CellKind.Shore : CellKind.Inland;

        // With no shore between them, a cell is what its neighbour is, which is much quicker to ask.
        foreach (int near in (ReadOnlySpan<int>)[at - 1, at + 1, at - lattice.Columns, at + lattice.Columns])
        {
            if (_cells[near] is var kind and (CellKind.Open or CellKind.Inland))
                return _cells[at] = kind;
        }

        return _cells[at] = waters.IsLand(place) ? CellKind.Inland : CellKind.Open;
    }
}
