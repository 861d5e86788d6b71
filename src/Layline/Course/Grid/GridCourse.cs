namespace Layline.Course.Grid;

/// <summary>What every pass over a course shares. Nothing in it changes, so threads may share it too.</summary>
internal sealed class GridCourse
{
    public GridCourse(CourseSearch search, List<CourseRow> rows)
    {
        (Search, Rows, Tables) = (search, [.. rows], new CourseTables(search.Course, rows, search.Pool));
        Scales = GridScales.Of(search.Course, Tables);
    }

    public CourseSearch Search { get; }

    public CourseProblem Course => Search.Course;

    public Fairway Fairway => Search.Fairway;

    public CourseRow[] Rows { get; }

    public CourseTables Tables { get; }

    public GridScales Scales { get; }

    /// <summary>The share of the first grid's spacing at which neighbouring nodes bend a segment by a slope.</summary>
    public double ShareFor(double slope) => slope * (Rows[1].Origin - Rows[0].Origin).Length / Rows[1].StepM;
}
