using System.Globalization;
using System.IO.Ports;
using System.Net;
using System.Net.Sockets;

namespace Layline.Formats.Aboard;

/// <summary>Where NMEA 0183 comes from or goes: <c>tcp://HOST:PORT</c>, <c>udp://ADDRESS:PORT</c> or <c>serial:DEVICE@BAUD</c>.</summary>
/// <param name="Scheme">One of those three.</param>
/// <param name="Place">The host or the device.</param>
/// <param name="Number">The port or the speed.</param>
internal sealed record NmeaAddress(string Scheme, string Place, int Number)
{
    private const string Serial = "serial";
    private const int UsualBaud = 4800;

    // The system's usual buffer would hold hours of advice for a link that has stalled.
    private const int SendBytes = 2048;

    public bool IsDatagrams => Scheme == "udp";

    public bool IsSerial => Scheme == Serial;

    /// <summary>Null if the text is none of them.</summary>
    public static NmeaAddress? Parse(string text)
    {
        if (!text.StartsWith($"{Serial}:", StringComparison.OrdinalIgnoreCase))
        {
            return Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "tcp" or "udp", Port: > 0 }
                && (uri.Scheme == "tcp" || IPAddress.TryParse(uri.DnsSafeHost, out _)) ? new(uri.Scheme, uri.DnsSafeHost, uri.Port) : null;
        }

        string port = text[(Serial.Length + 1)..];
        return (port.StartsWith("//", StringComparison.Ordinal) ? port[2..] : port).Split('@') switch
        {
            [[_, ..] device] => new(Serial, device, UsualBaud),
            [[_, ..] device, var speed] when int.TryParse(speed, CultureInfo.InvariantCulture, out int baud)
                && baud is >= 300 and <= 921_600 => new(Serial, device, baud),
            _ => null,
        };
    }

    /// <summary>A TCP connection, or a socket that hears the datagrams to this address or else sends them there.</summary>
    public async Task<Socket> Connect(bool listens, CancellationToken cancellation)
    {
        IPEndPoint? end = IsDatagrams ? new(IPAddress.Parse(Place), Number) : null;
        Socket socket = end is null ? new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, SendBufferSize = SendBytes }
            : new(end.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            if (end is null)
            {
                await socket.ConnectAsync(Place, Number, cancellation);
            }
            else if (listens)
            {
                // A plotter on this machine may be listening too.
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
                socket.Bind(end);
            }
            else
            {
                socket.EnableBroadcast = end.AddressFamily == AddressFamily.InterNetwork;
            }

            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>The serial port, with eight bits, no parity and one stop bit. Closing the stream closes it.</summary>
    /// <exception cref="IOException">It cannot be opened.</exception>
    public Stream OpenPort()
    {
        try
        {
            var port = new SerialPort(Place, Number);
            port.Open();
            return port.BaseStream;
        }
        catch (Exception error) when (error is UnauthorizedAccessException or ArgumentException or InvalidOperationException or IOException)
        {
            throw new IOException(!OperatingSystem.IsWindows() && !File.Exists(Place) ? "there is no such device"
                : error is UnauthorizedAccessException ? "it is in use, or this user may not open it"
                : "it is no serial port of that speed");
        }
    }

    public override string ToString() =>
        IsSerial ? $"{Serial}:{Place}@{Number}" : $"{Scheme}://{(Place.Contains(':') ? $"[{Place}]" : Place)}:{Number}";
}
