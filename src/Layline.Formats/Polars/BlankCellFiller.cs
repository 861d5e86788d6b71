namespace Layline.Formats.Polars;

/// <summary>Fills a table's blank cells, which OpenCPN interpolates and qtVlm takes as zero.</summary>
internal static class BlankCellFiller
{
    /// <summary>
    /// A blank between two speeds in its row, or else in its column, is interpolated. Any other is zero, which never promises a speed
    /// that the boat lacks. Returns the number of each.
    /// </summary>
    public static (int Interpolated, int Zeroed) Fill(double[] winds, double[] angles, double[][] speeds)
    {
        int inRows = 0;
        foreach (double[] row in speeds)
            inRows += Interpolate(winds, row);
        (int inColumns, int zeroed) = FillColumns(angles, speeds);
        return (inRows + inColumns, zeroed);
    }

    /// <summary>The same, down the columns alone.</summary>
    public static (int Interpolated, int Zeroed) FillColumns(double[] angles, double[][] speeds)
    {
        int interpolated = 0, zeroed = 0;
        double[] column = new double[angles.Length];
        for (int wind = 0; speeds.Length > 0 && wind < speeds[0].Length; wind++)
        {
            for (int angle = 0; angle < angles.Length; angle++)
                column[angle] = speeds[angle][wind];
            interpolated += Interpolate(angles, column);
            for (int angle = 0; angle < angles.Length; angle++)
            {
                zeroed += double.IsNaN(column[angle]) ? 1 : 0;
                speeds[angle][wind] = double.IsNaN(column[angle]) ? 0 : column[angle];
            }
        }

        return (interpolated, zeroed);
    }

    private static int Interpolate(double[] axis, double[] values)
    {
        int filled = 0;
        for (int known = -1, next = 0; next < values.Length; next++)
        {
            if (double.IsNaN(values[next]))
                continue;
            for (int n = known + 1; known >= 0 && n < next; n++, filled++)
                values[n] = double.Lerp(values[known], values[next], (axis[n] - axis[known]) / (axis[next] - axis[known]));
            known = next;
        }

        return filled;
    }
}
