using System.Globalization;
using System.Text.RegularExpressions;

namespace Layline.Formats;

/// <summary>The columns of a table that make up a time, and what their headings say of its zone and of day and month.</summary>
internal sealed partial class TimeColumns
{
    private static readonly string[] Clocks = ["time", "timestamp", "datetime", "timeutc", "utctime"], Utc = ["utc", "gmt", "ut"];
    private static readonly string[] Qualifiers =
    [
        .. Clocks, .. Utc, "date", "eta", "stamp", "and", "in", "z", "zulu", "h", "+", "-", "plus", "minus", "dd", "mm", "yyyy", "hh", "ss",
    ];

    // Words that say whose clock it is, and those of a time's form. Neither names a zone.
    private static readonly string[] Sources = ["gps", "gnss", "fix", "log"];
    private static readonly string[] Forms =
    [
        .. Qualifiers, .. Sources, "t", "d", "m", "y", "s", "ms", "yy", "mmm", "sss", "hhmm", "hhmmss", "yyyymmdd", "thh", "ddthh", "ssz",
        "iso", "rfc", "am", "pm", "hr", "hrs", "hour", "hours", "min", "sec", "of", "format", "estimated", "planned", "actual",
        "jj", "aaaa",
    ];

    private static readonly string[] ZoneKeys = ["timezone", "tz", "tzoffset", "utcoffset", "gmtoffset", "offsetfromutc", "offsettoutc"];

    private readonly Heading? _time, _date, _zoned, _otherClock;
    private readonly Heading? _zoneColumn;
    private readonly TimeSpan? _offset = TimeSpan.Zero;
    private readonly bool? _isDayFirst;

    public TimeColumns(Heading[] headings, CsvRow first)
    {
        // Of a local time and UTC side by side, the second is taken.
        Heading[] own = [.. headings.Where(heading => !IsZoneColumn(heading, first) && (Clocks.Contains(heading.Key)
            || heading.Name.All(word => Qualifiers.Contains(word) || Sources.Contains(word) || ZoneName().IsMatch(word))))
            .OrderBy(heading => heading.Has(Sources)).ThenBy(heading => Offset(heading) is null)];
        static bool Named(Heading heading, params string[] words) => words.Contains(heading.Key) || heading.Name.Any(words.Contains);
        _time = Array.Find(own, heading => Named(heading, Clocks) && Offset(heading) is not null && !Named(heading, "eta"))
            ?? Array.Find(own, heading => Named(heading, Utc) && !Named(heading, "date", "eta"))
            ?? Array.Find(own, heading => Named(heading, Clocks)) ?? Array.Find(own, heading => Named(heading, "eta"));
        _date = Array.Find(own, heading => heading != _time && Named(heading, "date"));
        IsPlan = Array.Exists(own, heading => Named(heading, "eta"));

        _zoned = _time is not null && (_date is null || _time.Has(Utc) || Offset(_time) != TimeSpan.Zero) ? _time : _date;
        _offset = _zoned is null ? _offset : Offset(_zoned);
        _zoneColumn = _zoned is null || _zoned.Has(Utc) ? null : Array.Find(headings, heading => IsZoneColumn(heading, first));
        _otherClock = _date is null || _date.Has(Utc) || _offset != TimeSpan.Zero ? null
            : Array.Find(own, heading => heading != _time && heading != _date && !Named(heading, "eta")
                && Offset(heading) != TimeSpan.Zero);
        Match order = DateOrder().Match($"{_date?.Text} {_time?.Text}");
        _isDayFirst = order.Success ? order.Groups["dayFirst"].Success : null;
    }

    /// <summary>Whether the table has estimated times, which makes it a plan and not a log.</summary>
    public bool IsPlan { get; }

    public bool Uses(int column) => column == _zoneColumn?.Column;

    /// <summary>What the table may say of its times that was not understood, or null.</summary>
    public string? Doubt(Heading[] headings, CsvRow[] titles, CsvRow first)
    {
        const string Remedy = "times with no offset are taken as UTC. If they are not, give it in their heading, as in 'Time (UTC+2)'.";
        if (_zoned is null)
            return null;
        if (_time is null && !first[_zoned.Column].Contains(':')
            && Array.Find(headings, one => Clock(first[one.Column]) is not null) is { } clock)
            return $"the column {clock} is not read, so each date is taken at 00:00. If it gives the time of day, head it 'time'.";
        if (_zoneColumn is not null || _offset != TimeSpan.Zero || In(first, default) == In(first, TimeSpan.FromHours(1)))
            return null;
        Heading heading = _time ?? _zoned;
        if (heading.Has("ahead", "behind") || !(_zoned.Has(Utc) || heading.Words.All(Forms.Contains)))
            return $"the heading {heading} may name a time zone, but {Remedy}";
        return !_zoned.Has(Utc) && Array.Find(titles, row => row.Cells.Exists(OtherZone().IsMatch)) is { } title
            ? $"line {title.Line} speaks of a time zone, but {Remedy}"
            : null;
    }

    public bool HasTime(CsvRow row) => row[_time?.Column ?? -1].Length + row[_date?.Column ?? -1].Length > 0;

    /// <summary>A row's time in UTC. It is null if there is none, or if there is a fault.</summary>
    public DateTimeOffset? Read(CsvRow row, out string? fault)
    {
        fault = null;
        if (!HasTime(row))
            return null;
        string zone = row[_zoneColumn?.Column ?? -1], kind = _zoneColumn?.Key is "zone" or "zd" && zone is ['+' or '-', ..] ? "zone " : "";
        TimeSpan? offset = zone.Length > 0 ? Offset(new Heading(0, $"({kind}{zone})"), mustSay: true) : _offset;
        if (In(row, offset ?? default) is not { } time)
            fault = $"'{Svg.Brief(Dated(row))}' is not a time, or its day could be its month. {TimeText.Advice}.";
        else if ((Clock(row[_otherClock?.Column ?? -1]) - Clock(row[_time?.Column ?? -1]))?.Duration() >= TimeSpan.FromHours(12))
            fault = $"midnight lies between {_time} and {_otherClock}, so {_date} could be the day of either. Remove the other's column.";
        else if (offset is not null || In(row, TimeSpan.FromHours(1)) == time)
            return time.ToUniversalTime();
        else if (zone.Length > 0)
            fault = $"the time zone '{Svg.Brief(zone)}' does not say how far it is from UTC. Give it as UTC+2.";
        else
            fault = $"the heading {_zoned} does not say how far its time zone is from UTC. Give the offset, as in 'Time (UTC+2)'.";
        return null;
    }

    /// <summary>"Zone" may also head the names of zones to avoid, so its cells must look the part.</summary>
    private static bool IsZoneColumn(Heading heading, CsvRow first) =>
        ZoneKeys.Contains(heading.Key) || (heading.Key is "zone" or "zd" or "offset" or "utc" && ZoneCell().IsMatch(first[heading.Column]));

    private static TimeSpan? Clock(string cell) =>
        cell.Contains(':') && TimeOnly.TryParseExact(cell, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, default, out TimeOnly time)
            ? time.ToTimeSpan()
            : null;

    private string Dated(CsvRow row) => $"{row[_date?.Column ?? -1]} {row[_time?.Column ?? -1]}".Trim();

    private DateTimeOffset? In(CsvRow row, TimeSpan zone) =>
        TimeText.Parse(row[_time?.Column ?? -1], zone, _isDayFirst) ?? TimeText.Parse(Dated(row), zone, _isDayFirst);

    /// <summary>
    /// How far a heading's zone is ahead of UTC, or null if it is only named. So is "zone +5", which to a navigator is behind UTC,
    /// and "UTC = local - 2".
    /// </summary>
    private static TimeSpan? Offset(Heading heading, bool mustSay = false)
    {
        Match form = OffsetForm().Match(Heading.PlainSigns(heading.Text));
        if (!form.Success || heading.Has("etc") || Equation().IsMatch(heading.Text) || (heading.Has("zone", "zd") && !heading.Has(Utc)))
        {
            bool isNamed = form.Success || heading.Words.Any(ZoneName().IsMatch) || UnsignedOffset().IsMatch(heading.Text);
            return isNamed || (mustSay && !heading.Has([.. Utc, "z"]) && TableLine.Parse(heading.Text[1..^1]) != 0) ? null : TimeSpan.Zero;
        }

        double hours = TableLine.Parse(form.Groups["hours"].Value)!.Value + ((TableLine.Parse(form.Groups["minutes"].Value) ?? 0) / 60);
        return hours <= 14 ? TimeSpan.FromMinutes(Math.Round(60 * hours) * (form.Groups["behind"].Success ? -1 : 1)) : null;
    }

    [GeneratedRegex("""
        (?<=UTC|GMT|UT|TU|\bZ|[\s(\[]|time(?=\+))[\s_]?(\+|plus|(?<behind>-|minus))[\s_]?
        ((?<hours>[0-9]{1,2})[:.h]?(?<minutes>00|30|45)|(?<hours>[0-9]{1,2}([.,](0|5|50|75))?))(?![.,:]?[0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex OffsetForm();

    [GeneratedRegex(@"(UTC|GMT) ?=", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Equation();

    [GeneratedRegex(@"^((?i:UTC|GMT)|[-+][0-9]{1,2}(:?[03]0)?$|(?![EW][AE]ST)[A-Z]{1,3}[SD]T$|[CEW]ET$)", RegexOptions.ExplicitCapture)]
    private static partial Regex ZoneCell();

    [GeneratedRegex(@"(UTC|GMT)[\s_+−–-]*0?[1-9]", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex UnsignedOffset();

    [GeneratedRegex("""
        ^( lo[ck]ale? | localtime | lt | lmt | ship | ships | zone | zd | zt | ortszeit | (?!last|fast|past|dist)[a-z]{1,3}[sd]t
         | [cemw]et | [ceamp]t | mes?z | msk | hkt | sgt | eastern | central | pacific | atlantic | summer
         | europe | america | asia | africa | australia | indian )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ZoneName();

    [GeneratedRegex(@"(UTC|GMT) ?[-+−–] ?0?[1-9]|(?i:local time|times? (are |is )?local)|\b([CE]ES?T|BST|([ECMP]|AE|NZ)[SD]T)\b",
        RegexOptions.ExplicitCapture)]
    private static partial Regex OtherZone();

    [GeneratedRegex(@"\b((?<dayFirst>dd?[-/.]?mm?)|mm?[-/.]?dd?)[-/.]?y", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex DateOrder();
}
