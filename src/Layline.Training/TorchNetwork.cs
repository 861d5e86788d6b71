using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Helm;
using Layline.Numerics;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Layline.Training;

/// <summary>A <see cref="NetworkShape"/> on libtorch, with its optimiser. All its weights are one tensor, in a helm file's order.</summary>
internal sealed class TorchNetwork : IDisposable
{
    private const int Stride = NetworkShape.Stride;

    private readonly (int Inputs, int Outputs)[] _layers;
    private readonly long[] _parts;
    private readonly float[]? _gains;
    private readonly Tensor? _gain;
    private readonly Parameter _weights;
    private readonly AdamW _optimiser;

    /// <summary>A network with He's initial weights, and a last layer that answers almost zero.</summary>
    /// <param name="shape">Its layers.</param>
    /// <param name="seed">For the weights.</param>
    /// <param name="decay">The weight decay.</param>
    /// <param name="gains">For scalars from 0 to 1: each is centred and multiplied by its gain, which speeds learning.</param>
    public TorchNetwork(NetworkShape shape, ulong seed, double decay = 0, float[]? gains = null)
    {
        if (!IsSupported)
            throw new InputException(Codes.Device, "training needs libtorch, which is set up only for Linux on x64. Train on that.");

        // libtorch 2.2 has given NaN from small convolutions on two threads, and one thread makes a seed's result repeatable.
        set_num_threads(1);
        (Shape, _layers, _gains) = (shape, shape.Layers, gains);
        _parts = [.. _layers.SelectMany(layer => (long[])[layer.Inputs * layer.Outputs, layer.Outputs])];
        var random = new SplitMix(seed);
        float[] weights = new float[shape.Weights];
        for (int n = 0, at = 0; n < _layers.Length; at += _layers[n++].Outputs)
        {
            double spread = Math.Sqrt(2.0 / _layers[n].Inputs) * (n == _layers.Length - 1 ? 0.05 : 1);
            for (int end = at + (int)_parts[2 * n]; at < end; at++)
                weights[at] = (float)(spread * random.Gaussians().X);
        }

        _gain = gains is null ? null : tensor(gains);
        _weights = new Parameter(tensor(weights));
        _optimiser = optim.AdamW([_weights], weight_decay: decay);
    }

    public static bool IsSupported => OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    public NetworkShape Shape { get; }

    /// <summary>The weights as they are trained, to be read or written in place.</summary>
    public Span<float> Weights => Floats(_weights);

    public static Span<float> Floats(Tensor values) => MemoryMarshal.Cast<byte, float>(values.bytes);

    /// <summary>The outputs for a batch. The caller's dispose scope owns every tensor that is made.</summary>
    public Tensor Run(Batch batch)
    {
        Tensor[] parts = _weights.split(_parts);
        Tensor values = _gain is null ? batch.Scalars : (batch.Scalars - 0.5f) * _gain;
        if (Shape.Side > 0)
        {
            Tensor picture = batch.Pictures.view(-1, Shape.Side, Shape.Side, Shape.Channels[0]).permute(0, 3, 1, 2);
            for (int n = 0; n < Shape.Convolutions; n++)
            {
                Tensor kernel = parts[2 * n].view(Shape.Channels[n + 1], Stride, Stride, Shape.Channels[n]).permute(0, 3, 1, 2);
                picture = nn.functional.conv2d(picture, kernel, parts[(2 * n) + 1], [Stride, Stride]).relu_();
            }

            values = cat([picture.permute(0, 2, 3, 1).flatten(1), values], 1);
        }

        for (int n = Shape.Convolutions; n < _layers.Length; n++)
        {
            values = nn.functional.linear(values, parts[2 * n].view(_layers[n].Outputs, _layers[n].Inputs), parts[(2 * n) + 1]);
            values = n < _layers.Length - 1 ? values.relu_() : values;
        }

        return values;
    }

    /// <summary>Takes one step down a loss, and returns that.</summary>
    public float Learn(Tensor loss, double rate)
    {
        float value = loss.item<float>();
        if (!float.IsFinite(value))
            throw new InputException(Codes.Diverged, "training has diverged: its loss is not a number. Start again with another --seed.");
        foreach (var group in _optimiser.ParamGroups)
            group.LearningRate = rate;
        _optimiser.zero_grad();
        loss.backward();
        _optimiser.step();
        return value;
    }

    /// <summary>The weights for <see cref="Network"/>, with the scalars' centring and gains folded into the first dense layer.</summary>
    public float[] Export()
    {
        float[] weights = Weights.ToArray();
        (int inputs, int outputs) = _layers[Shape.Convolutions];
        Span<float> layer = weights.AsSpan((int)_parts[..(2 * Shape.Convolutions)].Sum());
        for (int unit = 0; _gains is not null && unit < outputs; unit++)
        {
            for (int n = 0; n < _gains.Length; n++)
                layer[(inputs * outputs) + unit] -= 0.5f * (layer[(unit * inputs) + Shape.Features + n] *= _gains[n]);
        }

        return weights;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_weights.bytes);
        _optimiser.save_state_dict(writer);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadExactly(_weights.bytes);
        _optimiser.load_state_dict(reader);
    }

    public void Dispose()
    {
        _optimiser.Dispose();
        _weights.Dispose();
        _gain?.Dispose();
    }
}
