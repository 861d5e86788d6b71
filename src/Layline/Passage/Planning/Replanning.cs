using Layline.Passage.Search;
using Layline.Passage.Shaping;
using Layline.Passage.Water;
using Layline.Search;

namespace Layline.Passage.Planning;

/// <summary>A new plan, and what holding to the old one would give.</summary>
/// <param name="Best">The best route from here.</param>
/// <param name="Held">
/// The boat's way to the old route's next waypoint and along the rest of it, replayed in the present weather. Null if that no longer keeps
/// the marks, the clearance or the limits.
/// </param>
internal sealed record Replanned(Outcome<Route> Best, Outcome<Route>? Held)
{
    /// <summary>
    /// For how long the held route points where the boat cannot sail, as below a layline. Its time allows nothing for the tacks there.
    /// </summary>
    public double HeldNoGoHours { get; init; }

    /// <summary>Whether the old route saved a whole search.</summary>
    public bool IsWarm { get; init; }
}

/// <summary>Plans the rest of a passage, given a route for it from an earlier place, time or forecast.</summary>
internal sealed class Replanning(PassagePlanner planner, PassageProblem passage, Route previous, CancellationToken cancellation)
{
    public Replanned Plan()
    {
        Outcome<Route> best = planner.Plan(passage, cancellation);
        List<Notice> warnings = Cautions.About(passage);
        using var pool = new WorkerPool(planner.Threads, cancellation);
        var ways = new Stretches(passage, new ForecastArea(passage), cancellation, pool);
        if (ways.Lay(warnings) is not { } stretches)
            return new Replanned(best, null);
        var context = new SearchContext(passage, ways.Layout, stretches, pool, planner.VectorBits, cancellation) { Tuning = planner.Tuning };
        ProvenTrack? held = OldTrack.From(context, previous).Select(track => ProvenTrack.Of(context, track))
            .Aggregate(default(ProvenTrack), ProvenTrack.Better);
        return new Replanned(best, held is null ? null : planner.Deliver(passage, held.Replay, warnings, []))
        { HeldNoGoHours = held?.Replay.NoGo.Hours ?? 0 };
    }
}
