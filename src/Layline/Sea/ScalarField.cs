using Layline.Geometry;

namespace Layline.Sea;

/// <summary>One number, such as a height, on a grid at a series of times. It is interpolated, loaded and nested as a flow is.</summary>
/// <param name="pairs">Where it is kept.</param>
/// <param name="isSecond">Whether it is the second of each node's values.</param>
internal sealed class ScalarField(FlowField pairs, bool isSecond = false)
{
    public IReadOnlyList<DateTimeOffset> Times => pairs.Times;

    public FlowField Pairs => pairs;

    public NodeSteps Steps => pairs.Steps;

    public bool IsSecond => isSecond;

    /// <summary>The other value of the same nodes, as a wave's period is kept beside its height.</summary>
    public ScalarField Partner => field ??= new ScalarField(pairs, !isSecond);

    /// <summary>The value at a place and time, or null where it has no data.</summary>
    public double? At(Position position, DateTimeOffset time) =>
        Steps.LackAt(position, time, isSecond ? 1 : 0) == Lack.None ? Nearest(position, HoursAt(time)) : null;

    /// <summary>What a route is planned in, some hours after the first step: the value, or else the nearest, or else zero.</summary>
    public double Nearest(Position position, double hours) => Steps.At(position, hours) is { } pair ? (isSecond ? pair.Y : pair.X) : 0;

    public double HoursAt(DateTimeOffset time) => Steps.HoursAt(time);

    public ScalarField With(Func<FlowField, FlowField> change) => new(change(pairs), isSecond);
}
