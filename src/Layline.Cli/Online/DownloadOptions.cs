using System.CommandLine;
using Layline.Formats;
using Layline.Formats.Download;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Online;

/// <summary>The options that say which forecast to download, and at what cost.</summary>
/// <param name="ensembles">Whether the command has a use for one.</param>
internal sealed class DownloadOptions(bool ensembles)
{
    public const string MirrorVariable = "LAYLINE_MIRROR";

    private const int UsualMostMb = 100;

    private readonly Option<string> _model = One("--model", ensembles ? "gfs|ecmwf|gefs" : "gfs|ecmwf", "What to download. Default: gfs."),
        _grid = One("--grid", "0.25|0.5|1", "The download's spacing, in degrees. Default: by the size of the area."),
        _step = One("--step", "1h|3h|6h|12h|24h", "The time between its steps. Default: 3h for up to five days, and otherwise 6h."),
        _server = One("--server", "nomads|aws", "NOMADS cuts out the area but pauses, and AWS sends the globe. Default: nomads, for GFS."),
        _maxSize = One("--max-size", "MB", $"Refuse a larger download. Default: {UsualMostMb}."),
        _timeout = One("--timeout", "SECONDS", "How long to wait for a server's first answer. Default: 8.");

    private readonly Option<bool> _offline = Flag("--offline", "Take the forecast from the cache, and download nothing.");

    /// <summary>Those that choose the data.</summary>
    public Option[] Detail => [_model, _grid, _step, _server];

    /// <summary>Those that mean nothing unless there is a download.</summary>
    public Option[] Choices => [.. Detail, _maxSize, _offline];

    public Option[] All => [.. Choices, _timeout];

    /// <summary>The servers and the cache, which the environment may name.</summary>
    public static DownloadSettings Settings(Terminal terminal)
    {
        Servers servers = terminal.Variable(MirrorVariable) is not { Length: > 0 } mirror ? Servers.Public
            : Servers.Mirror(Http.Root(mirror) ?? throw new InputException(Codes.Setting,
                $"{MirrorVariable} is not an address. Give it as http://HOST:PORT, or unset it."));
        return new DownloadSettings(servers, CacheFolder.Of(terminal), terminal.Clock);
    }

    public static string Offers(DownloadPlan plan) => plan.Alternatives() is [_, ..] others
        ? string.Join("; ", others.Select(other => $"{other.Option} takes {DownloadPlan.Size(other.Bytes)}"))
        : "A shorter span takes less";

    public static string Cost(DownloadPlan plan) => plan.Lacking.Count == 0 ? "nothing, since it is in the cache"
        : $"about {DownloadPlan.Size(plan.Bytes)} in {Figures.Count(plan.Lacking.Count, "file")}"
            + (plan.Pauses.TotalMinutes >= 1 ? $", and {Figures.Span(plan.Pauses)} of pauses that NOMADS asks for" : "");

    public TimeSpan Timeout(ParseResult line) =>
        line.Number(_timeout, 600, "seconds", least: 0.1) is { } seconds ? TimeSpan.FromSeconds(seconds) : Http.UsualTimeout;

    public ForecastRequest Apply(ParseResult line, ForecastRequest request)
    {
        ForecastModel[] models = [ForecastModel.Gfs, ForecastModel.Ecmwf, ForecastModel.Gefs];
        string[] steps = _step.HelpName!.Split('|');
        return request with
        {
            Model = models[line.OneOf(_model, _model.HelpName!.Split('|')) ?? 0],
            Grid = line.Number(_grid, 1, "degrees", least: 0.25),
            Step = line.OneOf(_step, steps) is { } step ? (int)TimeText.Interval(steps[step])!.Value.TotalHours : null,
            Cuts = line.OneOf(_server, "nomads", "aws") is { } server ? server == 0 : null,
        };
    }

    /// <summary>Finds a run and, unless that is all that is wanted, says its size and fetches it.</summary>
    public (DownloadPlan Plan, Fetched? Fetched) Get(ParseResult line, Reply reply, ForecastRequest request, bool plansOnly,
        CancellationToken cancellation)
    {
        double mostMb = line.Number(_maxSize, 1e6, "megabytes") ?? UsualMostMb;
        DownloadSettings settings = Settings(reply.Terminal) with { Timeout = Timeout(line), IsOffline = line.GetValue(_offline) };
        using var download = new ForecastDownload(settings) { Waiting = reply.Tell };
        DownloadPlan plan = download.Plan(request, cancellation).GetAwaiter().GetResult();
        if (plansOnly)
        {
            plan.Warnings.ForEach(reply.Warn);
            return (plan, null);
        }

        if (plan.Bytes > mostMb * 1e6)
        {
            throw new InputException(Codes.DownloadTooLarge, $"the download is about {DownloadPlan.Size(plan.Bytes)}, and the limit is "
                + $"{Words.Number(mostMb, "0.###")} MB. Raise --max-size, or ask for less. {Offers(plan)}.");
        }

        if (plan.Lacking.Count > 0)
            reply.Tell($"Fetching {plan}.\nThat is {Cost(plan)}. {Offers(plan)}.");
        Fetched fetched;
        using (var bar = new ProgressBar(reply, settings.Clock, Math.Max(plan.Lacking.Count, 1), "files"))
        {
            fetched = download.Fetch(plan, done =>
            {
                bar.Show(done);
                Sandbox.Current?.Progress = (done, plan.Lacking.Count);
            }, cancellation).GetAwaiter().GetResult();
        }

        fetched.Warnings.ForEach(reply.Warn);
        return (plan, fetched);
    }
}
