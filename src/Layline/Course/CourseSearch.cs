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
    /// <summary>After a failure, the first leg whose rows were not all crossed.</summary>
    public int FailedLeg { get; set; }

    /// <summary>Whether a line has been found that did not pass replay.</summary>
    public bool HasFailedReplay { get; private set; }

    /// <summary>The plan of a line, if it passes replay.</summary>
    public CoursePlan? Replayed(List<Curve> line)
    {
        CoursePlan? plan = CourseValidator.Judge(Course, line);
        HasFailedReplay |= plan is null;
        return plan;
    }

    /// <summary>The faster of a plan and the first of some lines, which come fastest first, to pass replay.</summary>
    public CoursePlan? Better(CoursePlan? best, List<TimedLine> lines)
    {
        foreach (TimedLine timed in lines)
        {
            if (timed.Seconds >= best?.DurationS)
                break;
            if (Replayed(timed.Line) is { } plan)
                return plan.DurationS >= best?.DurationS ? best : plan;
        }

        return best;
    }
}

/// <summary>A line round a course, and the simulator's time on it.</summary>
internal sealed record TimedLine(double Seconds, List<Curve> Line);
