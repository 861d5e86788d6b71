using Layline.Formats.Scenarios;

namespace Layline.Formats.Requests;

/// <summary>Reads boat and passage files, which hold a passage's settings as JSON. The files that one names lie relative to it.</summary>
public static class PassageFile
{
    internal const int Version = 1;

    private const string What = "passage file";

    /// <summary>A passage file with the boat file that it names, or a boat file alone.</summary>
    /// <exception cref="InputException">A file cannot be read, or a key or value is wrong. The message gives the line.</exception>
    public static PassageRequest Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Checked(FileSource.Disk[path]);
    }

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The JSON.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="files">Where the files that it names are, as the runner will be told. Without it, paths stay as written.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static PassageRequest Read(Stream stream, string name, FileSource? files = null) =>
        Checked(InputFile.Of(stream, name, What, files));

    /// <summary>The folder in which a passage file may bring its own downloaded charts and ports.</summary>
    internal static string CacheOf(string path) => Path.ChangeExtension(path, ".cache");

    /// <summary>Some values, then those of a passage file that they do not mention, and then those of its boat's, or of another.</summary>
    /// <param name="values">Those that override both files.</param>
    /// <param name="settings">The keys that the files may hold.</param>
    /// <param name="passage">The passage file.</param>
    /// <param name="boat">The boat file, if not the passage's own.</param>
    /// <param name="read">Is given the name of each file that is read.</param>
    internal static SettingValues Fill(SettingValues values, Setting[] settings, InputFile? passage, InputFile? boat, List<string> read)
    {
        Entry? root = null;
        if (passage is not null)
            values = Fill(values, settings, root = Open(passage, What), "boat");
        if (boat is not null)
            return Fill(values, settings, Open(boat, "boat file"));
        return root?.Optional("boat") is { } named ? Fill(values, settings, named.File([], file => Open(file, "boat file"))) : values;

        Entry Open(InputFile file, string what)
        {
            read.Add(file.Path);
            return ScenarioJson.Read(file, what);
        }
    }

    private static PassageRequest Checked(InputFile file)
    {
        SettingValues values = Fill(SettingValues.None, PassageSettings.OfSweep, file, null, []);
        return values.Placing(() =>
        {
            values.Check();
            return new PassageRequest(values);
        });
    }

    private static SettingValues Fill(SettingValues values, Setting[] settings, Entry file, params string[] others)
    {
        if (file.Optional("version") is { } version && version.Count() != Version)
            throw version.Fault($"is not {Version}, the only one that this Layline reads. Update Layline.");
        file.With([.. settings.Select(setting => setting.Key), "name", "version", "vessel", .. others]).Optional("name")?.Text();
        Entry? vessel = file.Optional("vessel")?.With(BoatDescription.Keys);
        foreach (Setting shared in vessel is null ? [] : BoatDescription.Shared)
        {
            if (vessel!.Optional(shared.Key) is { } inner && file.Optional(shared.Key) is not null)
                throw inner.Fault("is also given outside vessel. Give it once.");
        }

        values = Take(values, settings, file);
        if (vessel is not null)
        {
            Entry whole = values.SourceOf(PassageSettings.Vessel)?.Over(vessel) ?? vessel;
            values = Take(values.With(PassageSettings.Vessel, [""], whole), [PassageSettings.Draught], vessel);
        }

        // As a setting, a roll period asks for an estimate, which needs waves. In a vessel it is only a fact, until a limit needs it.
        return values.SourceOf(PassageSettings.Vessel) is { } hull && values.Has(PassageSettings.Limits[(int)Passage.Limit.RollDeg])
            ? Take(values, [PassageSettings.RollPeriod], hull) : values;
    }

    /// <summary>Some values, and those of some settings that they do not mention and an object does.</summary>
    internal static SettingValues Take(SettingValues values, Setting[] settings, Entry file)
    {
        // An end and its berth are one thing, so whichever overrides the file overrides both.
        Setting[] overridden = [.. settings.OfType<BerthSetting>().Where(berth => values.Has(berth) || values.Has(berth.End))
            .SelectMany(berth => (Setting[])[berth, berth.End])];
        foreach (Setting setting in settings)
        {
            if (file.Optional(setting.Key) is not { } entry)
                continue;
            if (values.Mentions(setting) || overridden.Contains(setting))
            {
                // A boat under way has a start of its own, and the file's is still that of the course.
                bool isOfCourse = (setting == PassageSettings.From || setting == PassageSettings.Depart) && entry.IsText;
                values = isOfCourse ? values.Overriding(setting, entry.Text().Trim()) : values;
                continue;
            }

            try
            {
                values = values.With(setting, Texts(setting, entry), entry);
            }
            catch (InputException error)
            {
                throw new InputException(error.Code, error.Message, error) { Setting = setting.Key };
            }
        }

        return values;
    }

    private static List<string> Texts(Setting setting, Entry entry) => setting is SwitchSetting ? (entry.Flag() ? [""] : [])
        : (entry.IsList && setting.IsList ? entry.Children : [entry]).ConvertAll(value => Text(setting, value));

    private static string Text(Setting setting, Entry entry)
    {
        if (setting is NumberSetting ? !entry.IsText : entry.IsNumber && setting is not FileSetting)
            return Words.Number(entry.Number(), "R");
        string text = entry.Text().Trim() is { Length: > 0 } given ? given : throw entry.Fault("is blank. Give a value, or leave it out.");
        return setting is FileSetting file && file.NamesFile(text) ? entry.Beside(text).Path : text;
    }
}
