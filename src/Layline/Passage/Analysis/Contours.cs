using Layline.Geometry;
using Layline.Passage.Search;

namespace Layline.Passage.Analysis;

/// <summary>Contours of a value on a lattice's nodes, by marching squares.</summary>
internal static class Contours
{
    /// <summary>The lines on which the values pass a level. They end at a square with a NaN at a corner, or one that is refused.</summary>
    /// <param name="lattice">The nodes.</param>
    /// <param name="values">One for each node.</param>
    /// <param name="level">The value on the lines.</param>
    /// <param name="allows">Whether a line may cross the square whose south-west corner is a node.</param>
    public static List<IReadOnlyList<Position>> Of(Lattice lattice, float[] values, double level, Func<int, bool> allows)
    {
        // A side is numbered twice its south or west node, plus one if it runs north. Higher values are on a line's left.
        SortedDictionary<int, int> next = [];
        int columns = lattice.Columns;
        for (int node = lattice.First; node < lattice.End - columns - 1; node++)
        {
            ReadOnlySpan<float> corners = [values[node], values[node + 1], values[node + columns + 1], values[node + columns]];
            int high = (corners[0] > level ? 1 : 0) | (corners[1] > level ? 2 : 0) | (corners[2] > level ? 4 : 0)
                | (corners[3] > level ? 8 : 0);
            if (high is 0 or 15 || float.IsNaN(corners[0] + corners[1] + corners[2] + corners[3]) || !allows(node))
                continue;
            ReadOnlySpan<int> sides = [2 * node, (2 * (node + 1)) + 1, 2 * (node + columns), (2 * node) + 1];
            bool IsHigh(int corner) => (high >> (corner % 4) & 1) == 1;
            for (int side = 0; side < 4; side++)
            {
                if (!IsHigh(side) || IsHigh(side + 1))
                    continue;
                int exit = side + 1;
                while (!IsHigh(exit + 1))
                    exit++;
                next[sides[side]] = sides[exit % 4];
            }
        }

        Position On(int side)
        {
            int from = side / 2, to = from + (side % 2 == 0 ? 1 : columns);
            (ChartPoint a, ChartPoint b) = (lattice.PlaceOf(from), lattice.PlaceOf(to));
            double share = (level - values[from]) / (values[to] - values[from]);
            return new ChartPoint(double.Lerp(a.Lon, b.Lon, share), double.Lerp(a.Lat, b.Lat, share)).Position;
        }

        // Open lines are followed from their heads. What is left is rings.
        List<IReadOnlyList<Position>> lines = [];
        foreach (int head in (int[])[.. next.Keys.Except(next.Values), .. next.Keys])
        {
            List<Position> line = [On(head)];
            for (int side = head; next.Remove(side, out side);)
                line.Add(On(side));
            if (line.Count > 1)
                lines.Add(line);
        }

        return lines;
    }
}
