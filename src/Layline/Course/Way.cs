using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Course;

/// <summary>
/// A boat following a track, at one instant: the course model, written plainly. Its state is its way, the part of its velocity through
/// the water that lies along the track. It heads up into any cross current to hold the track.
/// </summary>
/// <param name="Heading">The unit vector of the heading.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="SpeedMs">The speed through the water.</param>
/// <param name="GroundMs">The speed along the track. A boat that cannot stem the current holds its place.</param>
internal readonly record struct Way(Vector Heading, Vector Wind, double SpeedMs, double GroundMs)
{
    /// <summary>The heading allows for at least this much way, or a boat leaving a tack would point straight up the current.</summary>
    public const double SteerageMs = 1;

    /// <summary>The heading's angle anticlockwise from the wind's eye, −π to π: positive on starboard tack.</summary>
    public double TwaRad => Math.Atan2(Heading.Cross(Wind), -Heading.Dot(Wind));

    /// <summary>The boat at a place and time, on a track whose unit vector is <paramref name="along"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Way At(CourseProblem course, Vector place, Vector along, double seconds, double wayMs)
    {
        Vector current = course.Current.At(place, seconds), set = current.Into(along);
        Vector heading = new Vector(-set.X, Math.Max(wayMs, SteerageMs)).Unit.OutOf(along);
        return new Way(heading, course.Wind.At(place, seconds) - current, new Vector(set.X, wayMs).Length, Math.Max(0, wayMs + set.Y));
    }

    /// <summary>The rate of change of the way, which never falls below zero.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Acceleration(CourseProblem course, double curvature) =>
        course.Boat.Acceleration(SpeedMs, Wind.Length, Math.Abs(TwaRad), curvature);
}
