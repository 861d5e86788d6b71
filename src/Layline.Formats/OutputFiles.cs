namespace Layline.Formats;

/// <summary>Writes a run's files all together, so that a failure leaves none half written and spoils none that exists.</summary>
internal static class OutputFiles
{
    private const int MostLinks = 40;

    /// <summary>Some kinds of file in words: <c>.csv, .json or .svg</c>.</summary>
    public static string Listed(string[] kinds) => kinds is [var only] ? $".{only}" : $".{string.Join(", .", kinds[..^1])} or .{kinds[^1]}";

    public static InputException UnknownKind(string path, string extensions) =>
        new(Codes.Output, $"cannot tell what to write to '{path}'. End its name in {extensions}.");

    /// <summary>Refuses a path that cannot be written or that is one of the inputs, before any time is spent on its contents.</summary>
    public static void Check(string path, IEnumerable<string> inputs) => Attempt(path, () =>
    {
        string target = Resolve(path);
        if (inputs.Any(input => File.Exists(input) && FileSource.Paths.Equals(Resolve(input), target)))
            throw new InputException(Codes.Output, $"{path} is also an input, and would be lost. Choose another name.");
        if (Directory.Exists(target))
            throw new InputException(Codes.Output, $"{path} is a folder. Give the name of a file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new InputException(Codes.Output, $"cannot write {path}: its folder does not exist. Create it, or choose another.");

        // Renaming would replace a file that its owner has made read-only.
        if (File.Exists(target))
            File.OpenHandle(target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
        PartFile.Apart(target).Discard();
    });

    /// <summary>Writes every file under a temporary name, and only then gives each its own.</summary>
    public static void Write(IEnumerable<(string Path, byte[] Contents)> files, CancellationToken cancellation = default)
    {
        var staged = new List<(string Path, PartFile Part)>();
        try
        {
            foreach ((string path, byte[] contents) in files)
            {
                Check(path, []);
                Attempt(path, () =>
                {
                    string target = Resolve(path);
                    var part = PartFile.Apart(target);
                    staged.Add((path, part));
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                        File.SetUnixFileMode(part.Stream.SafeFileHandle, File.GetUnixFileMode(target));
                    part.Stream.Write(contents);
                    part.Settle();
                });
            }

            cancellation.ThrowIfCancellationRequested();
            foreach ((string path, PartFile part) in staged)
                Attempt(path, part.Finish);
        }
        finally
        {
            staged.ForEach(file => file.Part.Dispose());
        }
    }

    /// <summary>Follows every symbolic link, so that a link is written through and two names for one file compare equal.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        string folder = Resolve(parent, links), entry = Path.Join(folder, Path.GetFileName(full));
        if (new FileInfo(entry).LinkTarget is not { } next)
            return entry;
        return links < MostLinks ? Resolve(Path.Combine(folder, next), links + 1) : throw new IOException("its links form a loop");
    }

    private static void Attempt(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(Codes.Output, $"cannot write {path}: {Disk.CauseOf(error)}. Choose another name or folder.", error);
        }
    }
}
