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
    public AgreementTests() => Assert.SkipUnless(TorchNetwork.IsSupported, "libtorch is set up only for Linux on x64.");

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
        foreach ((NetworkShape shape, float[] weights) in ((NetworkShape, float[])[])[(helm.Shape, helm.Weights), helm.Foresight!.Value])
        {
            using var trained = new TorchNetwork(shape, seed: 0);
            weights.CopyTo(trained.Weights);
            AssertAgree(trained, new TrainedHelm("", helm.Kind, shape, weights, ""));
        }
    }

    private static void AssertAgree(TorchNetwork trained, TrainedHelm helm)
    {
        var random = new SplitMix(5);
        using var batch = new Batch(trained.Shape, 8);
        foreach (torch.Tensor inputs in (torch.Tensor[])(helm.Shape.Side > 0 ? [batch.Pictures, batch.Scalars] : [batch.Scalars]))
        {
            foreach (ref float input in TorchNetwork.Floats(inputs))
                input = (float)random.Between(-1, 1);
        }

        using var scope = torch.NewDisposeScope();
        float[] expected = TorchNetwork.Floats(trained.Run(batch)).ToArray();
        var network = new Network(helm.Shape, helm.Weights);
        float[] actual =
            [.. Enumerable.Range(0, batch.Size).SelectMany(row => network.Run([.. batch.Picture(row), .. batch.Scalar(row)]).ToArray())];
        Assert.Equal(expected.Length, expected.Distinct().Count());
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-5 * expected.Max(Math.Abs));
    }
}
