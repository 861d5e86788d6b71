namespace Layline.Formats.Requests;

/// <summary>Where help and forms show a setting, in their order.</summary>
internal enum SettingGroup
{
    Main,
    Marks,
    Pilotage,
    Berths,
    Boat,
    Limits,
    WhatIf,
    Analysis,
    Download,
    Running,
}

/// <summary>
/// One thing that a job can be told. Its flag, its key in a file, its place in the API and its field on the chart all come from here.
/// A value is text, which the setting's class parses whatever the locale.
/// </summary>
/// <param name="key">Its name in JSON and in messages, which ends in its unit.</param>
/// <param name="form">What a value looks like, such as <c>KN</c> or <c>LAT,LON</c>.</param>
/// <param name="help">What it does.</param>
internal abstract class Setting(string key, string form, string help)
{
    public string Key => key;

    /// <summary>The key with hyphens and without its unit: <c>tackCostS</c> is <c>--tack-cost</c>.</summary>
    public string Flag { get => field ??= FlagOf(key[..^(Unit?.KeySuffix.Length ?? 0)]); init; }

    public string Form { get; init; } = form;

    public SettingGroup Group { get; init; }

    /// <summary>Its name on the chart's form, if it has a field there.</summary>
    public string? Label { get; init; }

    /// <summary>What holds if it is not given, as a value or in words.</summary>
    public string? Default { get; init; }

    /// <summary>Whether it takes several values.</summary>
    public bool IsList { get; init; }

    public virtual SettingUnit? Unit => null;

    /// <summary>Its type in JSON Schema.</summary>
    public virtual string JsonType => "string";

    /// <summary>The only values that it takes, if they can be listed.</summary>
    public virtual IReadOnlyList<string> Choices => [];

    public string Description => Default is null ? help : $"{help} Default: {Default}.";

    public static string Title(SettingGroup group) => group switch
    {
        SettingGroup.Main => "Options",
        SettingGroup.Marks => "Marks and zones",
        SettingGroup.Pilotage => "Depths, tides, lanes and canals",
        SettingGroup.WhatIf => "What if",
        SettingGroup.Download => "Downloads and instruments",
        _ => group.ToString(),
    };

    /// <exception cref="InputException">The text is no value of this setting.</exception>
    public virtual void Check(string text)
    {
    }

    /// <summary>As a message names it.</summary>
    public override string ToString() => SettingNames.Quoted(key);

    public InputException Refuse(string code, string text, string expected) => new(code, $"{this} '{text}' is not {expected}.");

    private static string FlagOf(string name)
    {
        var flag = new System.Text.StringBuilder("--");
        foreach (char letter in name)
            (char.IsAsciiLetterUpper(letter) ? flag.Append('-') : flag).Append(char.ToLowerInvariant(letter));
        return flag.ToString();
    }
}

/// <summary>A setting that is on or off. It is on when it is given, and its value is then empty.</summary>
internal sealed class SwitchSetting(string key, string help) : Setting(key, "", help)
{
    public override string JsonType => "boolean";
}

/// <summary>Text that the job itself makes sense of.</summary>
internal sealed class TextSetting(string key, string form, string help) : Setting(key, form, help);

/// <summary>One of some words, in any case.</summary>
internal sealed class ChoiceSetting(string key, string[] words, string help) : Setting(key, string.Join('|', words), help)
{
    public override IReadOnlyList<string> Choices => words;

    public override void Check(string text) => Parse(text);

    /// <summary>The word's place in the list.</summary>
    public int Parse(string text) =>
        Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index
        : throw Refuse(Codes.Setting, text, $"a choice. Give one of: {string.Join(", ", words)}");
}

/// <summary>The name of a file to read, or one of some words that stand for something built in.</summary>
internal sealed class FileSetting(string key, string help, params string[] words) : Setting(key, string.Join('|', [.. words, "FILE"]), help)
{
    /// <summary>Which values are files, if the setting takes other text too.</summary>
    public Func<string, bool>? IsPath { get; init; }

    /// <summary>Whether a value may be a folder or a pattern, as forecasts' are. One flag may then be followed by many.</summary>
    public bool TakesFolders { get; init; }

    /// <summary>The files that a value stands for, if its reader chooses among a folder's, or takes others beside a file.</summary>
    public Func<InputFile, IEnumerable<string>>? Origins { get; init; }

    public bool NamesFile(string text) => !words.Contains(text) && (IsPath?.Invoke(text) ?? true);

    /// <summary>Some values as their <see cref="Origins"/>, each once, or else as they are.</summary>
    public IEnumerable<string> Expand(IEnumerable<string> texts, FileSource files) =>
        Origins is null ? texts : texts.SelectMany(path => Origins(files[path])).Distinct();
}
