namespace Layline.Course;

/// <summary>
/// The grid that is laid over each leg. What is left null is chosen to suit the course and the method. A method searches its own
/// grids, up to one as fine as this. The grid method keeps to this very one if it has a reach, or if the polish or refinement is off. The
/// spline method does if it has slopes or a reach, and the polish is off.
/// </summary>
public sealed record CourseGrid
{
    internal const int MaxRows = 256, MaxColumns = 512, MaxSlopes = 32;

    /// <summary>Rows across a leg, those of its two ends included: 3 to 256. The grid method turns only on a row.</summary>
    public int? Rows { get; init => field = value is { } rows ? Require.Between(rows, 3, MaxRows, "rows") : null; }

    /// <summary>Nodes in a row: 2 to 512. The leg's straight line runs through the column at half that number.</summary>
    public int? Columns { get; init => field = value is { } columns ? Require.Between(columns, 2, MaxColumns, "columns") : null; }

    /// <summary>The width of a row.</summary>
    public double? WidthM { get; init => field = value is { } width ? Require.Between(width, 1, 1e5, "widthM") : null; }

    /// <summary>For the spline method, the directions in which a path may pass a node: 2 to 32.</summary>
    public int? Slopes { get; init => field = value is { } slopes ? Require.Between(slopes, 2, MaxSlopes, "slopes") : null; }

    /// <summary>Reduced connectivity: the most columns that a path may move sideways between two rows.</summary>
    public int? Reach { get; init => field = value is { } reach ? Require.Between(reach, 1, MaxColumns, "reach") : null; }
}
