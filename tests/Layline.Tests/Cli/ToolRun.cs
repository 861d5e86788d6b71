using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Layline.Cli;

namespace Layline.Tests.Cli;

/// <summary>What a run of the tool returned and printed.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    /// <summary>Throws unless the output is one JSON value and nothing else.</summary>
    public JsonNode Json => JsonNode.Parse(Output)!;

    public string[] WarningCodes => [.. Json["warnings"]!.AsArray().Select(warning => (string)warning!["code"]!)];

    public static ToolRun Of(params string[] args) => Of(args, TimeProvider.System, TestContext.Current.CancellationToken);

    public static ToolRun Of(string[] args, TimeProvider clock, CancellationToken cancellation) => Of(args, clock, [], cancellation);

    /// <summary>
    /// The environment is the tests' own, in which <see cref="Support.Quarantine"/> has named the servers, with these changes.
    /// </summary>
    public static ToolRun Of(string[] args, TimeProvider clock, Dictionary<string, string> variables, CancellationToken cancellation)
    {
        using MemoryStream output = new(), error = new();
        string? Variable(string name) => variables.GetValueOrDefault(name) ?? Environment.GetEnvironmentVariable(name);
        int status = Tool.Run(args, new Terminal(output, error, clock) { Variable = Variable }, cancellation);
        return new ToolRun(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs a shell script, for what only a real process shows. Its arguments are $1 and so on.</summary>
    public static ToolRun OfShell(string script, params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        var start = new ProcessStartInfo("sh", ["-c", script, "sh", .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The script hangs.");
        }

        return new ToolRun(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Asserts the contract for bad input, in both of the forms that it is told in.</summary>
    public static void AssertRefused(string[] args, string code, params string[] words)
    {
        // A message may say what time it is.
        var clock = new Support.StoppedClock(DateTimeOffset.UtcNow);
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        ToolRun plain = Of(args, clock, cancellation), json = Of([.. args, "--json"], clock, cancellation);
        Assert.Equal((2, "", 2), (plain.Status, plain.Output, json.Status));
        Assert.Equal(("error", code), ((string?)json.Json["status"], (string?)json.Json["code"]));
        Assert.NotNull(json.Json["warnings"]);
        string message = (string)json.Json["message"]!;
        Assert.EndsWith($"error[{code}]: {message}\n", plain.Error);
        Assert.DoesNotContain("Exception", plain.Error);
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
