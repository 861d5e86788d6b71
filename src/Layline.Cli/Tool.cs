using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using Layline.Cli.Charts;
using Layline.Cli.Climates;
using Layline.Cli.Courses;
using Layline.Cli.Docking;
using Layline.Cli.Following;
using Layline.Cli.Forecasts;
using Layline.Cli.Places;
using Layline.Cli.Polars;
using Layline.Cli.Routing;
using Layline.Cli.Seakeeping;
using Layline.Cli.Serving;
using Layline.Cli.Sweeps;
using Layline.Cli.Tides;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>The <c>layline</c> command: finds the command that was asked for, and turns whatever happens into an exit status.</summary>
internal static class Tool
{
    private const string Json = "--json";

    /// <summary>Neither -35,18 nor a file called @home means anything special.</summary>
    private static ParserConfiguration Literal => new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };

    /// <summary>Runs as the whole process. Another tool gives its own <paramref name="root"/>, and then answers as this one does.</summary>
    public static int RunProcess(string[] args, Command? root = null)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        Terminal terminal = Terminal.OfProcess() with { Keyboard = () => Console.IsInputRedirected ? null : Console.ReadLine };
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
        try
        {
            return (int)Dispatch(root ?? Root(), args, reply, cancellation);
        }
        catch (InputException error)
        {
            return (int)reply.Fail(ExitStatus.BadInput, new Notice(error.Code, error.Message), error.Setting);
        }
        catch (OperationCanceledException stop) when (cancellation.IsCancellationRequested)
        {
            return (int)reply.Fail(ExitStatus.Cancelled,
                new Notice(Codes.Cancelled, stop is SweepStoppedException ? stop.Message : "stopped before the end. No file was written."));
        }
        catch (Exception error)
        {
            reply.TellLines(error.ToString());
            return (int)reply.Fail(ExitStatus.Bug, new Notice(Codes.Bug,
                $"Layline has failed: {error.Message.TrimEnd('.')}. Please report it, with the command and its files."));
        }
    }

    public static Command Root()
    {
        Command[] commands =
        [
            new RouteCommand(),
            new FollowCommand(),
            new SweepCommand(),
            new WorkerCommand(),
            new ReplayCommand(),
            new RaceCommand(),
            new ServeCommand(),
            new TideCommand(),
            new PlacesCommand(),
            new CourseCommand(),
            new DockCommand(),
            new RollCommand(),
            new Command("forecast", "Work with forecasts.") { new GetCommand(), new InfoCommand() },
            new Command("climate", "Work with the usual winds and currents of each month.") { new ClimateGetCommand() },
            new Command("chart", "Work with charts.") { new ChartGetCommand(), new ChartInfoCommand() },
            new Command("polar", "Work with polars.")
            {
                new ShowCommand(), new ConvertCommand(), new EstimateCommand(), new FindCommand(), new FromLogCommand(),
            },
            new Command("boat", "Work with boat files.") { new NewBoatCommand() },
            new DevicesCommand(),
        ];
        var root = new Command("layline", "Plans where a boat should go. It is no substitute for an official chart.");
        Array.ForEach(commands, root.Add);
        return root;
    }

    private static ExitStatus Dispatch(Command root, string[] args, Reply reply, CancellationToken cancellation)
    {
        root.Add(new Option<bool>(Json) { Description = "Print only one JSON object.", Recursive = true, Arity = ArgumentArity.Zero });
        root.Add(new HelpOption("--help", "-h") { Description = "Show this help." });
        var version = new Option<bool>("--version") { Description = "Show the version.", Recursive = true, Arity = ArgumentArity.Zero };
        root.Add(version);

        Declare(root, args);
        ParseResult line = root.Parse(args, Literal);
        if (line.Action is HelpAction)
            return reply.Print(HelpText.Of(line.CommandResult.Command, Spelt(line.CommandResult), root.Options));
        if (line.GetResult(version) is { Implicit: false })
        {
            string number = typeof(Tool).Assembly.GetName().Version!.ToString(3);
            return reply.Succeed(() => $"{root.Name} {number}\n", json => json.WriteString("version", number));
        }

        if (UsageFault.Of(args, line) is { } fault)
            throw new InputException(Codes.Usage, $"{fault} See '{Spelt(line.CommandResult)} --help'.");
        var command = (ToolCommand)line.CommandResult.Command;
        reply.Settings = command.Settings;
        return command.Run(line, reply, cancellation);
    }

    /// <summary>Making every command's options would slow the start of each.</summary>
    private static void Declare(Command parent, string[] args)
    {
        foreach (Command command in parent.Subcommands.Where(command => args.Contains(command.Name)))
        {
            (command as ToolCommand)?.Declare();
            Declare(command, args);
        }
    }

    private static string Spelt(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{Spelt(parent)} {result.Command.Name}" : result.Command.Name;
}
