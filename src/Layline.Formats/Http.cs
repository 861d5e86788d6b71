using System.Net;

namespace Layline.Formats;

/// <summary>What every use of HTTP shares.</summary>
internal static class Http
{
    /// <summary>Short enough that a dead link is reported within 10 s of the command's start.</summary>
    public static TimeSpan UsualTimeout => TimeSpan.FromSeconds(8);

    /// <summary>A client that follows no redirect, and leaves time limits to its caller.</summary>
    public static HttpClient Client(bool useProxy)
    {
        var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = useProxy, UseCookies = false });
        client.Timeout = Timeout.InfiniteTimeSpan;
        client.DefaultRequestHeaders.UserAgent.Add(new("Layline", typeof(Http).Assembly.GetName().Version!.ToString(3)));
        return client;
    }

    /// <summary>An http or https address that ends in a slash, or null.</summary>
    public static Uri? Root(string text) => Uri.TryCreate($"{text.Trim().TrimEnd('/')}/", UriKind.Absolute, out Uri? root)
        && root is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" } ? root : null;

    /// <summary>Whether an exception is the link's doing, and not the user's Ctrl-C.</summary>
    public static bool IsLinkFault(Exception error, CancellationToken cancellation) => !cancellation.IsCancellationRequested
        && error is HttpRequestException or IOException or System.Net.Sockets.SocketException or OperationCanceledException;

    public static string Cause(Exception error) => error is OperationCanceledException ? "it did not answer in time"
        : error.GetBaseException() is HttpIOException ? "the connection was lost"
        : error.GetBaseException().Message.TrimEnd('.');

    public static string Status(HttpStatusCode status) => $"{(int)status} ({status})";
}
