using Layline.Geometry;
using Layline.Passage.Review;

namespace Layline.Formats;

/// <summary>The one route or sailed track of a file that is to be replayed.</summary>
/// <param name="Points">Its places, thinned if it was logged.</param>
/// <param name="Departure">Its planned departure, or else its first time, if it has either.</param>
/// <param name="Sailed">Its fixes, if it is a track with a time at every point.</param>
internal sealed record TrackFile(Position[] Points, DateTimeOffset? Departure, Fix[]? Sailed)
{
    private const int MostNamed = 12;

    /// <summary>Its points that have names, and the file's loose waypoints that do.</summary>
    public ListedPoint[] Named { get; init; } = [];

    /// <summary>Reads the only line, or the one with a name or a number.</summary>
    public static TrackFile Read(InputFile file, string? choice)
    {
        string path = file.Path;
        List<PointList> lists = WaypointFile.Read(file, "route or track");
        PointList chosen = Choose(path, Lines(lists), choice);
        IEnumerable<ListedPoint> loose = lists.Where(list => list.Kind == ListKind.Waypoints).SelectMany(list => list.Points);
        bool isLogged = chosen.Kind == ListKind.Track;
        ListedPoint[] points = [.. GivenTrack.Keep(chosen.Places, isLogged).Select(n => chosen.Points[n])];
        if (points.Length < 2)
            throw new InputException(Codes.Track, $"the line in {path} goes nowhere. Give one with at least two places.");
        bool isTimed = isLogged && points.Any(point => point.Time is not null);
        for (int n = 1; isTimed && n < points.Length; n++)
        {
            if (!(points[n].Time > points[n - 1].Time))
            {
                throw new InputException(Codes.Track,
                    $"the times in {path} are missing or do not increase at {points[n].Position}. Correct them, or remove them all.");
            }
        }

        return new TrackFile(Array.ConvertAll(points, point => point.Position), (isTimed ? null : chosen.Departure) ?? points[0].Time,
            isTimed ? Array.ConvertAll(points, point => new Fix(point.Position, point.Time!.Value)) : null)
        { Named = [.. points.Concat(loose).Where(point => point.Name is not null)] };
    }

    /// <summary>The routes and the tracks, each with its segments joined, or else the loose waypoints.</summary>
    public static List<PointList> Lines(List<PointList> all)
    {
        List<PointList> lines = [];
        foreach (PointList line in all.Where(line => line.Kind is ListKind.Route or ListKind.Track))
        {
            if (lines is [.., { Kind: ListKind.Track } last] && (last.Kind, last.Name) == (line.Kind, line.Name))
                lines[^1] = last with { Points = [.. last.Points, .. line.Points] };
            else
                lines.Add(line);
        }

        return lines.Count > 0 ? lines : all.FindAll(line => line.Kind == ListKind.Waypoints);
    }

    private static PointList Choose(string path, List<PointList> lines, string? choice)
    {
        if (lines.Count == 0)
            throw new InputException(Codes.Track, $"{path} has no route, track or waypoints. Export it again with one.");
        List<PointList> named = lines.FindAll(line => choice is null || choice.Equals(line.Name, StringComparison.OrdinalIgnoreCase));
        if (named is [var only])
            return only;
        if (int.TryParse(choice, System.Globalization.CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= lines.Count)
            return lines[number - 1];
        string list = string.Join(", ", lines.Take(MostNamed).Select((line, n) => $"{n + 1} ({line.Name ?? "unnamed"})"));
        throw new InputException(Codes.Track, $"{path} has {Figures.Count(lines.Count, "line")}: {list}"
            + $"{(lines.Count > MostNamed ? " and more" : "")}. Choose one with `line`, by its number or name.");
    }
}
