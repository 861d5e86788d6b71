using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Layline.Cli.Routing;
using Layline.Formats;
using Layline.Web;

namespace Layline.Cli.Serving;

/// <summary>Turns a request into a command line, and runs it as the tool would with <c>--json</c>.</summary>
internal sealed class ServedCommand(ToolCommand command, Call call)
{
    public Answer Run(Reply log, TimeProvider clock)
    {
        using MemoryStream output = new(), error = new();
        var reply = new Reply(new Terminal(output, error, clock) { Variable = log.Terminal.Variable }, asJson: true);
        var status = (ExitStatus)Tool.Guard(reply, () => Run(reply, clock, new SettingsFiles()), call.Cancellation);
        if (status == ExitStatus.Bug)
            log.Tell(Encoding.UTF8.GetString(error.ToArray()));
        return new Answer(status switch { ExitStatus.Done => 200, ExitStatus.BadInput => 400, ExitStatus.NoPlan => 422, _ => 500 },
            output.ToArray());
    }

    private ExitStatus Run(Reply reply, TimeProvider clock, SettingsFiles files)
    {
        List<string> asked = [.. Input(files), .. QueryArguments()];
        string[] args = command is PlannerCommand ? [.. asked, $"--threads={call.Threads}"] : [.. asked];
        ParseResult line = command.Parse(args, Tool.Literal);
        if (UsageFault.Of(args, line) is { } fault)
            throw new InputException(Codes.Usage, $"{fault} See /openapi.json.");

        // No value may have been taken for an option of its own.
        if (line.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(given => !given.Implicit
            && !args.Any(arg => arg.Split('=')[0] == given.Option.Name)) is { } stray)
            throw new InputException(Codes.Usage, $"{stray.Option.Name} is not a value. See /openapi.json.");
        return command.Run(line, reply, clock, call.Cancellation);
    }

    /// <summary>The body is a scenario, or a passage file that may hold only the allowed keys, as may a boat file that it names.</summary>
    private List<string> Input(SettingsFiles files)
    {
        if (command.Passage is not { } passage)
            return [Call.Body];
        var reader = new Command("read");
        Array.ForEach(files.All, reader.Add);
        return files.Arguments(reader.Parse(["--passage", Call.Body]), Array.FindAll(passage.Settings, Operations.Allows));
    }

    private IEnumerable<string> QueryArguments()
    {
        List<Setting> settings = Operations.Query(command);
        foreach ((string key, string value) in call.Query)
        {
            Setting setting = settings.Find(known => known.Key == key) ?? throw new InputException(Codes.Usage,
                $"'{key}' is not a parameter of {command.Name}. It takes {string.Join(", ", settings.Select(known => known.Key))}.");
            string[] choices = setting.Type == "boolean" ? ["true", "false"] : key == "format" ? [.. setting.Choices] : [value];
            if (!choices.Contains(value))
            {
                throw new InputException(key == "format" ? Codes.Output : Codes.Setting,
                    $"{key} '{value}' is not a choice. Give one of: {string.Join(", ", choices)}.");
            }

            if (setting.Type == "boolean" && value == "false")
                continue;
            yield return key switch
            {
                "format" => $"{setting.Option}={command.Name}.{value}",
                "robust" => $"{setting.Option}=robust.json",
                _ when setting.Type == "boolean" => setting.Option,
                _ when setting.Form?.EndsWith("FILE", StringComparison.Ordinal) ?? false => $"{setting.Option}={Sandbox.NameOf(value)}",
                _ => $"{setting.Option}={value}",
            };
        }
    }
}
