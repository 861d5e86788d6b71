namespace Layline.Sea;

/// <summary>The wind, and perhaps the current, that a passage is planned in. They may differ in grid and times.</summary>
/// <param name="wind">The wind at 10 m.</param>
/// <param name="current">The surface current, which is zero outside its area.</param>
public sealed class Forecast(FlowField wind, FlowField? current = null)
{
    /// <summary>The wind at 10 m.</summary>
    public FlowField Wind { get; } = wind ?? throw new ArgumentNullException(nameof(wind));

    /// <summary>The surface current, if any.</summary>
    public FlowField? Current { get; } = current;

    /// <summary>What its reader found amiss. A planner passes these on.</summary>
    public IReadOnlyList<Notice> Warnings { get; internal init; } = [];
}
