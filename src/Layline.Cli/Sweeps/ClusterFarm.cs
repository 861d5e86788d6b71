using System.CommandLine;
using System.Globalization;
using System.Net;
using Layline.Cluster;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Passage;
using Layline.Passage.Sweeps;

namespace Layline.Cli.Sweeps;

/// <summary>Both ends of a sweep on a cluster. Only this class names its types, so that no other command loads Orleans.</summary>
internal static class ClusterFarm
{
    public static Option<string> NewOption(string description) => OptionValues.One("--cluster", "redis://HOST:PORT", description);

    /// <summary>The start and the departure go as values, since they may come from this machine's clock or instruments.</summary>
    public static SweepPlanner.Farm Of(string url, ParseResult line, IEnumerable<Option> options, IEnumerable<string> inputs,
        PassageProblem passage, CancellationToken cancellation)
    {
        var cluster = new ClusterAddress(url);
        Dictionary<string, string[]> files = inputs.Distinct().ToDictionary(path => path, Forecasts);
        string[] arguments =
        [
            .. OptionValues.Given(line, options.Where(option => option.Name is not ("--depart" or "--from")))
                .SelectMany(given => given.Option.Arity.MaximumNumberOfValues == 0 ? [given.Option.Name]
                    : (given.Option.Name == "--grib" ? files[given.Value] : [given.Value])
                        .Select(value => $"{given.Option.Name}={value}")),
            string.Create(CultureInfo.InvariantCulture, $"--from={passage.From.LatDeg:R},{passage.From.LonDeg:R}"),
            string.Create(CultureInfo.InvariantCulture, $"--depart={passage.Departure:O}"),
        ];
        var study = Study.Of(arguments, files.Values.SelectMany(paths => paths).Where(File.Exists));
        return (cells, finished) => Dispatcher.Plan(cluster, study, cells, finished, cancellation).GetAwaiter().GetResult();
    }

    /// <summary>A worker has no folders, so a folder or pattern goes as those of its files that are forecasts.</summary>
    private static string[] Forecasts(string path) =>
        ForecastPaths.Expand(path) is [_, ..] ? [.. new Ensemble([path]).Origins] : [path];

    public static int Serve(
        string url, IPAddress listen, int? port, int threads, string store, Reply reply, CancellationToken cancellation) =>
        new Worker(new ClusterAddress(url), listen, port, threads, store).Run(SweepCommand.Open, reply.Tell, cancellation)
            .GetAwaiter().GetResult();
}
