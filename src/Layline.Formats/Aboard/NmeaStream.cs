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

    /// <summary>The first valid fix from a server at <c>tcp://HOST:PORT</c>, or among the datagrams to <c>udp://ADDRESS:PORT</c>.</summary>
    /// <exception cref="InputException">None comes in time.</exception>
    public static async Task<Position> Fix(Uri source, TimeSpan timeout, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(timeout);
        (bool isHeard, string cause) = (false, "it closed");
        try
        {
            using Socket socket = await Open(source, patience.Token);
            (byte[] block, string rest) = (new byte[1 << 16], "");
            for (int count; (count = await socket.ReceiveAsync(block, patience.Token)) > 0 || source.Scheme == "udp";)
            {
                // A datagram is whole, with or without a line's end.
                string[] lines =
                    $"{rest}{Encoding.Latin1.GetString(block, 0, count)}{(source.Scheme == "udp" ? "\n" : "")}".Split('\r', '\n');
                (isHeard, rest) = (true, lines[^1].Length <= LongestLine ? lines[^1] : "");
                if (lines[..^1].Select(Fix).FirstOrDefault(fix => fix is not null) is { } position)
                    return position;
            }
        }
        catch (Exception error) when (Http.IsLinkFault(error, cancellation))
        {
            cause = Http.Cause(error);
        }

        throw new InputException(Codes.NoFix, (isHeard ? $"{source.OriginalString} sends no valid RMC, GGA or GLL. Check its GPS"
            : $"nothing comes from {source.OriginalString}: {cause}. Check its address") + ", or give `from` LAT,LON.");
    }

    /// <summary>A line's position, unless its checksum is wrong or its receiver says that it has no fix.</summary>
    public static Position? Fix(string line)
    {
        if (NmeaSentence.Parse(line, out _) is not { } sentence)
            return null;
        int first = sentence.Type switch
        {
            "RMC" when sentence[2] == "A" && sentence[12] != "N" => 3,
            "GGA" when sentence.Number(6, 9) > 0 => 2,
            "GLL" when sentence[6] == "A" && sentence[7] != "N" => 1,
            _ => 0,
        };
        double? Degrees(int field, int most, string positive, string negative) =>
            sentence.Number(field, 100 * most) is { } packed && packed % 100 < 60 && sentence[field + 1] is var side
                && (side == positive || side == negative)
                ? (Math.Floor(packed / 100) + (packed % 100 / 60)) * (side == positive ? 1 : -1)
                : null;
        return first > 0 && (Degrees(first, 90, "N", "S"), Degrees(first + 2, 180, "E", "W")) is ({ } lat, { } lon) ? new(lat, lon) : null;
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
