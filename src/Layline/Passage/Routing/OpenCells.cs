using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Land;

namespace Layline.Passage.Routing;

/// <summary>
/// The land test for a lattice's edges. It remembers which cells have no shore in them, so that only an edge that passes over one of the
/// others needs the exact test. Threads may race to examine a cell, and find the same.
/// </summary>
internal sealed class OpenCells
{
    private const byte Unknown = 0, Open = 1, Shore = 2, Ashore = 3;

    // How far, in cells, a great circle may stray from the line on the chart for the cells along that line to vouch for it.
    private const double Stray = 0.3;

    private readonly Lattice _lattice;
    private readonly Waters _waters;
    private readonly byte[] _cells;

    // For each move, by its place in the square of the stencil, the cells that its line passes over.
    private readonly int[][] _crossed;
    private readonly bool[] _rowIsVouchedFor;

    public OpenCells(Lattice lattice, Waters waters)
    {
        (_lattice, _waters, _cells) = (lattice, waters, new byte[lattice.Count]);
        _crossed = new int[Slot(lattice.Reach, lattice.Reach) + 1][];
        foreach (Lattice.Move move in lattice.Moves)
        {
            var crossed = new List<int>();
            for (int north = Math.Min(move.North, 0); north <= Math.Max(move.North, 0); north++)
            {
                for (int east = Math.Min(move.East, 0); east <= Math.Max(move.East, 0); east++)
                {
                    if (2 * Math.Abs((east * move.North) - (north * move.East)) < Math.Abs(move.East) + Math.Abs(move.North))
                        crossed.Add((north * lattice.Columns) + east);
                }
            }

            _crossed[Slot(move.East, move.North)] = [.. crossed];
        }

        // On a Mercator chart a great circle bows by at most its length squared over eight, in radians.
        double bowCells = ((lattice.Reach * lattice.Reach) + 1) * lattice.StepDeg * Earth.RadiansPerDeg / 8;
        _rowIsVouchedFor = new bool[lattice.Rows];
        for (int row = lattice.Reach + 1; row < lattice.Rows - lattice.Reach - 1; row++)
            _rowIsVouchedFor[row] = bowCells < Stray;
    }

    /// <summary>Whether a node is known to be on land. It only saves work: no edge to such a node is clear.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsAshore(int node) => _cells[node] == Ashore;

    [MethodImpl(Lanes.Hot)]
    public bool IsClear(int from, int to)
    {
        Lattice lattice = _lattice;
        if (from >= lattice.Start && to >= lattice.Start)
            return true; // a leg of the pilot's way
        if (from < lattice.Start && to < lattice.Start)
        {
            (int fromRow, int fromColumn) = Math.DivRem(from, lattice.Columns);
            (int toRow, int toColumn) = Math.DivRem(to, lattice.Columns);
            bool open = _rowIsVouchedFor[fromRow] && _rowIsVouchedFor[toRow];
            foreach (int offset in _crossed[Slot(toColumn - fromColumn, toRow - fromRow)])
                open = open && (_cells[from + offset] is var cell and not Unknown ? cell : Examine(from + offset)) == Open;
            if (open)
                return true;
            if ((_cells[to] is var target and not Unknown ? target : Examine(to)) == Ashore)
                return false;
        }

        ChartPoint start = lattice.PlaceOf(from);
        return _waters.IsClear(start, lattice.PlaceOf(to), lattice.CellNm(start.Lat) / 5);
    }

    private int Slot(int east, int north) => ((north + _lattice.Reach) * ((2 * _lattice.Reach) + 1)) + east + _lattice.Reach;

    [MethodImpl(Lanes.Hot)]
    private byte Examine(int node)
    {
        ChartPoint place = _lattice.PlaceOf(node);
        return _cells[node] =
            _waters.IsLand(place) ? Ashore : _waters.IsOpen(place, (0.73 + Stray) * _lattice.CellNm(place.Lat)) ? Open : Shore;
    }
}
