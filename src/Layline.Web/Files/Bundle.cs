using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Layline.Formats;
using Layline.Formats.Places;
using Layline.Formats.Requests;
using Layline.Web.Saved;
using Layline.Web.Views;

namespace Layline.Web.Files;

/// <summary>A passage, boat or scenario with its files, as a zip that the command line runs once it is unpacked.</summary>
internal sealed partial class Bundle
{
    public static readonly ChoiceSetting Kind = new("kind", SavedKey.Kinds, "What the body is.") { Default = "passage" };

    private const string Folder = "files/";

    private readonly Snapshot _files;
    private readonly string _kind;
    private readonly List<(string Entry, StoredFile File)> _entries = [];

    /// <summary>What each file is called in the zip, which any system can unpack.</summary>
    private readonly Dictionary<string, string> _names = [];

    private Bundle(Call call)
    {
        (_files, _kind) = ((Snapshot)call.Runner.Files, SavedKey.Kinds[call.Query[Kind] ?? 0]);
        List<string> read = [], downloaded = [];
        IEnumerable<string> named = _kind switch
        {
            "course" => OfScenario(new CourseJob(call.Body, SettingValues.None, call.Job).World, read),
            "dock" => OfScenario(new DockJob(call.Body, SettingValues.None, call.Job).World, read),
            "roll" => OfScenario(new RollJob(call.Body, SettingValues.None, call.Job).World, read),
            _ => OfPassage(call, read, downloaded),
        };
        string[] needed = [.. named.Where(name => name != call.Body.Path || _files.Exists(name))];
        if (Array.Find(needed, name => !_files.Exists(name)) is { } missing)
            throw _files.Missing(missing, "file");
        foreach (string name in _files.WithCompanions(needed).Order(StringComparer.Ordinal))
            _names[name] = Portable(name);
        Add($"{_kind}.json", Relinked(call.Body, Folder));
        Add("README.txt", Encoding.UTF8.GetBytes(Instructions(downloaded.Count > 0)));
        foreach ((string name, string entry) in _names)
        {
            if (read.Contains(name))
                Add(Folder + entry, Relinked(_files[name], ""));
            else
                _entries.Add((Folder + entry, _files.Files[name].Checked()));
        }

        foreach (string path in downloaded)
        {
            string entry = $"{Cache}/{Path.GetRelativePath(call.Runner.ChartFolder!, path).Replace('\\', '/')}";
            _entries.Add((entry, new StoredFile(entry, Origin.Linked) { Path = path }));
        }
    }

    private string Cache => PassageFile.CacheOf($"{_kind}.json");

    public static Answer Of(Call call)
    {
        var bundle = new Bundle(call);
        return new Answer(200, [], Answer.Zip) { FileName = $"{bundle._kind}.zip", Writer = bundle.Write };
    }

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();

    private static List<string> OfScenario(ScenarioWorld world, List<string> read)
    {
        read.AddRange(world.Boat is { } boat ? [boat.Name] : []);
        return world.Inputs;
    }

    private List<string> OfPassage(Call call, List<string> read, List<string> downloaded)
    {
        SettingValues values = PassageFile.Fill(SettingValues.None, PassageSettings.OfSweep, call.Body, null, read);
        read.Remove(call.Body.Path);
        var request = new PassageRequest(values);
        if (_kind == "passage" && new CachedCharts(values, call.Job).Stamp is not null)
            downloaded.AddRange(call.Runner.Run(request, job => new ShownPassage(request, job).Downloaded.Files(), call.Cancellation));

        // The Port Index can move an end that is given by name.
        if (_kind == "passage" && call.Runner.ChartFolder is { } cache && File.Exists(PortIndex.PathIn(cache)))
            downloaded.Add(PortIndex.PathIn(cache));
        return [.. read, .. PassageSettings.OfSweep.SelectMany(setting => values.Texts(setting).Where(text => IsPath(setting.Key, text)))];
    }

    /// <summary>A place or a word may be spelt as some file's name is.</summary>
    private bool IsPath(string key, string text) => _kind is not ("passage" or "boat") ? key != "name"
        : key == "boat" || (Array.Find(PassageSettings.OfSweep, setting => setting.Key == key) is FileSetting file
            && (file.NamesFile(text) || (file == PassageSettings.Via && _files.Exists(text))));

    private string Portable(string name)
    {
        // A name may take 255 bytes on a disk.
        bool isLong = Encoding.UTF8.GetByteCount(name) > 240;
        string plain = string.Concat(name.Select(letter => "<>:\"|?*".Contains(letter) || (isLong && letter > '~') ? '_' : letter));
        plain = plain.EndsWith('.') ? $"{plain}_" : plain;
        while (WindowsDevice().IsMatch(plain) || _names.Values.Contains(plain, StringComparer.OrdinalIgnoreCase))
            plain = $"_{plain}";
        return plain;
    }

    /// <summary>A JSON file, with each file that it names at its place in the zip.</summary>
    private byte[] Relinked(InputFile file, string folder)
    {
        JsonNode? Relink(JsonNode? node, string key) => node switch
        {
            JsonObject members => new JsonObject(members.Select(member =>
                KeyValuePair.Create(member.Key, Relink(member.Value, member.Key)))),
            JsonArray items => new JsonArray([.. items.Select(item => Relink(item, key))]),
            JsonValue value when value.TryGetValue(out string? text) && IsPath(key, text.Trim())
                && _names.TryGetValue(FileSource.NameOf(text.Trim()), out string? name) => folder + name,
            _ => node?.DeepClone(),
        };
        return JsonResult.Object(json =>
        {
            foreach ((string key, JsonNode? value) in Relink(Contents.JsonOf(file), "")!.AsObject().Where(one => one.Value is not null))
            {
                json.WritePropertyName(key);
                value!.WriteTo(json);
            }
        });
    }

    private string Instructions(bool hasCache)
    {
        string command = _kind switch
        {
            "passage" => "layline route --passage passage.json",
            "boat" => "layline route --boat boat.json --from START --to FINISH",
            _ => $"layline {_kind} {_kind}.json",
        };
        return $"In this folder, run:\n\n    {command}\n" + (!hasCache ? "" : $"""

            The folder "{Cache}" has the charts and ports that were downloaded for it. Layline finds it by the passage's name, so if
            you move or rename the one, do the same with the other.

            """);
    }

    private void Add(string entry, byte[] contents) => _entries.Add((entry, new StoredFile(entry, Origin.Linked) { Bytes = contents }));

    private void Write(Stream into)
    {
        // It is not disposed of after a failure, since that would make a zip with files missing look whole.
        var zip = new ZipArchive(into, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string name, StoredFile file) in _entries)
        {
            ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.Fastest);

            // A downloaded chart's age is its file's.
            if (file.Path is { } path && File.GetLastWriteTime(path) is { Year: >= 1980 and <= 2107 } written)
                entry.LastWriteTime = written;
            using Stream contents = file.Open(), packed = entry.Open();
            contents.CopyTo(packed);
        }

        zip.Dispose();
    }
}
