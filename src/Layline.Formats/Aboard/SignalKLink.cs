using System.Net;
using System.Net.WebSockets;

namespace Layline.Formats.Aboard;

/// <summary>A Signal K server's stream of deltas about its own boat. The token goes to it alone, by no proxy or redirect.</summary>
internal sealed class SignalKLink(Uri root, string? token, Action<byte[]> heard) : BoatLink(root.OriginalString.TrimEnd('/'))
{
    private const int MostBytes = 1 << 20;

    // What the server has kept from before may be hours old, so only what is new is asked for.
    private readonly Uri _stream = new UriBuilder(new Uri(root, "signalk/v1/stream?subscribe=self&sendCachedValues=false"))
    {
        Scheme = root.Scheme == "https" ? "wss" : "ws",
    }.Uri;

    protected override async Task Talk(CancellationToken cancellation)
    {
        using HttpClient client = Http.Client(useProxy: false);
        using var socket = new ClientWebSocket();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        socket.Options.CollectHttpResponseDetails = true;
        if (token is not null)
            socket.Options.SetRequestHeader("Authorization", $"Bearer {token}");
        patience.CancelAfter(Http.UsualTimeout);
        try
        {
            await socket.ConnectAsync(_stream, client, patience.Token);
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            throw new IOException(socket.HttpStatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
                ? $"it {(token is null ? "needs a" : "refuses the")} token. Put one that may read in {SignalK.TokenVariable}"
                : $"it answers {Http.Status(socket.HttpStatusCode)}, and not as a Signal K server does");
        }

        Fault = null;
        using var message = new MemoryStream();
        for (byte[] block = new byte[1 << 14]; message.Length <= MostBytes;)
        {
            patience.CancelAfter(LongestSilence);
            ValueWebSocketReceiveResult part = await socket.ReceiveAsync(block.AsMemory(), patience.Token);
            if (part.MessageType == WebSocketMessageType.Close)
                return;
            message.Write(block, 0, part.Count);
            if (!part.EndOfMessage)
                continue;
            heard(message.ToArray());
            message.SetLength(0);
        }

        throw new IOException("it sent a message of over 1 MB");
    }
}
