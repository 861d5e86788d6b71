using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Numerics;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Layline.Training;

/// <summary>A network's weights on libtorch, with their optimiser. They are all one tensor, in a helm file's order.</summary>
internal abstract class TorchWeights : IDisposable
{
    private readonly long[] _parts;
    private readonly Parameter _weights;
    private readonly AdamW _optimiser;

    /// <summary>He's initial weights, and a last layer that answers almost zero.</summary>
    /// <param name="layers">Each one's size.</param>
    /// <param name="seed">For the weights.</param>
    /// <param name="decay">The weight decay.</param>
    /// <param name="share">What the others' initial weights are multiplied by.</param>
    protected TorchWeights((int Inputs, int Outputs)[] layers, ulong seed, double decay, double share = 1)
    {
        if (!IsSupported)
            throw new InputException(Codes.Device, "training needs libtorch, which is set up only for Linux on x64. Train on that.");

        // libtorch 2.2 has given NaN from small convolutions on two threads, and one thread makes a seed's result repeatable.
        set_num_threads(1);
        Layers = layers;
        _parts = [.. layers.SelectMany(layer => (long[])[layer.Inputs * layer.Outputs, layer.Outputs])];
        var random = new SplitMix(seed);
        float[] weights = new float[_parts.Sum()];
        for (int n = 0, at = 0; n < layers.Length; at += layers[n++].Outputs)
        {
            double spread = Math.Sqrt(2.0 / layers[n].Inputs) * (n == layers.Length - 1 ? 0.05 : share);
            for (int end = at + (int)_parts[2 * n]; at < end; at++)
                weights[at] = (float)(spread * random.Gaussians().X);
        }

        _weights = new Parameter(tensor(weights));
        _optimiser = optim.AdamW([_weights], weight_decay: decay);
    }

    public static bool IsSupported => OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    /// <summary>The weights as they are trained, to be read or written in place.</summary>
    public Span<float> Weights => Floats(_weights);

    protected (int Inputs, int Outputs)[] Layers { get; }

    public static Span<float> Floats(Tensor values) => MemoryMarshal.Cast<byte, float>(values.bytes);

    /// <summary>Takes one step down a loss, and returns that. A slope that is steeper than a limit is cut to it.</summary>
    public float Learn(Tensor loss, double rate, double? steepest = null)
    {
        float value = loss.item<float>();
        if (!float.IsFinite(value))
            throw new InputException(Codes.Diverged, "training has diverged: its loss is not a number. Start again with another --seed.");
        foreach (var group in _optimiser.ParamGroups)
            group.LearningRate = rate;
        _optimiser.zero_grad();
        loss.backward();
        if (steepest is { } most)
            nn.utils.clip_grad_norm_([_weights], most);
        _optimiser.step();
        return value;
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

    public virtual void Dispose()
    {
        _optimiser.Dispose();
        _weights.Dispose();
    }

    /// <summary>Each layer's weights, and then its biases.</summary>
    protected Tensor[] Parts() => _weights.split(_parts);
}
