using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Layline.Numerics;

namespace Layline.Search.Control;

/// <summary>
/// A few rows of sixteen doubles for each stage. The columns are the states, then the controls, and the last holds what does not
/// depend on either: a gradient, or the gap between two stages.
/// </summary>
internal sealed unsafe class StageMatrices(int stages, int rows)
{
    public const int Width = 16, Last = Width - 1;

    private readonly PinnedFloats _memory = new(2 * stages * rows * Width);

    /// <summary>A stage's first row.</summary>
    public double* this[int stage] => (double*)_memory.Start + ((long)stage * rows * Width);

    /// <summary>Adds a multiple of one row to another.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void AddScaled(double* row, double factor, double* other)
    {
        Vector512<double> scale = Vector512.Create(factor);
        Vector512.MultiplyAddEstimate(scale, Vector512.Load(other), Vector512.Load(row)).Store(row);
        Vector512.MultiplyAddEstimate(scale, Vector512.Load(other + 8), Vector512.Load(row + 8)).Store(row + 8);
    }

    [MethodImpl(Lanes.Inline)]
    public static void Copy(double* from, double* to)
    {
        Vector512.Load(from).Store(to);
        Vector512.Load(from + 8).Store(to + 8);
    }

    [MethodImpl(Lanes.Inline)]
    public static double Dot(double* row, double* other, int count)
    {
        double sum = 0;
        for (int n = 0; n < count; n++)
            sum += row[n] * other[n];
        return sum;
    }
}
