using Keys = Layline.Formats.Requests.ReplaySettings;

namespace Layline.Formats.Requests;

/// <summary>A request to sail a given route or track through a forecast. It is immutable.</summary>
/// <param name="Passage">The boat and the weather, and any marks that a comparison is to go by.</param>
/// <param name="Track">A route, or a track with times, as GPX, KML, RTZ, CSV or NMEA.</param>
public sealed record ReplayRequest(PassageRequest Passage, string Track)
{
    internal ReplayRequest(string track, SettingValues values)
        : this(new PassageRequest(values), track) => Values = values.Only(Keys.All);

    /// <summary>The name or number of the route or track, if the file has several.</summary>
    public string? Line { get => Values.Text(Keys.Line); init => Values = Values.Set(Keys.Line, value); }

    /// <summary>Whether to set a route beside the best, as a track with times always is.</summary>
    public bool Compare { get => Values[Keys.Compare]; init => Values = Values.Set(Keys.Compare, value); }

    /// <summary>Into how many parts a comparison cuts it.</summary>
    public int? Sections { get => Values[Keys.Sections]; init => Values = Values.Set(Keys.Sections, value); }

    internal SettingValues Values { get; private init; } = SettingValues.None;

    /// <summary>A copy with any setting by its key, as text: <c>With("sections", "20")</c>. No values leave it out.</summary>
    /// <exception cref="InputException">There is no such setting, or a value is wrong.</exception>
    public ReplayRequest With(string key, params IReadOnlyList<string> values) =>
        this with { Values = Values.Set(Keys.All, key, values) };
}
