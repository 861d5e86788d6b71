using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Replay;

/// <summary>
/// Replay's test of the marks. A track must have a place on each mark and gate in order. For a mark that is left to one side that is not
/// enough, since it could touch every ray from behind, so the angle that it sweeps round the mark is added up.
/// </summary>
internal static class MarkCheck
{
    private const double ChordNm = 10;

    public static bool Passes(MarkLayout layout, List<ChartPoint> track)
    {
        if (layout.Joints(track) is not { } joints)
            return false;
        if (layout.Behind is var (left, leftDeg)
            && Math.Abs(SweptDeg(left, joints is [] ? track : track[..(joints[layout.LeavingPin] + 1)]) - leftDeg) >= 180)
        {
            return false;
        }

        for (int mark = 0; mark < layout.Count; mark++)
        {
            // The other side would differ by a whole turn.
            (int from, int to) = layout.Span(mark, joints, track.Count);
            double sweepDeg = layout.SweepDeg(mark);
            if (sweepDeg != 0 && Math.Abs(SweptDeg(layout.PlaceOf(mark), track[from..(to + 1)]) - sweepDeg) >= 180)
                return false;
        }

        return true;
    }

    /// <summary>Gives each mark's name to the waypoint that is at it, or half-way round it. The track must have passed.</summary>
    public static void Name(PassageProblem passage, MarkLayout layout, List<ChartPoint> track, List<Waypoint> waypoints)
    {
        int[] joints = layout.Joints(track)!;
        for (int mark = 0, at = 0; mark < layout.Count; mark++)
        {
            (int first, int last) = layout.PinsOf(mark);
            int joint = joints[(first + last + 1) / 2];
            Position place = track[joint].Position;
            at = joint == 0 ? 0 : joint == track.Count - 1 ? waypoints.Count - 1 : waypoints.FindIndex(at, one => one.Position == place);
            string name = passage.MarkName(mark);
            waypoints[at] = waypoints[at] with { Mark = waypoints[at].Mark is { } other ? $"{other}, {name}" : name };
        }
    }

    private static double SweptDeg(ChartPoint mark, List<ChartPoint> track)
    {
        List<Vector> bearings = Tracks.Subdivide(track, ChordNm).ConvertAll(place => ShoreEdges.Plane(mark, place));
        return bearings.Zip(bearings.Skip(1), (a, b) => Math.Atan2(a.Cross(b), a.Dot(b))).Sum() / Earth.RadiansPerDeg;
    }
}
