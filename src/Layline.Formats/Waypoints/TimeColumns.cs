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

    private readonly Heading? _time, _date, _zoned;
    private readonly int _zoneColumn;
    private readonly TimeSpan? _offset = TimeSpan.Zero;
    private readonly bool? _isDayFirst;

    public TimeColumns(Heading[] headings, CsvRow first)
    {
        // Of a local time and UTC side by side, the second is taken.
        Heading[] own = [.. headings.Where(heading => heading.Key != "timezone"
            && (Clocks.Contains(heading.Key) || heading.Name.All(word => Qualifiers.Contains(word) || ZoneName().IsMatch(word))))
            .OrderBy(heading => Offset(heading) is null)];
        static bool Named(Heading heading, params string[] words) => words.Contains(heading.Key) || heading.Name.Any(words.Contains);
        _time = Array.Find(own, heading => Named(heading, Clocks) && Offset(heading) is not null && !Named(heading, "eta"))
            ?? Array.Find(own, heading => Named(heading, Utc) && !Named(heading, "date", "eta"))
            ?? Array.Find(own, heading => Named(heading, Clocks)) ?? Array.Find(own, heading => Named(heading, "eta"));
        _date = Array.Find(own, heading => heading != _time && Named(heading, "date"));
        IsPlan = Array.Exists(own, heading => Named(heading, "eta"));

        _zoned = _time is not null && (_date is null || _time.Has(Utc) || Offset(_time) != TimeSpan.Zero) ? _time : _date;
        _offset = _zoned is null ? _offset : Offset(_zoned);
        _zoneColumn = Array.FindIndex(headings, heading => heading.Key is "timezone" or "tz" or "utcoffset"
            || (heading.Key is "zone" && first[heading.Column].ToUpperInvariant() is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..]));
        _zoneColumn = _zoned is null || _zoned.Has(Utc) ? -1 : _zoneColumn;
        Match order = DateOrder().Match($"{_date?.Text} {_time?.Text}");
        _isDayFirst = order.Success ? order.Groups["dayFirst"].Success : null;
    }

    /// <summary>Whether the table has estimated times, which makes it a plan and not a log.</summary>
    public bool IsPlan { get; }

    /// <summary>Whether its headings or a column name a zone.</summary>
    public bool HasZone => _zoneColumn >= 0 || _offset != TimeSpan.Zero || _zoned?.Has(Utc) == true;

    /// <summary>Whether text such as a title speaks of a zone other than UTC.</summary>
    public static bool MentionsZone(string text) => OtherZone().IsMatch(text);

    public bool Uses(int column) => column == _zoneColumn;

    public bool HasTime(CsvRow row) => row[_time?.Column ?? -1].Length + row[_date?.Column ?? -1].Length > 0;

    /// <summary>A row's time in UTC. It is null if there is none, or if there is a fault.</summary>
    public DateTimeOffset? Read(CsvRow row, out string? fault)
    {
        fault = null;
        if (!HasTime(row))
            return null;
        (string clock, string zone) = (row[_time?.Column ?? -1], row[_zoneColumn]);
        TimeSpan? offset = zone.Length > 0 ? Offset(new Heading(0, $"({zone})"), mustSay: true) : _offset;
        string dated = $"{row[_date?.Column ?? -1]} {clock}".Trim();
        DateTimeOffset? In(TimeSpan given) => TimeText.Parse(clock, given, _isDayFirst) ?? TimeText.Parse(dated, given, _isDayFirst);
        if (In(offset ?? default) is not { } time)
            fault = $"'{Svg.Brief(dated)}' is not a time, or its day could be its month. {TimeText.Advice}.";
        else if (offset is not null || In(TimeSpan.FromHours(1)) == time)
            return time.ToUniversalTime();
        else if (zone.Length > 0)
            fault = $"the time zone '{Svg.Brief(zone)}' does not say how far it is from UTC. Give it as UTC+2.";
        else
            fault = $"the heading {_zoned} does not say how far its time zone is from UTC. Give the offset, as in 'Time (UTC+2)'.";
        return null;
    }

    /// <summary>
    /// How far a heading's zone is ahead of UTC, or null if it is only named. So is "zone +5", which to a navigator is behind UTC.
    /// </summary>
    private static TimeSpan? Offset(Heading heading, bool mustSay = false)
    {
        Match form = OffsetForm().Match(heading.Text);
        if (!form.Success || heading.Has("etc") || (heading.Has("zone", "zd") && !heading.Has(Utc)))
        {
            bool isNamed = form.Success || heading.Words.Any(ZoneName().IsMatch) || UnsignedOffset().IsMatch(heading.Text);
            return isNamed || (mustSay && !heading.Has([.. Utc, "z"]) && TableLine.Parse(heading.Text[1..^1]) != 0) ? null : TimeSpan.Zero;
        }

        double hours = TableLine.Parse(form.Groups["hours"].Value)!.Value + ((TableLine.Parse(form.Groups["minutes"].Value) ?? 0) / 60);
        return hours <= 14 ? TimeSpan.FromMinutes(Math.Round(60 * hours) * (form.Groups["behind"].Success ? -1 : 1)) : null;
    }

    [GeneratedRegex("""
        (?<=UTC|GMT|UT|[\s(\[])[\s_]?(\+|plus|(?<behind>[-−–]|minus))[\s_]?
        ((?<hours>[0-9]{1,2})[:.h]?(?<minutes>00|30|45)|(?<hours>[0-9]{1,2}([.,](0|5|50|75))?))(?![.,:]?[0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex OffsetForm();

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
