using System.CommandLine;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>What a command takes that is no option, such as a file to read.</summary>
internal sealed record Operand(string Name, string Description, bool IsList = false, bool IsOptional = false)
{
    public static Operand Scenario => new("SCENARIO.json", "The scenario file.");
}

/// <summary>One of the tool's commands. It makes a request, calls the library and prints. Bad input is an exception.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    private readonly Dictionary<Option, Setting> _declared = [];

    /// <summary>Command lines that its help shows.</summary>
    public abstract string Examples { get; }

    /// <summary>Its options, in the order of its help within each group.</summary>
    public Setting[] Settings =>
        field ??= PassageKeys is { } keys ? [.. keys, ToolSettings.Boat, ToolSettings.Passage, .. OwnSettings] : OwnSettings;

    public virtual Operand? Operand => null;

    /// <summary>Its settings for a passage, if it takes one, which boat and passage files may fill in.</summary>
    protected virtual Setting[]? PassageKeys => null;

    protected virtual Setting[] OwnSettings => [];

    /// <summary>Tells the parser of its options. Only a command that a line names need do so.</summary>
    public void Declare()
    {
        if (Operand is { } operand)
        {
            Add(!operand.IsList ? new Argument<string>(operand.Name)
                : new Argument<string[]>(operand.Name) { Arity = operand.IsOptional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore });
        }

        foreach (Setting setting in Settings)
        {
            Option option = setting is SwitchSetting ? new Option<bool>(setting.Flag) { Arity = ArgumentArity.Zero }
                : setting.IsList ? new Option<string[]>(setting.Flag) : new Option<string>(setting.Flag);
            option.AllowMultipleArgumentsPerToken = setting is FileSetting { TakesFolders: true };
            if (setting is OutputSetting { Alias: { } alias })
                option.Aliases.Add(alias);
            _declared[option] = setting;
            Add(option);
        }
    }

    public Setting? SettingOf(Option option) => _declared.GetValueOrDefault(option);

    /// <summary>Runs it on a line that has parsed, with what any boat and passage files add.</summary>
    public ExitStatus Run(ParseResult line, Reply reply, CancellationToken cancellation)
    {
        SettingValues values = SettingValues.None;
        foreach ((Option option, Setting setting) in _declared)
        {
            if (line.GetResult(option) is { Implicit: false } given)
                values = values.With(setting, setting is SwitchSetting ? [""] : given.Tokens.Select(token => token.Value));
        }

        string[] operands = Arguments is [var argument] ? [.. line.GetResult(argument)?.Tokens.Select(token => token.Value) ?? []] : [];
        List<string> read = [];
        if (PassageKeys is { } keys)
        {
            Formats.InputFile? Named(Setting setting) => values.Text(setting) is { } path ? Formats.FileSource.Disk[path] : null;
            values = PassageFile.Fill(values, keys, Named(ToolSettings.Passage), Named(ToolSettings.Boat), read);
        }

        using var call = new Invocation(values, operands, read, reply, cancellation);
        return Run(call);
    }

    protected abstract ExitStatus Run(Invocation call);
}
