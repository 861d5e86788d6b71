using Layline.Passage;
using Layline.Passage.Review;

namespace Layline.Formats.Requests;

/// <summary>Sails a given route through a forecast, or shows where a sailed track lost time.</summary>
internal static class ReplayJob
{
    public static Outcome<ReplayReport> Run(ReplayRequest request, Job job)
    {
        SettingValues values = request.Values;
        values.Check();
        var track = TrackFile.Read(job.Files[request.Track], values.Text(ReplaySettings.Line));
        Setting[] ownEnds = [PassageSettings.From, PassageSettings.To, PassageSettings.Via];
        if (request.Passage.Values.FirstOf(track.Sailed is null ? ownEnds : [.. ownEnds, PassageSettings.Depart]) is { } idle)
            throw new InputException(Codes.Usage, $"{idle} does not go with replay, since {request.Track} gives that. Leave it out.");

        PassageProblem passage = new PassageReader(request.Passage, job) { Track = track }.Read();
        bool compares = track.Sailed is not null || values.FirstOf(ReplaySettings.Compare, ReplaySettings.Sections) is not null;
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
            return compared.HasPlan ? sailed : new Outcome<Route>(compared.Reason, sailed.Warnings);
        }

        return job.Search(Replay, route => new ReplayReport(route, passage, debrief));
    }
}
