using System.Runtime.CompilerServices;
using Layline.Formats.Aboard;
using Layline.Formats.Requests;

namespace Layline.Tests.Support;

/// <summary>
/// Keeps every test, and every process that one starts, from the real forecast servers, the user's cache and the user's token. Before any
/// test runs, the environment is made to name a server on loopback that has nothing.
/// </summary>
internal static class Quarantine
{
    [ModuleInitializer]
    public static void Begin()
    {
        string cache = Path.Join(Path.GetTempPath(), $"layline-cache-{Guid.NewGuid()}");
        Environment.SetEnvironmentVariable(NetworkAccess.MirrorVariable, LoopbackServer.Http(_ => Answered.Text(404)).Url);
        Environment.SetEnvironmentVariable(NetworkAccess.CacheVariable, cache);
        Environment.SetEnvironmentVariable(SignalK.TokenVariable, null);
    }
}
