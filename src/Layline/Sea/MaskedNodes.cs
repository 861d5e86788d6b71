using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>What becomes of the nodes for which a forecast has no value.</summary>
internal static class MaskedNodes
{
    private const int Passes = 3;

    /// <summary>
    /// Masked current is zero. Masked wind takes the mean of those of its eight neighbours that have a value, in three passes, which
    /// carries the wind of a wave model up to the shore. What is still masked then is outside the forecast.
    /// </summary>
    /// <param name="values">One for each node.</param>
    /// <param name="grid">The nodes.</param>
    /// <param name="isCurrent">Whether they are a current's.</param>
    /// <param name="blanks">A bit for each node that was masked, or null if none was.</param>
    /// <returns>Whether every node now has a value.</returns>
    [MethodImpl(Lanes.Hot)]
    public static bool Fill(Span<float> values, LatLonGrid grid, bool isCurrent, out ulong[]? blanks)
    {
        blanks = null;
        var masked = new List<int>();
        for (int node = 0; node < values.Length; node++)
        {
            if (float.IsFinite(values[node]))
                continue;
            (blanks ??= new ulong[(values.Length / 64) + 1])[node / 64] |= 1UL << node;
            values[node] = isCurrent ? 0 : float.NaN;
            if (!isCurrent)
                masked.Add(node);
        }

        if (masked.Count == values.Length)
            return false;
        float[] filled = new float[masked.Count];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int n = 0; n < filled.Length; n++)
                filled[n] = float.IsNaN(values[masked[n]]) ? MeanAround(values, grid, masked[n]) : values[masked[n]];
            for (int n = 0; n < filled.Length; n++)
                values[masked[n]] = filled[n];
        }

        return !Array.Exists(filled, float.IsNaN);
    }

    public static bool IsBlank(ulong[]? blanks, int node) => blanks is not null && (blanks[node / 64] & (1UL << node)) != 0;

    private static float MeanAround(ReadOnlySpan<float> values, LatLonGrid grid, int node)
    {
        (int row, int column) = Math.DivRem(node, grid.Columns);
        (int west, int east) = grid.Wraps ? (column - 1, column + 1) : (Math.Max(column - 1, 0), Math.Min(column + 1, grid.Columns - 1));
        (float sum, int count) = (0, 0);
        for (int y = Math.Max(row - 1, 0); y <= Math.Min(row + 1, grid.Rows - 1); y++)
        {
            for (int x = west; x <= east; x++)
            {
                float value = values[(y * grid.Columns) + (x < 0 ? grid.Columns - 1 : x < grid.Columns ? x : 0)];
                if (!float.IsNaN(value))
                    (sum, count) = (sum + value, count + 1);
            }
        }

        return count > 0 ? sum / count : float.NaN;
    }
}
