namespace Layline.Passage;

/// <summary>A route for a plotter, which joins points by rhumb lines where the route has great circles.</summary>
/// <param name="Points">The route's waypoints, and between them the points of its legs at which a plotter must turn.</param>
/// <param name="StrayNm">The farthest that a rhumb line lies from the route.</param>
internal sealed record PlotterRoute(IReadOnlyList<Waypoint> Points, double StrayNm)
{
    /// <summary>
    /// How far a rhumb line may stray in open water, unless the points are limited. That is well inside any forecast's cell, so the boat
    /// meets the route's weather, and it takes a point for about every 170 nm of easting at 45°.
    /// </summary>
    public const double UsualStrayNm = 1;
}
