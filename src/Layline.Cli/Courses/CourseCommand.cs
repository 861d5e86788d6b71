using System.CommandLine;
using Layline.Course;
using Layline.Formats;
using Layline.Numerics;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Courses;

/// <summary><c>layline course</c>: the fastest line round a short course.</summary>
internal sealed class CourseCommand : PlannerCommand
{
    private readonly Argument<string> _scenario = Scenario();
    private readonly Option<string[]> _output = Outputs("line", CourseFile.Extensions);

    private readonly Option<string> _method = One("--method", "grid|spline", "Corners or curves. Default: spline for a boat from a polar."),
        _columns = One("--columns", "N", "Nodes in each row of the first grid, in place of the scenario's."),
        _refine = One("--refine", "N", "How many finer grids to lay round the best line. Default: the method's own."),
        _device = One("--device", "cpu|opencl[:N]", "Where the first pass runs. See 'layline devices'. Default: cpu.");

    private readonly Option<bool> _noPolish = Flag("--no-polish", "Leave the line on the grid's nodes.");

    public CourseCommand()
        : base("course", "Find the fastest line round a short course, with the boat's inertia and the cost of each turn.")
    {
        Add(_scenario);
        foreach (Option option in (Option[])[_method, _columns, _refine, _noPolish, _device, _output, Threads, Repeat])
            Add(option);
    }

    public override string Examples => """
        layline course examples/windward-leeward.json -o race.svg
        layline course beat.json --method grid --columns 64 --refine 1 --no-polish --device opencl
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        HotCode.CompileInBackground("Layline.Course.Splines", "Layline.Course.Grid", "Layline.Course");
        var method = (CourseMethod)(1 + line.OneOf(_method, "grid", "spline") ?? 0);
        int? columns = line.Count(_columns, CourseGrid.MaxColumns, least: 2);
        int? refinements = line.Count(_refine, CoursePlanner.MaxRefinements, least: 0);
        (int threads, int repeats) = (ReadThreads(line), ReadRepeats(line));
        string[] outputs = line.GetValue(_output) ?? [];
        CourseFormat[] formats = Array.ConvertAll(outputs, CourseFile.FormatOf);
        var scenario = CourseScenario.Read(line.GetRequiredValue(_scenario), columns);
        foreach (string path in outputs)
            OutputFiles.Check(path, scenario.Inputs);

        CourseDevice? device = line.GetValue(_device) is { } name && !name.Equals("cpu", StringComparison.OrdinalIgnoreCase)
            ? DevicesCommand.Open(name)
            : null;
        using var opened = device as IDisposable;
        var planner = new CoursePlanner
        {
            Method = method,
            Refinements = refinements,
            Polish = !line.GetValue(_noPolish),
            Device = device,
            Threads = threads,
        };
        Outcome<CoursePlan> Search() => planner.Plan(scenario.Course, cancellation);
        void Save(CoursePlan plan) => OutputFiles.Write(
            outputs.Zip(formats, (path, format) => (path, format(plan, scenario.Course, scenario.Name, reply.Warnings))), cancellation);
        return Answer(reply, repeats, () => columns is null ? scenario.Root.Make(Search) : Search(), Save,
            plan => CourseText.Write(plan, planner.MethodFor(scenario.Course), outputs), CourseFile.WriteFields);
    }
}
