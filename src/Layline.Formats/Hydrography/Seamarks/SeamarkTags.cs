using Layline.Geometry;
using Layline.Hydrography;

namespace Layline.Formats.Hydrography.Seamarks;

/// <summary>What OpenStreetMap's tags on one thing mean to a route.</summary>
internal readonly struct SeamarkTags(IReadOnlyDictionary<string, string> tags)
{
    /// <summary>Its <c>seamark:type</c>, or the one that its plain tags stand for. Null if it is no seamark.</summary>
    public string? Type { get; } = tags.GetValueOrDefault("seamark:type")?.Trim().ToLowerInvariant() ?? PlainType(tags);

    private string? Name => (Own("name") ?? tags.GetValueOrDefault("name")) is { } name ? PlainText.Line(name) : null;

    /// <summary>Null if it is no danger.</summary>
    /// <param name="where">A line that ends where it began is taken as an area.</param>
    public Danger? Danger(Footprint where)
    {
        DangerKind? kind = KindOf(Type) ?? KindOf(PlainType(tags));
        double? depthM = kind is DangerKind.Light or DangerKind.Structure ? null : DepthM();
        bool isHarmless = kind == DangerKind.Wreck && Own("depth") is null && depthM is null && !Shows()
            && Own("category") is "non-dangerous" or "non_dangerous";
        return kind is null || isHarmless ? null
            : new Danger(kind.Value, Closed(where), depthM, Name) { IsSlim = Type is "pile" or "mooring" };
    }

    /// <summary>Null if it is no part of a traffic scheme that is in force.</summary>
    public TrafficPart? Traffic(Footprint where)
    {
        TrafficKind? kind = Type switch
        {
            "separation_lane" => TrafficKind.Lane,
            "separation_zone" => TrafficKind.Zone,
            "separation_line" => TrafficKind.Line,
            "separation_boundary" => TrafficKind.Boundary,
            "separation_roundabout" => TrafficKind.Roundabout,
            "separation_crossing" or "precautionary_area" => TrafficKind.Crossing,
            "inshore_traffic_zone" => TrafficKind.InshoreZone,
            _ => null,
        };
        return kind is null || where.Extent == Extent.Point || Own("status") is "historic" or "not_in_use" ? null
            : kind == TrafficKind.Lane ? Lane(where)
            : new TrafficPart(kind.Value, kind is TrafficKind.Line or TrafficKind.Boundary ? where : Closed(where), Name: Name);
    }

    private static string? PlainType(IReadOnlyDictionary<string, string> tags) =>
        (tags.GetValueOrDefault("natural"), tags.GetValueOrDefault("man_made"), tags.GetValueOrDefault("historic")) switch
        {
            (_, "lighthouse", _) => "light_major",
            ("reef" or "shoal", _, _) => "reef",
            ("rock" or "stone", _, _) => "rock",
            (_, "offshore_platform", _) => "platform",
            (_, "breakwater" or "groyne" or "pier", _) => "shoreline_construction",
            (_, _, "wreck") => "wreck",
            _ when tags.GetValueOrDefault("generator:source") == "wind" => "platform",
            _ => null,
        };

    private static Footprint Closed(Footprint where) =>
        where is { Extent: Extent.Line, Parts: [{ Length: > 3 } line] } && line[0] == line[^1] ? Footprint.Area(line[..^1]) : where;

    private DangerKind? KindOf(string? type) => type switch
    {
        "rock" => DangerKind.Rock,
        "wreck" => DangerKind.Wreck,
        "obstruction" or "buoy_isolated_danger" => DangerKind.Obstruction,
        "virtual_aton" when Own("category") is "isolated_danger" or "wreck" => DangerKind.Obstruction,
        "reef" or "shoal" => DangerKind.Reef,
        "seabed_area" when Shows() => DangerKind.Reef,
        "light" or "light_major" or "light_minor" or "daymark" => DangerKind.Light,
        ['b', 'e', 'a', 'c', 'o', 'n', ..] => DangerKind.Light,
        "landmark" when Own("category") == "windmotor" => DangerKind.Structure,
        "landmark" when tags.Keys.Any(key => key.StartsWith("seamark:light:", StringComparison.Ordinal)) => DangerKind.Light,
        "platform" or "pile" or "pylon" or "hulk" or "marine_farm" or "shoreline_construction" or "causeway" or "dam" or "dyke"
            or "fishing_facility" or "floating_dock" or "gridiron" or "oil_barrier" or "pontoon" or "wall" => DangerKind.Structure,
        "mooring" when Own("category") is "dolphin" or "deviation_dolphin" or "post" or "pile" => DangerKind.Structure,
        _ when type?.Split(';', StringSplitOptions.TrimEntries) is [_, _, ..] several => FirstOf(several),
        _ => null,
    };

    private DangerKind? FirstOf(string[] types) => types.Select(KindOf).FirstOrDefault(kind => kind is not null);

    /// <summary>A line is drawn along the flow, unless its tags say that it runs against it.</summary>
    private TrafficPart Lane(Footprint where)
    {
        double? flowDeg = Own("orientation") is { } text && UnitText.Parse(text, "°", out _) is { } deg ? Earth.Compass(deg) : null;
        if (where.Extent == Extent.Area)
            return new TrafficPart(TrafficKind.Lane, where, flowDeg, Name);
        Position[] line = where.Parts[0];
        double east = Earth.Signed(line[^1].LonDeg - line[0].LonDeg) * double.CosPi(line[0].LatDeg / 180);
        double drawnDeg = 180 * double.Atan2Pi(east, line[^1].LatDeg - line[0].LatDeg);
        bool isAgainst = flowDeg is { } stated && line[0] != line[^1]
            ? Math.Abs(Earth.Signed(stated - drawnDeg)) > 135
            : tags.GetValueOrDefault("oneway") == "-1";
        return new TrafficPart(TrafficKind.Lane, isAgainst ? Footprint.Line([.. Enumerable.Reverse(line)]) : where, Name: Name);
    }

    /// <summary>The least of those given. One that cannot be read makes it unknown, and so dangerous.</summary>
    private double? DepthM()
    {
        if ((Own("depth") ?? tags.GetValueOrDefault("depth")) is not { } text)
            return null;
        double?[] depths = [.. text.Replace(',', '.').Split(';').Select(one => UnitText.Parse(one, "m", out _))];

        // On something that shows, a positive figure is likely to be its height.
        return depths.Contains(null) || (Shows() && depths.Min() > 0) ? null : depths.Min();
    }

    private bool Shows() => Own("category") is "hull_showing" or "mast_showing"
        || (Own("water_level") ?? tags.GetValueOrDefault("water_level")) is not (null or "submerged" or "below_mwl");

    private string? Own(string attribute) =>
        tags.GetValueOrDefault($"seamark:{Type}:{attribute}") ?? tags.GetValueOrDefault($"seamark:{attribute}");
}
