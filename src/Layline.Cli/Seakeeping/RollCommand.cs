using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli.Seakeeping;

/// <summary><c>layline roll</c>: the path on which a ship rolls least through a known sea.</summary>
internal sealed class RollCommand() : ToolCommand("roll", "Find the path on which a ship rolls least through a known sea.")
{
    private static readonly OutputSetting Output = new("path", RollResult.Kinds);

    public override Operand Operand => Operand.Scenario;

    public override string Examples => """
        layline roll examples/supply-run.json -o roll.svg --trade-off
        layline roll examples/supply-run.json --method sfp --extra-time 30 --json
        """;

    protected override Setting[] OwnSettings =>
        [.. RollSettings.All, .. ScenarioSettings.All, Output, ToolSettings.Threads, ToolSettings.Repeat];

    protected override ExitStatus Run(Invocation call) =>
        call.Answer(new RollJob(FileSource.Disk[call.Operands[0]], call.Values, call.Job), Output,
            (report, outputs) => RollText.Write(report.Result, outputs));
}
