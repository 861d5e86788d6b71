using Layline.Passage.Search;
using Layline.Passage.Shaping;

namespace Layline.Passage.Planning;

/// <summary>
/// Refines what is left of a searched route, for a boat that is near it in the same forecast. The rest of a best route is the best route
/// from any place on it, so the graph has nothing new to say until the boat has strayed or fallen behind by enough to let a rival in.
/// Both are measured from the route of the last full search, so small steps cannot add up unseen.
/// </summary>
internal sealed class WarmSearch(SearchContext context, Route searched)
{
    private readonly Tuning _tuning = context.Tuning;
    private readonly double _dueHours = (searched.Arrival - context.Conditions.Passage.Departure).TotalHours;

    /// <summary>Whether a passage's route is one search's own. Tides, canals, fuel, tolls and daylight each choose among many.</summary>
    public static bool Suits(PassageProblem passage) => passage is
    {
        Tides: null, OpenCanals: [], ArriveBy: null, ArriveInDaylight: false, Comfort: 0, Rule: null, Engine: null or { TankLitres: null },
    };

    /// <summary>The route, or null if only a full search will do.</summary>
    public ProvenTrack? Find()
    {
        double offShare = OldTrack.OffNm(context, searched) / context.LengthNm;
        if (!(_dueHours > _tuning.WarmRest * searched.Duration.TotalHours) || offShare > _tuning.WarmStray
            || searched.WaitTime > TimeSpan.Zero)
        {
            return null;
        }

        // Times on the hull tell one lap from another.
        List<List<Stop>> tracks = [.. OldTrack.From(context, searched)];
        if ((tracks.Count > 1 ? tracks.MinBy(track => KnownTrack.Sail(context, track).Hours) : tracks.FirstOrDefault()) is not { } old)
            return null;
        Candidate whole = Converged(old);
        if (whole.BreaksLimit || !(Slip(whole.Hours) < _tuning.WarmSlip + _tuning.ShapingLoss))
            return null;

        // A track that keeps old tacks must be about as quick on the hull as one that was free to move.
        ProvenTrack? IfNearBest(ProvenTrack? kept) => kept is not null
            && Schedule.Of(context, context.Tables[0], kept.Track, whole.Steps(1)).Hours[^1] < whole.Hours * (1 + _tuning.WarmLoss)
            ? kept : null;
        return IfNearBest(offShare < _tuning.WarmHold ? Held(old) : null)
            ?? IfNearBest(offShare < _tuning.WarmRejoin && Slip(whole.Hours) < 2 * _tuning.WarmRejoin ? Rejoined(old) : null)
            ?? (new Shaper(context, whole, 0).Finish() is { } shaped && Slip(shaped.Hours) < _tuning.WarmSlip ? shaped : null);
    }

    private ProvenTrack? Held(List<Stop> old) =>
        ProvenTrack.Of(context, old) is { } held && Slip(held.Hours) < _tuning.WarmHold && held.Replay.NoGo.Hours == 0 ? held : null;

    private ProvenTrack? Rejoined(List<Stop> old)
    {
        int joint = 0;
        for (double nm = 0; joint < old.Count - 1 && nm < _tuning.WarmHead * context.LengthNm; joint++)
            nm += old[joint].At.OffsetTo(old[joint + 1].At).Length;
        return old.Count - joint > _tuning.WarmTail && Converged(old[..(joint + 1)]) is { BreaksLimit: false } head
            && new Shaper(context, head, 0).Rejoin(old[(joint + 1)..]) is { } joined && Slip(joined.Hours) < _tuning.WarmRejoin
            ? joined : null;
    }

    private Candidate Converged(List<Stop> track)
    {
        Candidate candidate =
            LawfulTracks.Candidates(context, [Stop.Subdivide(track, context.LengthNm / _tuning.Sketch.Legs)], _dueHours)[0];
        candidate.Sketch(0);
        candidate.Converge(0);
        return candidate;
    }

    /// <summary>By what share a time differs from what the searched route had left.</summary>
    private double Slip(double hours) => Math.Abs((hours / _dueHours) - 1);
}
