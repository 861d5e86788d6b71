using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;

namespace Layline.Formats.Requests;

/// <summary>The marks in a file. It may be a plotter's whole route, with the passage's own ends in it.</summary>
internal static class MarkFile
{
    // A passage refuses a mark that is this near to the place before it.
    private const double SamePlaceNm = 0.01;

    // An end that was typed to a tenth of a minute is this near to the plotter's.
    private const double SameEndNm = 0.1;

    // A boat is on a leg if going by way of it adds less than this share.
    private const double Detour = 0.05;

    /// <summary>The file's marks, less any that repeat the places on either side of them.</summary>
    /// <param name="file">A route, a track or waypoints.</param>
    /// <param name="before">The start or the mark that comes before the file's, if it is known.</param>
    /// <param name="after">The finish, if the file's marks are the last.</param>
    /// <param name="warn">Hears what was assumed or left out.</param>
    public static List<Waymark> Read(InputFile file, Position? before, Position? after, Action<Notice> warn)
    {
        List<ListedPoint> points = [];
        foreach (ListedPoint point in Points(file, warn))
        {
            // Garmin repeats a waypoint among the points that shape its legs.
            if (points is not [.., var last] || !IsAt(last, point.Position, 0) || point.Leave != last.Leave)
                points.Add(point);
            else if (last.IsShaping)
                points[^1] = point;
        }

        double lengthNm = GivenTrack.LengthNm([.. points.Select(point => point.Position)]);
        bool IsEnd(Index point, Position? end) => points.Count > 0 && IsAt(points[point], end, Math.Min(SameEndNm, lengthNm / 100));
        if (IsEnd(0, after) && IsEnd(^1, before) && !IsEnd(0, before) && points.TrueForAll(point => point.Leave == Rounding.Through))
        {
            points.Reverse();
            warn(new Notice(Codes.FileAssumed, $"the route in {file.Path} runs from the finish to the start, so it is taken backwards."));
        }

        // On a course with sides, or one that comes back to its start, marks are passed more than once.
        if (IsEnd(0, before) != IsEnd(^1, after) && before?.DistanceTo(after ?? before.Value).NauticalMiles > SameEndNm
            && points.TrueForAll(point => point.Leave == Rounding.Through))
        {
            (bool isStart, Position? end) = IsEnd(0, before) ? (false, after) : (true, before);
            if (IsAlong(isStart ? points : [.. Enumerable.Reverse(points)], end!.Value))
            {
                warn(new Notice(Codes.FileAssumed, $"the {(isStart ? "start" : "finish")} lies part-way along the route in {file.Path}, "
                    + $"but all its points are taken, so the passage doubles back. Remove those {(isStart ? "astern" : "beyond it")}."));
            }
        }

        if (IsEnd(0, before))
            points.RemoveAt(0);
        if (IsEnd(^1, after))
            points.RemoveAt(points.Count - 1);
        if (points.Count > PassageProblem.MaxMarks && points.RemoveAll(point => point.IsShaping) is > 0 and int shaping)
        {
            warn(new Notice(Codes.FileAssumed, $"the {shaping} shaping points between the waypoints of {file.Path} are left out, since a "
                + $"passage takes only {PassageProblem.MaxMarks} marks. The route may cross shoals that they avoid."));
        }

        return points.ConvertAll(point => new Waymark(point.Position, point.Leave) { Name = PassageMarks.Named(point.Name ?? "") });
    }

    /// <summary>Whether a place is about on one of the legs, and well past the first point.</summary>
    private static bool IsAlong(List<ListedPoint> points, Position place)
    {
        static double Nm(Position from, Position to) => from.DistanceTo(to).NauticalMiles;
        return Nm(points[0].Position, place) > 1 && points.Zip(points.Skip(1), (from, to) => (From: from.Position, To: to.Position))
            .Any(leg => Nm(leg.From, place) + Nm(place, leg.To) < (1 + Detour) * Nm(leg.From, leg.To));
    }

    /// <summary>A mark with a side is never taken for an end that is merely near it.</summary>
    private static bool IsAt(ListedPoint point, Position? place, double withinNm) => place is { } at
        && point.Position.DistanceTo(at).NauticalMiles < Math.Max(SamePlaceNm, point.Leave == Rounding.Through ? withinNm : 0);

    private static IReadOnlyList<ListedPoint> Points(InputFile file, Action<Notice> warn)
    {
        List<PointList> lines = TrackFile.Lines(WaypointFile.Read(file, "list of marks", warn));
        if (lines is not [var line])
        {
            throw new InputException(Codes.Mark, lines.Count == 0
                ? $"{file.Path} has no route, track or waypoints. If it has zones, give it as {PassageSettings.Avoid}."
                : $"{file.Path} has {lines.Count} routes, tracks or lists of waypoints. Export the marks as one, in order.");
        }

        return CleanTrack.Marks(line, file.Path, warn);
    }
}
