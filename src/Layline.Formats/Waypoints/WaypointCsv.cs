using Layline.Geometry;

namespace Layline.Formats;

/// <summary>
/// Reads waypoints from a table: by its header if it has one, and otherwise as a position on each line, with or without a name.
/// </summary>
internal sealed class WaypointCsv(string path)
{
    // A header comes within this many rows of the top.
    private const int TitleRows = 30, MostNameCells = 12;

    private static readonly string[] Lats = ["lat", "latitude", "latdeg", "latitud", "latitudine", "breite", "breitengrad", "y"];
    private static readonly string[] Lons =
        ["lon", "long", "lng", "longitude", "londeg", "longitud", "longitudine", "länge", "längengrad", "x"];
    private static readonly string[] Places = ["position", "pos", "latlon", "latlong", "coordinates"];
    private static readonly string[] Names = ["name", "mark", "waypoint", "wpt", "wp", "nom", "nombre", "label"];
    private static readonly string[] Times = ["time", "timestamp", "datetime", "timeutc", "utc", "eta"];
    private static readonly string[] Sides = ["side", "leave", "rounding"];
    private static readonly string[] Groups = ["route", "track", "zone", "skipper", "boat"];

    /// <summary>Null if the text has no header for positions, and no position.</summary>
    public static List<PointList>? Parse(string text, string path)
    {
        var file = new WaypointCsv(path);
        foreach (char separator in "\t;,| ")
        {
            CsvRow? header = CsvRows.Split(text, separator).Take(TitleRows).FirstOrDefault(row => IsHeader(row, separator));
            if (header is not null)
                return file.Table(header, CsvRows.Split(text, separator).Where(row => row.Line > header.Line));
        }

        return file.Lines(text) is [_, ..] points ? [new PointList(ListKind.Route, null, points)] : null;
    }

    private static bool IsHeader(CsvRow row, char separator) => (Column(row, Lats) >= 0 && Column(row, Lons) >= 0)
        || (separator != ' ' && row.Cells.Count > 1 && Column(row, Places) >= 0);

    /// <summary>
    /// The column with the first of some headings that there is, whatever its case, its punctuation and any unit in brackets.
    /// </summary>
    private static int Column(CsvRow header, params string[] headings)
    {
        List<string> keys = header.Cells.ConvertAll(cell => string.Concat(cell.Split('(', '[')[0].Where(char.IsLetter)).ToLowerInvariant());
        return headings.Select(heading => keys.IndexOf(heading)).FirstOrDefault(column => column >= 0, -1);
    }

    private static bool IsComment(string line) => line is ['#', ' ' or '#', ..] or ['/', '/', ..] or "#";

    /// <summary>Less the apostrophe that keeps a spreadsheet from taking it for a formula.</summary>
    private static string? Name(string cell) => cell switch { "" => null, ['\'', '=' or '+' or '-' or '@', ..] => cell[1..], _ => cell };

    private List<PointList> Table(CsvRow header, IEnumerable<CsvRow> rows)
    {
        int lat = Column(header, Lats), lon = Column(header, Lons), place = Column(header, Places), name = Column(header, Names);
        int time = Column(header, Times), date = Column(header, "date"), side = Column(header, Sides), group = Column(header, Groups);
        if (lat >= 0 && lon >= 0 && header.Cells.Exists(cell => cell.ToUpperInvariant() is "N/S" or "NS" or "E/W" or "EW"))
            throw Fault(Codes.Position, header.Line, "its hemispheres have columns of their own. Put each letter beside its number.");
        List<(string Group, ListedPoint Point)> points = [];
        foreach (CsvRow row in rows.Where(row => !IsComment(row[0])))
        {
            string typed = lat >= 0 && lon >= 0 ? $"{row[lat]} {row[lon]}" : row[place];
            bool isUnits = points.Count == 0 && row[name].Length == 0 && !typed.Any(char.IsDigit);
            if (row.HasSeparator ? isUnits : !HasPlace(row[0]) && (row[0].Count(char.IsLetter) > 2 || !row[0].Any(char.IsDigit)))
                continue;
            if (row.Cells.Count > header.Cells.Count)
            {
                throw Fault(Codes.Position, row.Line, $"it has {row.Cells.Count} cells under {header.Cells.Count} headings. "
                    + "Put quotes round a cell that holds the separator, or use decimal points.");
            }

            Position at = Placed(row.Line, typed, () => lat < 0 || lon < 0
                ? PositionText.Parse(row[place])
                : (PositionText.Degrees(row[lat], true), PositionText.Degrees(row[lon], false)) is ({ } y, { } x) ? new(y, x) : null);
            string when = TimeText.Parse(row[time]) is null ? $"{row[date]} {row[time]}".Trim() : row[time];
            points.Add((row[group], new ListedPoint(at, Time(row, when), Name(row[name]), Side(row, row[side]))));
        }

        // Times are a plan's if they are estimates, or come with Layline's own columns. Otherwise they were logged.
        bool isPlan = Column(header, "eta", "legdistancenm") >= 0;
        return [.. points.GroupBy(one => one.Group, one => one.Point).Select(list => new PointList(
            !isPlan && list.All(point => point.Time is not null) ? ListKind.Track : ListKind.Route, Name(list.Key), [.. list]))];
    }

    private static bool HasPlace(string line) => line.Split([',', ';', '\t', ' ']).Count(word => word.Any(char.IsDigit)) > 1;

    private DateTimeOffset? Time(CsvRow row, string text) => text.Length == 0 ? null : TimeText.Parse(text)?.ToUniversalTime()
        ?? throw Fault(Codes.Time, row.Line, $"'{Svg.Brief(text)}' is not a time, or its day could be its month. {TimeText.Advice}.");

    private Rounding Side(CsvRow row, string word) => word.Length == 0 ? Rounding.Through : WaypointFile.Side(word)
        ?? throw Fault(Codes.Mark, row.Line, $"'{Svg.Brief(word)}' is not a side. Give port, starboard or through.");

    /// <summary>Lines before the first position are titles. After it, a line that is none is an error, so that no point is lost.</summary>
    private List<ListedPoint> Lines(string text)
    {
        List<ListedPoint> points = [];
        (int Line, string Text)? doubtful = null;
        foreach ((int n, string line) in text.Split('\n').Select(line => line.Trim().Trim(',', ';').Trim()).Index())
        {
            if (line.Length == 0 || line is ['#', not (>= '0' and <= '9'), ..] || IsComment(line))
                continue;
            ListedPoint? point = Named(n + 1, line);
            if (point is null && (points.Count > 0 || line.Count(char.IsDigit) > 1 && HasPlace(line)))
                doubtful ??= (n + 1, line);
            if (point is null && points.Count == 0 && n > TitleRows)
                break;
            if (point is { } read)
                points.Add(read);
        }

        return doubtful is not var (number, words) || points.Count == 0 ? points
            : throw Fault(Codes.Position, number,
                $"'{Svg.Brief(words)}' is not a position. Correct it, or add a header such as name,lat,lon.");
    }

    /// <summary>A position, with cells of words before or after it for a name.</summary>
    private ListedPoint? Named(int number, string line)
    {
        char separator = "\t;|".FirstOrDefault(line.Contains, ',');
        if (CsvRows.Split(line, separator).FirstOrDefault() is not { Cells: { Count: <= MostNameCells } cells })
            return null;
        static bool IsWords(string cell) => cell.Any(char.IsLetter) && cell is not ("N" or "S" or "E" or "W" or "n" or "s" or "e" or "w")
            && (PositionText.Degrees(cell, true) ?? PositionText.Degrees(cell, false)) is null;
        for (int before = 0; before < cells.Count && (before == 0 || IsWords(cells[before - 1])); before++)
        {
            for (int end = cells.Count; end > before && (end == cells.Count || IsWords(cells[end])); end--)
            {
                string place = string.Join(end - before == 2 ? ';' : separator, cells[before..end]);

                // Three bare numbers may be an index and a position, so their commas are not taken for decimal ones.
                if ((end - before > 2 && cells[before..end].TrueForAll(cell => TableLine.Parse(cell) is not null))
                    || Guarded(number, () => PositionText.Parse(place)) is not { } at)
                    continue;
                List<string> words = [.. cells[..before], .. cells[end..]];
                return new ListedPoint(at, null, Name(words.Find(word => WaypointFile.Side(word) is null) ?? ""),
                    words.Select(WaypointFile.Side).FirstOrDefault(side => side is not null) ?? Rounding.Through);
            }
        }

        return null;
    }

    private Position Placed(int line, string text, Func<Position?> read) => Guarded(line, read)
        ?? throw Fault(Codes.Position, line, $"'{Svg.Brief(text.Trim())}' is not a position. {PositionText.Advice}.");

    private Position? Guarded(int line, Func<Position?> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Fault(error.Code, line, error.Message);
        }
    }

    private InputException Fault(string code, int line, string fault) => new(code, $"{path}, line {line}: {fault}");
}
