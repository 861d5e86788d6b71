using Layline.Numerics;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Course;

/// <summary>The kind of line that is sought.</summary>
public enum CourseMethod
{
    /// <summary>
    /// Splines for a boat from a polar, unless they find no line, and the grid for a linear-thrust boat, which stalls in a smooth tack.
    /// </summary>
    Automatic,

    /// <summary>Straight segments between the nodes of a grid, with a loss at each corner.</summary>
    Grid,

    /// <summary>A smooth path of cubic Hermite segments.</summary>
    Spline,
}

/// <summary>Finds the fastest line round a short course.</summary>
public sealed class CoursePlanner
{
    internal const int MaxRefinements = 12;

    /// <summary>The kind of line.</summary>
    public CourseMethod Method { get; init; }

    /// <summary>How many finer grids are laid round the best line, up to 12. By default the method chooses.</summary>
    public int? Refinements { get; init => field = value is { } count ? Require.Between(count, 0, MaxRefinements, "refine") : null; }

    /// <summary>Whether the line's nodes are then moved off the grid to where they do best, as they are by default.</summary>
    public bool Polish { get; init; } = true;

    /// <summary>Where the first pass runs, in single precision. By default it is on this processor's own threads.</summary>
    public CourseDevice? Device { get; init; }

    /// <summary>How many threads one plan may use: all cores by default. The line does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The width of the SIMD vectors: 128, or more if the processor has it.</summary>
    internal int VectorBits { get; init; } = Lanes.WidestBits;

    /// <summary>Returns the line, or the reason why there is none.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="InputException">The grid is past the method's limit, or the device fails.</exception>
    public Outcome<CoursePlan> Plan(CourseProblem course, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(course);
        cancellation.ThrowIfCancellationRequested();
        var fairway = new Fairway(course);
        if (CourseNotices.Blocked(course, fairway) is { } blocked)
            return new Outcome<CoursePlan>(blocked, []);

        using var pool = new WorkerPool(Threads, cancellation);
        var search = new CourseSearch(course, this, fairway, pool, cancellation);
        CoursePlan? plan = MethodFor(course) == CourseMethod.Grid ? Grid.GridMethod.Plan(search) : Splines.SplineMethod.Plan(search);
        if (plan is null)
            return new Outcome<CoursePlan>(search.HasFailedReplay ? CourseNotices.FailedReplay : CourseNotices.Unreached(search), []);
        Progress?.Report(1);
        return new Outcome<CoursePlan>(plan, [.. search.Warnings, .. CourseNotices.About(course, plan)]);
    }

    internal CourseMethod MethodFor(CourseProblem course) =>
        Method != CourseMethod.Automatic ? Method : course.Boat is PolarBoat ? CourseMethod.Spline : CourseMethod.Grid;
}
