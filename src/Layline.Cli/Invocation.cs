using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>One run of a command: what it was given, and how it runs a job and answers.</summary>
/// <param name="values">Its options, with those of any boat and passage files.</param>
/// <param name="operands">What followed its name, and belongs to no option.</param>
/// <param name="read">Those boat and passage files.</param>
/// <param name="reply">Where it answers.</param>
/// <param name="cancellation">Ctrl-C.</param>
internal sealed class Invocation(SettingValues values, string[] operands, List<string> read, Reply reply, CancellationToken cancellation)
    : IDisposable
{
    private readonly ProgressBar _progress = new(reply);

    public SettingValues Values => values;

    public string[] Operands => operands;

    public Reply Reply => reply;

    public CancellationToken Cancellation => cancellation;

    /// <summary>A runner on this machine's disk, with no network.</summary>
    public JobRunner Runner => new()
    {
        Clock = reply.Terminal.Clock,
        Threads = values[ToolSettings.Threads] ?? Environment.ProcessorCount,
        Repeats = values[ToolSettings.Repeat] ?? 1,
        ChartFolder = values.Has(PassageSettings.Draught) ? ChartFolder : null,
        PlacesFolder = () => ChartFolder,
        Progress = _progress,
        Warned = reply.Warn,
    };

    /// <summary>Its one job, for a command that runs that itself.</summary>
    public Job Job => field ??= new Job(Runner, cancellation);

    /// <summary>The servers, the cache and the token that the environment names.</summary>
    public NetworkAccess Network => NetworkAccess.Of(reply.Terminal.Variable);

    /// <summary>Where downloaded charts and ports are: with the passage file, if it came with any, or else in the cache.</summary>
    public string ChartFolder =>
        values.Text(ToolSettings.Passage) is { } passage && PassageFile.CacheOf(passage) is var own && Directory.Exists(own) ? own
        : Network.CacheFolder;

    /// <summary>The last line of a summary, if any file was written.</summary>
    public static string Wrote(IReadOnlyList<string> paths) =>
        paths.Count > 0 ? $"Wrote    {PlainText.Line(string.Join(", ", paths))}\n" : "";

    /// <summary>The files that a setting names, once it is known that each can be written and is no input.</summary>
    public string[] Outputs(Setting setting, params IEnumerable<string> otherInputs)
    {
        string[] paths = [.. values.Texts(setting)];
        foreach (string path in paths)
            (setting as OutputSetting)?.CheckKind(path);
        foreach (string path in paths)
            OutputFiles.Check(path, [.. operands, .. read, .. values.Files, .. otherInputs]);
        return paths;
    }

    public void Write(Report report, string[] outputs)
    {
        reply.WarnOnce(outputs.SelectMany(report.WarningsOf));

        // What a mission cannot carry is no part of the other files.
        Notice[] told = [.. reply.Warnings.Where(warning => warning.Code != Codes.Mission)];
        OutputFiles.Write(outputs.Select(path => (path, report.Render(path, told))), cancellation);
    }

    /// <summary>Gives a job's reason for having no plan, or saves its report and prints it as text or JSON.</summary>
    public ExitStatus Answer<TReport>(Outcome<TReport> outcome, Action<TReport> save, Func<TReport, string> text)
        where TReport : Report
    {
        if (!outcome.HasPlan)
            return reply.Fail(ExitStatus.NoPlan, outcome.Reason);
        save(outcome.Plan);
        return reply.Succeed(() => text(outcome.Plan), outcome.Plan.WriteResult);
    }

    public ExitStatus Answer<TReport>(Outcome<TReport> outcome, string[] outputs, Func<TReport, string> text)
        where TReport : Report => Answer(outcome, report => Write(report, outputs), text);

    /// <summary>Runs a job on a plane, and answers.</summary>
    public ExitStatus Answer<TReport>(ScenarioJob<TReport> job, OutputSetting output, Func<TReport, string[], string> text)
        where TReport : Report
    {
        string[] outputs = Outputs(output, job.Inputs);
        Array.ForEach(outputs, job.CheckOutput);
        return Answer(job.Run(Job), outputs, report => text(report, outputs));
    }

    public void Dispose() => _progress.Wipe();
}
