using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Course;

/// <summary>The line round a course. Every figure comes from replay.</summary>
public sealed class CoursePlan
{
    internal CoursePlan(IReadOnlyList<CoursePoint> track, IReadOnlyList<double> markTimesS) => (Track, MarkTimesS) = (track, markTimesS);

    /// <summary>The boat from start to finish, at every corner and at short intervals between.</summary>
    public IReadOnlyList<CoursePoint> Track { get; }

    /// <summary>When it is half-way round each mark. The last is the finish.</summary>
    public IReadOnlyList<double> MarkTimesS { get; }

    /// <summary>The time from start to finish.</summary>
    public double DurationS => Track[^1].TimeS;

    /// <summary>The length over the ground.</summary>
    public double DistanceM => Track[^1].DistanceM;

    /// <summary>The number of tacks.</summary>
    public int Tacks => Track.Count(point => point.Manoeuvre == Manoeuvre.Tack);

    /// <summary>The number of gybes.</summary>
    public int Gybes => Track.Count(point => point.Manoeuvre == Manoeuvre.Gybe);

    /// <summary>The method that found it.</summary>
    internal CourseMethod Method { get; set; }
}

/// <summary>The boat at one instant. At a corner, it is the boat just after the turn.</summary>
public sealed record CoursePoint
{
    internal CoursePoint()
    {
    }

    /// <summary>Seconds from the start.</summary>
    public double TimeS { get; internal init; }

    /// <summary>Where it is.</summary>
    public PlanePoint At { get; internal init; }

    /// <summary>How far it has sailed over the ground.</summary>
    public double DistanceM { get; internal init; }

    /// <summary>The heading, clockwise from north, which allows for the current.</summary>
    public double HeadingDeg { get; internal init; }

    /// <summary>The speed through the water.</summary>
    public double SpeedMs { get; internal init; }

    /// <summary>The wind over the water.</summary>
    public Velocity Wind { get; internal init; }

    /// <summary>The true wind angle off the bow, 0 to 180.</summary>
    public double TwaDeg { get; internal init; }

    /// <summary>The side that the wind comes over.</summary>
    public Tack Tack { get; internal init; }

    /// <summary>Whether it has just changed tack.</summary>
    public Manoeuvre Manoeuvre { get; internal init; }
}
