using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>The settings that belong to the tool, and to no job.</summary>
internal static class ToolSettings
{
    public static readonly FileSetting Boat = new("boat", "A JSON file of the boat's options. Flags override it."),
        Passage = new("passage", "A JSON file of the passage's options, which may name a boat file. Flags override it.");

    public static readonly CountSetting Threads = new("threads", 1, 1024, "How many threads to use.")
    { Default = "one for each core", Group = SettingGroup.Running };

    public static readonly CountSetting Repeat = new("repeat", 1, 100_000, "Search N times, and report the median time.")
    { Group = SettingGroup.Running };
}

/// <summary>Files to write, each of the kind that its extension names.</summary>
internal sealed class OutputSetting : Setting
{
    /// <summary>The <c>-o</c> of a command, for a thing in some kinds of file.</summary>
    public OutputSetting(string what, string kinds)
        : this("output", "-o", $"Write the {what} as {kinds}. May be repeated.")
    {
    }

    public OutputSetting(string what, string[] kinds)
        : this(what, OutputFiles.Listed(kinds)) => Kinds = kinds;

    public OutputSetting(string key, string? alias, string help)
        : base(key, "FILE", help) => (Alias, IsList) = (alias, true);

    public string? Alias { get; }

    /// <summary>The only extensions that it takes, unless the command sees to that.</summary>
    public string[]? Kinds { get; init; }

    /// <exception cref="InputException">The name ends in none of them.</exception>
    public void CheckKind(string path)
    {
        if (Kinds is not null && !Kinds.Contains(Path.GetExtension(path).TrimStart('.').ToLowerInvariant()))
            throw OutputFiles.UnknownKind(path, OutputFiles.Listed(Kinds));
    }
}
