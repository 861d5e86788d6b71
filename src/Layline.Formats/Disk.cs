namespace Layline.Formats;

/// <summary>What all who write to the disk need.</summary>
internal static class Disk
{
    /// <summary>Makes a folder for this user alone, unless it is there.</summary>
    public static void MakePrivateFolder(string path) => _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>Why a file could not be used, as a clause without its path.</summary>
    public static string CauseOf(Exception error) =>
        error is UnauthorizedAccessException ? "permission is denied" : error.Message.Split(" : '")[0].TrimEnd('.');
}
