using Layline.Geometry;

namespace Layline.Passage;

/// <summary>
/// A whole course as it was set, which fixes the angle that a boat sweeps round each mark. A part of it keeps those angles, less what has
/// been swept, so a mark's side does not depend on where the boat happens to be.
/// </summary>
/// <param name="Start">The start, or the middle of its line.</param>
/// <param name="Marks">The marks and gates.</param>
/// <param name="Finish">The finish, likewise.</param>
internal sealed record MarkedCourse(Position Start, IReadOnlyList<Waymark> Marks, Position Finish)
{
    // A mark that the line between its neighbours would sweep by less than this is one to go out to, and round.
    private const double LeastSweepDeg = 45;

    public Waymark? StartLine { get; init; }

    public Waymark? FinishLine { get; init; }

    /// <summary>The angle swept round a mark, in the direction of its rounding, between two directions from it.</summary>
    public static double SweepDeg(Waymark mark, Vector from, Vector to)
    {
        double sweep = Earth.Compass(mark.Turn * Math.Atan2(from.Cross(to), from.Dot(to)) / Earth.RadiansPerDeg);
        return mark.AboutDeg is { } about ? about + Earth.Signed(sweep - about) : sweep < LeastSweepDeg ? sweep + 360 : sweep;
    }

    /// <summary>The direction and distance of a place from a mark, on the chart.</summary>
    public static Vector Seen(Position mark, Position place) => ShoreEdges.Plane(ChartPoint.Of(mark, 0), ChartPoint.Of(place, mark.LonDeg));

    /// <summary>A mark, or the middle of a gate. The start is number −1, and the finish follows the last mark.</summary>
    public Position PlaceOf(int mark) => mark < 0 ? Start : mark == Marks.Count ? Finish : Marks[mark].Middle;

    /// <summary>The whole angle round a mark that has a side.</summary>
    public double SweepDeg(int mark) =>
        SweepDeg(Marks[mark], Seen(Marks[mark].At, PlaceOf(mark - 1)), Seen(Marks[mark].At, PlaceOf(mark + 1)));

    /// <summary>
    /// With no track to tell, a boat is taken to be at most this far round the next mark, and otherwise to be on its wrong side: a little
    /// beyond the end of the rounding, but never as far as abeam on the wrong side. It has at most as far to go round the last.
    /// </summary>
    public double FarthestRoundDeg(int mark) => Math.Clamp(SweepDeg(mark) + LeastSweepDeg, 180, 270);

    /// <summary>What is left of the angle for a boat at a place, to the nearest whole turn to a guess.</summary>
    public double LeftDeg(int mark, Position boat, double aboutDeg) =>
        SweepDeg(Marks[mark] with { AboutDeg = aboutDeg }, Seen(Marks[mark].At, boat), Seen(Marks[mark].At, PlaceOf(mark + 1)));

    /// <summary>What is left of the angle round the next mark, if that has a side.</summary>
    public double? NextLeftDeg(CourseStanding standing, Position boat) => HasSide(standing.Passed)
        ? LeftDeg(standing.Passed, boat, standing.NextLeftDeg ?? SweepDeg(standing.Passed) - (FarthestRoundDeg(standing.Passed) - 180))
        : null;

    /// <summary>What is left of that round the last.</summary>
    public double? LastLeftDeg(CourseStanding standing, Position boat) => HasSide(standing.Passed - 1)
        ? LeftDeg(standing.Passed - 1, boat, standing.LastLeftDeg ?? FarthestRoundDeg(standing.Passed - 1) - 180)
        : null;

    /// <summary>The marks, each of which keeps its number and its angle whatever becomes of its neighbours.</summary>
    public Waymark[] Fixed() =>
    [
        .. Marks.Select((mark, n) => (HasSide(n) ? mark with { AboutDeg = SweepDeg(n), WholeDeg = mark.WholeDeg ?? SweepDeg(n) } : mark)
            with { Number = mark.Number ?? n + 1 }),
    ];

    /// <summary>The marks that a boat has still to take, and the one that it is leaving, if that has a side.</summary>
    /// <exception cref="InputException">It has passed more marks than there are.</exception>
    public (Waymark[] Ahead, Waymark? Behind) Rest(CourseStanding standing, Position boat)
    {
        int passed = standing.Passed;
        if (passed < 0 || passed > Marks.Count)
        {
            throw new InputException(Codes.Mark, $"`passed` is {passed}, and the course has "
                + (Marks.Count == 0 ? "no marks. Give the whole course's marks with `via`."
                    : $"{Marks.Count} in `via`. Give 0 to {Marks.Count}: the start and the finish do not count."));
        }

        Waymark[] marks = Fixed();
        if (standing.IsBeforeStart && StartLine is { } line)
            return ([line with { Name = line.Name ?? "Start line" }, .. marks], null);
        bool IsAt(int mark) => marks[mark].OtherEnd is null && marks[mark].At.DistanceTo(boat).NauticalMiles < PassageChecks.SamePlaceNm;
        if (passed < marks.Length && IsAt(passed))
            return (marks[(passed + 1)..], null);
        Waymark? behind = LastLeftDeg(standing, boat) is { } left && !IsAt(passed - 1) ? marks[passed - 1] with { AboutDeg = left } : null;

        // With over half a turn to go, the wrong way is the shorter, and only its rays can bring the boat round.
        if (behind?.AboutDeg > 180)
            return ([behind, .. marks[passed..]], null);
        if (passed < marks.Length)
            marks[passed] = marks[passed] with { AboutDeg = NextLeftDeg(standing, boat) };
        return (marks[passed..], behind);
    }

    private bool HasSide(int mark) => mark >= 0 && mark < Marks.Count && Marks[mark].Leave != Rounding.Through;
}
