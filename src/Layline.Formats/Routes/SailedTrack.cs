using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Where somebody sailed, and how long it took if that is known.</summary>
internal sealed record SailedTrack(string Name, Position[] Points, TimeSpan? Duration)
{
    public Distance Distance => Distance.FromNauticalMiles(Tracks.LengthNm(Tracks.Unwrap(Points, 0)));

    /// <summary>Every route and track of a file, in its order. A track is put in order of time, and loses its false fixes.</summary>
    public static SailedTrack[] Read(InputFile file, Action<Notice> warn)
    {
        string path = file.Path;
        List<PointList> lines = TrackFile.Lines(WaypointFile.Read(file, "route or track", warn));
        if (lines.Find(line => line.Points.Count < 2) is { } lone && lines.RemoveAll(line => line.Points.Count < 2) is var count
            && lines.Count > 0)
        {
            warn(new Notice(Codes.Track, $"{path} has {Figures.Count(count, "line")} of only one place, such as "
                + $"'{Tidy(lone.Name ?? "unnamed")}', left out. Check that each boat's name is spelt one way."));
        }

        HashSet<Notice> said = [];
        ListedPoint[] Trusted(PointList line)
        {
            var track = new CleanTrack(line, path);
            Notice? fault = (line.TimeFault ?? track.Fault) is { } words ? new Notice(Codes.Track, words) : null;
            foreach (Notice warning in track.Warnings.Append(fault).OfType<Notice>().Where(said.Add))
                warn(warning);
            return track.Points;
        }

        string Unnamed(int n) => Path.GetFileNameWithoutExtension(path) + (lines.Count > 1 ? $" {n + 1}" : "");
        return lines.Count > 0 ? [.. lines.Select((line, n) => Of(line.Name ?? Unnamed(n), Trusted(line)))]
            : throw new InputException(Codes.Track, $"{path} has no route or track of two places or more. Export it again with one.");
    }

    private static SailedTrack Of(string name, ListedPoint[] points)
    {
        bool isTimed = Array.TrueForAll(points, point => point.Time is not null);
        points = isTimed ? [.. points.OrderBy(point => point.Time)] : points;
        return new(Tidy(name), Array.ConvertAll(points, point => point.Position), isTimed ? points[^1].Time - points[0].Time : null);
    }

    private static string Tidy(string name) =>
        string.Join(' ', string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)).Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
