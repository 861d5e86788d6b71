using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Layline.Geometry;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;
using static Layline.Tests.Following.Followed;

namespace Layline.Tests.Following;

/// <summary>A launch is bound due north from 42°N 27°W, unless a test says otherwise.</summary>
public sealed class FollowCommandTests : IDisposable
{
    private static readonly Position Start = new(42, -27);
    private static readonly DateTimeOffset Noon = Weather.Start.AddHours(12);

    private readonly ScratchFolder _folder = new();
    private readonly Gateway _gateway = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_stale_fix_stops_the_advice_and_the_sentences_until_a_new_one_comes()
    {
        using Followed tool = Launch("--stream", "--stale-after=0.5", "--send-nmea", _gateway.Address);
        int second = 0;
        async Task<JsonNode> Steering()
        {
            Task<JsonNode> steering = tool.Until(status => (string?)status["state"] == "steering");
            for (; await Task.WhenAny(steering, Task.Delay(50, Cancellation)) != steering; second++)
                await _gateway.Say(SimulatedBoat.Rmc(Start, Noon.AddSeconds(second)));
            return await steering;
        }

        Assert.Equal(0, (double)(await Steering())["steer"]!["headingDeg"]!);

        // Neither a frozen receiver nor a guess is a fix.
        await _gateway.Say(SimulatedBoat.Rmc(Start, Noon.AddSeconds(second - 1)),
            SimulatedBoat.Rmc(Start, Noon.AddSeconds(second), mode: "E"));
        JsonNode stale = await tool.Until(status => Warning(status, "stale-fix")?.Contains("estimated") == true);
        Assert.Equal(("stale", null, null), ((string?)stale["state"], stale["steer"], stale["nextMark"]));

        // Once it is stale, a new connection hears nothing.
        _gateway.Drop();
        await _gateway.Link();
        Task<string[]?> next = _gateway.Hear();
        await Task.Delay(1200, Cancellation);
        Assert.False(next.IsCompleted);
        await Steering();
        Assert.Equal("$INRMB", (await next)![0]);
    }

    [Fact]
    public async Task The_text_gives_the_course_to_steer_and_Ctrl_C_ends_it_cleanly()
    {
        using Followed tool = Launch("--magnetic", "--via=Buoy\u001b=42.2,-27");
        await _gateway.Place(Start, Noon);
        Assert.Contains("advice", await tool.Says("Listening"));

        // The variation there is between 7° and 10° west.
        Assert.Matches(@"^Steer    0(0[7-9]|10)°M \(000°T\), for 6\.0 kn$", await tool.Says("Steer"));
        Assert.Equal("Next     Buoy in 2 h 00 min, 12.0 nm; 0 of 1 mark passed", await tool.Says("Next"));
        Assert.Equal("Arrive   2026-06-01 17:00 UTC, 30.0 nm to go; as first planned", await tool.Says("Arrive"));
        ToolRun end = await tool.End();
        Assert.Equal(0, end.Status);
        Assert.EndsWith("The same command carries on from here.\n", end.Output);
    }

    [Fact]
    public async Task With_json_it_prints_one_object_at_the_finish()
    {
        using Followed tool = Launch("--json", "--send-nmea", _gateway.Address);
        await _gateway.Place(new(42.495, -27), Noon);
        await _gateway.Hear();
        await _gateway.Say(SimulatedBoat.Rmc(new(42.5, -27), Noon.AddMinutes(4)));
        JsonNode result = (await tool.End(interrupts: false)).Json;
        Assert.Equal(("ok", "finished"), ((string?)result["status"], (string?)result["state"]));
        Assert.Equal(-60, (double)result["gainedS"]!, 2.0);
    }

    [Fact]
    public async Task A_half_written_forecast_is_said_and_not_used_and_a_whole_one_is()
    {
        static byte[] Wind(double northMs) => new GribFixture { Hours = [0, 24, 48], FlowMs = (_, _, _) => (0, northMs) }.Bytes();
        (string path, byte[] newer) = (_folder.Write("wind.grb2", Wind(-5)), Wind(8));
        using Followed tool = Launch("--stream", "--grib", path);
        await _gateway.Place(Start, Noon);
        await tool.Settled(Noon);

        await File.WriteAllBytesAsync(path, newer[..^40], Cancellation);
        await tool.Until(status => Warning(status, "forecast-kept") is not null);
        await _gateway.Place(Start, Noon.AddHours(13));
        JsonNode kept = await tool.Settled(Noon.AddHours(13));
        Assert.Equal(("steering", 0), ((string?)kept["state"], (double)kept["forecastWind"]!["fromDeg"]!));

        await File.WriteAllBytesAsync(path, newer, Cancellation);
        JsonNode renewed = await tool.Until(status => (double?)status["route"]?["waypoints"]![0]!["twsKn"] > 15);
        Assert.Equal((180, null), ((double)renewed["forecastWind"]!["fromDeg"]!, Warning(renewed, "forecast-kept")));
    }

    [Theory]
    [InlineData("", "", "", 1, "carrying on")]
    [InlineData("", "", "--passed=0", 1, "carrying on")]
    [InlineData("", "", "--afresh", 0, null)]
    [InlineData("", "", "--via=42.4,-27", 0, "is for another course")]
    [InlineData("\"format\": 1", "\"format\": 2", "", 0, "newer Layline")]
    [InlineData("\"passed\": 1", "\"passed\": -1", "", 0, "is damaged")]
    [InlineData("}", "", "", 0, "is damaged")]
    [InlineData("\"time\": \"2026", "\"time\": \"2027", "", 0, "later time")]
    public async Task Saved_state_is_used_only_if_it_is_whole_and_for_this_course(
        string old, string spoilt, string option, int passed, string? words)
    {
        async Task<JsonNode> Run(params string[] more)
        {
            using Followed tool = Launch(["--stream", "--via=42.2,-27", .. more.Where(text => text != "")]);
            _gateway.Drop();
            await _gateway.Place(new(42.3, -27), Noon);
            return await tool.Settled(Noon);
        }

        await Run("--passed=1");
        string path = _folder.PathOf("following.json");
        if (old != "")
            await File.WriteAllTextAsync(path, (await File.ReadAllTextAsync(path, Cancellation)).Replace(old, spoilt), Cancellation);
        JsonNode status = await Run(option);
        Assert.Equal((passed, passed == 0 ? 180 : 0), ((int)status["passed"]!, (double)status["steer"]!["headingDeg"]!));
        Assert.Contains(words ?? "none", Warning(status, "follow-state") ?? "none");
        Assert.Equal(passed == 0 && words is not null, File.Exists(_folder.PathOf("following.old.json")));
    }

    [Fact]
    public async Task A_second_run_is_refused_while_the_first_has_the_saved_state_but_not_by_a_lock_that_was_left()
    {
        const string Absent = "--instruments=serial:absent", Passage = """{"demo": true, "motorSpeedKn": 6, "to": "48,-6"}""";
        _folder.Write("following.lock", "");
        using var server = new Served(_folder, Absent);
        using (Followed first = Launch(Absent))
        {
            await first.Says("Listening");
            using Followed second = Launch(Absent);
            ToolRun refused = await second.End(interrupts: false);
            Assert.Equal((2, ""), (refused.Status, refused.Output));
            Assert.Matches(@"error\[already-following\].*following\.json.*LAYLINE_DATA", refused.Error);
            Assert.Equal((400, "already-following"), (await server.Post("follow", Passage)).Refusal);
        }

        Assert.Equal("starting", (string?)(await server.Post("follow", Passage)).Json["state"]);
    }

    [Fact]
    public async Task Fixes_may_come_as_datagrams()
    {
        using var sender = new UdpClient(AddressFamily.InterNetwork);
        IPEndPoint end;
        using (var free = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)))
            end = (IPEndPoint)free.Client.LocalEndPoint!;
        using Followed tool = Launch("--stream", "--instruments", $"udp://{end}");
        Task<JsonNode> steering = tool.Until(status => (string?)status["state"] == "steering");
        for (int second = 0; await Task.WhenAny(steering, Task.Delay(50, Cancellation)) != steering; second++)
            await sender.SendAsync(Encoding.ASCII.GetBytes(SimulatedBoat.Rmc(Start, Noon.AddSeconds(second)).TrimEnd()), end, Cancellation);
        Assert.Equal(42, (double)(await steering)["boat"]!["lat"]!);
    }

    [Fact]
    public async Task One_serial_port_carries_the_fixes_and_the_advice_once_it_is_plugged_in()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs a pseudo-terminal.");
        const string Receiver = """
            import os, pty, select, sys, tty
            master, slave = pty.openpty()
            tty.setraw(slave)
            os.symlink(os.ttyname(slave), sys.argv[1])
            heard = b""
            for sentence in sys.argv[2:] * 20:
                os.write(master, sentence.encode())
                while select.select([master], [], [], 0.05)[0]:
                    heard += os.read(master, 4096)
                if b"XTE" in heard:
                    break
            print(heard.decode())
            """;
        string port = $"serial:{_folder.PathOf("ttyUSB0")}@38400";
        using Followed tool = Launch("--stream", "--instruments", port, "--send-nmea", port);
        Assert.Contains("no such device", $"{await tool.Until(status => Warning(status, "link-down") is not null)}");
        string heard = ExternalTool.Run("python3",
            ["-c", Receiver, _folder.PathOf("ttyUSB0"),
            .. Enumerable.Range(0, 60).Select(n => SimulatedBoat.Rmc(Start, Noon.AddSeconds(n)))]);
        Assert.Contains(SimulatedBoat.Sentence($"INAPB,A,A,0.000,R,N,V,V,000.0,T,NEXT,000.0,T,000.0,T,A").TrimEnd(), heard);
    }

    [Theory]
    [InlineData("usage", "needs --instruments", "--demo")]
    [InlineData("setting", "is not an address", "--demo", "--instruments=boat")]
    [InlineData("setting", "is not an address", "--demo", "--instruments=serial:COM3@fast")]
    [InlineData("setting", "to send to", "--demo", "--instruments=serial:absent", "--send-nmea=udp://0.0.0.0:10110")]
    [InlineData("setting", "another speed", "--demo", "--instruments=serial:absent", "--send-nmea=serial:absent@9600")]
    [InlineData("usage", "needs --to", "--offline", "--motor-speed=6", "--instruments=serial:absent")]
    [InlineData("usage", "is for a download", "--demo", "--download-every=6h", "--instruments=serial:absent")]
    [InlineData("file-missing", "absent.grb", "--demo", "--grib=absent.grb", "--instruments=serial:absent")]
    public void A_slip_is_refused_before_any_fix(string code, string words, params string[] args) =>
        ToolRun.AssertRefused(["follow", .. args], code, words);

    [Fact]
    public async Task The_server_follows_only_when_asked_and_only_what_its_command_line_names()
    {
        const string Passage = """{"demo": true, "motorSpeedKn": 6, "from": "49,-6", "to": "48,-6", "via": ["48.5,-6"]}""";
        using (var deaf = new Served())
            Assert.Equal((400, "usage"), (await deaf.Post("follow", Passage)).Refusal);
        using var server = new Served(_folder, "--instruments", _gateway.Address);
        Assert.Equal("off", (string?)(await server.Get("/api/follow")).Json["state"]);
        Assert.Equal(400, (await server.Post($"follow?sendNmea={_gateway.Address}", Passage)).Status);
        Assert.Equal(400, (await server.Post("follow", $$"""{"demo": true, "instruments": "{{_gateway.Address}}"}""")).Status);
        using var foreign = new HttpRequestMessage(HttpMethod.Post, "/api/follow") { Content = new StringContent(Passage) };
        foreign.Headers.Add("Origin", "http://example.invalid");
        Assert.Equal(403, (await server.Send(foreign)).Status);
        Assert.False(_gateway.IsCalled);

        async Task<JsonNode> Follow(string query, string state)
        {
            Assert.Equal("starting", (string?)(await server.Post($"follow?staleAfterS=600&{query}", Passage)).Json["state"]);
            _gateway.Drop();
            await _gateway.Place(new(48.4, -6), Noon);
            return await Poll(server, status => (string?)status["state"] == state);
        }

        Assert.Equal("mark", (string?)(await Follow("passed=2", "failed"))["failure"]!["code"]);
        JsonNode status = await Follow("passed=1", "steering");
        Assert.Equal((180, 48.4), ((double)status["steer"]!["headingDeg"]!, (double)status["trail"]![0]!["lat"]!));
        Assert.Equal((4, "48,-6"), (Math.Round((double)status["route"]!["durationHours"]!), (string?)status["passage"]!["to"]));
        Assert.False((await server.Get($"/api/follow?routeId={status["routeId"]}")).Json.AsObject().ContainsKey("route"));
        Assert.Equal("off", (string?)(await server.Delete("follow")).Json["state"]);
        Assert.Null(await _gateway.Hear());
        Assert.Equal(1, (int)(await Follow("", "steering"))["passed"]!);
    }

    [Fact]
    public async Task The_server_takes_up_a_forecast_that_is_replaced()
    {
        using var server = new Served(_folder, "--instruments", _gateway.Address);
        Task<Response> Upload(double northMs) =>
            server.Put("wind.grb2", new GribFixture { Hours = [0, 24], FlowMs = (_, _, _) => (0, northMs) }.Bytes());
        await Upload(-5);
        await server.Post("follow?staleAfterS=600", """{"grib": "wind.grb2", "motorSpeedKn": 6, "to": "42.5,-27"}""");
        await _gateway.Place(Start, Noon);
        await Poll(server, status => (double?)status["forecastWind"]?["fromDeg"] == 0);
        await Upload(5);
        Assert.NotNull((await Poll(server, status => (double?)status["forecastWind"]?["fromDeg"] == 180))["boat"]);
    }

    public void Dispose()
    {
        _gateway.Dispose();
        _folder.Dispose();
    }

    private static async Task<JsonNode> Poll(Served server, Func<JsonNode, bool> test)
    {
        for (long began = Stopwatch.GetTimestamp(); ; await Task.Delay(20, Cancellation))
        {
            JsonNode read = (await server.Get("/api/follow")).Json;
            if (test(read))
                return read;
            Assert.True(Stopwatch.GetElapsedTime(began) < Patience, $"{read}");
        }
    }

    /// <summary>Some options, and the usual ones that they do not give.</summary>
    private Followed Launch(params string[] more)
    {
        string[] usual =
            ["--demo", "--motor-speed=6", "--coast=none", "--to=42.5,-27", "--stale-after=600", $"--instruments={_gateway.Address}"];
        return new(_folder, [.. usual.Where(option => !more.Any(given => given.Split('=')[0] == option.Split('=')[0])), .. more]);
    }
}
