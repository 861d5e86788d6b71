using System.CommandLine;
using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Cli.Routing;

/// <summary>The options that say where a route may go, and where it must.</summary>
internal sealed class MarkOptions
{
    private readonly Option<string[]> _via = new("--via")
    {
        HelpName = "POS|FILE",
        Description = "A mark, as [NAME=]LAT,LON[,port|starboard], a gate, as [NAME=]LAT,LON/LAT,LON, or marks as GPX, KML or CSV. "
            + "Repeat it, in order.",
    };

    private readonly Option<string[]> _avoid = new("--avoid")
    {
        HelpName = "FILE",
        Description = "Zones to keep out of and lines not to cross, as GeoJSON, GPX, KML or CSV. May be repeated.",
    };

    private readonly Option<string[]> _zone = new("--zone")
    {
        HelpName = "CORNERS",
        Description = "A zone to keep out of, as [NAME=]LAT,LON/LAT,LON/LAT,LON and so on. May be repeated.",
    };

    public Option[] All => [_via, _avoid, _zone];

    /// <summary>Whether a value of <c>--via</c> names a file: it ends in an extension, which no position does, or is a pipe.</summary>
    public static bool IsFile(string text) => text.StartsWith("/dev/", StringComparison.Ordinal)
        || (Path.GetExtension(text) is { Length: > 2 } extension && extension[1..].All(char.IsAsciiLetter));

    public string[] Inputs(ParseResult line) => [.. line.GetValue(_avoid) ?? [], .. line.GetValue(_via) ?? []];

    public Waymark[] Via(ParseResult line) =>
        [.. (line.GetValue(_via) ?? []).SelectMany(text => IsFile(text) || InputFile.Exists(text) ? Read(text) : [Parse(text)])];

    public Zone[] Avoid(ParseResult line) => [.. (line.GetValue(_avoid) ?? []).SelectMany(ZoneFile.Read), .. Drawn(line)];

    public IEnumerable<Zone> Drawn(ParseResult line) => (line.GetValue(_zone) ?? []).Select((text, n) => Zone.Area(
        Named(text[..Math.Max(text.LastIndexOf('='), 0)]) ?? $"zone {n + 1}",
        text[(text.LastIndexOf('=') + 1)..].Split('/').Select(corner => OptionValues.Position(_zone, corner))));

    private static IEnumerable<Waymark> Read(string path) => TrackFile.Lines(WaypointFile.Read(path, "list of marks")) switch
    {
        [var list] => list.Points.Select(point => new Waymark(point.Position, point.Leave) { Name = Named(point.Name ?? "") }),
        var lists => throw new InputException(Codes.Mark,
            $"{path} has {lists.Count} routes, tracks or lists of waypoints. Export the marks as one, in order."),
    };

    private static string? Named(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim() is { Length: > 0 } name ? name : null;

    private Waymark Parse(string text)
    {
        int equals = text.LastIndexOf('=');
        Position At(string part) => OptionValues.Position(_via, part);
        InputException Refuse(string fault) => new(Codes.Mark, $"{_via.Name} '{text}' {fault}.");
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
