using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>The simulator on a line of straight segments.</summary>
internal static class Corners
{
    /// <summary>Sails a segment in a boat that came straight to its first end from some place, and loses way in the turn.</summary>
    public static (double Seconds, double WayMs) TurnAndSail(
        this Simulator simulator, CourseProblem course, Vector cameFrom, in Curve segment, (double Seconds, double WayMs) arrival)
    {
        (Vector before, Vector after) = ((segment.From - cameFrom).Unit, segment.FromTangent);
        double twaRad = Way.At(course, segment.From, before, arrival.Seconds, arrival.WayMs).TwaRad;
        double kept = cameFrom == segment.From ? 1 : course.Boat.KeptInTurn(twaRad, Math.Atan2(before.Cross(after), before.Dot(after)));
        return simulator.Sail(segment, arrival.Seconds, arrival.WayMs * kept);
    }
}
