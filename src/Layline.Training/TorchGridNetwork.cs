using Layline.Helm;
using static TorchSharp.torch;

namespace Layline.Training;

/// <summary>A <see cref="GridShape"/> on libtorch. It starts with small weights, since every block adds to the state.</summary>
internal sealed class TorchGridNetwork(GridShape shape, ulong seed, double decay = 0) : TorchWeights(shape.Layers, seed, decay, share: 0.5)
{
    public GridShape Shape => shape;

    /// <summary>The answers for some grids, by grid, row, column and number. The caller's dispose scope owns every tensor made.</summary>
    public Tensor Run(Tensor grids)
    {
        Tensor[] parts = Parts();
        Tensor Convolve(int layer, Tensor values, int reach)
        {
            (int side, int apart) = reach > 0 ? (3, reach) : (1, 1);
            Tensor kernel = parts[2 * layer].view(Layers[layer].Outputs, side, side, -1).permute(0, 3, 1, 2);
            return nn.functional.conv2d(values, kernel, parts[(2 * layer) + 1], [1, 1], [reach, reach], [apart, apart]);
        }

        Tensor state = Convolve(0, grids.permute(0, 3, 1, 2), reach: 1);
        for (int block = 0; block < shape.Reaches.Length; block++)
            state += Convolve(2 + (2 * block), Convolve(1 + (2 * block), state, shape.Reaches[block]).relu_(), reach: 0);
        return Convolve(Layers.Length - 1, state, reach: 0).permute(0, 2, 3, 1);
    }
}
