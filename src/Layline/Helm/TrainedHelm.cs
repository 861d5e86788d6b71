using Layline.Helm.Steering;
using Layline.Passage;

namespace Layline.Helm;

/// <summary>What a helm's network sees and answers. Helm files store these numbers.</summary>
internal enum HelmKind
{
    /// <summary>The thesis's agent: <see cref="OceanRules"/>' picture and scalars in, and the worth of each turn out.</summary>
    Thesis = 1,

    /// <summary>A <see cref="MarkView"/> in, and the direction in which to make ground out.</summary>
    Taught = 2,
}

/// <summary>A network that steers from the wind round the boat. It is safe to share between threads.</summary>
public sealed class TrainedHelm
{
    internal TrainedHelm(string name, HelmKind kind, NetworkShape shape, float[] weights, string madeBy) =>
        (Name, Kind, Shape, Weights, MadeBy) = (name, kind, shape, weights, madeBy);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The command that trained it, with its seed.</summary>
    public string MadeBy { get; }

    internal HelmKind Kind { get; }

    internal NetworkShape Shape { get; }

    internal float[] Weights { get; }

    /// <summary>The network of a kind of helm, with hidden layers of some widths.</summary>
    internal static NetworkShape ShapeOf(HelmKind kind, params int[] hidden) => kind == HelmKind.Thesis
        ? new NetworkShape(WindPicture.Side, [2, 4, 8, 9], OceanRules.Scalars, [.. hidden, OceanRules.Turns])
        : NetworkShape.Dense(MarkView.Length, [.. hidden, 2]);

    internal IHelmsman TakeOver(PassageProblem passage) => Kind == HelmKind.Thesis
        ? new ThesisHelmsman(passage, new Network(Shape, Weights))
        : new VmgHelmsman(passage, new Network(Shape, Weights));
}
