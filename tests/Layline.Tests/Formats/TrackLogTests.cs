using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>The logs of Expedition, iNavX and NMEA 0183, each of a boat that sails six miles north an hour, over midnight.</summary>
public sealed class TrackLogTests
{
    // A spreadsheet's day 46174 is 1 June 2026.
    private const string Named = """
        !Boat,Utc,BSP,Lat,Lon,COG,Mk Lat,Mk Lon
        !v11.15.0
        0,46174.958322,,,,,47.68,-3.5
        0,46174.958333,6.0,40.0,-35.0,0.0
        0,46175.000000,,40.1,-35.0
        !Boat,Utc,Lat,Lon
        0,46175.041667,40.2,-35.0
        """;

    private const string Numbered = """
        !Boat,Utc,BSP,AWA,Lat,Lon,Mk Lat,Mk Lon
        !boat,0,1,2,48,49,161,162
        !v11.16.1
        0,46174.958322,161,47.68,162,-3.5
        0,46174.958333,1,48,2,49,48,40.0,49,-35.0
        0,46175.000000,48,40.1
        0,46175.041667,2,-30.5,48,40.2,49,-35.0,161,47.68,162,-3.5
        """;

    // From 1601 to 1970 is 11,644,473,600 s, and 23:00 on that day is 1,780,354,800 s later.
    private const string Ticks = """
        !Boat,Utc,Lat,Lon
        !boat,0,48,49
        !log=v3
        0,134248284000000000,48,40.0,49,-35.0
        0,134248320000000000,48,40.1,49,-35.0
        0,134248356000000000,48,40.2,49,-35.0
        """;

    private const string INavX = """
        2026-06-01 23:00:00 +0000,40.000000,-35.000000,0,6.0,,,,,,
        2026-06-01 20:00:00 -0400,40.100000,-35.000000,0,6.0,2,5.9,30,45,12,reefed
        2026-06-02 01:00:00 +0000,40.200000,-35.000000,0,6.0,,,,,,
        """;

    private const string Nmea = """
        $GPGGA,230000,4000.000,N,03500.000,W,1,08,1.0,0,M,,M,,
        $IIMWV,047,R,13.6,N,A*14
        $GPRMC,230000,A,4000.000,N,03500.000,W,6.0,0,010626,,,A
        $GPGLL,4006.000,N,03500.000,W,000000,A,A
        $GPGGA,010000,4012.000,N,03500.000,W,2,08,1.0,0,M,,M,,
        """;

    private const string DatedLast = """
        1780354800000;N;$GPGLL,4000.000,N,03500.000,W,230000,A
        1780358400000;N;$GPGLL,4006.000,N,03500.000,W,000000,A
        1780362000000;N;$GPZDA,010000.00,02,06,2026,-2,00
        1780362000000;N;$GPGLL,4012.000,N,03500.000,W,010000,A
        """;

    [Theory]
    [InlineData(Named)]
    [InlineData(Numbered)]
    [InlineData(Ticks)]
    [InlineData("Boat;Utc;Bsp;Lat;Lon\n0;46174,958333;6;40;-35\n0;46175;6;40,1;-35\n0;46175,041667;6;40,2;-35")]
    [InlineData("!Boat,Utc,BSP,Lat,Lon\n!boat,0,1,48,49\n46174.958333,6.0,40.0,-35\n46175,6.0,40.1,-35\n46175.041667,6.0,40.2,-35")]
    [InlineData(INavX)]
    [InlineData("Our track\n2026-06-01;23:00;40,0;-35\n2026-06-01;23:30;;\n2026-06-02;00:00;40,1;-35\n2026-06-02;01:00;40,2;-35")]
    [InlineData(Nmea)]
    [InlineData(Nmea + "\n$PGRMC,A,218.8,100,,,,,,A,3,1,2,4,30")]
    [InlineData(DatedLast)]
    public void Every_kind_of_log_gives_the_same_track(string text) => Assert.Empty(ReadTrue(text).Warnings);

    [Theory]
    [InlineData(Numbered + "\n0,46175.05,1,6.0,x,40.3,49,-35", "bad-fix", "line 8")]
    [InlineData(Named + "\n0,46175.05,140.3,-35", "bad-fix", "1 row")]
    [InlineData(Named + "\n3,46175.05,41,-36", "file-assumed", "only boat 0")]
    [InlineData(Nmea + "\n$GPGGA,020000,4018.000,N,03500.000,W,6,00,,,M,,M,,", "bad-fix", "1 estimated")]
    [InlineData(Nmea + "\n$GPGLL,4018,N,03500,W,020000,A\n$GPGGA,020000,4018,N,03500,W,8\n$GPRMC,020000,A,4018,N,03500,W,6,0,020626",
        "bad-fix", "1 simulated")]
    [InlineData(Nmea + "\n$GPRMC,020000,A,0000.000,N,00000.000,E,0,0,020626,,,A", "bad-fix", "0°, 0°")]
    [InlineData(Nmea + "\n$GPGLL,4018.000,N,03500.000,W,020000,A,A*00", "bad-fix", "wrong checksum")]
    public void What_is_left_out_of_a_log_has_a_warning(string text, string code, string cause) =>
        Expect.Warning(ReadTrue(text).Warnings, code, cause);

    [Fact]
    public void A_fix_after_days_in_harbour_takes_the_date_that_follows_it()
    {
        TrackFile track = Read(Nmea + "\n$GPGGA,090000,4013.000,N,03500.000,W,1\n$GPRMC,090001,A,4013.000,N,03500.000,W,0,0,050626");
        Assert.Equal(GribFixture.DefaultRun.AddDays(4).AddHours(9), track.Sailed![^1].Time, TimeSpan.FromSeconds(1));
        Assert.Empty(track.Warnings);
    }

    // At 150°W the date of 2 June begins at 10:00 UTC on that day, and at 150°E at 14:00 UTC on the day before.
    [Theory]
    [InlineData("W", "095959", "010626", "100000", "020626", "2026-06-02T09:59:59Z")]
    [InlineData("W", "235959", "010626", "000000", "010626", "2026-06-01T23:59:59Z")]
    [InlineData("E", "135959", "010626", "140000", "020626", "2026-06-01T13:59:59Z")]
    [InlineData("E", "235959", "020626", "000000", "020626", "2026-06-01T23:59:59Z")]
    public void A_local_date_beside_a_clock_in_UTC_is_mended(string side, string time, string day, string next, string nextDay, string utc)
    {
        List<Notice> warnings = [];
        string log = $"$IIRMC,{time},A,1000,S,15000,{side},5,0,{day}\n$IIRMC,{next},A,1000,S,15000,{side},5,0,{nextDay}";
        IReadOnlyList<ListedPoint> fixes = NmeaTrack.Read(log, "given", warnings.Add).Points;
        Assert.Equal((utc, TimeSpan.FromSeconds(1)), (Figures.Iso(fixes[0].Time!.Value), fixes[1].Time - fixes[0].Time));
        Expect.Warning(warnings, "file-assumed", "local date");
    }

    [Fact]
    public void A_log_with_no_date_is_a_route_to_replay_and_has_a_duration_in_a_race()
    {
        string text = DatedLast.Replace("02,06,2026", ",,", StringComparison.Ordinal);
        TrackFile track = Read(text);
        Assert.Equal((3, null, null), (track.Points.Length, track.Departure, track.Sailed));
        Expect.Warning(track.Warnings, "file-assumed", "no date");
        Assert.Equal(TimeSpan.FromHours(2), SailedTrack.Read(TextFiles.Of(text), _ => { })[0].Duration);
    }

    [Theory]
    [InlineData("$GPRMC,230000,A,4000.000,N,03500.000,W,6.0,0,010626,,,S", "track", "1 simulated")]
    [InlineData("$IIMWV,047,R,13.6,N,A*14", "track", "no true fix")]
    [InlineData("!Boat,Utc,BSP\n0,46175.0,6", "track", "Expedition log with no position")]
    [InlineData("!Boat,Utc,BSP,Lat,Lon\n0,46175.0,1,6,48,40,49,-35\n0,46175.5,1,7,48,41,49,-35", "track", "channels are numbered")]
    [InlineData("2026-06-01 23:00,40,25,35,5\n2026-06-02 00:00,40,35,35,5", "position", "decimal")]
    [InlineData("2026-06-01 22:00,n/a,n/a\n" + INavX, "position", "line 1")]
    public void A_log_with_no_track_is_refused_with_the_cause(string text, string code, string cause) =>
        Expect.Error(code, () => Read(text), cause);

    [Theory]
    [InlineData("expedition_2022May31.csv", "2022-05-31T10:14:56Z", "2022-05-31T12:12:12Z", 38.5835195)]
    [InlineData("tacking_2010.nmea", "2010-07-09T17:19:02Z", "2010-07-09T17:51:42Z", 37 + (39.855 / 60))]
    public void A_real_log_runs_from_its_first_fix_to_its_last_with_no_strays(string name, string first, string last, double lastLat)
    {
        var track = TrackFile.Read(FileSource.Disk[Repository.Shared($"data/tracks/{name}")], null);
        Assert.Equal((first, last), (Figures.Iso(track.Sailed![0].Time), Figures.Iso(track.Sailed[^1].Time)));
        Assert.Equal(lastLat, track.Points[^1].LatDeg, 1e-6);
        Assert.Empty(track.Warnings);
    }

    [Theory]
    [InlineData(Named)]
    [InlineData(Numbered)]
    [InlineData(Ticks)]
    [InlineData(INavX)]
    [InlineData(Nmea)]
    [InlineData(DatedLast)]
    public void A_mutated_log_ends_in_a_result_or_a_clean_error(string text) => TextFiles.MutantsEndCleanly(text, file =>
    {
        var times = TrackFile.Read(file, null).Sailed?.Select(fix => fix.Time).ToList() ?? [];
        Assert.Equal(times.Order().Distinct(), times);
    });

    private static TrackFile Read(string text) => TrackFile.Read(TextFiles.Of(text), null);

    private static TrackFile ReadTrue(string text)
    {
        TrackFile track = Read(text);
        Assert.Equal([(new(40, -35), 23), (new(40.1, -35), 24), (new Position(40.2, -35), 25.0)],
            track.Sailed!.Select(fix => (fix.Position, (fix.Time - GribFixture.DefaultRun).TotalHours)));
        return track;
    }
}
