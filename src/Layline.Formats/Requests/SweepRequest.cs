using Keys = Layline.Formats.Requests.SweepSettings;

namespace Layline.Formats.Requests;

/// <summary>A request for one passage at many departures, in every member of an ensemble. It is immutable.</summary>
/// <param name="Passage">The passage, whose departure is the first.</param>
public sealed record SweepRequest(PassageRequest Passage)
{
    internal SweepRequest(SettingValues values)
        : this(new PassageRequest(values)) => Values = values.Only(Keys.All);

    /// <summary>The time between departures.</summary>
    public TimeSpan? Every { get => Values[Keys.Every]; init => Values = Values.Set(Keys.Every, value); }

    /// <summary>How many departures. By default they go on until the forecast ends.</summary>
    public int? Count { get => Values[Keys.Count]; init => Values = Values.Set(Keys.Count, value); }

    /// <summary>When the boat must be in. It is null too if it is relative, as <c>+3d</c> is.</summary>
    public DateTimeOffset? ArriveBy
    {
        get => Values.Text(Keys.ArriveBy) is { } text ? TimeText.Parse(text) : null;
        init => Values = Values.Set(Keys.ArriveBy, value);
    }

    /// <summary>Other forecasts or ensembles to sweep.</summary>
    public IReadOnlyList<string> Compare { get => Values.Texts(Keys.Compare); init => Values = Values.Set(Keys.Compare, value); }

    /// <summary>Whether to find the route that does best across all forecasts.</summary>
    public bool Robust { get => Values[Keys.Robust]; init => Values = Values.Set(Keys.Robust, value); }

    /// <summary>A file on the disk that keeps each finished row, and from which a later run goes on.</summary>
    public string? Journal { get => Values.Text(Keys.Journal); init => Values = Values.Set(Keys.Journal, value); }

    internal SettingValues Values { get; private init; } = SettingValues.None;

    /// <summary>A copy with any setting by its key, as text: <c>With("arriveBy", "+3d")</c>. No values leave it out.</summary>
    /// <exception cref="InputException">There is no such setting, or a value is wrong.</exception>
    public SweepRequest With(string key, params IReadOnlyList<string> values) =>
        this with { Values = Values.Set(Keys.All, key, values) };
}
