using System.Text;
using Layline.Following;
using Layline.Formats.Aboard;
using Layline.Geometry;
using Layline.Tests.Support;
using static Layline.Tests.Following.SimulatedBoat;

namespace Layline.Tests.Following;

/// <summary>From the instruments' words to a fix that can be believed, and from advice to words.</summary>
public sealed class FeedTests
{
    private static readonly DateTimeOffset Now = Weather.Start;
    private static readonly Position Here = new(42, -27);

    // The boat goes east at 6 kn in a northerly of 8 kn, which it feels as 10 kn from 53.13° to port.
    [Theory]
    [InlineData("IIHDT,90,T", "IIMWV,306.87,R,10,N,A")]
    [InlineData("IIVWR,53.13,L,10,N,,,,")]
    [InlineData("IIHDT,90,T", "IIMWV,270,T,4.1156,M,A")]
    [InlineData("IIMWD,0,T,,M,8,N,,M")]
    [InlineData("IIMWV,306.87,R,10,N,A", "IIMWD,200,T,,M,30,N,,M")]
    [InlineData("IIVHW,90,T,,M,12,N,,K", "IIMWV,233.13,T,10,N,A", "IIMWV,0,R,0,N,A")]
    public void Every_way_of_telling_the_wind_gives_the_same_one_over_the_ground(params string[] sentences)
    {
        // In the last case it stems a stream of 6 kn, which makes the wind over the water 10 kn, and its apparent wind is stuck.
        var feed = new NmeaFeed(new Sensors());
        Assert.All(sentences, sentence => Assert.Null(feed.Hear(Sentence($"{sentence}"), Now)));
        BoatFix fix = feed.Hear(Rmc(Here, Now, 6, 90), Now)!;
        Assert.Equal(0, fix.Wind!.Value.EastKn, 0.01);
        Assert.Equal(-8, fix.Wind.Value.NorthKn, 0.01);
        Assert.Null(feed.Hear(Rmc(Here, Now.AddSeconds(9), 6, 90), Now.AddSeconds(9))!.Wind);
    }

    [Fact]
    public void A_compass_heading_is_made_true_by_its_deviation_and_the_variation()
    {
        // The variation at Seattle is about 15° east.
        var feed = new NmeaFeed(new Sensors());
        feed.Hear(Sentence($"HCHDG,350,3,W,,"), Now);
        Assert.Equal(2, feed.Hear(Rmc(new(47.6, -122.4), Now), Now)!.HeadingDeg!.Value, 0.5);
    }

    [Fact]
    public void A_fix_has_its_own_time_across_midnight_and_a_week_rollover()
    {
        Assert.Equal(Now.AddSeconds(-2), new NmeaFeed(new()).Hear(Sentence($"GPGGA,235958,4200.0,N,02700.0,W,1,8,1,0,M,,M,,"), Now)!.Time);
        Assert.Equal(Now, new NmeaFeed(new()).Hear(Rmc(Here, Now.AddDays(-7 * 1024)), Now)!.Time);
        Assert.Equal(Now, new NmeaFeed(new()).Hear(Rmc(Here, Now), DateTimeOffset.UnixEpoch)!.Time);
    }

    [Fact]
    public void A_second_receiver_is_heard_only_when_the_first_is_silent_and_a_guess_never()
    {
        var feed = new NmeaFeed(new Sensors());
        string second = Sentence($"IIRMC,000001,A,4300.0,N,02700.0,W,0,0,010626,,");
        Assert.NotNull(feed.Hear(Rmc(Here, Now), Now));
        Assert.Null(feed.Hear(second, Now.AddSeconds(1)));
        Assert.NotNull(feed.Hear(second, Now.AddSeconds(9)));
        Assert.Null(feed.Hear(Sentence($"IIGGA,000010,4300.0,N,02700.0,W,6,0,1,0,M,,M,,"), Now.AddSeconds(10)));
        Assert.Null(feed.Hear(second, Now.AddSeconds(10)));
    }

    [Fact]
    public void Only_deltas_of_the_boat_itself_are_fixes_and_junk_is_passed_over()
    {
        var feed = new SignalKFeed(new Sensors());
        List<BoatFix> Hear(string json) => feed.Hear(Encoding.UTF8.GetBytes(json), Now);
        static string Delta(string context, string more = "") => $$$"""
            {"context": "{{{context}}}", "updates": [{"timestamp": "2026-06-01T00:00:07.250Z", "values": [{{{more}}}
              {"path": "navigation.position", "value": {"latitude": 42, "longitude": -27}},
              {"path": "navigation.speedOverGround", "value": 3.6}]}]}
            """;
        Assert.Empty(Hear("""{"self": "vessels.urn:mrn:imo:mmsi:1"}"""));
        Assert.Empty(Hear(Delta("vessels.urn:mrn:imo:mmsi:2")));
        BoatFix fix = Assert.Single(Hear(Delta("vessels.urn:mrn:imo:mmsi:1")));
        Assert.Equal((Now.AddSeconds(7.25), Here, 7), (fix.Time, fix.Position, Math.Round(fix.SpeedKn!.Value, 1)));
        foreach (string junk in
            (string[])["", "[1]", "{", """{"updates": [3, {"values": [{"path": "navigation.position", "value": null}]}]}"""])
            Assert.Empty(Hear(junk));
        Assert.Empty(Hear(Delta("vessels.self", """{"path": "navigation.gnss.methodQuality", "value": "Simulator mode"},""")));
    }

    [Theory]
    [InlineData("0 0 0 9 0", "-++-+")]
    [InlineData("9 0 0 0", "--++")]
    [InlineData("0 0 9 9 9 9 9 9", "-+----++")]
    [InlineData("0 0 9 5 9 5 9 5 0", "-+------+")]
    public void A_fix_is_believed_only_if_others_bear_it_out(string miles, string believed)
    {
        var filter = new FixFilter(20);
        Assert.Equal(believed, string.Concat(miles.Split(' ').Select((east, n) =>
            filter.Accepts(new BoatFix(Now.AddSeconds(n), Globe.Miles(east[0] - '0', 0))) ? '+' : '-')));
        Assert.False(filter.Accepts(filter.Last! with { Time = Now.AddYears(1) }));
    }

    [Theory]
    [InlineData(6, "-+++--+")]
    [InlineData(0.5, "-++++++")]
    public void A_position_that_stays_the_same_at_speed_is_no_fix_until_it_moves(double knots, string believed)
    {
        // In 8 s, 6 kn is 25 m.
        var filter = new FixFilter(20);
        Assert.Equal(believed, string.Concat(Enumerable.Range(0, 7).Select(n =>
            filter.Accepts(new BoatFix(Now.AddSeconds(8 * n), Globe.Miles(n < 6 ? 0 : 0.01, 0)) { SpeedKn = knots }) ? '+' : '-')));
    }

    [Fact]
    public async Task A_link_that_takes_nothing_is_given_up()
    {
        using var gateway = new Gateway();
        using var stop = new CancellationTokenSource(Followed.Patience);
        var link = new NmeaLink(NmeaAddress.Parse(gateway.Address)!, heard: null);
        Task running = link.Run(stop.Token);
        string? fault;
        for (string advice = new('x', 1 << 16); (fault = link.Fault) is null; await Task.Delay(10, stop.Token))
            link.Send(advice);
        await stop.CancelAsync();
        await running;
        Assert.Equal("it takes nothing that is sent", fault);
    }

    [Fact]
    public void The_sentences_have_their_fields_in_the_standard_order_and_fit_its_length()
    {
        var fix = new BoatFix(Now, Here) { CourseDeg = 60, SpeedKn = 8 };
        var guidance = new Guidance(new(-9.9999999, 7.5), 359.96, 120, 1234, CrossTrackNm: 12) { HeadingDeg = 5, CourseDeg = 90 };
        Assert.Equal(Sentence($"INRMB,A,9.999,L,,NEXT,1000.000,S,00730.000,E,999.9,120.0,4.0,V,A")
            + Sentence($"INAPB,A,A,9.999,L,N,V,V,350.0,M,NEXT,110.0,M,355.0,M,A") + Sentence($"INXTE,A,A,9.999,L,N,A"),
            NmeaAdvice.Of(guidance, fix, eastDeg: 10));
        Assert.All(NmeaAdvice.Of(guidance, fix, null).Split('\n'), sentence => Assert.True(sentence.Length < 82));

        // A pilot must not be led back to a leg that points into the wind. A degree east on the equator is 60.04 nm.
        Assert.StartsWith("$INRMB,A,0.000,R,,NEXT,0000.000,N,00100.000,E,60.04,090.0,",
            NmeaAdvice.Of(guidance with { IsHeaded = true, RangeNm = Globe.NmPerDeg }, fix with { Position = new(1e-9, 0) }, null));
    }
}
