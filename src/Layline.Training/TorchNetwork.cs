using Layline.Helm;
using static TorchSharp.torch;

namespace Layline.Training;

/// <summary>A <see cref="NetworkShape"/> on libtorch.</summary>
/// <param name="shape">Its layers.</param>
/// <param name="seed">For the weights.</param>
/// <param name="decay">The weight decay.</param>
/// <param name="gains">For scalars from 0 to 1: each is centred and multiplied by its gain, which speeds learning.</param>
internal sealed class TorchNetwork(NetworkShape shape, ulong seed, double decay = 0, float[]? gains = null)
    : TorchWeights(shape.Layers, seed, decay)
{
    private const int Stride = NetworkShape.Stride;

    private readonly Tensor? _gain = gains is null ? null : tensor(gains);

    public NetworkShape Shape => shape;

    /// <summary>The outputs for a batch. The caller's dispose scope owns every tensor that is made.</summary>
    public Tensor Run(Batch batch)
    {
        Tensor[] parts = Parts();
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

        for (int n = Shape.Convolutions; n < Layers.Length; n++)
        {
            values = nn.functional.linear(values, parts[2 * n].view(Layers[n].Outputs, Layers[n].Inputs), parts[(2 * n) + 1]);
            values = n < Layers.Length - 1 ? values.relu_() : values;
        }

        return values;
    }

    /// <summary>The weights for <see cref="Network"/>, with the scalars' centring and gains folded into the first dense layer.</summary>
    public float[] Export()
    {
        float[] weights = Weights.ToArray();
        (int inputs, int outputs) = Layers[Shape.Convolutions];
        Span<float> layer = weights.AsSpan(Layers[..Shape.Convolutions].Sum(one => (one.Inputs + 1) * one.Outputs));
        for (int unit = 0; gains is not null && unit < outputs; unit++)
        {
            for (int n = 0; n < gains.Length; n++)
                layer[(inputs * outputs) + unit] -= 0.5f * (layer[(unit * inputs) + Shape.Features + n] *= gains[n]);
        }

        return weights;
    }

    public override void Dispose()
    {
        base.Dispose();
        _gain?.Dispose();
    }
}
