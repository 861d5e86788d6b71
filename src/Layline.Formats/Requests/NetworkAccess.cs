using Layline.Formats.Download;

namespace Layline.Formats.Requests;

/// <summary>Leave for a job to download forecasts.</summary>
public sealed record NetworkAccess
{
    internal const string MirrorVariable = "LAYLINE_MIRROR", CacheVariable = "LAYLINE_CACHE";

    /// <summary>Where downloads are kept. By default it is the tool's own cache, which <c>LAYLINE_CACHE</c> may name.</summary>
    public string CacheFolder { get; init; } = CacheOf(Environment.GetEnvironmentVariable);

    /// <summary>An http or https address that stands in for the forecast servers, or null for those of NOAA and ECMWF.</summary>
    public string? Mirror { get; init; }

    /// <summary>Whether a job may also call whatever address its request names, to ask an instrument where the boat is.</summary>
    public bool AllowsInstruments { get; init; }

    /// <summary>For the Signal K server that a request names.</summary>
    internal string? SignalKToken { get; init; }

    internal Servers Servers => Mirror is null ? Servers.Public : Servers.Mirror(Http.Root(Mirror) ?? throw new InputException(
        Codes.Setting, $"the mirror ({MirrorVariable}) is not an address. Give it as http://HOST:PORT, or unset it."));

    /// <summary>As the environment's variables have it.</summary>
    internal static NetworkAccess Of(Func<string, string?> variable) => new()
    {
        AllowsInstruments = true,
        CacheFolder = CacheOf(variable),
        Mirror = variable(MirrorVariable) is [_, ..] mirror ? mirror : null,
        SignalKToken = variable(Aboard.SignalK.TokenVariable)?.Trim() is [_, ..] token ? token : null,
    };

    private static string CacheOf(Func<string, string?> variable)
    {
        string? Named(string name) => variable(name) is [_, ..] value ? value : null;
        static string Special(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
        return Named(CacheVariable) ?? Path.Join(Named("XDG_CACHE_HOME") ?? (OperatingSystem.IsWindows()
            ? Special(Environment.SpecialFolder.LocalApplicationData)
            : Path.Join(Special(Environment.SpecialFolder.UserProfile), ".cache")), "layline");
    }
}
