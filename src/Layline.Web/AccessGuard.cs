using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Layline.Web;

/// <summary>Keeps out other sites' pages, which a browser lets call any address, and anyone who lacks the token.</summary>
internal sealed class AccessGuard(ServerSettings settings)
{
    private const string Bearer = "Bearer ";

    /// <summary>Why a request is not served, or null if it is.</summary>
    public Answer? Refusal(HttpRequest request)
    {
        if (!IsOurs(request.Host.Host))
            return Forbid($"this server does not go by the name '{request.Host.Host}'. Use the address that it printed.");
        string own = $"http://{request.Host.Value}";
        if (request.Headers.Origin is { Count: > 0 } origin && !own.Equals(origin, StringComparison.OrdinalIgnoreCase))
            return Forbid($"pages from {origin} may not call this server. Use its own page, or a program.");

        // The page itself holds nothing private, and must load before it can send a token.
        if (!request.Path.StartsWithSegments("/api", StringComparison.OrdinalIgnoreCase))
            return null;
        if (request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site")
            return Forbid("other sites' pages may not call this server. Use its own page, or a program.");
        return HasToken(request.Headers.Authorization.ToString()) ? null : Answer.Refusal(401, Codes.Token,
            "this server needs its token. Open the whole address that it printed, or send 'Authorization: Bearer TOKEN'.");
    }

    private static Answer Forbid(string message) => Answer.Refusal(403, Codes.Forbidden, message);

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    /// <summary>Another site can point its own name at this machine, but cannot make a number or this machine's name its own.</summary>
    private bool IsOurs(string host)
    {
        bool isLocal = IPAddress.IsLoopback(settings.Address);
        if (IPAddress.TryParse(host, out IPAddress? address))
            return !isLocal || IPAddress.IsLoopback(address);
        string[] names = isLocal ? ["localhost"] : ["localhost", Environment.MachineName, $"{Environment.MachineName}.local"];
        return names.Contains(host, StringComparer.OrdinalIgnoreCase);
    }

    private bool HasToken(string header) => settings.Token is not { } token
        || (header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            && CryptographicOperations.FixedTimeEquals(Digest(header[Bearer.Length..].Trim()), Digest(token)));
}
