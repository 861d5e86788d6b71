namespace Layline.Helm;

/// <summary>
/// The layers of a network. A square picture, if there is one, goes through convolutions whose kernel and stride are both
/// <see cref="Stride"/>. What comes out joins the scalars, and goes through dense layers. All but the last layer end in ReLU.
/// </summary>
/// <param name="Side">The picture's pixels each way, or zero.</param>
/// <param name="Channels">The picture's channels, and then each convolution's.</param>
/// <param name="Scalars">The inputs that follow the picture.</param>
/// <param name="Widths">Each dense layer's outputs.</param>
internal sealed record NetworkShape(int Side, int[] Channels, int Scalars, int[] Widths)
{
    public const int Stride = 4;

    public int Convolutions => Math.Max(Channels.Length - 1, 0);

    public int PictureLength => Side > 0 ? Side * Side * Channels[0] : 0;

    public int Inputs => PictureLength + Scalars;

    public int Outputs => Widths[^1];

    /// <summary>How many numbers the convolutions leave of the picture.</summary>
    public int Features => Side > 0 ? PictureLength / Channels[0] * Channels[^1] / (int)Math.Pow(Stride * Stride, Convolutions) : 0;

    /// <summary>Every layer in order. Its weights are a row for each output, and then the biases.</summary>
    public (int Inputs, int Outputs)[] Layers =>
    [
        .. Enumerable.Range(0, Convolutions).Select(n => (Stride * Stride * Channels[n], Channels[n + 1])),
        .. Widths.Select((width, n) => (n == 0 ? Features + Scalars : Widths[n - 1], width)),
    ];

    public int Weights => Layers.Sum(layer => (layer.Inputs + 1) * layer.Outputs);

    public static NetworkShape Dense(int inputs, params int[] widths) => new(0, [], inputs, widths);
}
