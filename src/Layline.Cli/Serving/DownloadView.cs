using System.CommandLine;
using Layline.Cli.Online;
using Layline.Cli.Routing;
using Layline.Formats;
using Layline.Formats.Download;
using Layline.Passage;

namespace Layline.Cli.Serving;

/// <summary>
/// The one command of the API that reaches another host. A request chooses the model and its detail, but neither the servers' addresses
/// nor the limit on size.
/// </summary>
internal sealed class DownloadView : ToolCommand
{
    private readonly DownloadOptions _download = new(ensembles: false);

    private readonly Option<bool> _dryRun = OptionValues.Flag("--dry-run", "Say what would be fetched, and its size."),
        _sea = OptionValues.Flag("--sea", "Add gusts and waves, even if no limit needs them.");

    public DownloadView()
        : base("download", "Download the forecast that a passage needs, and add it to the files.")
    {
        foreach (Option option in (Option[])[.. Passage.Settings, .. _download.All, _sea, _dryRun])
            Add(option);
    }

    public override PassageOptions Passage { get; } = new();

    public override string Examples => "";

    /// <summary>The options that a request may set.</summary>
    public Option[] Offered => [.. _download.Detail, _sea, _dryRun];

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        PassageProblem passage = Passage.ReadInCalm(line, reply, clock);
        ForecastRequest request = _download.Apply(line, ForecastRequest.For(passage, cancellation));

        // The page's departure may be that of an old forecast, which this one is to replace.
        request = request with { Start = request.Start < clock.Now() ? clock.Now() : request.Start };
        (DownloadPlan plan, Fetched? fetched) = _download.Get(line, reply,
            line.GetValue(_sea) ? request with { Gusts = true, Waves = true } : request, line.GetValue(_dryRun), cancellation);
        if (fetched is not null)
            Sandbox.Current!.Write(Path.GetFileName(fetched.Path), File.ReadAllBytes(fetched.Path));
        return reply.Succeed(() => "",
            json => GetCommand.WriteFields(json, plan, fetched is null ? null : fetched with { Path = Path.GetFileName(fetched.Path) }));
    }
}
