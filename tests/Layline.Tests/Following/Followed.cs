using System.IO.Pipelines;
using System.Text;
using System.Text.Json.Nodes;
using Layline.Cli;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Following;

/// <summary>A run of <c>layline follow</c> that goes on beside a test.</summary>
internal sealed class Followed : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly MemoryStream _error = new();
    private readonly StreamReader _output;
    private readonly Task<int> _running;

    public Followed(ScratchFolder data, string[] args, Dictionary<string, string>? variables = null)
    {
        var said = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        var terminal = new Terminal(said.Writer.AsStream(), _error, TimeProvider.System)
        {
            Variable = name => name == "LAYLINE_DATA" ? data.Root
                : variables?.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(name),
        };
        _output = new StreamReader(said.Reader.AsStream());
        _running = Task.Factory.StartNew(() =>
        {
            int status = Tool.Run(["follow", "--threads=1", .. args], terminal, _stop.Token);
            said.Writer.Complete();
            return status;
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public static string? Warning(JsonNode status, string code) =>
        (string?)status["warnings"]!.AsArray().FirstOrDefault(warning => (string?)warning!["code"] == code)?["message"];

    /// <summary>The next line of its text that holds some words.</summary>
    public Task<string> Says(string words) => Next(line => line.Contains(words, StringComparison.Ordinal));

    /// <summary>The next line of its stream that passes a test.</summary>
    public async Task<JsonNode> Until(Func<JsonNode, bool> test) => JsonNode.Parse(await Next(line => test(JsonNode.Parse(line)!)))!;

    /// <summary>The status once it has taken the fix of a time, and made any plan that was due.</summary>
    public Task<JsonNode> Settled(DateTimeOffset time) =>
        Until(status => (DateTimeOffset?)status["boat"]?["time"] == time && !(bool)status["isPlanning"]!);

    /// <summary>Waits for its end, after Ctrl-C or not, and gives what it printed that has not been read.</summary>
    public async Task<ToolRun> End(bool interrupts = true)
    {
        if (interrupts)
            await _stop.CancelAsync();
        int status = await _running.WaitAsync(Patience);
        return new ToolRun(status, await _output.ReadToEndAsync(), Encoding.UTF8.GetString(_error.ToArray()));
    }

    public void Dispose()
    {
        _stop.Cancel();
        _running.Wait(Patience);
        foreach (IDisposable part in (IDisposable[])[_stop, _error, _output])
            part.Dispose();
    }

    private async Task<string> Next(Func<string, bool> test)
    {
        using var patience = new CancellationTokenSource(Patience);
        string? last = null;
        try
        {
            while (await _output.ReadLineAsync(patience.Token) is { } line)
            {
                if (test(last = line))
                    return line;
            }
        }
        catch (OperationCanceledException)
        {
            // What it last said tells more than that it took too long.
        }

        throw new IOException($"The line never came. The last was {last}\n{Encoding.UTF8.GetString(_error.ToArray())}");
    }
}
