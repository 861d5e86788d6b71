using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Layline.Formats;
using Microsoft.Win32.SafeHandles;

namespace Layline.Web.Saved;

/// <summary>Where a user's work is kept. Every change is made under its lock, which other servers on the folder heed too.</summary>
internal sealed class DataFolder(string root, TimeProvider clock)
{
    public const string Variable = "LAYLINE_DATA";

    /// <summary>The version of what is written. A file of a later one is left alone.</summary>
    public const int Format = 1;

    /// <summary>Its folders.</summary>
    public const string Documents = "saved", Bin = "bin", Files = "files";

    private const int BinDays = 30, PatienceS = 20;

    // ENOSPC, EDQUOT on macOS and on Linux, and Windows' ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
    private static readonly int[] FullDisk = [28, 69, 122, unchecked((int)0x80070027), unchecked((int)0x80070070)];

    private readonly Lock _changing = new();

    public string Root { get; } = Path.GetFullPath(root);

    public DateTimeOffset Now => clock.GetUtcNow();

    /// <summary>The folder that the environment names, or the system's usual one.</summary>
    public static string Of(Func<string, string?> variable)
    {
        string? Named(string name) => variable(name) is [_, ..] value ? value : null;
        static string Special(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

        // On Windows the cache, which a user may delete, has the plain name.
        return Named(Variable)
            ?? (OperatingSystem.IsWindows() ? Path.Join(Special(Environment.SpecialFolder.LocalApplicationData), "Layline Data")
            : OperatingSystem.IsMacOS() ? Path.Join(Special(Environment.SpecialFolder.UserProfile), "Library/Application Support/Layline")
            : Path.Join(Named("XDG_DATA_HOME") ?? Path.Join(Special(Environment.SpecialFolder.UserProfile), ".local/share"), "layline"));
    }

    public static Notice Damaged(string path, string cause) =>
        new(Codes.SavedUnreadable, $"{path} is damaged: {cause.TrimEnd('.')}. It is left as it is. Mend it, or put back a copy.");

    public static Notice Unopened(string path, Exception error) =>
        new(Codes.SavedUnreadable, $"{path} cannot be read: {Disk.CauseOf(error)}. It is left as it is. Check it, or put back a copy.");

    public static Notice Newer(string path) =>
        new(Codes.SavedUnreadable, $"{path} was saved by a newer Layline, and is left as it is. Update Layline.");

    /// <summary>Whether any further change would give a file another date. A disk's clock may tick as seldom as every 2 s.</summary>
    public static bool IsSettled(DateTime writtenUtc) => Math.Abs((DateTime.UtcNow - writtenUtc).TotalSeconds) > 3;

    /// <summary>When one of its folders last changed. Null if that cannot be relied on to show the next change.</summary>
    public DateTime? StampOf(string folder)
    {
        var found = new DirectoryInfo(Path.Join(Root, folder));
        return found.Exists && IsSettled(found.LastWriteTimeUtc) ? found.LastWriteTimeUtc : null;
    }

    /// <summary>Whether something has lain in the bin for long enough to go.</summary>
    public bool HasExpired(DateTimeOffset binnedAt) => Now - binnedAt > TimeSpan.FromDays(BinDays);

    /// <summary>The files in one of its folders, which need not exist.</summary>
    /// <exception cref="InputException">It may be there, but cannot be read.</exception>
    public FileInfo[] List(string folder) => Attempt("read", "your work", () =>
    {
        // Exists is false for a folder that is out of reach too. This throws for that one.
        var found = new DirectoryInfo(Path.Join(Root, folder));
        return found.Attributes == (FileAttributes)(-1) ? [] : found.GetFiles();
    });

    /// <summary>Makes one of its folders, for this user alone.</summary>
    public string Make(string folder)
    {
        foreach (string path in (string[])[Root, Path.Join(Root, folder)])
            Disk.MakePrivateFolder(path);
        return Path.Join(Root, folder);
    }

    /// <summary>Renames a file and dates it, which takes no room on a full disk.</summary>
    public void Move(string from, string to)
    {
        File.SetLastWriteTimeUtc(from, Now.UtcDateTime);
        File.Move(from, to);
    }

    /// <exception cref="InputException">The file system refused.</exception>
    public T Change<T>(string what, Func<T> change) => Attempt("save", what, () =>
    {
        lock (_changing)
        {
            using FileStream held = Hold();
            T result = change();
            if (!OperatingSystem.IsWindows())
                Array.ForEach([Documents, Bin, Files, ".", ".."], Flush);
            return result;
        }
    });

    public InputException Refusal(string verb, string what, Exception error) => new(Codes.CannotSave, $"cannot {verb} {what}: "
        + (FullDisk.Contains(error.HResult)
            ? $"the disk that holds {Root} is full. What was saved before is kept. Make room or empty the bin, and try again."
            : $"{Disk.CauseOf(error)}. What was saved before is kept. Check the folder {Root}, or name another in {Variable}."), error);

    [DllImport("libc", EntryPoint = "open")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int OpenFolder(byte[] path, int flags);

    /// <summary>A rename outlasts a loss of power only once its folder is flushed, and .NET opens no folder.</summary>
    private void Flush(string folder)
    {
        if (OpenFolder(Encoding.UTF8.GetBytes($"{Path.Join(Root, folder)}\0"), flags: 0) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    private T Attempt<T>(string verb, string what, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(verb, what, error);
        }
    }

    /// <summary>The system lets go of the lock when its holder dies, so none is ever left stale.</summary>
    private FileStream Hold()
    {
        string path = Path.Join(Make(""), "lock");
        for (long began = Stopwatch.GetTimestamp(); ; Thread.Sleep(5))
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && Stopwatch.GetElapsedTime(began).TotalSeconds < PatienceS)
            {
                // Another server is saving.
            }
        }
    }
}
