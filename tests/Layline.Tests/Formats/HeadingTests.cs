using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Tables whose headings change what their cells mean.</summary>
public sealed class HeadingTests
{
    private readonly List<Notice> _warnings = [];

    [Theory]
    [InlineData("Lat (S),Lon (W)\n40.25,0.5")]
    [InlineData("Latitude °S;Longitude °W\n40,25;0,5")]
    [InlineData("lat_s,lon-w\n40.25,0.5")]
    [InlineData("South latitude,West longitude\n40 15,0 30")]
    [InlineData("Lat [deg - S],Lon (degrees-west)\n40.25,0.5")]
    [InlineData("Lat (+S),Lon (east negative)\n40.25,0.5")]
    [InlineData("Lat (+N/-S),Lon (W negative)\n-40.25,-0.5")]
    [InlineData("Lat (N/S),Lon (0-360 E)\n-40.25,359.5")]
    [InlineData("Lat (N),Lon (W)\n40.25 S,0.5W")]
    [InlineData("Lat,Lon\n°S,°W\n40.25,0.5")]
    [InlineData("Lat (deg),Lat (min),Lon (deg),Lon (min)\n-40,15,-0,30")]
    [InlineData("lat_deg,lat_min,lon_deg,lon_min\n-40.0,15.0,-0.0,30.0")]
    [InlineData("LatDeg,LatMin,LonDeg,LonMin\n-40,-15,0,-30")]
    [InlineData("LATDEG,LATMIN,LONDEG,LONMIN\n-40,15,0,30 W")]
    [InlineData("Lat °,Lat ',Lat \",N/S,Lon °,Lon ',Lon \",E/W\n40,14,60,S,0,30,0,W")]
    [InlineData("Lat D,Lat M,Lat S,Lat H,Lon D,Lon M,Lon S,Lon H\n40,15,0,S,0,29,60.0,W")]
    [InlineData("Lat (S),Min,Lon (W),Min\n40,15,0,30")]
    [InlineData("Lat,,,Lon,,\ndeg,min,N/S,deg,min,E/W\n40,15,S,0,30,W")]
    [InlineData("lat,N/S,lon,E/W\n40.25,S,0.5,W")]
    [InlineData("lat,hemisphere,lon,hemisphere\n40.25,South,0.5,West")]
    [InlineData("lat,lon,min\n-40.25,-0.5,45")]
    [InlineData("lat,lon,dir\n-40.25,-0.5,E")]
    [InlineData("D.Lat (min),Lat,Lon\n12,-40.25,-0.5")]
    [InlineData("Lat (rad),Lon (rad)\n-0.70249502393,-0.00872664626")]
    [InlineData("Lat (DD MM.MMM),Lon (DD MM.MMM)\n40 15.000 S,000 30.000 W")]
    [InlineData("Lat (d m s),Lon (d m s)\n-40 15 0,-0 30 0")]
    [InlineData("Lat (deg min s),Lon (deg min s)\n-40 15 0,-0 30 0")]
    [InlineData("Lat (deg min S),Lon (deg min W)\n40 15.0,0 30.0")]
    [InlineData("Late,Lat,Lon,E/W set\nno,-40.25,-0.5,E")]
    [InlineData("Lat (S),Min,Lon (W),Min\n-,-,W,[-]\n40,15,0,30")]
    [InlineData("Lat (S<0),Lon (W < 0)\n-40.25,-0.5")]
    [InlineData("Lat (S>0),Lon (W-ve)\n40.25,-0.5")]
    [InlineData("Lat (southern),LONW\n40.25,0.5")]
    [InlineData("Latitude in degrees south,Longitude in degrees west\n40.25,0.5")]
    [InlineData("Lat (DD),Lat (MM.mmm),Lon (DDD),Lon (MM.mmm)\n-40,15.000,-0,30.000")]
    [InlineData("latd,latm,lond,lonm\n-40,15,-0,30")]
    [InlineData("Lat deg,Lon deg,Lat min,Lon min\n-40,-0,15,30")]
    [InlineData("Lat,Min,Lon,Min,E/W\n-40,15,0,30,W")]
    [InlineData("Hem,Lat,Hem,Lon\nS,40.25,W,0.5")]
    [InlineData("Lat,Lon,N or S,W/E\n40.25,0.5,S,W")]
    [InlineData("Longitudes are negative to the west\nLat,Lon\n-40.25,-0.5")]
    [InlineData("name;Position (lon, lat)\nA;-0.5, -40.25")]
    public void A_place_is_read_as_its_headings_say(string text)
    {
        Assert.Equal(0, Globe.DistanceNm(new Position(-40.25, -0.5), Assert.Single(Points(text)).Position), 1e-3);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("1,-1", -1, 1, "east")]
    [InlineData("-1,-2", -1, -2, "west")]
    public void A_minus_under_a_western_heading_has_a_warning(string cells, double first, double second, string side)
    {
        Assert.Equal([first, second], Points($"Lat,Lon (W)\n50,{cells.Replace(",", "\n50,")}").Select(point => point.Position.LonDeg));
        Expect.Warning(_warnings, "file-assumed", "'Lon (W)'", $"taken as {side}");
    }

    [Theory]
    [InlineData("Lat (N),Lon (O)\n40,5", "east in some languages")]
    [InlineData("Lat (DD.MM),Lon (DD.MM)\n40.15,5.30", "speaks of minutes")]
    [InlineData("Lat (ddmm),Lon (dddmm)\n0030,00100", "speaks of minutes")]
    [InlineData("Lat (min),Lon (min)\n40,5", "no column of degrees")]
    [InlineData("Lat,,Lon,,Name\n40,15,5,30,A", "may hold minutes")]
    [InlineData("Lat deg,Lat min,Lon deg,Lon min\n40.5,15,5,30", "not a position")]
    [InlineData("Lat deg,Lat min,Lon deg,Lon min\n40,61,5,30", "not a position")]
    [InlineData("Lat deg,Lat min,Lon deg,Lon min\n40,,5,30", "no minutes")]
    [InlineData("Lat deg,Lat min,Lon deg\n40,15,5", "no minutes")]
    [InlineData("Latitude,Latitude,Longitude,Longitude\n40,15,5,30", "may hold their minutes")]
    [InlineData("Lat,Minuter,Lon,Minuter\n40,0,5,30\n41,0,5,0", "may hold their minutes")]
    [InlineData("Min,Lat,Min,Lon\n15,40,30,5", "does not follow any degrees")]
    [InlineData("name;Position (N, W)\nA;40, 5", "hemispheres")]
    public void A_place_whose_headings_leave_a_doubt_is_refused(string text, string cause) =>
        Expect.Error("position", () => Points(text), cause);

    [Theory]
    [InlineData("Longitudes are west\nLat,Lon", "read as east")]
    [InlineData("Buoy lat,Buoy lon (W)", "read as east")]
    [InlineData("Buoy_lat (S),Buoy_lon", "read as north")]
    [InlineData("Longitude of buoy,Latitude of buoy", "longitude first")]
    public void What_an_unread_line_says_of_the_numbers_has_a_warning(string top, string doubt)
    {
        Assert.Equal(new Position(40, 5), Points($"{top}\n40,5")[0].Position);
        Expect.Warning(_warnings, "file-assumed", "line 1", doubt);
    }

    [Theory]
    [InlineData("39 60.000 N 34 60.000 W", true)]
    [InlineData("39°59'60\"N 34°59'60.0\"W", true)]
    [InlineData("39 60 00 N 35 00 00 W", true)]
    [InlineData("39 60.001 N 35 00.000 W", false)]
    [InlineData("39 60 30 N 35 00 00 W", false)]
    public void Exactly_sixty_minutes_or_seconds_carry(string text, bool isRead) =>
        Assert.Equal(isRead ? 0 : null,
            PositionText.Parse(text) is { } at ? Math.Round(Globe.DistanceNm(new(40, -35), at), 6) : (double?)null);

    [Theory]
    [InlineData("Time (UTC+2)", "2026-06-01 08:00")]
    [InlineData("Time UTC+02:00", "2026-06-01T08:00")]
    [InlineData("time_utc_plus_2", "2026-06-01 08:00")]
    [InlineData("Local time (GMT−7)", "2026-05-31 23:00")]
    [InlineData("UTC+5.5", "2026-06-01 11:30")]
    [InlineData("Date/Time [+0545]", "2026-06-01 11:45")]
    [InlineData("Time (UTC+2)", "2026-06-01T06:00Z")]
    [InlineData("Time (CEST)", "2026-06-01 08:00 +02:00")]
    [InlineData("Time (ISO-8601)", "2026-06-01 06:00")]
    [InlineData("Date,Time (UTC-3)", "2026-06-01,03:00")]
    [InlineData("Date (UTC+10),Time", "2026-06-01,16:00")]
    [InlineData("Time (local),UTC", "2026-06-01 09:00,2026-06-01 06:00")]
    [InlineData("GPS time (UTC‑3)", "2026-06-01 03:00")]
    [InlineData("Time (Z+2)", "2026-06-01 08:00")]
    [InlineData("Time,Offset", "2026-06-01 08:00,+02:00")]
    [InlineData("Date,Local time,UTC", "2026-06-01,09:00,06:00")]
    [InlineData("Time,Time zone", "2026-06-01 08:00,UTC+2")]
    [InlineData("Time,Zone", "2026-06-01 02:00,GMT-4")]
    [InlineData("Date (dd/mm/yyyy),Time (hh:mm)", "01/06/2026,06:00")]
    [InlineData("Time (MM/DD/YYYY hh:mm)", "06/01/2026 06:00")]
    public void A_time_is_read_as_its_headings_say(string headings, string cells)
    {
        Assert.Equal(GribFixture.DefaultRun.AddHours(6), Assert.Single(Points($"{headings},Lat,Lon\n{cells},40,-35")).Time);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("Time (CEST)", "2026-06-01", "'Time (CEST)' does not say how far")]
    [InlineData("Local time", "2026-06-01", "time zone")]
    [InlineData("Time (Europe/Paris)", "2026-06-01", "time zone")]
    [InlineData("Time (zone +5)", "2026-06-01", "time zone")]
    [InlineData("Time (UTC = local - 2)", "2026-06-01", "time zone")]
    [InlineData("Zone,Time", "CEST,2026-06-01", "time zone 'CEST'")]
    [InlineData("Zone,Time", "+5,2026-06-01", "time zone '+5'")]
    [InlineData("Date,Local time,UTC", "2026-06-01,23:00,", "midnight")]
    [InlineData("Time (UTC+20)", "2026-06-01", "time zone")]
    [InlineData("Time", "01/02/2026", "day could be its month")]
    public void Times_in_doubt_stop_a_track_but_not_its_use_as_marks(string heading, string day, string cause)
    {
        string text = $"{heading},Lat,Lon\n{day} 06:00,40,-35\n{day} 18:00,41,-35";
        Expect.Error("time", () => TrackFile.Read(TextFiles.Of(text), null), "line 2", cause);
        Assert.Equal([(40, null), (41, null)], Points(text).Select(point => (point.Position.LatDeg, point.Time)));
    }

    [Theory]
    [InlineData("All times are UTC+2\nDate,Time", "line 1", "taken as UTC")]
    [InlineData("Date,Time (Paris)", "'Time (Paris)'", "taken as UTC")]
    [InlineData("Date,Time (2 h ahead of UTC)", "ahead", "taken as UTC")]
    [InlineData("Date,Heure", "'Heure'", "taken at 00:00")]
    public void What_is_not_understood_of_the_times_has_a_warning(string top, string where, string doubt)
    {
        Points($"{top},Lat,Lon\n2026-06-01,08:00,40,-35");
        Expect.Warning(_warnings, "file-assumed", where, doubt);
    }

    [Theory]
    [InlineData("Leave to", "starboard", "port")]
    [InlineData("Leave mark on", "Stbd", "Port")]
    [InlineData("Required side", "S", "P")]
    [InlineData("P/S", "s", "p")]
    [InlineData("P or S", "(S)", "(P)")]
    [InlineData("Rounding", "leave to starboard", "to port")]
    public void Sides_are_read_in_the_words_of_sailing_instructions(string heading, string first, string second) =>
        Assert.Equal([Rounding.Starboard, Rounding.Port, Rounding.Through],
            Points($"Mark,Lat,Lon,{heading}\nA,1,2,{first}\nB,2,2,{second}\nC,3,2,").Select(point => point.Leave));

    [Theory]
    [InlineData("Notes", "port", 1)]
    [InlineData("Direction", "P", 1)]
    [InlineData("Direction", "S", 0)]
    [InlineData("Tack", "port", 0)]
    [InlineData("Wind side", "port", 0)]
    public void Sides_under_another_heading_are_not_taken(string heading, string cell, int warnings)
    {
        Assert.Equal(Rounding.Through, Points($"Mark,Lat,Lon,{heading}\nA,1,2,{cell}")[0].Leave);
        Assert.Equal(warnings, _warnings.Count);
    }

    [Theory]
    [InlineData("Time (UTC+2),Lat °,Lat ',N/S,Lon (W),Lon min,Leave to\n2026-06-01 08:00,40,15,N,35,0,P\n2026-06-01 18:00,41,0,N,35,9,S")]
    [InlineData("Date,Time,TZ,Lat,,Lon,\n,,,deg,min,deg,min\n1.6.2026,08:00,+2,40,15,-35,0\n1.6.2026,18:00,+2,41,0,-35,9")]
    public void A_mutated_table_ends_in_a_result_or_a_clean_error(string text) =>
        TextFiles.MutantsEndCleanly(text, file => TrackFile.Read(file, null));

    private IReadOnlyList<ListedPoint> Points(string text) =>
        Assert.Single(WaypointFile.Parse(text, "given", "route", _warnings.Add)).Points;
}
