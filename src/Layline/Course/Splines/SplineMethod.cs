using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>Chooses the grids on which a <see cref="SplineSearch"/> runs.</summary>
internal static class SplineMethod
{
    // Over ten times the surrogate's median error in a segment's time.
    private const double Margin = 0.005;

    /// <summary>The plan, or null if no line passes replay.</summary>
    public static CoursePlan? Plan(CourseSearch search)
    {
        (CourseProblem course, PolarBoat boat) = (search.Course, BoatOf(search.Course));
        if (course.Grid != new CourseGrid() && SplineGrid.Given(course, boat).Excess(course.Grid.Slopes is not null) is { } excess)
            throw excess;
        if (!KeepsToItsGrid(search))
            return new GridLadder(search, boat).Climb();
        CoursePlan? best = null;
        foreach (SplineSearch splines in Nested(search))
            best = search.Better(best, splines.Lines);
        return best;
    }

    /// <summary>Whether the scenario sets up the paper's experiment, whose line must lie on the very grid that is given.</summary>
    public static bool KeepsToItsGrid(CourseSearch search) =>
        !search.Planner.Polish && search.Course.Grid is { Slopes: not null } or { Reach: not null };

    /// <summary>
    /// Searches the scenario's grid, and each grid that is left when every second column is dropped, so that doubling the columns never
    /// loses. A reach counts the columns of one grid, and so has no others.
    /// </summary>
    public static IEnumerable<SplineSearch> Nested(CourseSearch search)
    {
        (CourseGrid given, PolarBoat boat) = (search.Course.Grid, BoatOf(search.Course));
        for (int? columns = given.Columns; ; columns /= 2)
        {
            var splines = new SplineSearch(search, SplineGrid.Given(search.Course, boat, columns), isWhole: given.Slopes is not null)
            {
                Progress = columns == given.Columns ? search.Report : null,
            };
            if (given.Slopes is not null)
            {
                splines.Exploring = Screening.Exploring with { Margin = Margin };
                splines.Final = Screening.Final with { Margin = Margin };
            }

            splines.Run(splines.Costs);
            yield return splines;
            if (columns is not >= 4 || columns % 2 != 0 || given.Reach is not null)
                yield break;
        }
    }

    public static PolarBoat BoatOf(CourseProblem course) => course.Boat as PolarBoat ?? throw Require.Fault("boat.model",
        "is linear-thrust, which has so little inertia that it stalls in a smooth tack. Use the grid method, or a boat from a polar.");
}
