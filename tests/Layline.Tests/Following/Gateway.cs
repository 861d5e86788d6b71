using System.Net;
using System.Net.Sockets;
using System.Text;
using Layline.Geometry;

namespace Layline.Tests.Following;

/// <summary>An NMEA gateway on loopback, which takes one connection at a time and talks both ways.</summary>
internal sealed class Gateway : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private Task<StreamReader>? _link;

    public Gateway() => _listener.Start();

    public string Address => $"tcp://127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}";

    /// <summary>Whether something is waiting to connect.</summary>
    public bool IsCalled => _listener.Pending();

    /// <summary>The connection, once there is one.</summary>
    public Task<StreamReader> Link() => _link ??= Accept();

    public async Task Say(params string[] sentences) =>
        await (await Link()).BaseStream.WriteAsync(Encoding.ASCII.GetBytes(string.Concat(sentences)));

    /// <summary>Two fixes at one place, the last at a time, which is enough to be believed.</summary>
    public Task Place(Position at, DateTimeOffset time) => Say(SimulatedBoat.Rmc(at, time.AddSeconds(-1)), SimulatedBoat.Rmc(at, time));

    /// <summary>The fields of the next sentence that it is sent. Null if the other end has closed.</summary>
    public async Task<string[]?> Hear() => (await (await Link()).ReadLineAsync().WaitAsync(Followed.Patience))?.Split(',');

    public void Drop()
    {
        if (_link is { IsCompletedSuccessfully: true })
            _link.Result.Dispose();
        _link = null;
    }

    public void Dispose()
    {
        Drop();
        _listener.Dispose();
    }

    private async Task<StreamReader> Accept()
    {
        Socket socket = await _listener.AcceptSocketAsync().WaitAsync(Followed.Patience);
        socket.NoDelay = true;
        return new StreamReader(new NetworkStream(socket, ownsSocket: true));
    }
}
