using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Course;

/// <summary>What a sailor should be told about a course: why it cannot be sailed, or what to doubt in its plan.</summary>
internal static class CourseNotices
{
    public static Notice FailedReplay => new(Codes.NoRoute, "no line that was found held in replay. Try another grid or method.");

    public static Notice HasCorners => new(Codes.CourseCorners,
        "the usual grids have no smooth line, so this one is the grid method's, and may be far from the fastest. Each corner is charged "
        + "as a turn, but the turn is not drawn or kept clear of obstacles.");

    public static Notice ReachUnused =>
        new(Codes.GridUnused, "grid.reach was not used, as a polished spline does not keep to it. Use the grid method, or no polish.");

    public static Notice WidthUnused =>
        new(Codes.GridUnused, "grid.widthM has no line on its first grid, so other widths were searched, and the line may lie outside it.");

    /// <summary>A warning if a grid is given with less of something than the first that is searched.</summary>
    public static List<Notice> TooCoarse(CourseGrid given, int rows, int columns, int slopes = 0)
    {
        List<string> counts = [];
        if (given.Rows < rows)
            counts.Add($"{rows} rows");
        if (given.Columns < columns)
            counts.Add($"{columns} columns");
        if (given.Slopes < slopes)
            counts.Add($"{slopes} slopes");
        return counts.Count == 0 ? [] : [new Notice(Codes.GridUnused,
            $"the search used at least {string.Join(" and ", counts)}, more than the grid that was given. To keep to that grid, "
            + $"{(slopes > 0 ? "give grid.slopes and " : "")}turn off the polish.")];
    }

    /// <summary>The reason, if the start or a mark lies where no line may go.</summary>
    public static Notice? Blocked(CourseProblem course, Fairway fairway)
    {
        for (int mark = -1; mark < course.Marks.Count; mark++)
        {
            Vector place = course.LegStart(mark + 1);
            if ((mark >= 0 && course.Marks[mark].Leave != Rounding.Through) || fairway.Holds(place))
                continue;
            bool Near(Shape shape, double outside) => outside * shape.SignedDistanceM(place) <= course.MarginM + 1e-5;
            int obstacle = course.Obstacles.ToList().FindIndex(shape => Near(shape, 1));
            string margin = course.MarginM > 0 ? $", or within the margin of {Words.Number(course.MarginM)} m" : "";
            string where = obstacle >= 0 ? $"in {course.Obstacles[obstacle].NameAt(obstacle)}{margin}"
                : course.Boundary is { } boundary && Near(boundary, -1) ? $"outside the boundary{margin}"
                : "within the room of a mark that is rounded";
            return new Notice(Codes.MarkUnreachable, $"{Name(course, mark)} is {where}. Move one or the other.");
        }

        return null;
    }

    /// <summary>The likeliest reason why a search did not get along a leg.</summary>
    public static Notice Unreached(CourseSearch search)
    {
        (CourseProblem course, int leg) = (search.Course, search.FailedLeg);
        Vector from = course.LegStart(leg), to = course.Marks[leg].At.Vector;
        bool isSpline = search.Planner.MethodFor(course) == CourseMethod.Spline;
        bool isBounded = course.Boundary is not null || course.Obstacles.Count > 0;
        string cause = Stopped(course, from, to) ?? (isSpline, isBounded) switch
        {
            (true, _) when Splines.SplineMethod.KeepsToItsGrid(search) =>
                "this grid has no line that the boat can sail. Leave out grid.slopes and grid.reach, or allow the polish, to try others.",
            (true, true) => "the boundary and obstacles leave no way that the boat can sail on any grid that was tried. Clear a way, or "
                + "put a through mark in each narrow gap and where the way doubles back.",
            (true, false) => "the boat stalls on every line that was tried. Split the leg with a through mark"
                + (search.Planner.Method == CourseMethod.Automatic ? "." : ", or use the other method."),
            (false, true) =>
                "the boundary and obstacles leave no way that the boat can sail on this grid. Clear a way, or use a wider or finer grid.",
            (false, false) => "the boat stalls on every line of this grid. Use more columns, fewer rows or the other method.",
        };
        return new Notice(Codes.MarkUnreachable, $"{Name(course, leg)} cannot be reached: {cause}");
    }

    public static List<Notice> About(CourseProblem course, CoursePlan plan)
    {
        List<Notice> warnings = [];
        if (course.Boat is PolarBoat { Polar: var polar })
        {
            warnings.AddRange(polar.Warnings);
            warnings.AddRange(Passage.Planning.Cautions.BeyondPolar(polar, plan.Track.Max(point => point.Wind.SpeedMs) * Earth.KnotsPerMs));
        }
        else if (plan.Track.Count(point => point.TwaDeg > 110) > plan.Track.Count / 20)
        {
            warnings.Add(new Notice(Codes.UpwindModel,
                "the linear-thrust boat is a fit for sailing upwind, so its times off the wind mean little. Use a boat from a polar."));
        }

        if (IsAdrift(course, plan))
        {
            warnings.Add(new Notice(Codes.CourseAdrift, "for much of this plan the boat has too little way to hold her line, and is only "
                + "taken to hold it. The current would set her off, so do not trust its times. It needs less current or more wind."));
        }

        foreach ((string name, PlaneFlow flow) in (ReadOnlySpan<(string, PlaneFlow)>)[("wind", course.Wind), ("current", course.Current)])
            warnings.AddRange(GriddedFlow.Beyond(flow, name, plan.Track.Select(point => (point.At, point.TimeS))));
        return warnings;
    }

    /// <summary>
    /// Whether dead reckoning, from a plan's headings and speeds and the current, strays far from its line. The model forgives a boat with
    /// no steerage way, and a search with nothing better may lean on that all along.
    /// </summary>
    public static bool IsAdrift(CourseProblem course, CoursePlan plan)
    {
        double strayM = 0;
        for (int n = 1; n < plan.Track.Count; n++)
        {
            (CoursePoint from, CoursePoint to) = (plan.Track[n - 1], plan.Track[n]);
            Vector ground = Velocity.Towards(from.HeadingDeg, from.SpeedMs).Vector + course.Current.At(from.At.Vector, from.TimeS);
            strayM += (from.At.Vector + (ground * (to.TimeS - from.TimeS)) - to.At.Vector).Length;
        }

        return strayM > 10 + (plan.DistanceM / 2);
    }

    private static string Name(CourseProblem course, int mark) =>
        $"{(mark < 0 ? "the start" : $"marks[{mark}]")}, at {new PlanePoint(course.LegStart(mark + 1))},";

    /// <summary>Looks along the straight line, in the wind at the start, for a place where no heading gains ground.</summary>
    private static string? Stopped(CourseProblem course, Vector from, Vector to)
    {
        Vector along = (to - from).Unit;
        for (int part = 0; part <= 20; part++)
        {
            Vector place = from + ((to - from) * (part / 20.0)), current = course.Current.At(place, 0);
            Vector wind = course.Wind.At(place, 0) - current, eye = (wind * -1).Unit;
            double best = 0;
            for (int degrees = -180; degrees < 180; degrees += 3)
            {
                double speed = course.Boat.SteadyMs(wind.Length, Math.Abs(degrees) * Earth.RadiansPerDeg);
                best = Math.Max(best, Velocity.Towards(degrees, speed).Vector.OutOf(eye).Dot(along));
            }

            if (best + current.Dot(along) > 0.01)
                continue;
            return current.Dot(along) < -0.01
                ? $"at {new PlanePoint(place)} the current sets {Words.Number(-current.Dot(along))} m/s against the boat, which makes "
                    + $"good {Words.Number(best)} m/s at best. It needs less current or more wind."
                : $"at {new PlanePoint(place)} a wind of {Words.Number(wind.Length)} m/s gives the boat no way towards it. Check the "
                    + "wind and the boat.";
        }

        return null;
    }
}
