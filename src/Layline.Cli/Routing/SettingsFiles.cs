using System.CommandLine;
using Layline.Formats.Scenarios;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Routing;

/// <summary>
/// Boat and passage files, which hold a passage's options as JSON. Each key stands for an option, and is put on the command line unless
/// that option is there already, so a file's values get the same checks as a flag's.
/// </summary>
internal sealed class SettingsFiles
{
    private const int Version = 1;

    // A key carries its unit, which an option shows in its help.
    private static readonly Dictionary<string, string> Units = new()
    {
        ["KN"] = "Kn",
        ["NM"] = "Nm",
        ["M"] = "M",
        ["DEG"] = "Deg",
        ["SECONDS"] = "S",
        ["HOURS"] = "Hours",
        ["PERCENT"] = "Percent",
        ["LITRES"] = "Litres",
        ["LITRES/H"] = "LitresH",
    };

    private readonly Option<string> _boat = One("--boat", "FILE", "A JSON file of the boat's options. Flags override it."),
        _passage = One("--passage", "FILE", "A JSON file of the passage's options, which may name a boat file. Flags override it.");

    // The entry that each added option came from.
    private readonly Dictionary<string, Entry> _sources = [];

    public Option[] All => [_boat, _passage];

    /// <summary>The files that were read, which no output may overwrite.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>An option's name in a file: <c>--tack-cost SECONDS</c> is <c>tackCostS</c>.</summary>
    public static string KeyOf(Option option)
    {
        string[] words = option.Name[2..].Split('-');
        string key = words[0] + string.Concat(words[1..].Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        string unit = Units.GetValueOrDefault(option.HelpName ?? "", "");
        return key.EndsWith(unit, StringComparison.Ordinal) ? key : key + unit;
    }

    public static bool IsQuantity(Option option) => Units.ContainsKey(option.HelpName ?? "");

    /// <summary>Whether a value is a file's path, and not a word or a position that its option also takes.</summary>
    public static bool NamesFile(Option option, string text) =>
        option.HelpName is { } form && form.EndsWith("FILE", StringComparison.Ordinal) && !form.Split('|').SkipLast(1).Contains(text)
        && (!form.StartsWith("POS", StringComparison.Ordinal) || MarkOptions.IsFile(text));

    /// <summary>
    /// The arguments that the files add to a line: first the passage's, and then those of the boat's that are still missing.
    /// </summary>
    public List<string> Arguments(ParseResult line, Option[] options)
    {
        List<string> added = [];
        Entry? passage = line.GetValue(_passage) is { } path ? Add(Read(path, "passage file"), ["boat"]) : null;
        if (line.GetValue(_boat) is { } boat)
            Add(Read(boat, "boat file"), []);
        else if (passage?.Optional("boat") is { } named)
            Add(named.File([], file => Read(file, "boat file")), []);
        return added;

        Entry Add(Entry file, string[] others)
        {
            if (file.Optional("version") is { } version && version.Count() != Version)
                throw version.Fault($"is not {Version}, the only one that this Layline reads. Update Layline.");
            file.With([.. options.Select(KeyOf), "name", "version", .. others]).Optional("name")?.Text();
            foreach (Option option in options)
            {
                if (file.Optional(KeyOf(option)) is { } entry && line.GetResult(option) is null or { Implicit: true }
                    && _sources.TryAdd(option.Name, entry))
                {
                    added.AddRange(Words(option, entry));
                }
            }

            return file;
        }
    }

    /// <summary>The same error with a key and a line, if it begins with an option that a file gave.</summary>
    public InputException? Place(InputException error) => error.Message.Split(' ', 2) is [var name, var complaint]
        && _sources.TryGetValue(name, out Entry? entry) ? new InputException(error.Code, entry.Fault(complaint).Message, error) : null;

    private static List<string> Words(Option option, Entry entry)
    {
        if (option.Arity.MaximumNumberOfValues == 0)
            return entry.Flag() ? [option.Name] : [];
        List<Entry> values = entry.IsList && option.Arity.MaximumNumberOfValues > 1 ? entry.Children : [entry];
        return values.ConvertAll(value => $"{option.Name}={Value(option, value)}");
    }

    private static string Value(Option option, Entry entry)
    {
        string form = option.HelpName ?? "";
        if (Units.ContainsKey(form) || (entry.IsNumber && !form.Contains("FILE", StringComparison.Ordinal)))
            return Layline.Words.Number(entry.Number(), "R");
        string text = entry.Text().Trim() is { Length: > 0 } given ? given : throw entry.Fault("is blank. Give a value, or leave it out.");
        if (!NamesFile(option, text))
            return text;
        return form.Contains('=') && text.Split('=', 2) is [var name, var file] ? $"{name}={entry.Beside(file)}" : entry.Beside(text);
    }

    private Entry Read(string path, string what)
    {
        Inputs.Add(path);
        return ScenarioJson.Read(path, what);
    }
}
