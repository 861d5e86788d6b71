using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Sea;

/// <summary>
/// A flow baked over a box and a span of time, for kernels: trilinear within them, and held beyond. It is one block of floats, so that a
/// device can take a copy: a header, then east and north at each node, with x changing fastest, then y, then time.
/// </summary>
internal sealed unsafe class FlowTable
{
    /// <summary>Two megabytes. A flow that would need more nodes is sampled more coarsely.</summary>
    public const int MostNodes = 1 << 18;

    // The header, which Sailing.cl reads too. An axis along which nothing changes has no cells.
    private const int West = 0, South = 1, PerX = 2, PerY = 3, PerS = 4, CellsX = 5, CellsY = 6, CellsS = 7, RowNodes = 8, StepNodes = 9;
    private const int Header = 16;

    // Just short of an axis's end, so that the last cell is the one that is read.
    private const float Within = 0.999999f;

    private readonly PinnedFloats _memory;
    private readonly float* _table;
    private readonly int _length, _row, _step;

    /// <summary>Bakes the box between two corners, from time zero. Places are then counted from <paramref name="origin"/>.</summary>
    public FlowTable(PlaneFlow flow, Vector origin, Vector low, Vector high, double seconds, WorkerPool pool)
    {
        (IsUniform, IsSteady) = (flow.IsUniform, flow.IsSteady);
        var size = new Vector(Math.Max(high.X - low.X, 1), Math.Max(high.Y - low.Y, 1));
        double x = IsUniform ? 0 : Cells(size.X, flow.FeatureM / 6, 64), y = IsUniform ? 0 : Cells(size.Y, flow.FeatureM / 6, 64);
        double t = IsSteady ? 0 : Cells(seconds, flow.FeatureS / (IsUniform ? 32 : 6), IsUniform ? 4096 : 256);
        while ((Math.Ceiling(x) + 1) * (Math.Ceiling(y) + 1) * (Math.Ceiling(t) + 1) > MostNodes)
            (x, y, t) = (x * 0.95, y * 0.95, t * 0.95);
        (int cellsX, int cellsY, int cellsS) = ((int)Math.Ceiling(x), (int)Math.Ceiling(y), (int)Math.Ceiling(t));

        (_row, _step) = (2 * (cellsX + 1), 2 * (cellsX + 1) * (cellsY + 1));
        _memory = new PinnedFloats(_length = Header + (_step * (cellsS + 1)) + 2);
        float* table = _table = _memory.Start;
        (table[West], table[South]) = ((float)(low.X - origin.X), (float)(low.Y - origin.Y));
        (table[PerX], table[PerY], table[PerS]) = ((float)(cellsX / size.X), (float)(cellsY / size.Y), (float)(cellsS / seconds));
        (table[CellsX], table[CellsY], table[CellsS]) = (cellsX * Within, cellsY * Within, cellsS * Within);
        (table[RowNodes], table[StepNodes]) = (_row / 2, _step / 2);
        var cell = new Vector(size.X / Math.Max(cellsX, 1), size.Y / Math.Max(cellsY, 1));
        pool.Run(cellsS + 1, (step, _) => Bake(flow, low, cell, step, step * seconds / Math.Max(cellsS, 1)));
        for (int at = Header; at < _length; at += 2)
            MostMs = Math.Max(MostMs, (table[at] * table[at]) + (table[at + 1] * table[at + 1]));
        MostMs = MathF.Sqrt(MostMs);
    }

    public bool IsUniform { get; }

    public bool IsSteady { get; }

    /// <summary>The greatest speed in it: zero for still water.</summary>
    public float MostMs { get; }

    /// <summary>The whole block.</summary>
    public ReadOnlySpan<float> Floats => new(_table, _length);

    /// <summary>The flow at places counted from the origin. <paramref name="index"/> is scratch, an integer for each lane.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Sample<T>(T x, T y, T seconds, int* index, out T east, out T north)
        where T : struct, ILanes<T>
    {
        float* table = _table;
        if (IsUniform && IsSteady)
        {
            east = table[Header];
            north = table[Header + 1];
            return;
        }

        T time = Lanes.Clamp(seconds * table[PerS], 0, table[CellsS]), step = T.Floor(time);
        if (IsUniform)
        {
            T.StoreIndex(index, step, 0);
            Along(table + Header, index, time - step, out east, out north);
            return;
        }

        T across = Lanes.Clamp((x - table[West]) * table[PerX], 0, table[CellsX]), column = T.Floor(across);
        T up = Lanes.Clamp((y - table[South]) * table[PerY], 0, table[CellsY]), row = T.Floor(up);
        T.StoreIndex(index, T.MulAdd(step, table[StepNodes], T.MulAdd(row, table[RowNodes], column)), 0);
        InStep(table + Header, index, across - column, up - row, out east, out north);
        if (IsSteady)
            return;
        InStep(table + Header + _step, index, across - column, up - row, out T laterEast, out T laterNorth);
        east = Lanes.Lerp(east, laterEast, time - step);
        north = Lanes.Lerp(north, laterNorth, time - step);
    }

    /// <summary>The same as a call. The compiler stops inlining altogether in a kernel that holds two samplers.</summary>
    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    public void SampleApart<T>(T x, T y, T seconds, int* index, out T east, out T north)
        where T : struct, ILanes<T> => Sample(x, y, seconds, index, out east, out north);

    private static double Cells(double span, double spacing, int ifUnknown) =>
        double.IsFinite(spacing) ? Math.Clamp(span / spacing, 8, MostNodes) : ifUnknown;

    [MethodImpl(Lanes.Inline)]
    private static void Along<T>(float* nodes, int* index, T share, out T east, out T north)
        where T : struct, ILanes<T>
    {
        T.Gather(nodes, index, out T firstEast, out T firstNorth, out T nextEast, out T nextNorth);
        east = Lanes.Lerp(firstEast, nextEast, share);
        north = Lanes.Lerp(firstNorth, nextNorth, share);
    }

    [MethodImpl(Lanes.Inline)]
    private void InStep<T>(float* nodes, int* index, T right, T up, out T east, out T north)
        where T : struct, ILanes<T>
    {
        Along(nodes, index, right, out T lowEast, out T lowNorth);
        Along(nodes + _row, index, right, out T highEast, out T highNorth);
        east = Lanes.Lerp(lowEast, highEast, up);
        north = Lanes.Lerp(lowNorth, highNorth, up);
    }

    [MethodImpl(Lanes.Hot)]
    private void Bake(PlaneFlow flow, Vector low, Vector cell, int step, double seconds)
    {
        float* node = _table + Header + (step * _step);
        for (int row = 0; row < _step / _row; row++)
        {
            for (int column = 0; column < _row / 2; column++, node += 2)
            {
                Vector velocity = flow.At(low + new Vector(column * cell.X, row * cell.Y), seconds);
                (node[0], node[1]) = ((float)velocity.X, (float)velocity.Y);
            }
        }
    }
}
