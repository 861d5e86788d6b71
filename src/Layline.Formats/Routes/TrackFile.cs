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

    // Half of the usual clearance.
    private const double RhumbLineNm = 0.05;

    /// <summary>Its points that have names, and the file's loose waypoints that do.</summary>
    public ListedPoint[] Named { get; init; } = [];

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<Notice> Warnings { get; private init; } = [];

    /// <summary>Reads the only line, or the one with a name or a number.</summary>
    public static TrackFile Read(InputFile file, string? choice) => Read(file, lines => Choose(file.Path, lines, choice));

    /// <summary>Reads what one boat has sailed so far. Any routes beside it are passed over.</summary>
    public static TrackFile ReadSailed(InputFile file) => Read(file, lines =>
        (lines.FindAll(line => line.Kind == ListKind.Track) is [_, ..] tracks ? tracks : lines) is { Count: > 1 } several
            ? throw new InputException(Codes.Track, $"{file.Path} has {several.Count} lines. Export the boat's track alone, as one.")
            : lines.Find(line => line.Kind == ListKind.Track) ?? Choose(file.Path, lines, null));

    private static TrackFile Read(InputFile file, Func<List<PointList>, PointList> choose)
    {
        (string path, List<Notice> warnings) = (file.Path, []);
        List<PointList> lists = WaypointFile.Read(file, "route or track", warnings.Add);
        PointList chosen = choose(Lines(lists));
        IEnumerable<ListedPoint> loose = lists.Where(list => list.Kind == ListKind.Waypoints).SelectMany(list => list.Points);
        ListedPoint[] trusted = Trusted(RhumbSteps.Follow([chosen], RhumbLineNm, path)[0], path, warnings);
        bool isLogged = chosen.Kind == ListKind.Track;
        ListedPoint[] points = [.. GivenTrack.Keep(Array.ConvertAll(trusted, point => point.Position), isLogged).Select(n => trusted[n])];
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
        { Named = [.. points.Concat(loose).Where(point => point.Name is not null)], Warnings = warnings };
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

    private static ListedPoint[] Trusted(PointList line, string path, List<Notice> warnings)
    {
        if (line.TimeFault is { } unread)
        {
            warnings.Add(line.Kind == ListKind.Track ? throw new InputException(Codes.Time, unread)
                : new Notice(Codes.FileAssumed, $"{unread} The route is read without its times."));
        }

        var track = new CleanTrack(line, path);
        warnings.AddRange(track.Fault is { } fault ? throw new InputException(Codes.Track, fault) : track.Warnings);
        if (!line.IsUndated)
            return track.Points;
        warnings.Add(new Notice(Codes.FileAssumed,
            $"{path} has times but no date, so it is sailed as a route, from `depart`. To see where it lost time, log RMC or ZDA."));
        return Array.ConvertAll(track.Points, point => point with { Time = null });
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
