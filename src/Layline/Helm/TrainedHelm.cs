using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Helm;

/// <summary>What a helm's networks see and answer. Helm files store these numbers.</summary>
internal enum HelmKind
{
    /// <summary>The thesis's agent: <see cref="OceanRules"/>' picture and scalars in, and the worth of each turn out.</summary>
    Thesis = 1,

    /// <summary>A <see cref="PresentView"/> in, and the direction in which to make ground out. No more of these are trained.</summary>
    Taught = 2,

    /// <summary>An <see cref="OutlookView"/> in, and that direction out. A second network makes the <see cref="Outlook"/>.</summary>
    Navigating = 3,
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

    /// <summary>The outlook's network, which only a <see cref="HelmKind.Navigating"/> helm has.</summary>
    internal (GridShape Shape, float[] Weights)? Foresight { get; init; }

    /// <summary>The steering network of a kind of helm, with hidden layers of some widths.</summary>
    internal static NetworkShape ShapeOf(HelmKind kind, params int[] hidden) => kind == HelmKind.Thesis
        ? new NetworkShape(WindPicture.Side, [2, 4, 8, 9], OceanRules.Scalars, [.. hidden, OceanRules.Turns])
        : NetworkShape.Dense(kind == HelmKind.Taught ? PresentView.Length : OutlookView.Length, [.. hidden, 2]);

    /// <summary>The helmsman for a passage that has no weather, and the navigator if there is one.</summary>
    internal (IHelmsman Helmsman, Navigator? Navigator) TakeOver(PassageProblem passage, Climate? climate, CancellationToken cancellation)
    {
        var network = new Network(Shape, Weights);
        if (Kind == HelmKind.Thesis)
            return (new ThesisHelmsman(passage, network), null);
        if (Foresight is not var (shape, weights))
        {
            var view = new PresentView(new HullTable(passage.Polar, passage.PolarPercent / 100));
            return (new VmgHelmsman(passage, now => view.Wanted(network, now.Watch.Air, now.At, now.ToMark, now.RangeNm)), null);
        }

        var navigator = new Navigator(passage, new Outlook(new GridNetwork(shape, weights), climate), cancellation);
        return (new VmgHelmsman(passage, new Aim(passage, navigator, network).Wanted), navigator);
    }
}
