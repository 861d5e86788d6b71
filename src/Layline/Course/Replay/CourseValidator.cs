using Layline.Geometry;

namespace Layline.Course.Replay;

/// <summary>Replays a line, and passes it only if it sails the course: clear of everything, and round each mark on its side.</summary>
internal static class CourseValidator
{
    /// <summary>What rounding, and cutting a curve into chords, may take from a distance.</summary>
    public const double SlackM = 0.01;

    /// <summary>The plan, or null if the boat stops or fouls.</summary>
    public static CoursePlan? Judge(CourseProblem course, IReadOnlyList<Curve> line) =>
        IsClear(course, line) && CourseReplay.Sail(course, line) is { } track && MarkTimes(course, track) is { } times
            ? new CoursePlan(track, times)
            : null;

    private static bool IsClear(CourseProblem course, IReadOnlyList<Curve> line)
    {
        Vector from = course.Start.Vector;
        foreach (Curve piece in line)
        {
            if ((piece.From - from).Length > SlackM)
                return false;

            // A chord over 1/n of a cubic strays by at most its greatest second derivative over 8n².
            Vector chord = piece.To - piece.From;
            double bend = 6 * Math.Max((piece.FromTangent - chord).Length, (piece.ToTangent - chord).Length);
            for (int parts = 1 + (int)Math.Sqrt(bend / (4 * SlackM)), part = 1; part <= parts; part++)
            {
                Vector to = piece.At((double)part / parts);
                if (!IsClear(course, from, to))
                    return false;
                from = to;
            }
        }

        return (from - course.Marks[^1].At.Vector).Length <= SlackM;
    }

    private static bool IsClear(CourseProblem course, Vector from, Vector to)
    {
        double margin = course.MarginM - SlackM;

        // With no margin a line may touch an outline, so it is the depth of a crossing that counts.
        bool Keeps(Shape shape, double outside)
        {
            if (shape.Corners.Length == 1 && outside < 0)
                return Math.Max(shape.SignedDistanceM(from), shape.SignedDistanceM(to)) <= -margin;
            double gap = shape.GapM(from, to);
            if (gap > 0 || margin > 0 || shape.Corners.Length == 1)
                return gap >= margin && outside * shape.SignedDistanceM(to) >= margin;
            int samples = 1 + (int)((to - from).Length / (2 * SlackM));
            return Enumerable.Range(0, samples + 1)
                .All(n => outside * shape.SignedDistanceM(from + ((to - from) * n * (1.0 / samples))) >= margin);
        }

        return (course.Boundary is null || Keeps(course.Boundary, -1))
            && course.Obstacles.All(shape =>
                (shape.Centre - shape.Centre.NearestOn(from, to)).Length > shape.ReachM + course.MarginM || Keeps(shape, 1))
            && course.Marks.All(mark =>
                mark.Leave == Rounding.Through || (mark.At.Vector - mark.At.Vector.NearestOn(from, to)).Length >= mark.RoomM - SlackM);
    }

    /// <summary>A mark is rounded when the track, after the mark before, crosses the ray half-way round it the right way.</summary>
    private static List<double>? MarkTimes(CourseProblem course, List<CoursePoint> track)
    {
        List<double> times = [];
        for (int n = 1; n < track.Count && times.Count < course.Marks.Count - 1; n++)
        {
            Mark mark = course.Marks[times.Count];
            Vector before = track[n - 1].At.Vector - mark.At.Vector, after = track[n].At.Vector - mark.At.Vector;
            if (mark.Leave == Rounding.Through)
            {
                if (after.Length <= SlackM)
                    times.Add(track[n].TimeS);
                continue;
            }

            Vector ray = course.RayAt(times.Count, course.TurnAt(times.Count) / 2);
            double side = mark.Leave == Rounding.Port ? 1 : -1, behind = -side * ray.Cross(before), beyond = side * ray.Cross(after);
            double share = behind / (behind + beyond);
            if (behind > 0 && beyond >= 0 && (before + ((after - before) * share)).Dot(ray) > 0)
                times.Add(double.Lerp(track[n - 1].TimeS, track[n].TimeS, share));
        }

        return times.Count == course.Marks.Count - 1 ? [.. times, track[^1].TimeS] : null;
    }
}
