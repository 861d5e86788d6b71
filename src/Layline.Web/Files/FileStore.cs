using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Formats.Hydrography.S57;
using Layline.Web.Saved;

namespace Layline.Web.Files;

/// <summary>The files that requests may name. Those on the command line hide those in the data folder, which hide the examples.</summary>
internal sealed class FileStore
{
    private const int LongestName = 200;

    private readonly Lock _looking = new();
    private readonly string _session = Guid.NewGuid().ToString("N");
    private readonly DataFolder _data;
    private readonly ServerSettings _settings;
    private readonly Dictionary<string, StoredFile> _examples;

    /// <summary>The names of the files from the command line that have been copied to the data folder.</summary>
    private ImmutableHashSet<string> _copied = [];
    private ImmutableDictionary<string, StoredFile> _lent = [];
    private FileShelf? _shelf;
    private Snapshot _now = Snapshot.Empty;

    public FileStore(DataFolder data, ServerSettings settings)
    {
        (_data, _settings, Saved) = (data, settings, new SavedWork(data));
        _examples = Resources.In("examples/")
            .Select(resource => new StoredFile(FileSource.NameOf(resource), Origin.Example) { Bytes = Resources.Read(resource)! })
            .ToDictionary(example => example.Name, example => example.Identified());
    }

    /// <summary>The documents, whose files are never cleared away.</summary>
    public SavedWork Saved { get; }

    public DataFolder Folder => _data;

    public Snapshot Now => _shelf?.Stamp is { } stamp && stamp == _data.StampOf(DataFolder.Files) ? _now : Look().Files;

    /// <summary>How many more bytes can be kept.</summary>
    public long Room => _settings.MostStoredBytes - Look().Shelf.HeldBytes(IsUsed());

    /// <summary>Takes a file that was named on the command line where it lies, with any that it names. Returns its name here.</summary>
    /// <exception cref="InputException">It cannot be read, or another file has its name.</exception>
    public string Take(string path, Origin origin)
    {
        string name = FileSource.NameOf(path);
        using Stream stream = FileSource.Disk[path].Open("file", accepted: null);
        var file = new StoredFile(name, origin) { Path = (stream as FileStream)?.Name, Bytes = (stream as MemoryStream)?.ToArray() ?? [] };
        if (_lent.TryGetValue(name, out StoredFile? other))
        {
            return FileSource.Paths.Equals(other.Path, file.Path) ? name
                : throw new InputException(Codes.Usage, $"the server knows files by name alone, and {name} is taken. Rename {path}.");
        }

        _lent = _lent.Add(name, file = file.Identified(mustBeKnown: origin == Origin.Command));
        foreach (string text in file.Texts)
        {
            if (Path.Combine(Path.GetDirectoryName(path) ?? "", text.Replace('\\', '/')) is var linked && File.Exists(linked))
                Take(linked, Origin.Linked);
        }

        return name;
    }

    /// <summary>The same, but a folder or a pattern stands for the forecasts in it.</summary>
    public List<string> TakeAll(string path, Origin origin) =>
        (ForecastPaths.Expand(FileSource.Disk[path]) is null ? [path] : new Ensemble([FileSource.Disk[path]]).Origins)
            .Select(file => Take(file, origin)).ToList();

    /// <summary>Adds a passage for the page to open.</summary>
    public void Take(string name, JsonObject passage) => _lent = _lent.SetItem(name,
        new StoredFile(name, Origin.Command) { Bytes = System.Text.Encoding.UTF8.GetBytes(passage.ToJsonString()) }.Identified());

    /// <summary>Keeps a file, which replaces one of the same name only once it is whole and has been read.</summary>
    /// <exception cref="InputException">Its name or its contents will not do, or there is no room.</exception>
    public async Task<KeptFile> Upload(string name, Func<Stream, Task> receive, Intake intake)
    {
        if (name.Length is 0 or > LongestName || name != FileSource.NameOf(name).Trim() || name.Any(char.IsControl))
            throw new InputException(Codes.Usage, $"a file cannot be called '{Svg.Brief(name)}' here. Give a short name, with no folder.");
        CheckCount(Look().Shelf, name);
        try
        {
            string path = Path.Join(_data.Make(DataFolder.Files), $"{Guid.NewGuid():N}{KeptFile.Data}");
            using var part = PartFile.Sole(path);
            await receive(part.Stream);
            StoredFile file = new StoredFile(name, Origin.Upload) { Path = part.Settle() }.Identified(mustBeKnown: intake != Intake.Copy);
            var kept = new KeptFile(Path.ChangeExtension(path, KeptFile.Live), file, default)
            {
                Bytes = new FileInfo(file.Path!).Length,
                Hash = HashOf(file),
                IsDownload = intake == Intake.Download,
                SavedAt = _data.Now,
            };
            return _data.Change(name, () => Place(kept, part, intake));
        }
        catch (Exception error) when (error is UnauthorizedAccessException
            or (IOException and not (Microsoft.AspNetCore.Http.BadHttpRequestException
                or Microsoft.AspNetCore.Connections.ConnectionResetException)))
        {
            throw _data.Refusal("save", name, error);
        }
    }

    /// <summary>Keeps a copy of a file that is on this machine, and returns its name here.</summary>
    public string Keep(StoredFile file, Intake intake)
    {
        using Stream contents = file.Open();
        return contents.Length <= Room ? Upload(file.Name, contents.CopyToAsync, intake).GetAwaiter().GetResult().File.Name
            : throw NoRoom(file.Name);
    }

    /// <summary>Copies those of some files that came on the command line, so that a document that names them outlasts the server.</summary>
    public List<Notice> KeepLent(IEnumerable<string> names)
    {
        List<Notice> warnings = [];
        foreach (string name in _lent.IsEmpty ? [] : Now.WithCompanions(names).Except(_copied))
        {
            try
            {
                if (!_lent.TryGetValue(name, out StoredFile? lent))
                    continue;
                string? before = Look().Shelf.Live.GetValueOrDefault(name)?.Hash;
                ImmutableInterlocked.Update(ref _copied, (copied, kept) => copied.Add(kept), Keep(lent, Intake.Copy));
                if (before is not null && before != Look().Shelf.Live.GetValueOrDefault(name)?.Hash)
                    warnings.Add(new(Codes.FileAssumed, $"{name} from the command line replaces an earlier one, which is now in the bin."));
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                warnings.Add(new(Codes.CannotSave, $"{name} is not kept with it, so name that on the command line again: {error.Message}"));
            }
        }

        return warnings;
    }

    /// <summary>Whatever the file hid comes back.</summary>
    public void Remove(string name)
    {
        if (ImmutableInterlocked.TryRemove(ref _lent, name, out _) && !_copied.Contains(name))
            Look();
        else
            Change(name, shelf => shelf.MoveToBin(name, evenUnreadable: !shelf.Live.ContainsKey(name)));
    }

    /// <summary>Null if the bin has none of that name.</summary>
    public KeptFile? Restore(string name)
    {
        bool isThere = false;
        FileShelf after = Change(name, shelf =>
        {
            CheckCount(shelf, name);
            if (isThere = shelf.Restore(name))
                ImmutableInterlocked.TryRemove(ref _lent, name, out _);
        });
        return isThere ? after.Live.GetValueOrDefault(name) : null;
    }

    public void EmptyBin()
    {
        Saved.EmptyBin();
        Change("the bin", shelf => shelf.Clear(0, IsUsed()));
    }

    public void WriteFields(Utf8JsonWriter json)
    {
        (FileShelf shelf, Snapshot files) = Look();
        Lazy<ILookup<string, string>> users = new(() => Saved.Documents
            .SelectMany(document => files.WithCompanions(document.Names).Union(document.Names).Select(name => (name, document.Name)))
            .ToLookup(use => use.name, use => use.Name));
        void Write(KeptFile kept)
        {
            kept.WriteFields(json);
            json.WriteTexts("usedBy", users.Value[kept.File.Name]);
        }

        json.WriteString("session", _session);
        json.WriteObjects("files", files.Files.Values.OrderBy(file => file.Name, StringComparer.Ordinal), file =>
        {
            if (file.Origin == Origin.Upload)
                Write(shelf.Live[file.Name]);
            else
                file.WriteFields(json);
        });
        json.WriteObjects("bin", shelf.Bin, Write);
        json.WriteObjects("unreadable", shelf.Unreadable, kept =>
        {
            json.WriteString("name", kept.File.Name);
            json.WriteFault(kept.Fault);
        });
    }

    private static string HashOf(StoredFile file) => FileHash.Of(file.Alone, Codes.Usage, "cannot keep");

    private static InputException NoRoom(string name) =>
        new(Codes.FileTooLarge, $"the server has no room for {name}. Remove some files, and ask again.");

    private static void CheckCount(FileShelf shelf, string name)
    {
        if (shelf.Live.Count >= ServerSettings.MostFiles && !shelf.Live.ContainsKey(name))
            throw new InputException(Codes.FileTooLarge, $"the server holds {ServerSettings.MostFiles} uploads already. Remove some.");
    }

    /// <summary>The first of NAME, NAME (2) and so on that is free, or is this very file's.</summary>
    private string FreeName(KeptFile kept, FileShelf shelf, Snapshot files)
    {
        // These are found by their names.
        string name = kept.File.Name;
        if (kept.File.Kind is "climate" or "coast" || CellFile.IsNamedAsOne(name) || Snapshot.IsCompanion(name))
            return name;
        int dot = name.IndexOf('.', 1) is > 0 and var first ? first : name.Length;

        // A document that names a file in the bin must not be given another in its place.
        KeptFile[] held = [.. shelf.Live.Values, .. shelf.Wanted(IsUsed()), .. shelf.Unreadable];
        string? HashAt(string taken) => files.Files.GetValueOrDefault(taken) is { Origin: not Origin.Upload } other ? HashOf(other)
            : Array.Find(held, one => one.File.Name == taken)?.Hash;
        return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? name : name.Insert(dot, $" ({count})"))
            .First(free => (HashAt(free) ?? kept.Hash) == kept.Hash);
    }

    private KeptFile Place(KeptFile kept, PartFile part, Intake intake)
    {
        (FileShelf shelf, Snapshot files) = Look();
        string name = intake is Intake.Beside or Intake.Download ? FreeName(kept, shelf, files) : kept.File.Name;

        // The copy that is there is read again, so that sending a file anew mends one that has been damaged.
        if (shelf.Live.GetValueOrDefault(name) is not { } there || there.Hash != kept.Hash || HashOf(there.File) != kept.Hash)
        {
            CheckCount(shelf, name);
            if (kept.Bytes > Room)
                throw NoRoom(name);
            using var record = PartFile.Sole(kept.Record);
            record.Stream.Write((kept with { File = kept.File with { Name = name } }).ToRecord());
            record.Settle(); // on a full disk this fails while both can still be taken back
            part.Finish();
            record.Finish();
            shelf.MoveToBin(name);
            Look().Shelf.Clear(_settings.MostStoredBytes, IsUsed());
        }

        if (intake != Intake.Copy)
            ImmutableInterlocked.TryRemove(ref _lent, name, out _);
        return Look().Shelf.Live[name];
    }

    private FileShelf Change(string what, Action<FileShelf> change) => _data.Change(what, () =>
    {
        change(Look().Shelf);
        return Look().Shelf;
    });

    private Func<string, bool> IsUsed()
    {
        Lazy<HashSet<string>> used = new(() =>
        {
            (FileShelf shelf, Snapshot files) = Look();
            Snapshot all = shelf.Bin.Aggregate(files, (some, kept) => some.Exists(kept.File.Name) ? some : some.With(kept.File));
            return all.WithCompanions(Saved.All.SelectMany(document => document.Names));
        });
        return name => used.Value.Contains(name);
    }

    /// <summary>Reads the folder again. What has been made from the files is kept unless one of them has changed.</summary>
    private (FileShelf Shelf, Snapshot Files) Look()
    {
        lock (_looking)
        {
            var shelf = new FileShelf(_data, _shelf);

            // An example does not stand in for a damaged file of its name.
            Dictionary<string, StoredFile> wanted = _lent.Values.Concat(shelf.Live.Values.Select(kept => kept.File))
                .Concat(_examples.Values.ExceptBy(shelf.Unreadable.Select(kept => kept.File.Name), example => example.Name))
                .DistinctBy(file => file.Name).ToDictionary(file => file.Name);
            Snapshot now = _now.Files.Keys.Except(wanted.Keys).Aggregate(_now, (files, name) => files.Without(name));
            _now = wanted.Values.Where(file => !ReferenceEquals(now.Files.GetValueOrDefault(file.Name), file))
                .Aggregate(now, (files, file) => files.With(file));
            return (_shelf = shelf, _now);
        }
    }
}
