namespace Layline.Cli;

/// <summary>Where the tool keeps what it can get again: downloads, and a worker's inputs.</summary>
internal static class CacheFolder
{
    public const string Variable = "LAYLINE_CACHE";

    public static string Of(Terminal terminal)
    {
        string? Named(string name) => terminal.Variable(name) is [_, ..] value ? value : null;
        static string Special(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
        string caches = Named("XDG_CACHE_HOME") ?? (OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.LocalApplicationData)
            : Path.Join(Special(Environment.SpecialFolder.UserProfile), ".cache"));
        return Named(Variable) ?? Path.Join(caches, "layline");
    }
}
