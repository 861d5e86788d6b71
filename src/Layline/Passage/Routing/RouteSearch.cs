using Layline.Geometry;
using Layline.Passage.Replay;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>The knock-out between candidates: all are sketched, a few converge, two are completed, and replay picks the winner.</summary>
internal static class RouteSearch
{
    private const int SemiFinalists = 4, Finalists = 2, Retries = 2;

    // The share by which replay may be slower than the fast path said.
    private const double Disagreement = 0.002;

    /// <summary>The fastest candidate that passes replay, or null if none does.</summary>
    public static RouteReplay? Choose(Voyage voyage, List<Candidate> candidates, IProgress<double>? progress)
    {
        double latticeHours = candidates[0].Hours;
        RunAndRank(voyage, candidates, 0, (candidate, legs) => candidate.Sketch(legs));
        int sketched = candidates.Count;
        foreach (List<ChartPoint> track in ShortCuts.Of(voyage, candidates[0].Track))
            candidates.Add(new Candidate(voyage, track, latticeHours));
        RunAndRank(voyage, candidates, sketched, (candidate, legs) => candidate.Sketch(legs));
        progress?.Report(0.5);

        // The more the sketch disagrees with the lattice, the less its ranking can be trusted.
        double doubt = 0.006 + (2 * Math.Abs((candidates[0].Hours / latticeHours) - 1));
        List<Candidate> leaders = Leaders(candidates, SemiFinalists, doubt);
        RunAndRank(voyage, leaders, 0, (candidate, legs) => candidate.Converge(legs));
        progress?.Report(0.7);

        List<Candidate> finalists = Leaders(leaders, Finalists, doubt / 2);
        return Best(voyage, finalists) ?? Best(voyage, candidates.FindAll(candidate => !finalists.Contains(candidate)));
    }

    private static List<Candidate> Leaders(List<Candidate> ranked, int most, double within) =>
        ranked[..Math.Min(most, ranked.Count)].FindAll(candidate => !(candidate.Hours > ranked[0].Hours * (1 + within)));

    /// <summary>Runs a stage on the candidates from <paramref name="first"/> on, then sorts all by time, keeping equals in order.</summary>
    private static void RunAndRank(Voyage voyage, List<Candidate> candidates, int first, Action<Candidate, LegTable> stage)
    {
        voyage.Crew.Run(candidates.Count - first, (n, hand) => stage(candidates[first + n], voyage.Tables[hand]));
        for (int n = 1; n < candidates.Count; n++)
        {
            for (int at = n; at > 0 && candidates[at].Hours < candidates[at - 1].Hours; at--)
                (candidates[at], candidates[at - 1]) = (candidates[at - 1], candidates[at]);
        }
    }

    /// <summary>Completes candidates that have converged, and returns the fastest that passes replay.</summary>
    public static RouteReplay? Best(Voyage voyage, List<Candidate> finalists)
    {
        var replays = new RouteReplay?[finalists.Count];
        voyage.Crew.Run(replays.Length, (n, hand) => replays[n] = Finish(voyage, finalists[n], voyage.Tables[hand]));
        RouteReplay? best = null;
        foreach (RouteReplay? replay in replays)
            best = Faster(best, replay);
        return best;
    }

    public static RouteReplay? Faster(RouteReplay? a, RouteReplay? b) => a is null || b?.Route.Duration < a.Route.Duration ? b : a;

    private static RouteReplay? Finish(Voyage voyage, Candidate finalist, LegTable legs)
    {
        finalist.Complete(legs);
        RouteReplay? last = ReplaySimply(voyage, finalist.Track), best = last;

        // A route that only just catches a wind or tide in the fast path can miss it in replay.
        for (int retry = 0; retry < Retries && last?.Route.Duration.TotalHours > finalist.Hours * (1 + Disagreement); retry++)
        {
            finalist.RefineWithMoreCare(legs);
            last = ReplaySimply(voyage, finalist.Track);
            best = Faster(best, last);
        }

        return best;
    }

    private static RouteReplay? ReplaySimply(Voyage voyage, List<ChartPoint> track)
    {
        List<ChartPoint> joined = JoinStraightLegs(voyage, track);
        RouteReplay? whole = Replay(voyage, track);
        return joined.Count < track.Count && whole is not null && Replay(voyage, joined) is { } simpler
            && simpler.Route.Duration <= whole.Route.Duration * 1.0001 && simpler.NoGo.Hours <= whole.NoGo.Hours ? simpler : whole;
    }

    /// <summary>Drops the waypoints at which the course does not change: refinement limits a leg's length.</summary>
    private static List<ChartPoint> JoinStraightLegs(Voyage voyage, List<ChartPoint> track)
    {
        const double StraightCos = 0.99996; // half a degree
        List<ChartPoint> joined = [track[0]];
        for (int n = 1; n < track.Count - 1; n++)
        {
            GreatCircle inward = new(joined[^1].Position, track[n].Position), outward = new(track[n].Position, track[n + 1].Position);
            inward.At(inward.LengthNm, out double inEast, out double inNorth);
            outward.At(0, out double outEast, out double outNorth);
            double lengthNm = inward.LengthNm + outward.LengthNm;
            if (lengthNm > Earth.RadiusNm || (inEast * outEast) + (inNorth * outNorth) < StraightCos || voyage.IsJoint(track[n]))
                joined.Add(track[n]);
        }

        joined.Add(track[^1]);
        return joined;
    }

    /// <summary>The replay of a track as it is, or null if it touches land or a zone, misses a mark, or does not arrive.</summary>
    public static RouteReplay? Replay(Voyage voyage, List<ChartPoint> track, bool wholeLegs = false)
    {
        PassageProblem passage = voyage.Conditions.Passage;
        if (voyage.Marks is not null && !MarkCheck.Passes(voyage.Marks, track))
            return null;
        var positions = new Position[track.Count];
        for (int n = 1; n < track.Count; n++)
        {
            if (!LandCheck.IsClear(passage.Obstacles, voyage.Waters.Room, track[n - 1], track[n]))
                return null;
            positions[n] = track[n].Position;
        }

        (positions[0], positions[^1]) = (passage.Start, passage.Finish);
        double stepNm = Math.Min(voyage.WeatherCellNm / 3, voyage.LengthNm / (200 * (1 + (voyage.Marks?.Count ?? 0))));
        RouteReplay? replay = RouteReplay.Sail(passage, positions, stepNm, 2 * voyage.HorizonHours, wholeLegs);
        replay?.Search = (voyage, track);
        if (voyage.Marks is not null && replay is not null)
            MarkCheck.Name(passage, voyage.Marks, track, replay.Waypoints);
        return replay;
    }
}
