using System.Net;
using System.Net.Sockets;
using System.Text;
using Layline.Formats.Aboard;
using Layline.Formats.Logs;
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
    [InlineData("$GNRMC,060000.00,A,4415.000,N,00930.000,W,5.0,200.0,010626,,,F,V", true)]
    public void Only_a_valid_fix_counts(string line, bool isFix) =>
        Assert.Equal(isFix ? new Position(44.25, -9.5) : null, Fix(line)?.Position);

    [Theory]
    [InlineData("$GPGGA,060000,4415.0,N,00930.0,W,6,08,0.9,2,M,,M,,", "estimated")]
    [InlineData("$GPGGA,060000,4415.0,N,00930.0,W,7,08,0.9,2,M,,M,,", "entered by hand")]
    [InlineData("$GPGGA,060000,4415.0,N,00930.0,W,8,08,0.9,2,M,,M,,", "simulated")]
    [InlineData("$GPRMC,060000,A,4415.000,N,00930.000,W,5.0,200.0,010626,,,E", "estimated")]
    [InlineData("$GPRMC,060000,A,4415.000,N,00930.000,W,5.0,200.0,010626,,,S", "simulated")]
    [InlineData("$IIGLL,4415.00,N,00930.00,W,060000,A,M", "entered by hand")]
    [InlineData("$GPRMC,060000,A,0000.000,N,00000.000,E,0.0,0.0,010626,,,A", "at 0°, 0°")]
    [InlineData("$GPRMC,060000,A,4415.0,N,00930.0,W,5,200,010626,,\r\n$GPGGA,060000.00,4415.0,N,00930.0,W,8,08,,,,,,,", "simulated")]
    [InlineData("$GPGGA,060000,4415.0,N,00930.0,W,6,08,,,,,,,\r\n$IIGLL,4415.00,N,00930.00,W,060000,A", "estimated")]
    public void A_position_that_was_not_measured_is_no_start(string lines, string fault)
    {
        using var gateway = new LoopbackServer(stream => stream.Write(Encoding.ASCII.GetBytes($"{lines}\r\n{lines}\r\n")));
        ToolRun.AssertRefused(["route", "--demo", "--from", $"tcp://127.0.0.1:{gateway.Port}", "--timeout", "60"], "no-fix", fault);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task An_old_sentence_that_nothing_denies_is_a_fix_though_the_stream_stays_open(int times)
    {
        using var gateway = new LoopbackServer(stream =>
        {
            stream.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("$IIGLL,4415.00,N,00930.00,W,060000,A\r\n", times))));
            stream.CopyTo(Stream.Null);
        });
        Assert.Equal(new Position(44.25, -9.5),
            await NmeaStream.Fix(new Uri($"tcp://127.0.0.1:{gateway.Port}"), TimeSpan.FromDays(1), TestContext.Current.CancellationToken));
    }

    [Fact]
    public void A_fix_has_its_time_and_any_date()
    {
        Assert.Equal(new NmeaFix(new(-44.25, 10), new(0, 23, 59, 7, 500), new(1999, 12, 31)),
            Fix("$GPRMC,235907.5,A,4415.000,S,00960.000,E,5.0,200.0,311299,,,A"));
        Assert.Equal(new NmeaFix(new(44.25, -9.5), TimeSpan.FromHours(6), null), Fix("$IIGLL,4415.00,N,00930.00,W,060000,A"));
    }

    [Theory]
    [InlineData(0, "GNSS Fix", "06:00", "0°, 0°")]
    [InlineData(44, "Estimated (DR) mode", "06:00", "estimated")]
    [InlineData(44, "Simulator mode", "06:00", "simulated")]
    [InlineData(44, "Simulator mode", "05:00", null)]
    [InlineData(44, "DGNSS fix", "06:00", null)]
    public void Signal_K_is_asked_how_its_position_was_found(int lat, string method, string methodTime, string? fault)
    {
        using var server = LoopbackServer.Http(asked => Answered.Text(200, asked.Target.Split('/') is [.., "gnss", "methodQuality"]
            ? $$"""{"value": "{{method}}", "timestamp": "2026-06-01T{{methodTime}}:00Z"}"""
            : $$"""{"value": {"latitude": {{lat}}, "longitude": {{-lat / 4}}}, "timestamp": "2026-06-01T06:00:00Z"}"""));
        var run = ToolRun.Of("route", "--demo", "--json", "--from", server.Url, "--to", "44.5,-11", "--timeout", "60");
        Assert.Equal(fault is null ? null : "no-fix", (string?)run.Json["code"]);
        Assert.Contains(fault ?? "", run.Error);
    }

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
        mutants: 2000, mutant => _ = Fix(Encoding.Latin1.GetString(mutant)) ?? throw new InputException("", ""));

    private static NmeaFix? Fix(string line) => NmeaSentence.Parse(line, out _) is { } sentence ? NmeaFix.Of(sentence, out _) : null;
}
