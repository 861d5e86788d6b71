using Layline.Search;

namespace Layline.Course;

/// <summary>What a method is given. It returns lines, the best first, and the planner replays them.</summary>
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
}
