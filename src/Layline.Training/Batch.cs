using Layline.Helm;
using static TorchSharp.torch;

namespace Layline.Training;

/// <summary>A network's inputs for several cases, which are written straight into libtorch's memory.</summary>
internal sealed class Batch(NetworkShape shape, int size) : IDisposable
{
    public int Size => size;

    public Tensor Pictures { get; } = zeros(size, shape.PictureLength);

    public Tensor Scalars { get; } = zeros(size, shape.Scalars);

    public Span<float> Picture(int row) =>
        shape.Side == 0 ? [] : TorchWeights.Floats(Pictures).Slice(row * shape.PictureLength, shape.PictureLength);

    public Span<float> Scalar(int row) => TorchWeights.Floats(Scalars).Slice(row * shape.Scalars, shape.Scalars);

    public void Dispose()
    {
        Pictures.Dispose();
        Scalars.Dispose();
    }
}
