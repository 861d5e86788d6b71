using Layline.Course;
using Layline.Numerics;

namespace Layline.Formats.Requests;

/// <summary>A job on a plane. Its settings are checked and its scenario read as it is made, so that its inputs are known.</summary>
internal abstract class ScenarioJob<TReport>
    where TReport : Report
{
    /// <summary>Every file that was read.</summary>
    public IReadOnlyList<string> Inputs => World.Inputs;

    public abstract ScenarioWorld World { get; }

    /// <summary>The size of the hull, as far as the planner knows it.</summary>
    public virtual (double? LengthM, double? BeamM) Hull => default;

    public abstract Outcome<TReport> Run(Job job);

    /// <exception cref="InputException">Its plan could not be written to a file of this name.</exception>
    public void CheckOutput(string path) => Scenarios.TrackFiles.Check(path, World.Site);
}

/// <summary>The fastest line round a short course.</summary>
internal sealed class CourseJob : ScenarioJob<CourseReport>
{
    private readonly SettingValues _values;
    private readonly CourseScenario _scenario;

    public CourseJob(InputFile scenario, SettingValues values, Job job)
    {
        HotCode.CompileInBackground("Layline.Course.Splines", "Layline.Course.Grid", "Layline.Course");
        (_values = values).Check();
        _scenario = CourseScenario.Read(scenario, values, job);
    }

    public override ScenarioWorld World => _scenario.World;

    /// <summary>Where the first pass runs, if not on the processor.</summary>
    public CourseDevice? Device { get; set; }

    public override Outcome<CourseReport> Run(Job job)
    {
        var planner = new CoursePlanner
        {
            Method = (CourseMethod)(1 + _values[CourseSettings.Method] ?? 0),
            Refinements = _values[CourseSettings.Refine],
            Polish = !_values[CourseSettings.NoPolish],
            Device = Device,
            Threads = job.Runner.Threads,
        };
        Outcome<CoursePlan> Search() => World.Judged(planner.Plan(_scenario.Course, job.Cancellation), _scenario.Ground,
            plan => plan.Track.Select(point => (point.At, point.TimeS)));
        return job.Search(() => _values.Has(CourseSettings.Columns) ? Search() : World.Root.Make(Search),
            plan => new CourseReport(plan, _scenario));
    }
}
