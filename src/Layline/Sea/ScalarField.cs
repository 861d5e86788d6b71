using Layline.Geometry;

namespace Layline.Sea;

/// <summary>One number, such as a height, on a grid at a series of times. It is interpolated and loaded as a flow is.</summary>
/// <param name="steps">Where it is kept.</param>
/// <param name="isSecond">Whether it is the second of each node's values.</param>
internal sealed class ScalarField(NodeSteps steps, bool isSecond = false)
{
    public string Name => steps.Name;

    public LatLonGrid Grid => steps.Grid;

    public IReadOnlyList<DateTimeOffset> Times => steps.Times;

    public NodeSteps Steps => steps;

    public bool IsSecond => isSecond;

    /// <summary>The other value of the same nodes, as a wave's period is kept beside its height.</summary>
    public ScalarField Partner => field ??= new ScalarField(steps, !isSecond);

    /// <summary>The value at a place and time, or null where it has none.</summary>
    public double? At(Position position, DateTimeOffset time) => At(position, HoursAt(time));

    /// <summary>The same, some hours after the first step.</summary>
    public double? At(Position position, double hours) => steps.At(position, hours) is { } pair ? (isSecond ? pair.Y : pair.X) : null;

    public double HoursAt(DateTimeOffset time) => steps.HoursAt(time);

    public ScalarField With(Func<NodeSteps, NodeSteps> change) => new(change(steps), isSecond);
}
