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
        if (offShare < _tuning.WarmTrim && new Shaper(context, Candidate(old), 0).Trim() is { } trimmed
            && Slip(trimmed.Hours) < _tuning.WarmTrim)
        {
            return trimmed;
        }

        Candidate candidate = Candidate(Stop.Subdivide(old, context.LengthNm / _tuning.Sketch.Legs));
        candidate.Sketch(0);
        candidate.Converge(0);
        return !candidate.BreaksLimit && Slip(candidate.Hours) < _tuning.WarmSlip + _tuning.ShapingLoss
            && new Shaper(context, candidate, 0).Finish() is { } shaped && Slip(shaped.Hours) < _tuning.WarmSlip
            ? shaped : null;
    }

    private Candidate Candidate(List<Stop> track) => LawfulTracks.Candidates(context, [track], _dueHours)[0];

    /// <summary>By what share a time differs from what the searched route had left.</summary>
    private double Slip(double hours) => Math.Abs((hours / _dueHours) - 1);
}
