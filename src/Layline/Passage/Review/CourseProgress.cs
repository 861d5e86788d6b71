using Layline.Geometry;

namespace Layline.Passage.Review;

/// <summary>Follows a boat round a course, a fix at a time, in constant memory.</summary>
/// <param name="course">The whole course.</param>
/// <param name="from">Where to carry on from: a <see cref="Standing"/> that was saved, or just the number of marks passed.</param>
/// <param name="gun">The time before which a start line cannot be crossed.</param>
internal sealed class CourseProgress(MarkedCourse course, CourseStanding? from = null, DateTimeOffset? gun = null)
{
    // A gate or a place is reached within this: about what a fix and a mark's position are good to.
    private const double ArrivalNm = PassageChecks.SamePlaceNm;

    // A route may turn exactly half-way round a mark, so a boat that is this near to that has got there.
    private const double HalfWayDeg = 0.2;

    // A boat that comes this near a mark is taken to have left it on the right side, and has passed it once it is abeam.
    private const double TouchNm = 0.03;

    // A mark to pass through is also taken by a boat that turns away within this share of the legs beside it, and within this distance.
    private const double ReachShare = 0.05, MostReachNm = 1;

    // Between two fixes, a boat may have been this share of their distance off the line that joins them.
    private const double StrayShare = 0.25;

    /// <summary>For a passage as it was set, whose departure is the gun.</summary>
    public CourseProgress(PassageProblem whole, CourseStanding? from = null)
        : this(whole.Course, from, whole.Departure)
    {
    }

    public CourseStanding Standing { get; private set; } = from ?? new(0) { IsBeforeStart = course.StartLine is not null };

    /// <summary>Takes the next fix. Returns whether the boat has started, passed a mark or finished since the last.</summary>
    public bool Add(Fix fix)
    {
        (CourseStanding before, Position to) = (Standing, fix.Position);
        Position last = before.At ?? to;
        if (before.IsBeforeStart && !(fix.Time < gun) && IsOverStart(last, to))
            Standing = Standing with { IsBeforeStart = false };

        // A step may take several marks, each on what is left of it.
        while (Standing is { IsBeforeStart: false, HasFinished: false } && Takes(last, to) is { } share)
        {
            last = ChartPoint.Of(last, 0).Towards(ChartPoint.Of(to, last.LonDeg), share).Position;
            Standing = Standing.Passed == course.Marks.Count ? Standing with { HasFinished = true }
                : new CourseStanding(Standing.Passed + 1) { LastLeftDeg = Standing.NextLeftDeg };
        }

        Standing = Standing with { At = to, LastLeftDeg = LastLeftDeg(last, to) };
        return (before.Passed, before.IsBeforeStart, before.HasFinished) != (Standing.Passed, Standing.IsBeforeStart, Standing.HasFinished);
    }

    /// <summary>Whether a step passes so near a mark that its side cannot be told.</summary>
    private static bool IsInDoubt(Passing passing, Position last, Position to) => passing.OffNm < Math.Max(TouchNm, StrayNm(last, to));

    private static double StrayNm(Position last, Position to) => StrayShare * last.DistanceTo(to).NauticalMiles;

    private double? LastLeftDeg(Position last, Position to)
    {
        int mark = Standing.Passed - 1;
        double? leftDeg = course.LastLeftDeg(Standing, to);
        return leftDeg is not null && leftDeg > course.FarthestRoundDeg(mark)
            && IsInDoubt(MarkPassings.Nearest(course.Marks[mark], [last, to], 0, 0), last, to) ? leftDeg - 360 : leftDeg;
    }

    /// <summary>Whether the boat is on the first mark's side of the line, or meets it: land may make it leave the other way.</summary>
    private bool IsOverStart(Position last, Position boat)
    {
        if (course.StartLine is not { OtherEnd: { } end } line || MarkPassings.Nearest(line, [last, boat], 0, 0).OffNm <= ArrivalNm)
            return true;
        Vector along = MarkedCourse.Seen(line.At, end);
        return along.Cross(MarkedCourse.Seen(line.At, boat)) * along.Cross(MarkedCourse.Seen(line.At, course.PlaceOf(0))) >= 0;
    }

    /// <summary>The share of a step at which it takes the next mark or the finish, if it does.</summary>
    private double? Takes(Position last, Position to)
    {
        int next = Standing.Passed;
        Waymark mark = next < course.Marks.Count ? course.Marks[next] : course.FinishLine ?? new Waymark(course.Finish);
        Passing passing = MarkPassings.Nearest(mark, [last, to], 0, 0);
        bool takes = mark.OtherEnd is not null ? passing.OffNm <= ArrivalNm
            : mark.Leave == Rounding.Through ? Reaches(mark, passing, to, StrayNm(last, to))
            : Rounds(passing, last, to);
        return takes ? passing.At : null;
    }

    private bool Reaches(Waymark mark, Passing passing, Position to, double strayNm)
    {
        double LegNm(int other) =>
            other > course.Marks.Count ? double.PositiveInfinity : mark.At.DistanceTo(course.PlaceOf(other)).NauticalMiles;
        double reachNm = Math.Min(ReachShare * Math.Min(LegNm(Standing.Passed - 1), LegNm(Standing.Passed + 1)), MostReachNm);
        double nearestNm = Math.Min(Standing.NearestNm ?? passing.OffNm, passing.OffNm);
        Standing = Standing with { NearestNm = nearestNm };
        return nearestNm <= ArrivalNm || (nearestNm <= Math.Max(reachNm, Math.Max(TouchNm, passing.At is > 0 and < 1 ? strayNm : 0))
            && mark.At.DistanceTo(to).NauticalMiles > nearestNm + ArrivalNm);
    }

    private bool Rounds(Passing passing, Position last, Position to)
    {
        double sweepDeg = course.SweepDeg(Standing.Passed);
        double leftDeg = course.LeftDeg(Standing.Passed, to, course.NextLeftDeg(Standing, last)!.Value);
        leftDeg -= IsInDoubt(passing, last, to) && sweepDeg - leftDeg < course.FarthestRoundDeg(Standing.Passed) - 360 ? 360 : 0;
        Standing = Standing with { NextLeftDeg = leftDeg };
        return leftDeg <= (sweepDeg / 2) + HalfWayDeg || passing.OffNm <= (sweepDeg - leftDeg >= 90 ? TouchNm : ArrivalNm);
    }
}
