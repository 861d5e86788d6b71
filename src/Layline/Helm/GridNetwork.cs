using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Helm;

/// <summary>Runs a trained <see cref="GridShape"/> in managed SIMD code. It has its own workspace, so each thread needs its own.</summary>
internal sealed unsafe class GridNetwork
{
    // Nodes are worked in fours, and their outputs in pairs of vectors.
    private const int Width = GridShape.Width, Together = 4, Pair = 2 * Lanes.Most;

    private readonly GridShape _shape;
    private readonly int _border;

    // For each layer, its biases and then a row for each input, all padded to whole pairs.
    private readonly (float[] Rows, int Outputs)[] _layers;
    private float[] _given = [], _state = [], _block = [], _answers = [];
    private int _rows, _columns, _stride;

    public GridNetwork(GridShape shape, float[] weights)
    {
        (_shape, _border, _layers) = (shape, Math.Max(Together, shape.Reaches.Append(1).Max()), new (float[], int)[shape.Layers.Length]);
        int layer = 0, at = 0;
        foreach ((int inputs, int outputs) in shape.Layers)
        {
            int padded = (outputs + Pair - 1) / Pair * Pair;
            float[] rows = new float[(inputs + 1) * padded];
            for (int n = 0; n < inputs * outputs; n++)
                rows[((1 + (n % inputs)) * padded) + (n / inputs)] = weights[at++];
            Array.Copy(weights, at, rows, 0, outputs);
            (_layers[layer++], at) = ((rows, padded), at + outputs);
        }
    }

    /// <summary>Fills the answers for a grid. Both are by row, then column, then number.</summary>
    public void Run(ReadOnlySpan<float> grid, int rows, int columns, Span<float> answers)
    {
        (_rows, _columns, _stride) = (rows, columns, columns + _border);
        int nodes = Node(rows + _border + 1, 0);
        if (_state.Length < nodes * Width)
        {
            (_given, _state, _block) = (new float[nodes * _shape.Inputs], new float[nodes * Width], new float[nodes * Width]);
            _answers = new float[nodes * _layers[^1].Outputs];
        }

        Array.Clear(_given, 0, nodes * _shape.Inputs);
        Array.Clear(_state, 0, nodes * Width);
        for (int row = 0; row < rows; row++)
            grid.Slice(row * columns * _shape.Inputs, columns * _shape.Inputs).CopyTo(_given.AsSpan(Node(row, 0) * _shape.Inputs));

        if (Lanes.WidestBits == 512)
            Run<Lanes512>();
        else if (Lanes.WidestBits == 256)
            Run<Lanes256>();
        else
            Run<Lanes128>();
        for (int n = 0; n < rows * columns; n++)
            _answers.AsSpan(Node(n / columns, n % columns) * _layers[^1].Outputs, _shape.Outputs).CopyTo(answers[(n * _shape.Outputs)..]);
    }

    /// <summary>Where a node is kept. One border of zeros lies between the end of a row and the start of the next.</summary>
    private int Node(int row, int column) => ((row + _border) * _stride) + _border + column;

    private void Run<T>()
        where T : struct, ILanes<T>
    {
        Convolve<T>(0, _given, _shape.Inputs, reach: 1, _state);
        for (int block = 0; block < _shape.Reaches.Length; block++)
        {
            Convolve<T>(1 + (2 * block), _state, Width, _shape.Reaches[block], _block, least: 0);
            Convolve<T>(2 + (2 * block), _block, Width, reach: 0, _state, adds: true);
        }

        Convolve<T>(_layers.Length - 1, _state, Width, reach: 0, _answers);
    }

    /// <summary>One layer, whose outputs are put in a target or added to it. With no reach, it mixes each node's own numbers.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Convolve<T>(int layer, float[] source, int inputs, int reach, float[] target, float least = float.NegativeInfinity,
        bool adds = false)
        where T : struct, ILanes<T>
    {
        (int outputs, int taps) = (_layers[layer].Outputs, reach > 0 ? GridShape.Taps : 1);
        int* offsets = stackalloc int[GridShape.Taps];
        float* sums = stackalloc float[Together * Pair];
        for (int tap = 0; tap < taps; tap++)
            offsets[tap] = reach * ((((tap / 3) - 1) * _stride) + (tap % 3) - 1) * inputs;
        fixed (float* weights = _layers[layer].Rows, values = source, results = target)
        {
            for (int first = 0; first < outputs; first += 2 * T.Count)
            {
                for (int row = 0; row < _rows; row++)
                {
                    for (int node = Node(row, 0), end = Node(row, _columns); node < end; node += Together)
                    {
                        Sum<T>(weights + first, outputs, values + (node * inputs), inputs, offsets, taps, sums);
                        for (int n = 0; n < 2 * Math.Min(Together, end - node); n++)
                        {
                            float* result = results + ((node + (n >> 1)) * outputs) + first + ((n & 1) * T.Count);
                            T.Store(result, T.Max(T.Load(sums + (n * T.Count)), least) + (adds ? T.Load(result) : 0f));
                        }
                    }
                }
            }
        }
    }

    /// <summary>Two vectors of outputs for each of four nodes, which stay in registers.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Sum<T>(float* weights, nint outputs, float* values, nint inputs, int* offsets, int taps, float* sums)
        where T : struct, ILanes<T>
    {
        T low0 = T.Load(weights), high0 = T.Load(weights + T.Count);
        T low1 = low0, high1 = high0, low2 = low0, high2 = high0, low3 = low0, high3 = high0;
        for (int tap = 0; tap < taps; tap++)
        {
            for (float* value = values + offsets[tap], end = value + inputs; value < end; value++)
            {
                weights += outputs;
                T low = T.Load(weights), high = T.Load(weights + T.Count);
                T v0 = value[0], v1 = value[inputs], v2 = value[2 * inputs], v3 = value[3 * inputs];
                (low0, high0) = (T.MulAdd(v0, low, low0), T.MulAdd(v0, high, high0));
                (low1, high1) = (T.MulAdd(v1, low, low1), T.MulAdd(v1, high, high1));
                (low2, high2) = (T.MulAdd(v2, low, low2), T.MulAdd(v2, high, high2));
                (low3, high3) = (T.MulAdd(v3, low, low3), T.MulAdd(v3, high, high3));
            }
        }

        T.Store(sums, low0);
        T.Store(sums + T.Count, high0);
        T.Store(sums + (2 * T.Count), low1);
        T.Store(sums + (3 * T.Count), high1);
        T.Store(sums + (4 * T.Count), low2);
        T.Store(sums + (5 * T.Count), high2);
        T.Store(sums + (6 * T.Count), low3);
        T.Store(sums + (7 * T.Count), high3);
    }
}
