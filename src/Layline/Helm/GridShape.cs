namespace Layline.Helm;

/// <summary>
/// The layers of a network that turns a grid of any size into another of the same size. A convolution of 3 by 3 gives each node a state
/// of <see cref="Width"/> numbers. Each block convolves the state again, and adds to it a mix of the results that are positive. The answer
/// is a mix of the last state. Beyond the grid all is zero.
/// </summary>
/// <param name="Inputs">The numbers that a node is given.</param>
/// <param name="Reaches">For each block, how many nodes apart those of its kernel are.</param>
/// <param name="Outputs">The numbers in a node's answer.</param>
internal sealed record GridShape(int Inputs, int[] Reaches, int Outputs)
{
    public const int Width = 32, Taps = 9;

    /// <summary>Every layer in order, with weights as in <see cref="NetworkShape.Layers"/>.</summary>
    public (int Inputs, int Outputs)[] Layers =>
        [(Taps * Inputs, Width), .. Reaches.SelectMany(_ => ((int, int)[])[(Taps * Width, Width), (Width, Width)]), (Width, Outputs)];

    public int Weights => Layers.Sum(layer => (layer.Inputs + 1) * layer.Outputs);
}
