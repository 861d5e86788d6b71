using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>The first grid of a spline search: a course's rows as cross-sections.</summary>
internal sealed class SplineGrid
{
    // The limits of any first grid, and of one whose every node is simulated. They keep a search to some 200 MB and a few minutes.
    private const long MostKnots = 2_000_000, MostSimulatedKnots = 250_000, MostSimulatedSegments = 1_000_000_000;

    // A section's slopes share this angle, and a mark that is sailed through has at least so many all round.
    private const double FanRad = Math.PI;
    private const int MarkSlopes = 16;

    // A knot's bend, in turning radii.
    private const double BendRadii = 3;

    private readonly LegGrid[] _legs;
    private readonly int _slopes;

    private SplineGrid(CourseProblem course, PolarBoat boat, Func<int, LegGrid> legs, int slopes, int? reach)
    {
        (SpacingsM, _legs, _slopes) = (new double[course.Marks.Count], new LegGrid[course.Marks.Count], slopes);
        for (int leg = 0; leg < course.Marks.Count; leg++)
        {
            (int rows, int columns, double widthM) = _legs[leg] = legs(leg);
            SpacingsM[leg] = course.LegM(leg) / (rows - 1);
            CourseRow.AddLeg(Rows, course, leg, rows, columns, widthM);
        }

        Sections = new CrossSection[Rows.Count];
        for (int n = 0; n < Sections.Length; n++)
        {
            Sections[n] = SectionAt(course, n, slopes, BendRadii * boat.TurnRadiusM, reach);
            (Columns, Slopes) = (Math.Max(Columns, Sections[n].Columns), Math.Max(Slopes, Sections[n].Slopes));
        }
    }

    public List<CourseRow> Rows { get; } = [];

    /// <summary>For each leg, the distance between its rows.</summary>
    public double[] SpacingsM { get; }

    public CrossSection[] Sections { get; }

    /// <summary>The most in any section.</summary>
    public int Columns { get; }

    /// <summary>The most in any section.</summary>
    public int Slopes { get; }

    public static SplineGrid Of(CourseProblem course, PolarBoat boat, GridRung rung) =>
        new(course, boat, leg => rung.On(course, boat, leg), rung.SlopeCount, null);

    /// <summary>The scenario's very grid, or that with other columns. What it leaves out is sized to suit the boat.</summary>
    public static SplineGrid Given(CourseProblem course, PolarBoat boat, int? columns = null)
    {
        (CourseGrid given, var usual) = (course.Grid, new GridRung(RowWidth.Given));
        LegGrid On(int leg)
        {
            (int rows, _, double widthM) = usual.On(course, boat, leg);
            rows = given.Rows ?? rows;
            return new LegGrid(rows, columns ?? given.Columns ?? GridRung.ColumnsFor(rows, widthM / course.LegM(leg)), widthM);
        }

        return new SplineGrid(course, boat, On, given.Slopes ?? usual.SlopeCount, given.Reach);
    }

    /// <summary>Whether another grid over the same course has the same nodes.</summary>
    public bool IsSameAs(SplineGrid other) => _slopes == other._slopes && _legs.AsSpan().SequenceEqual(other._legs);

    /// <summary>What to throw if it is too large, for a search that simulates every node or for one that does not.</summary>
    public InputException? Excess(bool simulated)
    {
        (long knots, long segments, long before) = (0, 0, 0);
        foreach (CrossSection section in Sections)
        {
            long here = section.Columns * section.Slopes;
            (knots, segments, before) = (knots + here, segments + (here * before), here);
        }

        static InputException? Over(long count, long most, string what) => count <= most ? null : Require.Fault("grid.columns",
            $"makes {Words.Number(count, "N0")} {what} with these rows, slopes and marks, and the spline method's limit is "
            + $"{Words.Number(most, "N0")}. Give fewer columns, rows or slopes.");
        return simulated
            ? Over(knots, MostSimulatedKnots, "nodes") ?? Over(segments, MostSimulatedSegments, "segments")
            : Over(knots, MostKnots, "nodes");
    }

    private CrossSection SectionAt(CourseProblem course, int n, int slopes, double bendM, int? reach)
    {
        CourseRow row = Rows[n];
        var section = new CrossSection(
            new Knot(row.Origin, row.Ahead, bendM), row.Across, row.FirstM, row.StepM, row.Nodes, FanRad / slopes, slopes);
        if (row.IsRay)
        {
            double roomM = course.Marks[row.Leg].RoomM;
            return row.FirstM > 0 ? section with { Least = roomM } : section with { Most = -roomM };
        }

        if (row.Nodes == 1 && n > 0 && n < Rows.Count - 1)
            section = section with { Slopes = Math.Max(slopes, MarkSlopes), SlopeRad = Math.Tau / Math.Max(slopes, MarkSlopes) };
        return n > 0 && !Rows[n - 1].IsRay && reach is { } columns
            ? section with { Reach = (columns + 0.5) * (row.Nodes > 1 ? row : Rows[n - 1]).StepM }
            : section;
    }
}
