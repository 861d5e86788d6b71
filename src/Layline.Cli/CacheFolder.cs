namespace Layline.Cli;

/// <summary>Where the tool keeps what it can get again.</summary>
internal static class CacheFolder
{
    public static string For(string what) =>
        Path.Join(Variable("LAYLINE_CACHE") ?? Path.Join(Variable("XDG_CACHE_HOME") ?? Usual, "layline"), what);

    private static string Usual => OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
