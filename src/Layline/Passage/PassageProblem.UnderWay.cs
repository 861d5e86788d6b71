using Layline.Geometry;

namespace Layline.Passage;

// A race's lines, and what is left of a passage for a boat that is under way.
public sealed partial record PassageProblem
{
    /// <summary>The tack that the boat is on, if that is known. To leave on the other costs a tack or a gybe.</summary>
    internal Tack Tack { get; init; }

    /// <summary>The line, as a gate, anywhere on which the route may begin. <see cref="From"/> is then a place on it.</summary>
    internal Waymark? StartLine { get; init; }

    /// <summary>That on which it may end, likewise.</summary>
    internal Waymark? FinishLine { get; init; }

    internal bool HasLines => (StartLine ?? FinishLine) is not null;

    /// <summary>A mark that has been passed, round which the boat must not go back the wrong way.</summary>
    internal Waymark? Behind { get; init; }

    /// <summary>Its ends and marks, where those are in the water.</summary>
    internal MarkedCourse Course =>
        new(StartLine?.Middle ?? Start, [.. _via.Select((mark, n) => mark.IsPoint ? mark with { At = MarkPlace(n) } : mark)],
            FinishLine?.Middle ?? Finish)
        { StartLine = StartLine, FinishLine = FinishLine };

    /// <summary>The rest of this passage for a boat that has passed some of its marks. They keep their names and numbers.</summary>
    /// <exception cref="InputException">The boat is inland, in a zone or outside the forecast, or there are not so many marks.</exception>
    internal PassageProblem UnderWay(Position boat, DateTimeOffset time, int passed, Tack tack = Tack.None) =>
        UnderWay(boat, time, new CourseStanding(passed), tack);

    /// <summary>Likewise, for a boat whose track has told how far round the marks it is.</summary>
    internal PassageProblem UnderWay(Position boat, DateTimeOffset time, CourseStanding standing, Tack tack = Tack.None)
    {
        (Waymark[] ahead, Waymark? behind) = Course.Rest(standing, boat);
        PassageProblem bare = this with { Via = [], StartLine = null, FromName = null, EndNames = ("boat", EndNames.Finish) };
        return (bare.Between(boat, To, time) with { Via = ahead, Behind = behind, Tack = tack }).Sounded();
    }
}
