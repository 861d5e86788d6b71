using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Layline.Cli.Courses;
using Layline.Cli.Docking;
using Layline.Cli.Forecasts;
using Layline.Cli.Online;
using Layline.Cli.Polars;
using Layline.Cli.Routing;
using Layline.Cli.Seakeeping;
using Layline.Cli.Serving;
using Layline.Cli.Sweeps;

namespace Layline.Cli;

/// <summary>The <c>layline</c> command: finds the command that was asked for, and turns whatever happens into an exit status.</summary>
internal static class Tool
{
    private const string Json = "--json";

    /// <summary>Neither -35,18 nor a file called @home means anything special.</summary>
    public static ParserConfiguration Literal => new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };

    /// <summary>Runs as the whole process. Another tool gives its own <paramref name="root"/>, and then answers as this one does.</summary>
    public static int RunProcess(string[] args, Command? root = null)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        // The console's own streams drop what is written to a closed pipe, as `layline ... | head` needs.
        var terminal = new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError(), TimeProvider.System);
        return Run(args, terminal with { IsWatched = () => !Console.IsErrorRedirected }, cancellation.Token, root);

        // A second signal ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        }
    }

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation, Command? root = null)
    {
        // Looked for by hand, because a line that does not parse must still be answered in JSON.
        var reply = new Reply(terminal, asJson: Array.Exists(args, arg => arg.Split('=')[0] == Json));
        return Guard(reply, () => Dispatch(root ?? Root(), args, reply, terminal.Clock, cancellation), cancellation);
    }

    /// <summary>Runs a command, and tells whatever it throws as a failure.</summary>
    public static int Guard(Reply reply, Func<ExitStatus> run, CancellationToken cancellation)
    {
        try
        {
            return (int)run();
        }
        catch (InputException error)
        {
            return (int)reply.Fail(ExitStatus.BadInput, new Notice(error.Code, error.Message));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return (int)reply.Fail(ExitStatus.Cancelled, new Notice(Codes.Cancelled, "stopped before the end. No file was written."));
        }
        catch (Exception error)
        {
            reply.Tell(error.ToString());
            return (int)reply.Fail(ExitStatus.Bug, new Notice(Codes.Bug,
                $"Layline has failed: {error.Message.TrimEnd('.')}. Please report it, with the command and its files."));
        }
    }

    private static Command Root()
    {
        Command[] commands =
        [
            new RouteCommand(),
            new SweepCommand(),
            new WorkerCommand(),
            new ReplayCommand(),
            new RaceCommand(),
            new ServeCommand(),
            new CourseCommand(),
            new DockCommand(),
            new RollCommand(),
            new Command("forecast", "Work with forecasts.") { new GetCommand(), new InfoCommand() },
            new Command("polar", "Work with polars.") { new ShowCommand(), new ConvertCommand(), new FromLogCommand() },
            new DevicesCommand(),
        ];
        var root = new Command("layline", "Plans where a boat should go. It knows no depths, and is no substitute for a chart.");
        Array.ForEach(commands, root.Add);
        return root;
    }

    private static ExitStatus Dispatch(Command root, string[] args, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        root.Add(new Option<bool>(Json) { Description = "Print only one JSON object.", Recursive = true, Arity = ArgumentArity.Zero });
        root.Add(new HelpOption("--help", "-h") { Description = "Show this help." });
        var version = new Option<bool>("--version") { Description = "Show the version.", Recursive = true, Arity = ArgumentArity.Zero };
        root.Add(version);

        ParseResult line = root.Parse(args, Literal);
        if (line.Action is HelpAction)
            return reply.Print(Help(line));
        if (line.GetResult(version) is { Implicit: false })
        {
            string number = typeof(Tool).Assembly.GetName().Version!.ToString(3);
            return reply.Succeed(() => $"{root.Name} {number}\n", json => json.WriteString("version", number));
        }

        if (UsageFault.Of(args, line) is { } fault)
            throw new InputException(Codes.Usage, $"{fault} See '{Spelt(line.CommandResult)} --help'.");
        var command = (ToolCommand)line.CommandResult.Command;
        if (command.Passage is not { } passage || passage.Files.Arguments(line, passage.Settings) is not { Count: > 0 } added)
            return command.Run(line, reply, clock, cancellation);
        try
        {
            return command.Run(root.Parse([.. args, .. added], Literal), reply, clock, cancellation);
        }
        catch (InputException error) when (passage.Files.Place(error) is { } placed)
        {
            throw placed;
        }
    }

    private static string Spelt(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{Spelt(parent)} {result.Command.Name}" : result.Command.Name;

    private static IEnumerable<string> Examples(Command command) =>
        command is ToolCommand own ? [own.Examples] : command.Subcommands.SelectMany(Examples);

    private static byte[] Help(ParseResult line)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        line.Invoke(new InvocationConfiguration { Output = text });
        string examples = string.Join('\n', Examples(line.CommandResult.Command)).Replace("\n", "\n  ", StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes($"{text.ToString().TrimEnd()}\n\nExamples:\n  {examples}\n");
    }
}
