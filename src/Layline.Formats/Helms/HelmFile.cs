using Layline.Helm;
using Layline.Helm.Strategy;

namespace Layline.Formats;

/// <summary>Reads trained helms. docs/reference/helm-training.md gives the format.</summary>
public static class HelmFile
{
    internal const string BuiltinName = "builtin";

    private const int MostLayers = 8, MostWidth = 2048, MostReach = 16;

    private static readonly SealedFile Envelope = new("LAYLINE-HELM", 1, "helm file", Codes.HelmDamaged, Codes.HelmVersion,
        "Copy it again from where layline-train wrote it, or use the built-in helm.");

    /// <summary>The helm that comes with Layline.</summary>
    public static TrainedHelm Builtin()
    {
        using Stream file = typeof(HelmFile).Assembly.GetManifestResourceStream("builtin.helm")!;
        return Parse(file, BuiltinName);
    }

    /// <summary>A helm that <c>layline-train</c> wrote.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged, or is from a newer Layline.</exception>
    public static TrainedHelm Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(FileSource.Disk[path]);
    }

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The helm.</param>
    /// <param name="name">What messages and results call it.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static TrainedHelm Read(Stream stream, string name) => Read(InputFile.Of(stream, name, Envelope.What));

    /// <summary>The helm that a setting names.</summary>
    internal static TrainedHelm Named(InputFile named) => named.Path == BuiltinName ? Builtin() : Read(named);

    internal static byte[] Write(TrainedHelm helm) => Envelope.Seal(writer =>
    {
        void WriteNetwork(int[] sizes, float[] weights)
        {
            writer.Write(sizes.Length);
            Array.ForEach(sizes, writer.Write);
            Array.ForEach(weights, writer.Write);
        }

        writer.Write((int)helm.Kind);
        writer.Write(helm.MadeBy);
        WriteNetwork(helm.Shape.Widths[..^1], helm.Weights);
        if (helm.Foresight is var (shape, weights))
            WriteNetwork(shape.Reaches, weights);
    });

    private static TrainedHelm Read(InputFile input)
    {
        using Stream file = input.Open(Envelope.What);
        return Parse(file, input.Path);
    }

    private static TrainedHelm Parse(Stream file, string path) => Envelope.Read(file, path, reader =>
    {
        int[] ReadSizes(int most, string unit)
        {
            int Count(int least, int limit) => reader.ReadInt32() is var count && count >= least && count <= limit ? count
                : throw Envelope.Damaged(path, $"its network is not one of at most {MostLayers} hidden layers of {most} {unit}");
            return [.. Enumerable.Range(0, Count(0, MostLayers)).Select(_ => Count(1, most))];
        }

        float[] ReadWeights(int count)
        {
            float[] weights = new float[count];
            for (int n = 0; n < weights.Length; n++)
                weights[n] = reader.ReadSingle();
            return Array.TrueForAll(weights, float.IsFinite) ? weights : throw Envelope.Damaged(path, "a weight is not a number");
        }

        var kind = (HelmKind)reader.ReadInt32();
        if (!Enum.IsDefined(kind))
            throw Envelope.Newer(path, $"holds a helm of kind {(int)kind}, which this Layline does not know");
        string madeBy = reader.ReadString();
        NetworkShape shape = TrainedHelm.ShapeOf(kind, ReadSizes(MostWidth, "units"));
        float[] steering = ReadWeights(shape.Weights);
        GridShape? outlook = kind == HelmKind.Navigating ? WindChart.ShapeOf(ReadSizes(MostReach, "nodes' reach")) : null;
        return new TrainedHelm(Path.GetFileName(path), kind, shape, steering, madeBy)
        { Foresight = outlook is null ? null : (outlook, ReadWeights(outlook.Weights)) };
    });
}
