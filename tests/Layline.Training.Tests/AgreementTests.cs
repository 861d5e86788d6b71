using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Numerics;
using Layline.Tests.Support;
using TorchSharp;

namespace Layline.Training.Tests;

/// <summary>The managed network, read from a helm file, against libtorch's own convolutions and products.</summary>
[Trait("Category", "Simd")]
public sealed class AgreementTests
{
    public AgreementTests() => Assert.SkipUnless(TorchWeights.IsSupported, "libtorch is set up only for Linux on x64.");

    [Theory]
    [InlineData(true, new[] { 128, 128, 64 })]
    [InlineData(true, new[] { 5 })]
    [InlineData(false, new[] { 37, 19 })]
    [InlineData(false, new int[0])]
    public void Random_networks_agree(bool isThesis, int[] hidden)
    {
        HelmKind kind = isThesis ? HelmKind.Thesis : HelmKind.Taught;
        using var trained = new TorchNetwork(TrainedHelm.ShapeOf(kind, hidden), seed: 3, gains: isThesis ? [8, 8, 8, 4, 2, 1, 4] : null);
        var random = new SplitMix(4);
        foreach (ref float weight in trained.Weights)
            weight += (float)(0.1 * random.Gaussians().X);

        using var folder = new ScratchFolder();
        byte[] file = HelmFile.Write(new TrainedHelm("", kind, trained.Shape, trained.Export(), ""));
        AssertAgree(trained, HelmFile.Read(folder.Write("random.helm", file)));
    }

    [Fact]
    public void The_builtin_helm_agrees()
    {
        TrainedHelm helm = HelmFile.Builtin();
        using var trained = new TorchNetwork(helm.Shape, seed: 0);
        helm.Weights.CopyTo(trained.Weights);
        AssertAgree(trained, helm);
        AssertAgree(helm.Foresight!.Value.Shape, helm.Foresight.Value.Weights);
    }

    [Theory]
    [InlineData(16, new[] { 1, 16, 3 }, 30)]
    [InlineData(3, new[] { 2 }, 33)]
    [InlineData(1, new int[0], 1)]
    public void Random_grid_networks_agree(int inputs, int[] reaches, int outputs)
    {
        (var shape, var random) = (new GridShape(inputs, reaches, outputs), new SplitMix(6));
        AssertAgree(shape, [.. Enumerable.Range(0, shape.Weights).Select(_ => (float)(0.1 * random.Gaussians().X))]);
    }

    /// <summary>One workspace serves grids that grow and shrink, so what an earlier one left must not show.</summary>
    private static void AssertAgree(GridShape shape, float[] weights)
    {
        using var trained = new TorchGridNetwork(shape, seed: 0);
        weights.CopyTo(trained.Weights);
        (var network, var random) = (new GridNetwork(shape, weights), new SplitMix(7));
        foreach ((int rows, int columns) in ((int, int)[])[(2, 2), (19, 21), (20, 3), (2, 18), (7, 8)])
        {
            using var scope = torch.NewDisposeScope();
            float[] grid = [.. Enumerable.Range(0, rows * columns * shape.Inputs).Select(_ => (float)random.Between(-1, 1))];
            float[] expected = TorchWeights.Floats(trained.Run(torch.tensor(grid).view(1, rows, columns, -1)).contiguous()).ToArray();
            float[] actual = new float[rows * columns * shape.Outputs];
            network.Run(grid, rows, columns, actual);
            float largest = expected.Max(Math.Abs);
            Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-4 * largest);
        }
    }

    private static void AssertAgree(TorchNetwork trained, TrainedHelm helm)
    {
        var random = new SplitMix(5);
        using var batch = new Batch(trained.Shape, 8);
        foreach (torch.Tensor inputs in (torch.Tensor[])(helm.Shape.Side > 0 ? [batch.Pictures, batch.Scalars] : [batch.Scalars]))
        {
            foreach (ref float input in TorchWeights.Floats(inputs))
                input = (float)random.Between(-1, 1);
        }

        using var scope = torch.NewDisposeScope();
        float[] expected = TorchWeights.Floats(trained.Run(batch)).ToArray();
        var network = new Network(helm.Shape, helm.Weights);
        float[] actual =
            [.. Enumerable.Range(0, batch.Size).SelectMany(row => network.Run([.. batch.Picture(row), .. batch.Scalar(row)]).ToArray())];
        Assert.Equal(expected.Length, expected.Distinct().Count());
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-5 * expected.Max(Math.Abs));
    }
}
