using System.Globalization;
using Layline.Formats.Scenarios;
using Layline.Geometry;

namespace Layline.Formats.Requests;

/// <summary>
/// The settings that a job was given. It is immutable. Each value is kept as it was typed, since a journal is tied to that text and a
/// worker is sent it, and is parsed when it is read. An indexer gives null for a setting that was left out.
/// </summary>
internal sealed class SettingValues : IEquatable<SettingValues>
{
    public static readonly SettingValues None = new([]);

    // In order of key.
    private readonly Given[] _given;

    private SettingValues(Given[] given) => _given = given;

    /// <summary>Every value that may name a file.</summary>
    public IEnumerable<string> Files => _given.Where(given => given.Setting is FileSetting).SelectMany(given => given.Texts);

    public bool this[SwitchSetting setting] => Has(setting);

    public double? this[NumberSetting setting] => Text(setting) is { } text ? setting.Parse(text) : null;

    public int? this[CountSetting setting] => Text(setting) is { } text ? setting.Parse(text) : null;

    public int? this[ChoiceSetting setting] => Text(setting) is { } text ? setting.Parse(text) : null;

    public TimeSpan? this[IntervalSetting setting] => Text(setting) is { } text ? setting.Parse(text) : null;

    /// <summary>A name is refused: <see cref="NamedPlaces"/> comes first.</summary>
    public Position? this[PositionSetting setting] => Text(setting) is { } text ? PositionSetting.Parse(setting, text) : null;

    public TypedTime? this[TimeSetting setting, DateTimeOffset now] => Text(setting) is { } text ? setting.Parse(text, now) : null;

    public double OrUsual(NumberSetting setting) => this[setting] ?? setting.Usual!.Value;

    public int OrUsual(CountSetting setting) => this[setting] ?? setting.Usual!.Value;

    public TimeSpan OrUsual(IntervalSetting setting) => setting.Parse(Text(setting) ?? setting.Default!);

    public bool Has(Setting setting) => Texts(setting).Count > 0;

    /// <summary>Whether a setting was spoken of, if only to be switched off or emptied. A default then does not fill it in.</summary>
    public bool Mentions(Setting setting) => Find(setting.Key) is not null;

    public IReadOnlyList<string> Texts(Setting setting) => Find(setting.Key) is { } given ? Array.AsReadOnly(given.Texts) : [];

    public string? Text(Setting setting) => Find(setting.Key)?.Texts is [var first, ..] ? first : null;

    /// <summary>Whether a file gave a setting.</summary>
    public bool IsInFile(Setting setting) => SourceOf(setting) is not null;

    /// <summary>A file's own start or departure, if another was given over it.</summary>
    public string? Overridden(Setting setting) => Find(setting.Key)?.Overridden;

    /// <summary>A copy that remembers that for a setting which it mentions.</summary>
    public SettingValues Overriding(Setting setting, string text) => new(Array.ConvertAll(_given,
        given => given.Setting.Key == setting.Key ? given with { Overridden = given.Overridden ?? text } : given));

    /// <summary>Where in a file a setting stands, if one gave it.</summary>
    public Entry? SourceOf(Setting setting) => Find(setting.Key)?.Source;

    /// <summary>The first of some settings that is given.</summary>
    public Setting? FirstOf(params Setting[] settings) => Array.Find(settings, Has);

    /// <summary>A copy with a setting's values, which are not checked yet.</summary>
    /// <param name="setting">The setting.</param>
    /// <param name="texts">Its values. A switch that is on has one, which is empty.</param>
    /// <param name="source">Where in a file they stand, if they do.</param>
    public SettingValues With(Setting setting, IEnumerable<string> texts, Entry? source = null) =>
        Sorted([.. Without(setting)._given, new Given(setting, [.. texts], source)]);

    /// <summary>A copy with each of a setting's values changed, which keep their place in any file.</summary>
    public SettingValues Changed(Setting setting, Converter<string, string> change) =>
        Find(setting.Key) is { } given ? With(setting, Array.ConvertAll(given.Texts, change), given.Source) : this;

    /// <summary>A position, or null if an instrument or a name gives it.</summary>
    public Position? Typed(PositionSetting setting) =>
        Text(setting) is { } text && (PositionSetting.IsLive(text) || Places.PlaceName.IsName(text)) ? null : this[setting];

    public SettingValues Without(Setting setting) => new(Array.FindAll(_given, given => given.Setting.Key != setting.Key));

    public SettingValues Only(Setting[] settings) =>
        new(Array.FindAll(_given, given => Array.Exists(settings, setting => setting.Key == given.Setting.Key)));

    /// <summary>These, and those of some others that these do not mention.</summary>
    public SettingValues Over(SettingValues defaults) =>
        Sorted([.. _given, .. Array.FindAll(defaults._given, given => !Mentions(given.Setting))]);

    /// <summary>A copy with a value from a program, which is checked at once. Null, false or an empty list leaves it out.</summary>
    /// <exception cref="InputException">It is not a value of the setting.</exception>
    public SettingValues Set(Setting setting, object? value)
    {
        string[] texts = value switch
        {
            null or false => [],
            true => [""],
            string text => [text],
            IEnumerable<string> several => [.. several],
            Position place => [string.Create(CultureInfo.InvariantCulture, $"{place.LatDeg:R},{place.LonDeg:R}")],
            DateTimeOffset time => [time.ToString("O", CultureInfo.InvariantCulture)],
            TimeSpan interval => [$"{Words.Number(interval.TotalMinutes, "0.####")}m"],
            _ => [Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant()],
        };
        foreach (string text in texts)
            setting.Check(string.IsNullOrWhiteSpace(text) && value is not true ? throw Blank(setting) : text);
        return texts.Length == 0 ? Without(setting) : With(setting, texts);
    }

    /// <summary>Likewise, for the setting of a key among some, with its values as text.</summary>
    public SettingValues Set(Setting[] settings, string key, IReadOnlyList<string> texts)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(texts);
        Setting setting = Array.Find(settings, known => known.Key == key) ?? throw new InputException(Codes.Usage,
            $"'{key}' is not a setting here. The settings are {string.Join(", ", settings.Select(known => known.Key))}.");
        return texts switch
        {
            [] => Without(setting),
            [_, _, ..] when !setting.IsList => throw new InputException(Codes.Usage, $"{setting} is given twice. Give it once."),
            ["true" or "false"] when setting is SwitchSetting => Set(setting, texts[0] == "true"),
            _ when setting is SwitchSetting => throw setting.Refuse(Codes.Setting, texts[0], "a choice. Give one of: true, false"),
            _ => Set(setting, texts),
        };
    }

    /// <summary>Checks every value, so that a slip of the keyboard is refused before any file is read.</summary>
    public void Check()
    {
        foreach (Given given in _given)
            Array.ForEach(given.Texts, given.Setting.Check);
    }

    /// <summary>Does some work. If it fails for a setting that a file gave, the error names that file and line.</summary>
    public T Placing<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (SettingNames.Leading(error.Message) is { } key && Find(key)?.Source is { } entry)
        {
            string complaint = error.Message[SettingNames.Quoted(key).Length..].TrimStart();
            throw new InputException(error.Code, entry.Fault(complaint).Message, error) { Setting = key };
        }
    }

    public bool Equals(SettingValues? other) => other is not null && _given.Length == other._given.Length
        && _given.Zip(other._given).All(pair => pair.First.Setting.Key == pair.Second.Setting.Key
            && pair.First.Texts.SequenceEqual(pair.Second.Texts));

    public override bool Equals(object? obj) => Equals(obj as SettingValues);

    public override int GetHashCode() =>
        _given.Aggregate(0, (hash, given) => HashCode.Combine(hash, given.Setting.Key, given.Texts.FirstOrDefault()));

    public override string ToString() => string.Join(", ",
        _given.Select(given => $"{given.Setting.Key} = {(given.Texts is [""] ? "true" : string.Join(' ', given.Texts))}"));

    private static InputException Blank(Setting setting) => new(Codes.Usage, $"{setting} is blank. Give a value, or leave it out.");

    private static SettingValues Sorted(Given[] given)
    {
        Array.Sort(given, (one, other) => string.CompareOrdinal(one.Setting.Key, other.Setting.Key));
        return new(given);
    }

    private Given? Find(string key) => Array.Find(_given, given => given.Setting.Key == key);

    private sealed record Given(Setting Setting, string[] Texts, Entry? Source, string? Overridden = null);
}
