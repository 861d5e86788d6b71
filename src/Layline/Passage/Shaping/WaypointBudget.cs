using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>
/// Thins a finished route to a number of waypoints. A leg may then need tacks that are not drawn, so it is timed on the hull.
/// </summary>
internal sealed class WaypointBudget(Voyage voyage, ProvenTrack full)
{
    // Tracks that are moved to suit and replayed, from the likeliest, before a count is given up.
    private const int Tries = 3;

    // On a longer leg the kernel's parabola is too far from the great circle to say what weather it meets.
    private const double LongestNm = 3000;

    // About how many short stretches of a track are all tried, before longer ones are only sampled.
    private const int Stretches = 4800;

    // Time on a course that no one heading makes counts this much more, so that tacks are kept while there is room for them.
    private const double NoGoShare = 0.1;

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

        return new(new Notice(Codes.TooFewWaypoints, $"--max-waypoints {most} is too few to keep clear of land, take the marks and stay "
            + $"within the limits. The least found to do is --max-waypoints {enough}."), []);
    }

    private static double CostOf(ProvenTrack proven) => proven.Score + (NoGoShare * proven.Replay.NoGo.Hours);

    /// <summary>Replay has the last word: it may find a limit broken, a wait needed, or a weather window just missed.</summary>
    private ProvenTrack? Within(int most)
    {
        ProvenTrack? best = null;
        for (int tried = 0, legs = most - 1; tried < Tries && best is null && legs > 0; tried++, legs--)
        {
            // A wait is a waypoint too.
            List<Stop> route = tried == 0 ? full.Track : full.Track.ConvertAll(stop => stop with { LeaveHours = 0 });
            int room = legs - route.Count(stop => stop.LeaveHours > 0);
            var found = new ProvenTrack?[2];
            voyage.Crew.Run(room > 0 ? found.Length : 0, (kind, thread) => found[kind] = Thinned(route, room, most, kind == 0, thread));
            best = found.OfType<ProvenTrack>().MinBy(CostOf);
        }

        return best;
    }

    /// <summary>The best of the likeliest tracks, for a boat that holds each heading or that may tack along a leg.</summary>
    private ProvenTrack? Thinned(List<Stop> route, int mostLegs, int most, bool isSteady, int thread)
    {
        LegTable legs = voyage.Tables[thread];
        var candidate = new Candidate(voyage, route, full.Hours);
        Integration how = candidate.Steps(voyage.Tuning.Converge.Coarseness) with { Steady = isSteady };
        List<List<Stop>> Cut(List<Stop> track, int count)
        {
            track = Stop.Subdivide(track, Math.Min(voyage.LengthNm / 24, LegBatch.LongestNm));
            if (Schedule.Of(voyage, legs, track, how with { Steady = false }) is not { Arrives: true } schedule)
                return [];
            void AddCorner(int from, int to, List<ChartPoint> found) => Headlands.AddCorner(track, from, to, LegBatch.LongestNm, found);
            (int span, int everySpanTo) = (Math.Max(48, 4 * track.Count / mostLegs), Math.Max(6, Stretches / track.Count));
            return new Thinning(voyage, legs, track, schedule, how, span, AddCorner, LongestNm, everySpanTo).ByCount(count);
        }

        // One cut cannot join two new corners by a leg, so the nearest tracks with too many are cut again.
        List<List<Stop>> cuts = Cut(route, 2 * mostLegs);
        List<List<Stop>> tracks = [.. cuts.Where(cut => cut.Count - 1 <= mostLegs).Take(Tries - 1),
            .. cuts.Where(cut => cut.Count - 1 > mostLegs).OrderBy(cut => cut.Count).Take(Tries)
                .SelectMany(cut => Cut(cut, mostLegs).Take(1)).Take(Tries - 1)];

        List<ProvenTrack?> found = [];
        foreach (List<Stop> track in tracks)
        {
            candidate.Track = track;
            foreach (RefinementStage stage in (RefinementStage[])[voyage.Tuning.Sketch, voyage.Tuning.Sketch, voyage.Tuning.Settle])
                candidate.Refine(legs, stage with { Legs = 1 }, how, keepsLegs: true);
            found.Add(ProvenTrack.Of(voyage, new Waits(voyage, thread, how).Fit(candidate.Track, isFinal: true), wholeLegs: true));
        }

        return found.OfType<ProvenTrack>().Where(one => one.Replay.Waypoints.Count <= most).MinBy(CostOf);
    }
}
