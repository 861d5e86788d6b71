using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>The marks of a route in a file, which are the waypoints that somebody named. Those that a program numbered are not.</summary>
internal static class RouteMarks
{
    // A passage takes no two marks, or a mark and an end, in one place.
    private const double ApartNm = 0.02;

    // A word with a number at so many places is a program's numbering, whatever the word.
    private const int Series = 3;

    private static readonly string[] Numbering = ["", "WP", "WPT", "WAYPOINT", "RP", "RPT", "NM", "PT", "POINT"];

    // Layline's own names for marks that were given none, and their like.
    private static readonly string[] Marking = ["MARK", "GATE", "BUOY"];

    /// <summary>Each as a mark to pass through, since a file keeps where the route took a mark, and not the mark or its side.</summary>
    public static Waymark[] Of(TrackFile track, PassageProblem passage)
    {
        if (track.Sailed is not null)
            return [];
        ILookup<Position, string> names = track.Named.ToLookup(point => point.Position, point => point.Name!.Trim());
        ILookup<string, Position> stems = track.Named.ToLookup(point => Stem(point.Name!), point => point.Position);
        HashSet<string> numbered =
            [.. Numbering, .. stems.Where(same => same.Distinct().Count() >= Series).Select(same => same.Key).Except(Marking)];
        List<Waymark> marks = [];
        foreach (Position place in track.Points[1..^1])
        {
            if (names[place].FirstOrDefault() is { } name && !numbered.Contains(Stem(name)) && !passage.Obstacles.IsLand(place)
                && place.DistanceTo(marks.LastOrDefault()?.At ?? passage.From).NauticalMiles > ApartNm)
            {
                marks.Add(new Waymark(place) { Name = name });
            }
        }

        if (marks is [.., var last] && last.At.DistanceTo(passage.To).NauticalMiles <= ApartNm)
            marks.RemoveAt(marks.Count - 1);
        return [.. marks];
    }

    private static string Stem(string name) => name.Trim().TrimEnd([.. "0123456789 _-#."]).ToUpperInvariant();
}
