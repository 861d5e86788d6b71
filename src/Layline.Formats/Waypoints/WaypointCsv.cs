using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads waypoints from a table, by its header. A log whose rows begin with a time and a position needs none.</summary>
internal sealed class WaypointCsv(string path, Action<Notice> warn)
{
    private static readonly string[] Places = ["position", "pos", "latlon", "latlong", "coordinates", "lonlat", "longlat"];
    private static readonly string[] Names =
        ["name", "mark", "waypoint", "wpt", "wp", "nom", "nombre", "label", "markname", "waypointname"];
    private static readonly string[] Groups = ["route", "track", "zone", "skipper", "boat"];

    /// <summary>Null if the text has no header for positions, and is no log.</summary>
    public static List<PointList>? Parse(string text, string path, Action<Notice> warn)
    {
        foreach (char separator in CsvRows.Separators)
        {
            IEnumerable<CsvRow> rows = CsvRows.Split(text, separator);
            if (rows.Take(CsvRows.TitleRows).FirstOrDefault(row => IsHeader(row, separator)) is { } header)
                return new WaypointCsv(path, warn).Table(header, rows, hasHeader: true);
        }

        return LogHeader(text) is var (implied, by) ? new WaypointCsv(path, warn).Table(implied, CsvRows.Split(text, by), false) : null;
    }

    public static bool IsLog(string text) => LogHeader(text) is not null;

    /// <summary>Whether a cell has a date and a time of day, even if its day could be its month.</summary>
    private static bool IsTime(string cell) =>
        cell.Contains(':') && (TimeText.Parse(cell, default, isDayFirst: true) ?? TimeText.Parse(cell)) is not null;

    private static bool IsHeader(CsvRow row, char separator) => Heading.Of(row) is var headings
        && (AngleColumns.AreIn(headings) || (separator != ' ' && row.Cells.Count > 1 && Heading.Find(headings, Places) >= 0));

    /// <summary>
    /// The header that a log leaves out. iNavX writes a time with its offset, the latitude, the longitude, and then its instruments
    /// (the manual of slott56/navtools has a sample).
    /// </summary>
    private static (CsvRow Header, char Separator)? LogHeader(string text)
    {
        foreach (char separator in CsvRows.Separators.TrimEnd())
        {
            CsvRow[] top = [.. CsvRows.Split(text, separator).Take(CsvRows.TitleRows)];
            foreach (List<string> names in (List<string>[])[["time", "lat", "lon"], ["date", "time", "lat", "lon"]])
            {
                int lat = names.IndexOf("lat");
                CsvRow[] timed = Array.FindAll(top, row => row.Cells.Count > lat && IsTime(string.Join(' ', row.Cells[..lat])));
                if (timed.Any(row => PositionText.Degrees(row[lat], true) + PositionText.Degrees(row[lat + 1], false) is not null))
                    return (new CsvRow(timed[0].Line - 1, names, true), separator);
            }
        }

        return null;
    }

    private List<PointList> Table(CsvRow header, IEnumerable<CsvRow> all, bool hasHeader)
    {
        // A line with no separator and no place is a note. A header that is repeated comes from joining two files.
        IEnumerable<CsvRow> rows = all.Where(row => row.Line > header.Line && !CsvRows.IsComment(row[0])
            && !row.Cells.SequenceEqual(header.Cells)
            && (row.HasSeparator || WaypointLines.HasPlace(row[0]) || (row[0].Count(char.IsLetter) <= 2 && row[0].Any(char.IsDigit))));
        CsvRow[] units = [.. rows.TakeWhile(row => IsUnits(Heading.Of(header), row)).Take(CsvRows.TitleRows)];
        rows = rows.Skip(units.Length);
        if (rows.FirstOrDefault() is not { } first)
            return [];
        Heading[] headings = Heading.Of(header, units.FirstOrDefault());
        if (!hasHeader && rows.All(row => row.Cells.Count > headings.Length && row[headings.Length - 1].All(char.IsAsciiDigit)
            && TableLine.Parse(row[headings.Length - 2]) % 1 == 0))
            throw Fault(Codes.Position, first.Line,
                "its commas may be decimal ones. Use decimal points, or add a header such as time,lat,lon.");

        void Assume(string what) => warn(new Notice(Codes.FileAssumed, $"in {path}, {what}"));
        (Func<CsvRow, string> typed, Func<CsvRow, Position?> place) = PlaceColumns(headings, header.Line, rows, Assume);
        var times = new TimeColumns(headings, first);
        int name = Heading.Find(headings, Names);
        int side = SideColumn.Find([.. headings.Where(one => one.Column != name)], rows, Assume);
        int group = Heading.Find(headings, Groups) is var found && times.Uses(found) ? -1 : found;
        List<(string Group, ListedPoint Point)> points = [];
        (string? timeFault, HashSet<string> untimed) = (null, []);
        foreach (CsvRow row in rows)
        {
            if (hasHeader && row.Cells.Count > headings.Length)
            {
                throw Fault(Codes.Position, row.Line, $"it has {row.Cells.Count} cells under {headings.Length} headings. "
                    + "Put quotes round a cell that holds the separator, or use decimal points.");
            }

            // A logger that has no fix writes the time alone.
            if (row.HasSeparator && times.HasTime(row) && row[name].Length == 0 && typed(row).Length == 0)
                continue;
            Position at = WaypointFile.Guarded(path, row.Line, () => place(row))
                ?? throw Fault(Codes.Position, row.Line, $"'{Svg.Brief(typed(row))}' is not a position. {PositionText.Advice}.");
            DateTimeOffset? time = times.Read(row, out string? fault);
            points.Add((row[group], new ListedPoint(at, time, CsvRows.Name(row[name]), Side(row, row[side]))));
            timeFault ??= fault is null ? null : Fault(Codes.Time, row.Line, fault).Message;
            if (!times.HasTime(row))
                untimed.Add(row[group]);
        }

        CsvRow[] titles = [.. all.TakeWhile(row => row.Line < header.Line)];
        if (timeFault is null && times.Doubt(headings, titles, first) is { } doubt)
            Assume(doubt);
        foreach (CsvRow title in titles)
        {
            if (TitleLine.Doubt(string.Join(' ', title.Cells), points.Select(one => one.Point), hasHeader: true) is { } note)
                Assume($"line {title.Line} {note}.");
        }

        // Times are a plan's if they are estimates, or come with Layline's own columns. Otherwise they were logged.
        bool isPlan = times.IsPlan || Heading.Find(headings, "legdistancenm") >= 0;
        return [.. points.GroupBy(one => one.Group, one => timeFault is null ? one.Point : one.Point with { Time = null }).Select(list =>
            new PointList(isPlan || untimed.Contains(list.Key) ? ListKind.Route : ListKind.Track, CsvRows.Name(list.Key), [.. list])
            { TimeFault = timeFault })];
    }

    /// <summary>Whether a row has no name, no time, and no digit in its place.</summary>
    private static bool IsUnits(Heading[] headings, CsvRow row)
    {
        if (!row.HasSeparator || row[Heading.Find(headings, Names)].Length > 0 || row.Cells.Exists(IsTime))
            return false;
        string place = !AngleColumns.AreIn(headings) ? row[Heading.Find(headings, Places)]
            : AngleColumns.Of(headings, row) is var (lat, lon) ? lat.Text(row) + lon.Text(row) : "";
        return !place.Any(char.IsDigit) && (place.Length > 0 || !row.Cells.Exists(cell => cell is [>= '0' and <= '9', ..]));
    }

    /// <summary>What gives a row's place as it is typed, and what reads it.</summary>
    private (Func<CsvRow, string>, Func<CsvRow, Position?>) PlaceColumns(Heading[] headings, int line, IEnumerable<CsvRow> rows,
        Action<string> assume)
    {
        if (AngleColumns.AreIn(headings))
        {
            (AngleColumns lat, AngleColumns lon) = AngleColumns.Of(headings, rows.First());
            if ((lat.Fault(headings, rows, lon) ?? lon.Fault(headings, rows, lat)) is { } fault)
                throw Fault(Codes.Position, line, fault);
            Func<CsvRow, double?> north = lat.Reader(rows, assume), east = lon.Reader(rows, assume);
            return (row => $"{lat.Text(row)} {lon.Text(row)}".Trim(), row => (north(row), east(row)) is ({ } y, { } x) ? new(y, x) : null);
        }

        Heading both = headings.ElementAtOrDefault(Heading.Find(headings, Places))
            ?? throw Fault(Codes.Position, line, "its headings and their units are not clear. Give a header such as name,lat,lon.");
        if (both.Has("s", "w", "south", "west") && !both.Has("-", "negative") && rows.Any(row => !row[both.Column].Any(char.IsLetter)))
            throw Fault(Codes.Position, line, $"the heading {both} names hemispheres. Put each letter beside its number.");
        bool isLonFirst = Array.Find(both.Words, word => word is ['l', 'a', 't', ..] or ['l', 'o', 'n', ..] or "lng") is ['l', not 'a', ..];
        return (row => row[both.Column], row => PositionText.Parse(row[both.Column], isLonFirst));
    }

    private Rounding Side(CsvRow row, string cell) => SideColumn.Read(cell)
        ?? throw Fault(Codes.Mark, row.Line, $"'{Svg.Brief(cell)}' is not a side. Give port, starboard or through.");

    private InputException Fault(string code, int line, string fault) => WaypointFile.Fault(code, path, line, fault);
}
