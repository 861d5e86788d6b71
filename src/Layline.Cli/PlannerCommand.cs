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

    protected static (TResult Result, double MedianSeconds) Time<TResult>(int repeats, Func<TResult> search)
    {
        double[] seconds = new double[repeats];
        TResult result = default!;
        for (int run = 0; run < repeats; run++)
        {
            long began = Stopwatch.GetTimestamp();
            result = search();
            seconds[run] = Stopwatch.GetElapsedTime(began).TotalSeconds;
        }

        Array.Sort(seconds);
        return (result, (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2);
    }

    protected static void WriteStats(Utf8JsonWriter json, double searchSeconds)
    {
        json.WriteStartObject("stats");
        json.WriteRounded("searchSeconds", searchSeconds, 7);
        json.WriteEndObject();
    }

    protected int ReadThreads(ParseResult line) => line.Count(Threads, MostThreads) ?? Environment.ProcessorCount;

    protected int ReadRepeats(ParseResult line) => line.Count(Repeat, MostRepeats) ?? 1;
}
