using System.Net;
using System.Net.Sockets;
using System.Text;
using Layline.Formats.Aboard;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Online;

public sealed class NmeaStreamTests
{
    private const string Sound = "$GPRMC,060000,A,4415.000,N,00930.000,W,5.0,200.0,010626,,,A";

    [Theory]
    [InlineData(Sound, true)]
    [InlineData("$GNGGA,060000,4415.0,N,00930.0,W,1,08,0.9,2,M,,M,,", true)]
    [InlineData("$IIGLL,4415.00,N,00930.00,W,060000,A", true)]
    [InlineData($"{Sound}*00", false)]
    [InlineData("$GPRMC,060000,V,4415.000,N,00930.000,W,,,010626,,", false)]
    [InlineData("$GNGGA,060000,4415.0,N,00930.0,W,0,00,,,M,,M,,", false)]
    [InlineData("$GPRMC,060000,A,4475.000,N,00930.000,W,,,010626,,", false)]
    [InlineData("$GPRMC,060000,A,4415.000,N,00930.0", false)]
    public void Only_a_valid_fix_counts(string line, bool isFix) =>
        Assert.Equal(isFix ? new Position(44.25, -9.5) : null, NmeaStream.Fix(line));

    [Fact]
    public void A_route_starts_from_the_first_fix_of_a_stream()
    {
        using var gateway = new LoopbackServer(stream =>
        {
            foreach (char[] chunk in $"0,W,5.0\r\n!AIVDM,1,1,,A,13u,0*00\r\n$IIMWV,46,R,14.4,N,A\r\n{Sound}\r\n".Chunk(7))
                stream.Write(Encoding.ASCII.GetBytes(chunk));
        });
        var start = ToolRun.Of("route", "--demo", "--json", "--from", $"tcp://127.0.0.1:{gateway.Port}").Json["waypoints"]![0]!;
        Assert.Equal((44.25, -9.5), ((double)start["lat"]!, (double)start["lon"]!));
    }

    [Fact]
    public async Task Datagrams_are_heard_beside_a_plotter()
    {
        using Socket plotter = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        plotter.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        plotter.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Task<Position> fix =
            NmeaStream.Fix(new Uri($"udp://{plotter.LocalEndPoint}"), TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        // Of two sockets on one port, only one gets a datagram that is not broadcast, and which depends on its sender's port.
        for (int sent = 0; sent < 200 && !fix.IsCompleted; sent++)
        {
            using var gps = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
            gps.Send(Encoding.ASCII.GetBytes(Sound), (IPEndPoint)plotter.LocalEndPoint!);
            await Task.Delay(5, TestContext.Current.CancellationToken);
        }

        Assert.Equal(new Position(44.25, -9.5), await fix);
    }

    [Theory]
    [InlineData("", "nothing comes")]
    [InlineData("$IIMWV,46,R,14.4,N,A\r\n", "no valid RMC")]
    public void A_stream_with_no_fix_is_given_up(string text, string words)
    {
        using var gateway = new LoopbackServer(stream =>
        {
            stream.Write(Encoding.ASCII.GetBytes(text));
            if (text.Length == 0)
                stream.CopyTo(Stream.Null);
        });
        ToolRun.AssertRefused(["route", "--demo", "--from", $"tcp://127.0.0.1:{gateway.Port}", "--timeout",
            text.Length == 0 ? "0.2" : "60"],
            "no-fix", words);
    }

    [Fact]
    public void A_mutated_sentence_is_a_fix_or_none() => Mutation.EndsCleanly(Encoding.ASCII.GetBytes(Sound), favourites: [.. "09,.*$-"u8],
        mutants: 2000, mutant => _ = NmeaStream.Fix(Encoding.Latin1.GetString(mutant)) ?? throw new InputException("", ""));
}
