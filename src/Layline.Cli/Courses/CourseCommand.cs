using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli.Courses;

/// <summary><c>layline course</c>: the fastest line round a short course.</summary>
internal sealed class CourseCommand()
    : ToolCommand("course", "Find the fastest line round a short course, with the boat's inertia and the cost of each turn.")
{
    private static readonly OutputSetting Output = new("line", CourseFile.Kinds);

    private static readonly TextSetting Device = new("device", "cpu|opencl[:N]", "Where the first pass runs. See 'layline devices'.")
    { Default = "cpu", Group = SettingGroup.Running };

    public override Operand Operand => Operand.Scenario;

    public override string Examples => """
        layline course examples/windward-leeward.json -o race.svg
        layline course beat.json --method grid --columns 64 --refine 1 --no-polish --device opencl
        """;

    protected override Setting[] OwnSettings =>
        [.. CourseSettings.All, .. ScenarioSettings.All, Output, Device, ToolSettings.Threads, ToolSettings.Repeat];

    protected override ExitStatus Run(Invocation call)
    {
        var job = new CourseJob(FileSource.Disk[call.Operands[0]], call.Values, call.Job);
        if (call.Values.Text(Device) is { } name && !name.Equals(Device.Default, StringComparison.OrdinalIgnoreCase))
            job.Device = DevicesCommand.Open(name);
        using var opened = job.Device as IDisposable;
        return call.Answer(job, Output, (report, outputs) => CourseText.Write(report.Plan, report.Site, outputs));
    }
}
