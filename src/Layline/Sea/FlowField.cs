using Layline.Geometry;

namespace Layline.Sea;

/// <summary>
/// Wind or current on a grid, at a series of times: bilinear in space, linear in time, and held before the first step and after the last.
/// A step is loaded when first needed. It is safe to share between threads.
/// </summary>
public sealed class FlowField
{
    internal FlowField(NodeSteps steps)
    {
        Steps = steps;
        Ends = steps.Times[^1];
    }

    /// <summary>What messages call this field, such as its file's name.</summary>
    public string Name => Steps.Name;

    /// <summary>Where the nodes are.</summary>
    public LatLonGrid Grid => Steps.Grid;

    /// <summary>The times of the steps, in order.</summary>
    public IReadOnlyList<DateTimeOffset> Times => Steps.Times;

    /// <summary>East and north, in knots.</summary>
    internal NodeSteps Steps { get; }

    /// <summary>When the forecast proper ends. Any later steps are repeats, or cover only part of the area.</summary>
    internal DateTimeOffset Ends { get; init; }

    internal AfterForecast After { get; init; }

    /// <summary>The fields that this one blends, if it does.</summary>
    internal Nest? Nest { get; init; }

    internal IReadOnlyList<Notice> Warnings { get; init; } = [];

    /// <summary>Each step's hours after the first.</summary>
    internal double[] Hours => Steps.Hours;

    internal double ShortestIntervalHours => Steps.ShortestIntervalHours;

    internal float[] Values => Steps.Values;

    internal int RowLength => Steps.RowLength;

    internal int StepLength => Steps.StepLength;

    /// <summary>A wind field that takes its nodes from a function. NaN masks a node. Any thread may call the function.</summary>
    public static FlowField Wind(
        string name, LatLonGrid grid, IReadOnlyList<DateTimeOffset> times, Func<Position, DateTimeOffset, Flow> at) =>
        Of(name, FlowKind.Wind, grid, times, at);

    /// <summary>A current field that takes its nodes from a function. NaN masks a node. Any thread may call the function.</summary>
    public static FlowField Current(
        string name, LatLonGrid grid, IReadOnlyList<DateTimeOffset> times, Func<Position, DateTimeOffset, Flow> at) =>
        Of(name, FlowKind.Current, grid, times, at);

    /// <summary>The flow at a place and time, or null outside the field.</summary>
    /// <exception cref="InputException">The step that is needed turns out to be damaged in its file.</exception>
    public Flow? At(Position position, DateTimeOffset time) => At(position, HoursAt(time));

    internal static FlowField Of(
        string name, FlowKind kind, LatLonGrid grid, IReadOnlyList<DateTimeOffset> times, Func<Position, DateTimeOffset, Flow> at) =>
        new(NodeSteps.Of(name, kind, grid, times, (place, time) => Pair(at(place, time))));

    /// <summary>The flow some hours after the first step, in the plain double precision that replay uses.</summary>
    internal Flow? At(Position position, double hours) => Steps.At(position, hours) is { } pair ? new Flow(pair.X, pair.Y) : null;

    internal double HoursAt(DateTimeOffset time) => Steps.HoursAt(time);

    internal int Offset(int step) => Steps.Offset(step);

    internal int StepAt(double hours) => Steps.StepAt(hours);

    internal void Load(int first, int last) => Steps.Load(first, last);

    internal bool HasMaskedNodes(int step) => Steps.HasMaskedNodes(step);

    private static Vector Pair(Flow flow) => new(flow.EastKn, flow.NorthKn);
}
