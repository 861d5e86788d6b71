using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Numerics;

namespace Layline.Helm;

/// <summary>Runs a trained network in managed SIMD code. It has its own workspace, so each thread needs its own.</summary>
internal sealed class Network
{
    private const int Stride = NetworkShape.Stride;

    private readonly NetworkShape _shape;
    private readonly (int Inputs, int Outputs)[] _layers;
    private readonly float[] _weights, _patch;
    private readonly float[][] _results;

    public Network(NetworkShape shape, float[] weights)
    {
        (_shape, _layers, _weights) = (shape, shape.Layers, weights);
        _patch = new float[_layers.Max(layer => layer.Inputs)];
        _results = new float[_layers.Length][];
        for (int n = 0, side = shape.Side; n < _layers.Length; n++)
        {
            side = n < shape.Convolutions ? side / Stride : 1;
            _results[n] = new float[side * side * _layers[n].Outputs];
        }
    }

    /// <summary>The outputs, which last until the next call. A picture is by row, then column, then channel.</summary>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<float> Run(scoped ReadOnlySpan<float> input)
    {
        ReadOnlySpan<float> values = input[.._shape.PictureLength], weights = _weights;
        for (int n = 0, side = _shape.Side; n < _layers.Length; n++, side /= Stride)
        {
            if (n == _shape.Convolutions)
            {
                values.CopyTo(_patch);
                input[_shape.PictureLength..].CopyTo(_patch.AsSpan(values.Length));
                values = _patch.AsSpan(0, _layers[n].Inputs);
            }

            if (n < _shape.Convolutions)
                Convolve(weights, values, side, _layers[n], _results[n]);
            else
                Apply(weights, values, _results[n], n < _layers.Length - 1 ? 0 : float.NegativeInfinity);
            values = _results[n];
            weights = weights[((_layers[n].Inputs + 1) * _layers[n].Outputs)..];
        }

        return _results[^1];
    }

    [MethodImpl(Lanes.Hot)]
    private static void Apply(ReadOnlySpan<float> weights, ReadOnlySpan<float> input, Span<float> output, float least)
    {
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(input);
        ReadOnlySpan<float> biases = weights.Slice(input.Length * output.Length, output.Length);
        for (int unit = 0; unit < output.Length; unit++)
        {
            ReadOnlySpan<float> row = weights.Slice(unit * input.Length, input.Length);
            ReadOnlySpan<Vector<float>> factors = MemoryMarshal.Cast<float, Vector<float>>(row);
            Vector<float> sums = default;
            for (int n = 0; n < vectors.Length; n++)
                sums = Vector.MultiplyAddEstimate(factors[n], vectors[n], sums);
            float sum = biases[unit] + Vector.Sum(sums);
            for (int n = vectors.Length * Vector<float>.Count; n < input.Length; n++)
                sum += row[n] * input[n];
            output[unit] = float.MaxNative(sum, least);
        }
    }

    /// <summary>The kernels do not overlap, so a convolution is one dense layer applied to each patch.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Convolve(ReadOnlySpan<float> weights, ReadOnlySpan<float> picture, int side, (int Inputs, int Outputs) layer,
        Span<float> output)
    {
        int run = layer.Inputs / Stride, patches = side / Stride;
        Span<float> patch = _patch.AsSpan(0, layer.Inputs);
        for (int y = 0; y < patches; y++)
        {
            for (int x = 0; x < patches; x++)
            {
                for (int row = 0; row < Stride; row++)
                    picture.Slice(((((y * Stride) + row) * patches) + x) * run, run).CopyTo(patch[(row * run)..]);
                Apply(weights, patch, output.Slice(((y * patches) + x) * layer.Outputs, layer.Outputs), 0);
            }
        }
    }
}
