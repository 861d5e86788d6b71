using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Layline.Formats;

namespace Layline.Cli;

/// <summary>A command that plans: what they all share is <c>--threads</c>, <c>--repeat</c> and the time that the search took.</summary>
internal abstract class PlannerCommand(string name, string description) : ToolCommand(name, description)
{
    private const int MostThreads = 1024, MostRepeats = 100_000;

    protected Option<string> Threads { get; } = OptionValues.One("--threads", "N", "How many threads to use. Default: one for each core.");

    protected Option<string> Repeat { get; } = OptionValues.One("--repeat", "N", "Search N times, and report the median time.");

    /// <summary>The last line of a summary, if any file was written.</summary>
    public static string Wrote(IReadOnlyList<string> paths) => paths.Count > 0 ? $"Wrote    {string.Join(", ", paths)}\n" : "";

    /// <summary>Times a search, and gives its reason for having no plan, or saves the plan and prints it as text or JSON.</summary>
    protected static ExitStatus Answer<TPlan>(Reply reply, int repeats, Func<Outcome<TPlan>> search, Action<TPlan> save,
        Func<TPlan, string> text, Action<Utf8JsonWriter, TPlan> fields)
        where TPlan : class
    {
        double[] seconds = new double[repeats];
        Outcome<TPlan> outcome = null!;
        for (int run = 0; run < repeats; run++)
        {
            long began = Stopwatch.GetTimestamp();
            outcome = search();
            seconds[run] = Stopwatch.GetElapsedTime(began).TotalSeconds;
        }

        foreach (Notice warning in outcome.Warnings)
            reply.Warn(warning);
        if (!outcome.HasPlan)
            return reply.Fail(ExitStatus.NoPlan, outcome.Reason);
        save(outcome.Plan);
        return reply.Succeed(() => text(outcome.Plan), json =>
        {
            Array.Sort(seconds);
            fields(json, outcome.Plan);
            json.WriteStartObject("stats");
            json.WriteRounded("searchSeconds", (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2, 7);
            json.WriteEndObject();
        });
    }

    protected int ReadThreads(ParseResult line) => line.Count(Threads, MostThreads) ?? Environment.ProcessorCount;

    protected int ReadRepeats(ParseResult line) => line.Count(Repeat, MostRepeats) ?? 1;
}
