using Layline.Sea;

namespace Layline.Passage;

/// <summary>The last whole search that a route rests on. A re-plan trusts it while the boat keeps near its route.</summary>
/// <param name="Waypoints">The route that it found.</param>
/// <param name="Forecast">Its weather, which a route must not keep in memory.</param>
/// <param name="Doubts">What it said of water that it left out.</param>
internal sealed record FullSearch(IReadOnlyList<Waypoint> Waypoints, WeakReference<Forecast> Forecast, Notice[] Doubts)
{
    public bool WasIn(Forecast forecast) => Forecast.TryGetTarget(out Forecast? own) && own == forecast;
}
