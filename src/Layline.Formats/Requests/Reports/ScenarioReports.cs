using System.Text.Json;
using Layline.Course;
using Layline.Formats.Scenarios;

namespace Layline.Formats.Requests;

/// <summary>The line round a short course.</summary>
internal sealed class CourseReport(CoursePlan plan, CourseScenario scenario) : Report
{
    public CoursePlan Plan => plan;

    public PlanSite Site { get; } = scenario.World.Site;

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) =>
        CourseFile.FormatOf(path)(plan, scenario.Course, scenario.Name, Site, warnings);

    internal override IEnumerable<Notice> WarningsOf(string path) =>
        TrackFiles.WarningsOf(path, CourseFile.Sited(plan, scenario.Name, Site));

    private protected override void WriteFields(Utf8JsonWriter json) => CourseFile.WriteFields(json, plan, Site);
}

/// <summary>A docking, with any trial of it.</summary>
internal sealed class DockReport(DockResult result) : Report
{
    public DockResult Result => result;

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) => DockFile.FormatOf(path)(result, warnings);

    internal override IEnumerable<Notice> WarningsOf(string path) => TrackFiles.WarningsOf(path, result.Sited);

    private protected override void WriteFields(Utf8JsonWriter json) => result.WriteFields(json);
}

/// <summary>A least-roll path, with any trade-off against time.</summary>
internal sealed class RollReport(RollResult result) : Report
{
    public RollResult Result => result;

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) => RollResult.FormatOf(path)(result, warnings);

    internal override IEnumerable<Notice> WarningsOf(string path) => TrackFiles.WarningsOf(path, result.Sited);

    private protected override void WriteFields(Utf8JsonWriter json) => result.WriteFields(json);
}
