using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>How wide a rung's rows are.</summary>
internal enum RowWidth
{
    /// <summary>The scenario's, or the usual if it gives none.</summary>
    Given,

    Usual,

    /// <summary>For a course with no way through the usual rows. There are more of them as well.</summary>
    Wide,
}

/// <summary>
/// A grid of the <see cref="GridLadder"/>: the one that suits the boat and each leg, with its spacings halved some numbers of times.
/// Nothing in it depends on the rows, columns or slopes that a scenario asks for.
/// </summary>
/// <param name="Width">The width of its rows.</param>
/// <param name="Rows">How often the distance between rows is halved.</param>
/// <param name="Columns">Likewise between columns.</param>
/// <param name="Slopes">Likewise, nearly, the angle between slopes.</param>
internal readonly record struct GridRung(RowWidth Width, int Rows = 0, int Columns = 0, int Slopes = 0)
{
    // Rows are a few turning radii apart at the least, and headings on the first grid are some 7° apart when close-hauled.
    private const double RowRadii = 4.5, ColumnsPerSpacing = 4, UsualWidth = 1.25, Widening = 2.5;
    private const int FewestRows = 9, UsualRows = 20, UsualSlopes = 9;

    public int SlopeCount => ((UsualSlopes - 1) << Slopes) + 1;

    /// <summary>The columns that suit some rows of a width.</summary>
    public static int ColumnsFor(int rows, double widthInLengths) =>
        Math.Clamp(2 * (int)(ColumnsPerSpacing * Math.Clamp(rows - 1, 10, 40) * widthInLengths / 2), 16, CourseGrid.MaxColumns);

    public LegGrid On(CourseProblem course, PolarBoat boat, int leg)
    {
        double lengthM = course.LegM(leg), radii = lengthM / boat.TurnRadiusM;
        double? givenM = Width == RowWidth.Given ? course.Grid.WidthM : null;
        double width = givenM / lengthM ?? (Width == RowWidth.Wide ? Widening * UsualWidth : UsualWidth);
        int rows = (int)Math.Clamp(1 + (radii / RowRadii), FewestRows, UsualRows);
        rows = Width == RowWidth.Wide ? rows * 3 / 2 : rows;

        // Rows closer than the boat can turn only break a board into wavering pieces, unless there is something to steer round.
        bool isOpen = course.Boundary is null && course.Obstacles.Count == 0;
        int mostRows = isOpen ? (int)Math.Clamp(1 + radii, rows, CourseGrid.MaxRows) : CourseGrid.MaxRows;
        int columns = Math.Min(ColumnsFor(rows, width) << Columns, CourseGrid.MaxColumns);
        return new LegGrid(Math.Min(((rows - 1) << Rows) + 1, mostRows), columns, givenM ?? (width * lengthM));
    }
}

/// <summary>The rows across one leg, those of its ends included, the nodes in each, and their width.</summary>
internal readonly record struct LegGrid(int Rows, int Columns, double WidthM);
