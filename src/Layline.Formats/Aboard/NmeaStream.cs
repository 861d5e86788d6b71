using System.Net;
using System.Net.Sockets;
using System.Text;
using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats.Aboard;

/// <summary>Waits for the boat's position in a live stream of NMEA 0183.</summary>
internal static class NmeaStream
{
    private const int LongestLine = 1024;

    // Receivers send all their sentences once a second.
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1.5);

    /// <summary>The first true fix from a server at <c>tcp://HOST:PORT</c>, or among the datagrams to <c>udp://ADDRESS:PORT</c>.</summary>
    /// <exception cref="InputException">None comes in time.</exception>
    public static async Task<Position> Fix(Uri source, TimeSpan timeout, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var round = CancellationTokenSource.CreateLinkedTokenSource(patience.Token);
        patience.CancelAfter(timeout);
        (var watch, bool isHeard, string cause) = (new FixWatch(), false, "it closed");
        try
        {
            using Socket socket = await Open(source, patience.Token);
            (byte[] block, string rest) = (new byte[1 << 16], "");
            for (int count; (count = await socket.ReceiveAsync(block, round.Token)) > 0 || source.Scheme == "udp";)
            {
                // A datagram is whole, with or without a line's end.
                string[] lines =
                    $"{rest}{Encoding.Latin1.GetString(block, 0, count)}{(source.Scheme == "udp" ? "\n" : "")}".Split('\r', '\n');
                (isHeard, rest, NmeaFix? before) = (true, lines[^1].Length <= LongestLine ? lines[^1] : "", watch.Likely);
                if (lines[..^1].Select(watch.Hear).FirstOrDefault(fix => fix is not null) is { } position)
                    return position;
                if (watch.Likely != before)
                    round.CancelAfter(watch.Likely is null ? Timeout.InfiniteTimeSpan : Round);
            }
        }
        catch (Exception error) when (Http.IsLinkFault(error, cancellation))
        {
            cause = Http.Cause(error);
        }

        string fault = !isHeard ? $"nothing comes from {source.OriginalString}: {cause}. Check its address"
            : watch.Fault is null ? $"{source.OriginalString} sends no valid RMC, GGA or GLL. Check its GPS"
            : $"{source.OriginalString} sends no true fix, only a position that is {watch.Fault}. Check its GPS";
        return watch.Likely?.Position ?? throw new InputException(Codes.NoFix, $"{fault}, or give `from` LAT,LON.");
    }

    private static async Task<Socket> Open(Uri source, CancellationToken cancellation)
    {
        IPAddress? local = source.Scheme != "udp" ? null : IPAddress.TryParse(source.DnsSafeHost, out IPAddress? given) ? given
            : throw new InputException(Codes.NoFix, $"{source.OriginalString} is no address to listen on. Give udp://0.0.0.0:PORT.");
        Socket socket =
            local is null ? new(SocketType.Stream, ProtocolType.Tcp) : new(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            if (local is null)
            {
                await socket.ConnectAsync(source.DnsSafeHost, source.Port, cancellation);
                return socket;
            }

            // A plotter on this machine may be listening too.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            socket.Bind(new IPEndPoint(local, source.Port));
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
