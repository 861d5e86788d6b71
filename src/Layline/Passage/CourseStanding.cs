using Layline.Geometry;

namespace Layline.Passage;

/// <summary>How far round its course a boat is. These few numbers are all that need be saved to carry on after a restart.</summary>
/// <param name="Passed">How many marks and gates it has taken. One that is left to a side counts from half-way round it.</param>
internal sealed record CourseStanding(int Passed)
{
    /// <summary>Whether it has yet to cross the start line.</summary>
    public bool IsBeforeStart { get; init; }

    public bool HasFinished { get; init; }

    /// <summary>
    /// The angle that it has still to sweep round the mark that it passed last, if that has a side and its track tells. It is positive in
    /// the direction of the rounding.
    /// </summary>
    public double? LastLeftDeg { get; init; }

    /// <summary>The same for the next mark.</summary>
    public double? NextLeftDeg { get; init; }

    /// <summary>The nearest that it has come to the next mark to pass through, or to the finish.</summary>
    public double? NearestNm { get; init; }

    /// <summary>Where it was last seen.</summary>
    public Position? At { get; init; }
}
