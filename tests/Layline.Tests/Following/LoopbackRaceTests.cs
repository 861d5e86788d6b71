using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Following;

/// <summary>The whole tool follows a simulated boat, which waits for its advice at each fix.</summary>
public sealed class LoopbackRaceTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_boat_that_steers_by_APB_finishes_within_two_percent_through_dropouts_wild_fixes_and_a_restart()
    {
        var race = new SimulatedRace(5);
        using var gateway = new Gateway();
        string[] line = [.. Options(race), "--instruments", gateway.Address, "--send-nmea", gateway.Address];
        (SimulatedBoat boat, double? headingDeg, int drops) = (race.Boat, null, 0);
        async Task<JsonNode> SailUntil(Followed tool, Func<JsonNode, bool> isDone)
        {
            await gateway.Say(boat.Sentences(mayLie: false));
            JsonNode? status = null;
            for (bool wasSilent = false; ; wasSilent = boat.IsSilent)
            {
                Sail(boat, headingDeg, status);
                if (boat.IsSilent)
                {
                    drops += wasSilent ? 0 : 1;
                    gateway.Drop();
                    continue;
                }

                await gateway.Say([.. boat.Sentences(mayLie: false), SimulatedBoat.Rmc(Globe.Miles(15, 15), boat.Time.AddSeconds(5))]);
                status = await tool.Settled(boat.Time);
                if (isDone(status))
                    return status;

                // The sentences from before a plan may come first.
                for (headingDeg = null; headingDeg != (double)status["steer"]!["headingDeg"]!;)
                {
                    string[] fields = await gateway.Hear() ?? throw new IOException("The tool has closed the link.");
                    headingDeg = fields is ["$INAPB", .., var steer, "T", _] ? Number(steer) : null;
                }
            }
        }

        using (var first = new Followed(_folder, line))
        {
            await SailUntil(first, status => (int)status["passed"]! == 1 && Globe.EastNm(boat.Position) < -2);
            Assert.Contains("warning[autopilot]", (await first.End()).Error);
        }

        gateway.Drop();
        using var second = new Followed(_folder, line);
        JsonNode last = await SailUntil(second, status => (string?)status["state"] == "finished");
        Assert.Contains("with 1 of 2 marks passed", Followed.Warning(last, "follow-state"));
        Assert.Equal(0, (await second.End(interrupts: false)).Status);
        Assert.True(drops > 0);
        AssertFast(race);
    }

    [Fact]
    public async Task The_real_Signal_K_server_carries_a_race_and_its_parser_reads_the_advice()
    {
        var race = new SimulatedRace(6);
        using RealSignalK server = await RealSignalK.Start();
        using var plotter = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        string[] line = [.. Options(race), "--instruments", server.Url];
        using (var refused = new Followed(_folder, line, new() { ["SIGNALK_TOKEN"] = "wrong" }))
            Assert.Contains("refuses the token", $"{await refused.Until(status => Followed.Warning(status, "link-down") is not null)}");

        using var tool = new Followed(_folder, [.. line, "--send-nmea", $"udp://{plotter.Client.LocalEndPoint}"],
            new() { ["SIGNALK_TOKEN"] = server.Token });
        SimulatedBoat boat = race.Boat;

        // The server drops what comes before the tool has connected, so the boat lies at the start until it is heard.
        Task<JsonNode> heard = tool.Until(status => status["boat"] is not null);
        for (int n = 0; await Task.WhenAny(heard, Task.Delay(100, Cancellation)) != heard; n++)
            server.Hear(SimulatedBoat.Rmc(boat.Position, boat.Time.AddSeconds(n - 590)));
        await heard;
        bool isParsed = false;
        for (JsonNode? status = null; (string?)status?["state"] != "finished"; Sail(boat, (double?)status?["steer"]?["headingDeg"], status))
        {
            if (boat.IsSilent)
                continue;
            while (plotter.Available > 0)
                await plotter.ReceiveAsync(Cancellation);
            int plans = (int?)status?["plans"] ?? -1;
            server.Hear(string.Concat(boat.Sentences(mayLie: false)));
            status = await tool.Settled(boat.Time);
            if (!isParsed && (int)status["plans"]! == plans && status["steer"] is { } steer && !(bool)steer["isHeaded"]!
                && Math.Abs((double)steer["crossTrackNm"]!) > 0.004)
            {
                await AssertParsed(server, plotter, steer);
                isParsed = true;
            }
        }

        Assert.True(isParsed);
        Assert.DoesNotContain(server.Token, (await tool.End(interrupts: false)).Error);
        AssertFast(race);
    }

    public void Dispose() => _folder.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Far from a waypoint the boat reports at every third step, which makes a race quicker to test.</summary>
    private static void Sail(SimulatedBoat boat, double? headingDeg, JsonNode? status)
    {
        for (int steps = !boat.IsSilent && (double?)status?["steer"]?["waypoint"]!["distanceNm"] > 0.4 ? 3 : 1; steps > 0; steps--)
            boat.Sail(headingDeg);
    }

    private static void AssertFast(SimulatedRace race)
    {
        race.AssertSailed();
        Assert.InRange(race.SailedHours / race.BestHours, 0.99, 1.02);
    }

    /// <summary>Signal K's cross-track error is positive when the boat is to the right of the track, as Layline's is.</summary>
    private static async Task AssertParsed(RealSignalK server, UdpClient plotter, JsonNode steer)
    {
        async Task Shows(string path, double expected, double within, string? member = null)
        {
            double? value = null;
            for (int tries = 0; tries < 200 && !(Math.Abs(value - expected ?? double.NaN) <= within); tries++)
            {
                await Task.Delay(tries == 0 ? 0 : 50, Cancellation);
                using HttpResponseMessage answer = await server.Client.GetAsync($"signalk/v1/api/vessels/self/{path}/value", Cancellation);
                JsonNode? read = answer.IsSuccessStatusCode ? await answer.Content.ReadFromJsonAsync<JsonNode>(Cancellation) : null;
                value = (double?)(member is null ? read : read?[member]);
            }

            Assert.Equal(expected, value!.Value, within);
        }

        // What was sent for the fix before may still have been on its way, and may have the same heading.
        List<string> sentences = [];
        JsonNode to = steer["waypoint"]!;
        bool IsOfThisFix(string rmb, string apb) => rmb.Split(',') is ["$INRMB", .., var range, _, _, _, _]
            && Math.Abs(Number(range) - (double)to["distanceNm"]!) < 0.006
            && Number(apb.Split(',')[^3]) == (double)steer["headingDeg"]!;
        while (sentences is not [.., var rmb, var apb, _] || !IsOfThisFix(rmb, apb))
        {
            sentences.Add(Encoding.ASCII.GetString(
                (await plotter.ReceiveAsync(Cancellation).AsTask().WaitAsync(Followed.Patience)).Buffer));
        }

        const string Leg = "navigation/courseRhumbline";
        foreach (string sentence in sentences[^3..])
        {
            server.Hear(SimulatedBoat.Sentence($"GPXTE,A,A,1,L,N"));
            await Shows($"{Leg}/crossTrackError", 1852, 1);
            server.Hear(sentence);
            await Shows($"{Leg}/crossTrackError", 1852 * (double)steer["crossTrackNm"]!, 2);
        }

        await Shows($"{Leg}/nextPoint/position", (double)to["lat"]!, 2e-5, "latitude");
        await Shows($"{Leg}/nextPoint/position", (double)to["lon"]!, 2e-5, "longitude");
        await Shows($"{Leg}/nextPoint/distance", 1852 * (double)to["distanceNm"]!, 12);
        await Shows($"{Leg}/nextPoint/bearingTrue", double.DegreesToRadians((double)to["bearingDeg"]!), 1e-3);
        await Shows("steering/autopilot/target/headingTrue", double.DegreesToRadians((double)steer["headingDeg"]!), 1e-3);
    }

    private string[] Options(SimulatedRace race)
    {
        static string At(Position place) => FormattableString.Invariant($"{place.LatDeg:F7},{place.LonDeg:F7}");
        (double, double) Wind(double lat, double lon, int hour) =>
            race.Foretold(new Position(lat, lon), hour) is Flow air ? (air.EastKn * 1852 / 3600, air.NorthKn * 1852 / 3600) : default;
        var grib = new GribFixture { Lats = (-1, 1, 9), Lons = (329, 331, 9), Hours = [0, 3, 6, 9], FlowMs = Wind };
        return
        [
            "--demo", "--grib", grib.Write(_folder, "race.grb2"), "--coast=none", "--stream", "--stale-after=600",
            "--to", At(SimulatedRace.Finish),
            .. SimulatedRace.Marks.Select(mark => $"--via={mark.Name}={At(mark.At)},port"),
        ];
    }
}
