using Layline.Course.Replay;
using Layline.Geometry;
using Layline.Search;

namespace Layline.Course;

/// <summary>What a method is given. It makes a plan of a line only by <see cref="Replayed"/>.</summary>
/// <param name="Course">The problem.</param>
/// <param name="Planner">The settings.</param>
/// <param name="Fairway">Where a line may go.</param>
/// <param name="Pool">The threads.</param>
/// <param name="Cancellation">Looked at between layers.</param>
internal sealed record CourseSearch(
    CourseProblem Course, CoursePlanner Planner, Fairway Fairway, WorkerPool Pool, CancellationToken Cancellation)
{
    private double _done;

    /// <summary>What to say with the plan about how it was sought.</summary>
    public List<Notice> Warnings { get; } = [];

    /// <summary>After a failure, the first leg whose rows were not all crossed.</summary>
    public int FailedLeg { get; set; }

    /// <summary>Whether a line has been found that did not pass replay.</summary>
    public bool HasFailedReplay { get; private set; }

    /// <summary>Tells the planner's progress, which does not go back when another grid is begun.</summary>
    public void Report(double done) => Planner.Progress?.Report(_done = Math.Max(_done, done));

    /// <summary>The plan of a line, if it passes replay.</summary>
    public CoursePlan? Replayed(List<Curve> line, CourseMethod method)
    {
        CoursePlan? plan = CourseValidator.Judge(Course, line);
        HasFailedReplay |= plan is null;
        plan?.Method = method;
        return plan;
    }

    /// <summary>The faster of a plan and the first of some splines, which come fastest first, to pass replay.</summary>
    public CoursePlan? Better(CoursePlan? best, List<TimedLine> lines)
    {
        foreach (TimedLine timed in lines)
        {
            if (timed.Seconds >= best?.DurationS)
                break;
            if (Replayed(timed.Line, CourseMethod.Spline) is { } plan)
                return plan.DurationS >= best?.DurationS ? best : plan;
        }

        return best;
    }
}

/// <summary>A line round a course, and the simulator's time on it.</summary>
internal sealed record TimedLine(double Seconds, List<Curve> Line);
