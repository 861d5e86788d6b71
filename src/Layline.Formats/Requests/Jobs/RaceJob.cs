using Layline.Helm;
using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>One passage by the router and by a helm, beside tracks that people sailed.</summary>
internal static class RaceJob
{
    public static Outcome<RaceReport> Run(PassageRequest request, SettingValues values, Job job)
    {
        TrainedHelm helm = HelmFile.Named(job.Files[values.Text(RaceSettings.Helm) ?? HelmFile.BuiltinName]);
        SailedTrack[] tracks = [.. values.Texts(RaceSettings.Track).SelectMany(path => SailedTrack.Read(job.Files[path], job.Warn))];
        var reader = new PassageReader(request, job);
        PassageProblem passage = reader.WithDeadline(reader.Read());
        HelmPlanner.Check(passage);
        Outcome<RaceReport> Sail()
        {
            Outcome<Route> routed = new PassagePlanner { Threads = job.Runner.Threads }.Plan(passage, job.Cancellation);
            Outcome<Route> helmed = routed.HasPlan ? new HelmPlanner(helm).Plan(passage, job.Cancellation) : routed;
            Notice[] warnings = [.. routed.Warnings, .. helmed.Warnings.Except(routed.Warnings)
                .Select(warning => warning with { Message = $"for the helm, {warning.Message}" })];
            return helmed.HasPlan
                ? new(new RaceReport(passage, routed.Plan!, helmed.Plan, tracks), warnings) : new(helmed.Reason, warnings);
        }

        return job.Search(Sail, race =>
        {
            job.WarnOfStreams(passage, race.Router);
            return race;
        });
    }
}
