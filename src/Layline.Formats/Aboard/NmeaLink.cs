using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Threading.Channels;

namespace Layline.Formats.Aboard;

/// <summary>A stream of NMEA 0183, in either direction or both.</summary>
/// <param name="address">Where.</param>
/// <param name="heard">Is given each line. Null if the link is only for sending.</param>
internal sealed class NmeaLink(NmeaAddress address, Action<string>? heard) : BoatLink(address.ToString())
{
    private static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(3);

    // Only the newest advice waits, so a slow port never sends what is out of date.
    private readonly Channel<string> _outgoing =
        Channel.CreateBounded<string>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    /// <summary>Never waits. What cannot be sent now is dropped.</summary>
    public void Send(string sentences) => _outgoing.Writer.TryWrite(sentences);

    protected override async Task Talk(CancellationToken cancellation)
    {
        using var link = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        link.CancelAfter(Http.UsualTimeout);
        using Socket? socket = address.IsSerial ? null : await address.Connect(listens: heard is not null, link.Token);
        using Stream? stream = socket is null ? address.OpenPort() : address.IsDatagrams ? null : new NetworkStream(socket);
        link.CancelAfter(Timeout.InfiniteTimeSpan);
        if (Fault is not null)
            _outgoing.Reader.TryRead(out _);
        Fault = null;

        // On Windows only closing a port ends a read of it.
        using CancellationTokenRegistration closing = link.Token.Register(() => stream?.Dispose());
        Task reading = stream is null && heard is null ? Task.Delay(Timeout.Infinite, link.Token) : Read(socket, stream, link);
        Task writing = Write(socket, stream, link.Token), ended = await Task.WhenAny(reading, writing);
        bool fellSilent = link.IsCancellationRequested;
        await link.CancelAsync();
        await Task.WhenAll(reading, writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (fellSilent)
            throw new IOException("it has fallen silent");
        await ended;
    }

    /// <summary>Advice that cannot go is thrown away with the connection, or it would reach a pilot long after it was right.</summary>
    private static async Task Write(Socket? socket, Stream stream, byte[] bytes, CancellationToken cancellation)
    {
        try
        {
            await stream.WriteAsync(bytes, cancellation).AsTask().WaitAsync(LongestWrite, cancellation);
        }
        catch (TimeoutException)
        {
            // Closed here, it would fail the read too, and that might be told as the cause.
            socket?.LingerState = new LingerOption(enable: true, seconds: 0);
            throw new IOException("it takes nothing that is sent");
        }
    }

    private async Task Read(Socket? socket, Stream? stream, CancellationTokenSource link)
    {
        var lines = new NmeaLines(address.IsDatagrams);
        for (byte[] block = new byte[1 << 16]; ;)
        {
            if (heard is not null && stream is not null)
                link.CancelAfter(LongestSilence);
            int count = await (stream?.ReadAsync(block, link.Token) ?? socket!.ReceiveAsync(block, link.Token));
            if (count == 0 && stream is not null)
                return;
            foreach (string line in lines.Add(block, count))
                heard?.Invoke(line);
        }
    }

    private async Task Write(Socket? socket, Stream? stream, CancellationToken cancellation)
    {
        await foreach (string sentences in _outgoing.Reader.ReadAllAsync(cancellation))
        {
            if (stream is not null)
            {
                await Write(socket, stream, Encoding.ASCII.GetBytes(sentences), cancellation);
                continue;
            }

            // Some plotters read only the first sentence of a datagram.
            var target = new IPEndPoint(IPAddress.Parse(address.Place), address.Number);
            foreach (string sentence in sentences.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                await socket!.SendToAsync(Encoding.ASCII.GetBytes($"{sentence}\n"), target, cancellation);
        }
    }
}
