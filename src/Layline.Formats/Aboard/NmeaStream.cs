using System.Net.Sockets;
using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats.Aboard;

/// <summary>Waits for the boat's position in a live stream of NMEA 0183.</summary>
internal static class NmeaStream
{
    // Receivers send all their sentences once a second.
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1.5);

    /// <summary>The first true fix from a server at <c>tcp://HOST:PORT</c>, or among the datagrams to <c>udp://ADDRESS:PORT</c>.</summary>
    /// <exception cref="InputException">None comes in time.</exception>
    public static async Task<Position> Fix(Uri source, TimeSpan timeout, CancellationToken cancellation)
    {
        NmeaAddress address = NmeaAddress.Parse(source.OriginalString)
            ?? throw new InputException(Codes.NoFix, $"{source.OriginalString} is no address to listen on. Give udp://0.0.0.0:PORT.");
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var round = CancellationTokenSource.CreateLinkedTokenSource(patience.Token);
        patience.CancelAfter(timeout);
        (var watch, bool isHeard, string cause) = (new FixWatch(), false, "it closed");
        try
        {
            using Socket socket = await address.Connect(listens: true, patience.Token);
            (byte[] block, var lines) = (new byte[1 << 16], new NmeaLines(address.IsDatagrams));
            for (int count; (count = await socket.ReceiveAsync(block, round.Token)) > 0 || address.IsDatagrams;)
            {
                (isHeard, NmeaFix? before) = (true, watch.Likely);
                if (lines.Add(block, count).Select(watch.Hear).FirstOrDefault(fix => fix is not null) is { } position)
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
}
