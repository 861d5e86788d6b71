using Layline.Passage.Costing;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>
/// Thins a finished route to a number of waypoints. A leg may then need tacks that are not drawn, so it is timed on the hull.
/// </summary>
internal sealed class WaypointBudget(SearchContext context, ProvenTrack full)
{
    // Tracks that are moved to suit and replayed, from the likeliest, before a count is given up.
    private const int Tries = 3;

    // How often each is refined.
    private const int Rounds = 2;

    // Time on a course that no one heading makes counts this much more, so that tacks are kept while there is room for them.
    private const double NoGoShare = 0.1;

    private readonly Dictionary<bool, Shortcuts?> _shortcuts = [];

    /// <summary>The route with at most so many waypoints and what that costs, or the reason why there is none.</summary>
    public Outcome<ProvenTrack> Fit(int most)
    {
        int count = full.Replay.Waypoints.Count;
        if (Within(most) is { } thinned)
        {
            double minutes = 60 * (thinned.Hours - full.Hours);
            return new(thinned,
                [new Notice(Codes.Thinned, $"the route is thinned from {count} waypoints to {thinned.Replay.Waypoints.Count}, "
                + (minutes >= 1 ? $"and takes {Words.Number(minutes, "0")} min longer." : "and takes no longer."))]);
        }

        (int lacking, int enough) = (most, count);
        while (enough - lacking > 1)
        {
            int middle = (lacking + enough) / 2;
            (lacking, enough) = Within(middle) is null ? (middle, enough) : (lacking, middle);
        }

        return new(new Notice(Codes.TooFewWaypoints, $"`maxWaypoints` {most} is too few to keep clear of land, take the marks and stay "
            + $"within the limits. The least that was found to work is `maxWaypoints` {enough}."), []);
    }

    private static double CostOf(ProvenTrack proven) => proven.Score + (NoGoShare * proven.Replay.NoGo.Hours);

    /// <summary>Replay has the last word: it may find a limit broken, a wait needed, or a weather window just missed.</summary>
    private ProvenTrack? Within(int most)
    {
        ProvenTrack? best = null;
        for (int tried = 0, legs = most - 1; tried < Tries && best is null && legs > 0; tried++, legs--)
        {
            // A wait is a waypoint too. If the route's own leave no room, it is given others.
            int room = legs - (tried == 0 ? full.Track.Count(stop => stop.LeaveHours > 0) : 0);
            if (room <= 0 || ShortcutsOf(keepsWaits: tried == 0) is not { } shortcuts)
                continue;
            var found = new ProvenTrack?[2];
            context.Pool.Run(found.Length, (kind, thread) => found[kind] = Thinned(shortcuts, room, most, kind == 0, thread));
            best = found.OfType<ProvenTrack>().MinBy(CostOf);
        }

        return best;
    }

    private Shortcuts? ShortcutsOf(bool keepsWaits)
    {
        keepsWaits |= !full.Track.Exists(stop => stop.LeaveHours > 0);
        if (_shortcuts.TryGetValue(keepsWaits, out Shortcuts? known))
            return known;
        List<Stop> track = keepsWaits ? full.Track : full.Track.ConvertAll(stop => stop with { LeaveHours = 0 });
        track = Stop.Subdivide(track, Math.Min(context.LengthNm / context.Tuning.Sketch.Legs, LegBatch.LongestNm));
        var schedule = Schedule.Of(context, context.Tables[0], track, Steps(new Candidate(context, track, full.Hours), isSteady: false));
        return _shortcuts[keepsWaits] = schedule.Arrives ? new Shortcuts(context, track, schedule) : null;
    }

    private Integration Steps(Candidate candidate, bool isSteady) =>
        candidate.Steps(context.Tuning.Roam.Coarseness) with { Steady = isSteady, NeverStops = isSteady && context.Conditions.IsLimited };

    /// <summary>The best of the likeliest tracks, for a boat that holds each heading or that may tack along a leg.</summary>
    private ProvenTrack? Thinned(Shortcuts shortcuts, int mostLegs, int most, bool isSteady, int thread)
    {
        var candidate = new Candidate(context, full.Track, full.Hours);
        Integration how = Steps(candidate, isSteady);
        List<ProvenTrack?> found = [];
        foreach (List<Stop> track in shortcuts.ByCount(mostLegs, context.Tables[thread], how).Take(Tries))
        {
            candidate.Track = track;
            for (int round = 0; round < Rounds; round++)
                candidate.Refine(thread, context.Tuning.Roam, how, keepsLegs: true);
            found.Add(ProvenTrack.Of(context, new Waits(context, thread, how).Fit(candidate.Track, isFinal: true), wholeLegs: true));
        }

        return found.OfType<ProvenTrack>().Where(one => one.Replay.Waypoints.Count <= most).MinBy(CostOf);
    }
}
