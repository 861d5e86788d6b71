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
        HelpName = "POS",
        Description = "A mark, as [NAME=]LAT,LON[,port|starboard], or a gate, as [NAME=]LAT,LON/LAT,LON. Repeat it, in order.",
    };

    private readonly Option<string[]> _avoid = new("--avoid")
    {
        HelpName = "FILE",
        Description = "Zones to keep out of and lines not to cross, as GeoJSON or GPX. May be repeated.",
    };

    public Option[] All => [_via, _avoid];

    public string[] Inputs(ParseResult line) => line.GetValue(_avoid) ?? [];

    public Waymark[] Via(ParseResult line) => Array.ConvertAll(line.GetValue(_via) ?? [], Parse);

    public Zone[] Avoid(ParseResult line) => [.. Inputs(line).SelectMany(ZoneFile.Read)];

    private Waymark Parse(string text)
    {
        int equals = text.LastIndexOf('=');
        string place = text[(equals + 1)..];
        string name = string.Concat(text[..Math.Max(equals, 0)].Select(c => char.IsControl(c) ? ' ' : c)).Trim();
        Position At(string part) => OptionValues.Position(_via, part);
        InputException Refuse(string fault) => new(Codes.Mark, $"{_via.Name} '{text}' {fault}.");
        Waymark mark = place.Split('/') switch
        {
            [var one, var other] when place.Count(c => c == ',') > 2 && (Side(one) ?? Side(other)) is not null =>
                throw Refuse("gives a side to a gate, which is taken between its ends. Leave the side out"),
            [var one, var other] => Waymark.Gate(At(one), At(other)),
            [_] when place.Split(',') is [var lat, var lon, var side] =>
                new(At($"{lat},{lon}"), Side(place) ?? throw Refuse($"ends in '{side}'. Give port, starboard or through")),
            [_] => new(At(place)),
            _ => throw Refuse("has more than two ends. Give a gate as LAT,LON/LAT,LON"),
        };
        return mark with { Name = name.Length > 0 ? name : null };
    }

    private static Rounding? Side(string place) => place.Split(',')[^1].Trim().ToLowerInvariant() switch
    {
        "port" => Rounding.Port,
        "starboard" => Rounding.Starboard,
        "through" => Rounding.Through,
        _ => null,
    };
}
