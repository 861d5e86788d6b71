using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>Reads where a route may go, and where it must.</summary>
internal sealed class PassageMarks(SettingValues values, FileSource files, Action<Notice> warn)
{
    /// <summary>Whether its zones may be quays and pontoons, which the boat comes close to.</summary>
    public bool IsCloseWork { get; init; } = BerthJob.Asked(values) is not null;

    /// <summary>Whether a mark's text names a file: it ends in an extension or is a pipe. St.Malo is a place.</summary>
    public static bool IsFile(string text) => text.StartsWith("/dev/", StringComparison.Ordinal)
        || (Path.GetExtension(text) is { Length: > 2 } extension && extension[1..].All(char.IsAsciiLetter)
            && !(text[..^extension.Length] is "St" or "Ste" && extension[1..] is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..]));

    /// <summary>A passage's places in order, with both ends of each gate.</summary>
    public static Position[] Places(Position from, Waymark[] via, Position to) =>
        [from, .. via.SelectMany(mark => (Position[])[mark.At, mark.OtherEnd ?? mark.At]), to];

    /// <summary>The marks between two ends, which a file of them may also hold.</summary>
    public Waymark[] Via(Position? from, Position? to)
    {
        IReadOnlyList<string> texts = values.Texts(PassageSettings.Via);
        List<Waymark> marks = [];
        foreach ((int n, string text) in texts.Index())
        {
            Position? before = marks is [.., var last] ? (last.IsPoint ? last.At : null) : from;
            marks.AddRange(IsFile(text) || files.Exists(text)
                ? MarkFile.Read(files[text], before, n == texts.Count - 1 ? to : null, warn)
                : [Parse(text)]);
        }

        return [.. marks];
    }

    /// <summary>The zones of files, and then those that are <see cref="Drawn"/>.</summary>
    public Zone[] Avoid(Position? from) =>
        [.. values.Texts(PassageSettings.Avoid).SelectMany(path => Zones(files[path], from)), .. Drawn()];

    public IEnumerable<Zone> Drawn() => values.Texts(PassageSettings.Zone).Select((text, n) => Zone.Area(
        Named(text[..Math.Max(text.LastIndexOf('='), 0)]) ?? $"zone {n + 1}",
        text[(text.LastIndexOf('=') + 1)..].Split('/').Select(corner => PositionSetting.Parse(PassageSettings.Zone, corner))));

    public static string? Named(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim() is { Length: > 0 } name ? name : null;

    /// <summary>A file may have boundaries to keep inside for several cruising grounds. Those that hold the start apply.</summary>
    private IEnumerable<Zone> Zones(InputFile file, Position? from)
    {
        IReadOnlyList<Zone> zones = ZoneFile.Read(file, warn, IsCloseWork);
        Zone[] bounds = [.. zones.Where(zone => zone.IsOutside)];
        Zone[] elsewhere = bounds.Length > 1 && from is { } start ? Array.FindAll(bounds, zone => Zone.Tile([zone]).IsLand(start)) : [];
        if (elsewhere.Length == 0 || elsewhere.Length == bounds.Length)
            return zones;
        warn(new Notice(Codes.FileAssumed, $"{file.Path} has {bounds.Length} boundaries to keep inside, and the start is outside "
            + $"{elsewhere.Length} of them. The route keeps inside only those that hold the start."));
        return zones.Except(elsewhere);
    }

    private static Waymark Parse(string text)
    {
        int equals = text.LastIndexOf('=');
        static Position At(string part) => PositionSetting.Parse(PassageSettings.Via, part);
        InputException Refuse(string fault) => new(Codes.Mark, $"{PassageSettings.Via} '{text}' {fault}.");
        (string Place, Rounding? Side) Sided(string part)
        {
            int last = part.TrimEnd().LastIndexOfAny([',', ';', ' ']);
            string word = part[(last + 1)..].Trim();
            bool isWord = last > 0 && part[last] != ' ' && word.Length > 1 && word.All(char.IsLetter);
            return last > 0 && WaypointFile.Side(word) is { } side ? (part[..last].TrimEnd(',', ';', ' '), side)
                : isWord ? throw Refuse($"ends in '{word}'. Give port, starboard or through")
                : (part, null);
        }

        Waymark mark = Array.ConvertAll(text[(equals + 1)..].Split('/'), Sided) switch
        {
            [var (place, side)] => new(At(place), side ?? Rounding.Through),
            [(var one, null), (var other, null)] => Waymark.Gate(At(one), At(other)),
            [_, _] => throw Refuse("gives a side to a gate, which is taken between its ends. Leave the side out"),
            _ => throw Refuse("has more than two ends. Give a gate as LAT,LON/LAT,LON"),
        };
        return mark with { Name = Named(text[..Math.Max(equals, 0)]) };
    }
}
