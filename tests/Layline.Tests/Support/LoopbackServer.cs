using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Layline.Tests.Support;

/// <summary>A request as it came, with its headers' names in lower case.</summary>
internal sealed record Asked(string Method, string Target, Dictionary<string, string> Headers);

/// <summary>A response. With <see cref="CutAt"/> the connection drops part-way through its body.</summary>
internal sealed record Answered(int Status, byte[] Body, params string[] Headers)
{
    public int? CutAt { get; init; }

    public static Answered Text(int status, string text = "", params string[] headers) =>
        new(status, Encoding.UTF8.GetBytes(text), headers);
}

/// <summary>A server on a free port of loopback, plain enough to misbehave in any way.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <summary>Gives each connection to <paramref name="talk"/> in turn, and closes it after.</summary>
    public LoopbackServer(Action<NetworkStream> talk)
    {
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        new Thread(() => Serve(talk)) { IsBackground = true }.Start();
    }

    public int Port { get; }

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>Speaks HTTP. With no answer, it hangs up.</summary>
    public static LoopbackServer Http(Func<Asked, Answered?> answer) => new(stream =>
    {
        using var reader = new StreamReader(stream, Encoding.Latin1, leaveOpen: true);
        if (reader.ReadLine()?.Split(' ') is not [var method, var target, _])
            return;
        var asked = new Asked(method, target, []);
        while (reader.ReadLine()?.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            asked.Headers[name.ToLowerInvariant()] = value;
        if (asked.Headers.TryGetValue("content-length", out string? length))
            reader.ReadBlock(new char[int.Parse(length, null)]);
        if (answer(asked) is not { } response)
            return;
        string[] head =
            [$"HTTP/1.1 {response.Status} -", $"Content-Length: {response.Body.Length}", "Connection: close", .. response.Headers];
        stream.Write([.. Encoding.Latin1.GetBytes($"{string.Join("\r\n", head)}\r\n\r\n"),
            .. response.Body[..(method == "HEAD" ? 0 : response.CutAt ?? response.Body.Length)]]);
    });

    public void Dispose() => _listener.Dispose();

    private void Serve(Action<NetworkStream> talk)
    {
        while (true)
        {
            try
            {
                using TcpClient client = _listener.AcceptTcpClient();
                talk(client.GetStream());
            }
            catch (IOException)
            {
                // The client hung up.
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }
}
