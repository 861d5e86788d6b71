using Layline.Numerics;

namespace Layline.Passage.Search;

/// <summary>
/// The edges from a node of a lattice: to the nearest node in every direction within a reach, so that long edges give fine angles. The best
/// route turns gently, so a boat goes on by a long edge only if that is near its course. It may take any short one.
/// </summary>
internal sealed class Stencil
{
    // The longest of the sixteen short edges.
    private const float ShortCells = 2.3f;

    private readonly Move[]?[] _longAfter;
    private readonly Move[] _long;

    public Stencil(int reach, double turnCosine)
    {
        Reach = reach;
        List<Move> moves = [];
        for (int north = -reach; north <= reach; north++)
        {
            for (int east = -reach; east <= reach; east++)
            {
                int square = (east * east) + (north * north);
                if (square <= (reach * reach) + 1 && IntegerMath.GreatestCommonDivisor(Math.Abs(east), Math.Abs(north)) == 1)
                    moves.Insert(moves.FindLastIndex(move => move.Cells <= MathF.Sqrt(square)) + 1, new Move(east, north));
            }
        }

        (Short, _long) = ([.. moves.FindAll(move => move.Cells < ShortCells)], [.. moves.FindAll(move => move.Cells > ShortCells)]);
        _longAfter = new Move[]?[Slot(reach, reach) + 1];
        foreach (Move last in moves)
        {
            _longAfter[Slot(last.East, last.North)] =
                Array.FindAll(_long, move => (move.East * last.East) + (move.North * last.North) > turnCosine * move.Cells * last.Cells);
        }
    }

    public int Reach { get; }

    public Move[] Short { get; }

    /// <summary>The long edges for a boat that has come some cells east and north: all of them, if it did not come by an edge.</summary>
    public Move[] LongAfter(int east, int north) => _longAfter[Slot(east, north)] ?? _long;

    private int Slot(int east, int north) => ((north + Reach) * ((2 * Reach) + 1)) + east + Reach;
}

/// <summary>An edge of a lattice, in cells.</summary>
internal sealed class Move(int east, int north)
{
    public int East { get; } = east;

    public int North { get; } = north;

    public float Cells { get; } = MathF.Sqrt((east * east) + (north * north));

    /// <summary>Whether it leads to one of the eight nodes round its first.</summary>
    public bool IsToNeighbour => Cells < 1.5f;

    /// <summary>The cells that it passes over, from its first.</summary>
    public (int East, int North)[] Crossed { get; } = Cross(east, north);

    private static (int, int)[] Cross(int moveEast, int moveNorth)
    {
        List<(int, int)> crossed = [];
        for (int north = Math.Min(moveNorth, 0); north <= Math.Max(moveNorth, 0); north++)
        {
            for (int east = Math.Min(moveEast, 0); east <= Math.Max(moveEast, 0); east++)
            {
                if (2 * Math.Abs((east * moveNorth) - (north * moveEast)) < Math.Abs(moveEast) + Math.Abs(moveNorth))
                    crossed.Add((east, north));
            }
        }

        return [.. crossed];
    }
}
