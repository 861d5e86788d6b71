using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;

namespace Layline.Formats.Requests;

/// <summary>Sails a given route through a forecast, or shows where a sailed track lost time.</summary>
internal static class ReplayJob
{
    private const string NoMarks = "none";

    // An end that is given on the shore is moved up to a mile, to water.
    private const double SameEndNm = 1.1;

    // A name stands for any water that its town may be given.
    private const double NamedEndNm = Places.Locality.LeastReachNm + NamedPlaces.ShoalsNm;

    private const int MostNamed = 6;

    public static Outcome<ReplayReport> Run(ReplayRequest request, Job job)
    {
        (SettingValues values, SettingValues given) = (request.Values, request.Passage.Values);
        values.Check();
        var track = TrackFile.Read(job.Files[request.Track], values.Text(ReplaySettings.Line));
        PassageRequest read = given.Texts(PassageSettings.Via) is [NoMarks] ? new(given.Without(PassageSettings.Via)) : request.Passage;
        var reader = new PassageReader(read, job) { Track = track };
        reader.FindNames(track.Points[0], track.Points[^1]);
        if (Contradicted(given, reader.Values, track) is { } idle)
            throw new InputException(Codes.Usage, $"{idle} does not go with replay, since {request.Track} gives that. Leave it out.");

        PassageProblem passage = PassageLines.OfTrack(reader.Read(), track.Points, job);
        bool compares = track.Sailed is not null || values.FirstOf(ReplaySettings.Compare, ReplaySettings.Sections) is not null;
        passage = compares ? passage.Sounded() : passage;
        if (compares && !given.Has(PassageSettings.Via) && RouteMarks.Of(track, passage) is [_, ..] marks)
        {
            job.Warn(new Notice(Codes.FileAssumed, $"the best route goes through the waypoints that have names in {request.Track}: "
                + $"{string.Join(", ", marks.Take(MostNamed).Select(mark => mark.Name))}{(marks.Length > MostNamed ? " and more" : "")}. "
                + $"Give the marks and their sides with {PassageSettings.Via}, or {PassageSettings.Via} {NoMarks} if it had none."));
            passage = passage with { Via = marks };
        }

        Debrief? debrief = null;
        Outcome<Route> Replay()
        {
            Outcome<Route> sailed = GivenTrack.Sail(passage, track.Points, job.Cancellation);
            if (!sailed.HasPlan || !compares)
                return sailed;
            Fix[] fixes = track.Sailed ?? [.. sailed.Plan.Waypoints.Select(at => new Fix(at.Position, at.Time))];
            Outcome<Debrief> compared = Debrief.Of(passage, fixes, values.OrUsual(ReplaySettings.Sections),
                new PassagePlanner { Threads = job.Runner.Threads }, job.Cancellation);
            debrief = compared.Plan;
            return compared.HasPlan ? new(sailed.Plan, [.. sailed.Warnings, .. compared.Warnings]) : new(compared.Reason, sailed.Warnings);
        }

        return job.Search(Replay, route =>
        {
            job.WarnOfStreams(passage, route);
            return new ReplayReport(route, passage, debrief);
        });
    }

    /// <summary>A setting that the track overrules. Ends that agree with it may stay, so that a route's own passage file serves.</summary>
    private static Setting? Contradicted(SettingValues given, SettingValues found, TrackFile track)
    {
        bool Differs(PositionSetting end, Position own) => given.Text(end) is { } text && (PositionSetting.IsLive(text)
            || found[end]!.Value.DistanceTo(own).NauticalMiles > (given.Typed(end) is null ? NamedEndNm : SameEndNm));
        return Differs(PassageSettings.From, track.Points[0]) ? PassageSettings.From
            : Differs(PassageSettings.To, track.Points[^1]) ? PassageSettings.To
            : track.Sailed is null ? null : given.FirstOf(PassageSettings.Depart);
    }
}
