using System.CommandLine;

namespace Layline.Cli;

/// <summary>One of the tool's commands. It parses, calls the library and prints. Bad input is an <see cref="InputException"/>.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines that its help shows.</summary>
    public abstract string Examples { get; }

    /// <summary>Its options for a passage, if it plans one, which boat and passage files may fill in.</summary>
    public virtual Routing.PassageOptions? Passage => null;

    public abstract ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation);
}
