using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Brings steps on different grids over one area onto one grid.</summary>
internal static class Regridding
{
    /// <summary>Whether every edge agrees to within a cell of the coarser grid, as when a server cuts one request out of both.</summary>
    public static bool SameArea(LatLonGrid a, LatLonGrid b)
    {
        const double Cell = 0.999;
        double lat = Cell * Math.Max(a.LatStepDeg, b.LatStepDeg), lon = Cell * Math.Max(a.LonStepDeg, b.LonStepDeg);
        double west = Earth.Signed(a.WestDeg - b.WestDeg);
        return Math.Abs(a.SouthDeg - b.SouthDeg) < lat && Math.Abs(a.NorthDeg - b.NorthDeg) < lat
            && (Math.Min(a.WidthDeg, b.WidthDeg) > 359.99 || (Math.Abs(west) < lon && Math.Abs(west + a.WidthDeg - b.WidthDeg) < lon));
    }

    /// <summary>Whether the first grid reaches as far as the second on every side, or nearly.</summary>
    public static bool Covers(LatLonGrid outer, LatLonGrid inner)
    {
        double lat = outer.LatStepDeg, lon = outer.LonStepDeg;
        return SameArea(outer, inner) || (inner.SouthDeg > outer.SouthDeg - lat && inner.NorthDeg < outer.NorthDeg + lat
            && (outer.WidthDeg >= 360 || Earth.Compass(inner.WestDeg - outer.WestDeg + lon) + inner.WidthDeg < outer.WidthDeg + (2 * lon)));
    }

    /// <summary>A number in proportion to the area covered.</summary>
    public static double Area(LatLonGrid grid) => grid.WidthDeg * (double.SinPi(grid.NorthDeg / 180) - double.SinPi(grid.SouthDeg / 180));

    /// <summary>Bilinear. A node beyond the source takes the value at its edge.</summary>
    public static void Resample(LatLonGrid from, ReadOnlySpan<float> source, LatLonGrid to, Span<float> target)
    {
        int[] lefts = new int[to.Columns];
        float[] rightwards = new float[to.Columns];
        double margin = (360 - from.WidthDeg) / 2;
        for (int column = 0; column < to.Columns; column++)
        {
            double east = Earth.Compass(to.WestDeg + (column * to.LonStepDeg) - from.WestDeg + margin) - margin;
            (lefts[column], rightwards[column]) = Split(east / from.LonStepDeg, from.Wraps ? from.Columns : from.Columns - 1);
        }

        for (int row = 0; row < to.Rows; row++)
        {
            (int below, float up) = Split((to.SouthDeg + (row * to.LatStepDeg) - from.SouthDeg) / from.LatStepDeg, from.Rows - 1);
            ReadOnlySpan<float> south = source.Slice(below * from.Columns, from.Columns);
            ReadOnlySpan<float> north = source.Slice((below + 1) * from.Columns, from.Columns);
            for (int column = 0; column < to.Columns; column++)
            {
                (int left, float across) = (lefts[column], rightwards[column]);
                int right = left + 1 == from.Columns ? 0 : left + 1;
                (float low, float high) = (Mix(south[left], south[right], across), Mix(north[left], north[right], across));
                target[(row * to.Columns) + column] = Mix(low, high, up);
            }
        }
    }

    /// <summary>The cell that a fractional position is in, or the nearest, and how far into it.</summary>
    public static (int Cell, float Fraction) Split(double position, int cells)
    {
        int cell = Math.Clamp((int)position, 0, cells - 1);
        return (cell, (float)(position - cell));
    }

    /// <summary>
    /// A place between a masked point and another takes the other's value. Were it masked too, the mask would grow by a cell at each
    /// resampling, and a strait would lose its current.
    /// </summary>
    public static float Mix(float a, float b, float fraction) =>
        fraction < 1e-6f ? a : fraction > 1 - 1e-6f ? b : float.IsNaN(a) ? b : float.IsNaN(b) ? a : a + ((b - a) * fraction);
}
