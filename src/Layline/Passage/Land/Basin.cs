using Layline.Geometry;
using Cell = Layline.Passage.Land.WaterTree.Cell;

namespace Layline.Passage.Land;

/// <summary>
/// A quick proof that two places are not joined by water, which spares the pilot a look into every creek of a lake. It floods the tree
/// as if every small cell with shore in it were water, so only solid land stops it.
/// </summary>
internal static class Basin
{
    private const int MaxCells = 20_000;

    /// <summary>True if land surely parts the two. False proves nothing.</summary>
    public static bool IsLandlocked(Waters waters, WaterTree tree, ChartPoint inside, ChartPoint outside)
    {
        foreach (double roughNm in (ReadOnlySpan<double>)[12, 3, 0.75])
        {
            if (tree.CellAt(inside) is { } first && FloodStops(waters, tree, first, outside, roughNm))
                return true;
        }

        return false;
    }

    private static bool FloodStops(Waters waters, WaterTree tree, Cell first, ChartPoint outside, double roughNm)
    {
        HashSet<Cell> seen = [first];
        List<Cell> neighbours = [];
        var queue = new PriorityQueue<Cell, double>();
        for (Cell? cell = first; cell is not null; queue.TryDequeue(out cell, out _))
        {
            if (seen.Count > MaxCells || cell.Holds(outside))
                return false;
            neighbours.Clear();
            tree.RoughNeighbours(cell, roughNm, neighbours);
            foreach (Cell next in neighbours)
            {
                if (seen.Add(next) && !(next.IsOpen && waters.IsLand(next.Middle)))
                    queue.Enqueue(next, next.Middle.OffsetTo(outside).Length);
            }
        }

        return true;
    }
}
