using System.Text.RegularExpressions;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>The columns of a table that make up a latitude or a longitude, and what their headings say of them.</summary>
internal sealed partial class AngleColumns
{
    private static readonly string[] Lats = ["lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "y"];
    private static readonly string[] Lons = ["lon", "long", "lng", "longitude", "longitud", "longitudine", "länge", "längengrad", "x"];
    private static readonly string[] North = ["n", "north", "northern", "northerly", "nord", "norte"];
    private static readonly string[] South = ["s", "south", "southern", "southerly", "sud", "süd", "sur"];
    private static readonly string[] East = ["e", "east", "eastern", "easterly", "est", "este", "ost"];
    private static readonly string[] West = ["w", "west", "western", "westerly", "ouest", "oeste", "ovest"];
    private static readonly string[] Plus = ["+", "positive", "pos", "plus"], Minus = ["-", "negative", "neg", "minus"];
    private static readonly string[] Degrees = ["°", "º", "d", "dd", "ddd", "deg", "degs", "degree", "degrees", "grad"];
    private static readonly string[] Minutes =
        ["'", "′", "m", "mm", "mmm", "mmmm", "mn", "min", "mins", "arcmin", "minute", "minutes", "minuten", "minutos", "minuti"];
    private static readonly string[] Seconds = ["\"", "″", "ss", "sec", "secs", "arcsec", "second", "seconds", "sek", "sekunden"];
    private static readonly string[] Letters = ["ns", "ew", "h", "hem", "hemi", "hemisphere", "dir", "direction", "ref"];
    private static readonly string[] Sexagesimal = ["dm", "ddm", "dmm", "dms", "ddmm", "dddmm", "ddmmss", "dddmmss", "mmss"];
    private static readonly string[] Radians = ["rad", "radians"];
    private static readonly string[] Qualifiers =
    [
        .. North, .. South, .. East, .. West, .. Plus, .. Minus, .. Degrees, .. Minutes, .. Seconds, .. Letters, .. Sexagesimal, .. Radians,
        "o", "dec", "decimal", "wgs", "in",
    ];

    private readonly bool _isLatitude;
    private readonly Heading _degrees;
    private readonly Heading? _minutes, _seconds;
    private readonly int _letter;

    // Whether the headings make south or west positive, and whether they say so with a sign.
    private readonly bool _isTurned, _isSigned;

    private AngleColumns(Heading[] headings, Heading[] own, bool isLatitude, bool takesBare, bool takesBareLetter, CsvRow first)
    {
        _isLatitude = isLatitude;
        (string[] up, string[] down) = isLatitude ? (North, South) : (East, West);
        Heading? After(Heading? heading, Func<Heading, bool> fits) => takesBare && heading is not null
            && headings.ElementAtOrDefault(heading.Column + 1) is { } next && IsBare(next) && fits(next) ? next : null;
        Heading[] whole = Array.FindAll(own, heading => !IsMinutes(heading) && !heading.Has(Seconds) && !heading.Has(Letters));
        _minutes = Array.Find(own, IsMinutes);
        _degrees = whole.LastOrDefault(heading => heading.Column < _minutes?.Column)
            ?? whole.OrderBy(HoldsMinutes).FirstOrDefault() ?? own[0];
        _minutes ??= After(_degrees, IsMinutes);

        // After the minutes, an S is for seconds and not for south.
        static bool IsSeconds(Heading heading) => heading.Has(Seconds) || (heading.Has("s") && !heading.Has(North));
        _seconds = _minutes is null ? null
            : Array.Find(own, heading => heading.Column > _minutes.Column && IsSeconds(heading)) ?? After(_minutes, IsSeconds);
        Last = (_seconds ?? _minutes ?? _degrees).Column;
        bool NamesBothSides(Heading heading) =>
            heading.Has(up) && heading.Has(down) && heading.Words.All(word => word == "or" || Qualifiers.Contains(word));
        _letter = Array.FindIndex(headings, heading => heading != _degrees && heading != _seconds
            && (heading.Key == (isLatitude ? "ns" : "ew") || (own.Contains(heading) && heading.Has(Letters))
                || (IsLetter(first[heading.Column], isLatitude) && (own.Contains(heading) || heading.Key is ['h', 'e', 'm', ..]
                    || NamesBothSides(heading) || (takesBareLetter && heading.Column == Last + 1)))));

        // An S is for seconds in "Lat (d m s)" too.
        bool FollowsMinutes(Heading heading, int n) => HoldsMinutes(heading) && n > 0 && Minutes.Contains(heading.Words[n - 1])
            && (heading.Words[n - 1] == "m" || Number().Count(first[heading.Column]) == 3);
        IEnumerable<string> Sides(Heading heading) =>
            heading.Words.Where((word, n) => word != "s" || (heading != _seconds && !FollowsMinutes(heading, n)));
        string[] words = [.. ((Heading?[])[_degrees, _minutes, _seconds]).OfType<Heading>().SelectMany(Sides)];
        string? side = Array.Find(words, word => up.Contains(word) || down.Contains(word));
        string? sign = Array.Find(words, word => Plus.Contains(word) || Minus.Contains(word));
        _isSigned = sign is not null;
        _isTurned = side is not null && (_isSigned ? down.Contains(side) == Plus.Contains(sign) : !words.Any(up.Contains));
    }

    /// <summary>The last of its columns of numbers.</summary>
    public int Last { get; }

    /// <summary>Whether there is a heading for each of the two.</summary>
    public static bool AreIn(Heading[] headings) => Own(headings, Lats).Length > 0 && Own(headings, Lons).Length > 0;

    /// <summary>The latitude's columns and the longitude's. The first row shows which unnamed columns hold the hemispheres.</summary>
    public static (AngleColumns Lat, AngleColumns Lon) Of(Heading[] headings, CsvRow first)
    {
        (AngleColumns, AngleColumns) Both(bool minutes, bool letter) => (
            new(headings, Own(headings, Lats), true, minutes, letter, first),
            new(headings, Own(headings, Lons), false, minutes, letter, first));

        // "Min" or a "W" beside only one of them is something else, such as a leg's time or the wind.
        (AngleColumns lat, AngleColumns lon) = Both(minutes: true, letter: true);
        bool hasMinutes = lat._minutes is null == lon._minutes is null;
        (lat, lon) = hasMinutes ? (lat, lon) : Both(minutes: false, letter: true);
        return lat._letter < 0 == lon._letter < 0 ? (lat, lon) : Both(hasMinutes, letter: false);
    }

    /// <summary>A row's cells, as one would type them.</summary>
    public string Text(CsvRow row)
    {
        (string degrees, string minutes) = (row[_degrees.Column], _minutes == _degrees ? "" : row[_minutes?.Column ?? -1]);

        // Spreadsheets have no −0, so within a degree of zero the minutes carry the sign.
        if (minutes is ['-', ..] && (degrees is ['-', ..] || TableLine.Parse(degrees) == 0))
            (degrees, minutes) = ($"-{degrees.TrimStart('-')}", minutes[1..]);
        return _minutes is null && _letter < 0 ? degrees
            : $"{Whole(degrees)} {Whole(minutes)} {row[_seconds?.Column ?? -1]} {row[_letter]}".Trim();
    }

    /// <summary>Why the rows cannot be read as their headings say, or null.</summary>
    public string? Fault(Heading[] headings, IEnumerable<CsvRow> rows, AngleColumns other)
    {
        if (IsMinutes(_degrees) || (_degrees.Has(Seconds) && !HoldsMinutes(_degrees)))
            return $"the column {_degrees} has no column of degrees to go with it. Give latitude and longitude in degrees.";
        if (other._minutes is not null && rows.FirstOrDefault(row =>
            row[_minutes?.Column ?? -1].Length == 0 && TableLine.Parse(row[_degrees.Column]) % 1 == 0) is { } bare)
            return $"the column {_degrees} has no minutes to go with it on line {bare.Line}. Give them, even if they are 0.";
        if (!_isLatitude && _degrees.Has("o") && !rows.All(row => HasLetter(Text(row))))
            return $"the O of the heading {_degrees} is east in some languages and west in others. Write E or W.";
        if (HoldsMinutes(_degrees) && rows.Any(row => Text(row).TrimEnd('N', 'S', 'E', 'W', ' ') is var text
            && TableLine.Parse(text) is { } number && (number % 1 != 0 || text.TrimStart('-').Length > 3)))
            return $"the heading {_degrees} speaks of minutes, but a cell is one number. Put a space between degrees and minutes.";
        if (_minutes is null && Array.FindAll(headings, heading => IsBare(heading) && IsMinutes(heading)) is [var unread, _, ..]
            && rows.All(row => row[Last].Length == 0 || TableLine.Parse(row[Last]) % 1 == 0))
            return $"the column {unread} does not follow any degrees. If it holds minutes of arc, head it 'lat min' or 'lon min'.";
        if (MayHaveMoreParts(rows, other) && other.MayHaveMoreParts(rows, this) && headings.ElementAtOrDefault(Last + 1) is { } next
            && next.Text.Length > 0 && rows.Any(row => TableLine.Parse(row[Last + 1]) is not (null or 0)))
            return $"the column {next} follows whole numbers, and may hold their minutes. Head it 'lat min' or the like, or move it.";
        bool isUnnamed = headings.ElementAtOrDefault(Last + 1) is { Text: "" } && Last + 1 != _letter;
        return isUnnamed && rows.Any(row => TableLine.Parse(row[Last]) % 1 == 0 && TableLine.Parse(row[Last + 1]) is > 0 and <= 60)
            ? $"the column after {_degrees} has no heading, and may hold minutes. Head it 'min', or say what else it is."
            : null;
    }

    /// <summary>What reads a row. Under "Lon (W)" a minus is east if some rows have none, and otherwise repeats the heading.</summary>
    public Func<CsvRow, double?> Reader(IEnumerable<CsvRow> rows, Action<string> assume)
    {
        double factor = (_isTurned ? -1 : 1) * (_degrees.Has(Radians) ? 1 / Earth.RadiansPerDeg : 1);
        IEnumerable<double?> bare =
            rows.Select(Text).Where(text => !HasLetter(text)).Select(text => PositionText.Degrees(text, _isLatitude));
        if (_isTurned && !_isSigned && bare.Any(degrees => degrees < 0))
        {
            factor = bare.Any(degrees => degrees > 0) ? factor : -factor;
            assume($"negative numbers under the heading {_degrees} are taken as "
                + $"{(factor > 0 ? _isLatitude ? "south" : "west" : _isLatitude ? "north" : "east")}. To be sure, give each its letter.");
        }

        return row => Text(row) is var text && HasLetter(text) ? PositionText.Degrees(text, _isLatitude)
            : PositionText.Degrees(text, _isLatitude) * factor;
    }

    private bool Uses(int column) =>
        column == _degrees.Column || column == _minutes?.Column || column == _seconds?.Column || column == _letter;

    /// <summary>Whether it always ends in a whole number, and is followed by an unread one that could be its sixtieths.</summary>
    private bool MayHaveMoreParts(IEnumerable<CsvRow> rows, AngleColumns other) => !Uses(Last + 1) && !other.Uses(Last + 1)
        && rows.Where(row => row[Last].Length > 0).All(row => TableLine.Parse(row[Last]) % 1 == 0
            && (row[Last + 1].Length == 0 || TableLine.Parse(row[Last + 1]) is >= -60 and <= 60));

    private static Heading[] Own(Heading[] headings, string[] names)
    {
        // A navigator's D.Lat is a difference of latitude.
        Heading[] Named(IEnumerable<string> some) => [.. some.SelectMany(name => headings.Where(heading => heading.Key == name
            || (heading.Name is [not "d", ..] words && words.Contains(name)
                && words.All(word => word == name || Qualifiers.Contains(word)))))];

        // The last name, x or y, counts only if there is no other.
        return Named(names[..^1]) is [_, ..] found ? found : Named(names[^1..]);
    }

    /// <summary>Less the ".0" that a program puts on a whole number, since only the last part of an angle may have decimals.</summary>
    private static string Whole(string cell) => cell.TrimEnd('0') is [_, .., '.' or ','] bare ? bare[..^1] : cell;

    private static bool IsBare(Heading heading) => heading.Name.All(Qualifiers.Contains);

    private static bool IsMinutes(Heading heading) => heading.Has(Minutes) && !HoldsMinutes(heading);

    /// <summary>Whether each cell is said to hold both degrees and minutes.</summary>
    private static bool HoldsMinutes(Heading heading) => heading.Has(Sexagesimal) || (heading.Has(Degrees) && heading.Has(Minutes));

    private static bool IsLetter(string cell, bool isLatitude) =>
        cell.ToLowerInvariant() is var word && (isLatitude ? North.Concat(South) : East.Concat(West)).Contains(word);

    private static bool HasLetter(string text) => Hemisphere().IsMatch(text);

    [GeneratedRegex("[0-9][0-9.,]*")]
    private static partial Regex Number();

    /// <summary>Not the E of an exponent, or a letter of "deg".</summary>
    [GeneratedRegex(@"(?<!\p{L})([NSEW]|north|south|east|west)(?!\p{L})(?<![0-9]E(?=[-+]?[0-9]))",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Hemisphere();
}
