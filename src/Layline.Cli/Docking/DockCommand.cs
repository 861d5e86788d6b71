using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli.Docking;

/// <summary><c>layline dock</c>: the thrust and steering that bring a motorboat to rest in a berth.</summary>
internal sealed class DockCommand() : ToolCommand("dock", "Plan the thrust and steering that bring a motorboat to rest in a berth.")
{
    private static readonly OutputSetting Output = new("plan", DockFile.Kinds);

    public override Operand Operand => Operand.Scenario;

    public override string Examples => """
        layline dock examples/marina.json -o marina.svg -o controls.csv
        layline dock examples/slip.json --fit-margin --json
        """;

    protected override Setting[] OwnSettings =>
        [.. DockSettings.All, .. ScenarioSettings.All, Output, ToolSettings.Threads, ToolSettings.Repeat];

    protected override ExitStatus Run(Invocation call)
    {
        if (call.Values[DockSettings.Gains] && !call.Reply.IsJson
            && !call.Values.Texts(Output).Any(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            throw new InputException(Codes.Usage, "--gains is only for JSON. Add --json or -o FILE.json, or leave it out.");
        return call.Answer(new DockJob(FileSource.Disk[call.Operands[0]], call.Values, call.Job), Output,
            (report, outputs) => DockText.Write(report.Result, outputs));
    }
}
