using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads text that has no header, and a position on each line, with or without a name and a side.</summary>
internal sealed class WaypointLines(string path, Action<Notice> warn)
{
    private const int MostNameCells = 12;

    public static bool HasPlace(string line) => line.Split([',', ';', '\t', ' ']).Count(word => word.Any(char.IsDigit)) > 1;

    /// <summary>Lines before the first position are titles. After it, a line that is none is an error, so that no point is lost.</summary>
    public List<ListedPoint> Read(string text)
    {
        List<ListedPoint> points = [];
        (int Line, string Text)? doubtful = null;
        List<(int Line, string Text)> titles = [];
        foreach ((int n, string line) in text.Split('\n').Select(line => line.Trim().Trim(',', ';').Trim()).Index())
        {
            if (line.Length == 0 || line is ['#', not (>= '0' and <= '9'), ..] || CsvRows.IsComment(line))
                continue;
            ListedPoint? point = Named(n + 1, line);
            if (point is null && (points.Count > 0 || line.Count(char.IsDigit) > 1 && HasPlace(line)))
                doubtful ??= (n + 1, line);
            if (point is null && points.Count == 0 && n > CsvRows.TitleRows)
                break;
            if (point is { } read)
                points.Add(read);
            else if (points.Count == 0)
                titles.Add((n + 1, line));
        }

        foreach ((int at, string title) in titles.Where(_ => points.Count > 0))
        {
            if (TitleLine.Doubt(title, points, hasHeader: false) is { } doubt)
                warn(new Notice(Codes.FileAssumed, $"in {path}, line {at} {doubt}."));
        }

        return doubtful is not var (number, words) || points.Count == 0 ? points
            : throw WaypointFile.Fault(Codes.Position, path, number,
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
                    || WaypointFile.Guarded(path, number, () => PositionText.Parse(place)) is not { } at)
                    continue;
                List<string> words = [.. cells[..before], .. cells[end..]];
                return new ListedPoint(at, null, CsvRows.Name(words.Find(word => WaypointFile.Side(word) is null) ?? ""),
                    words.Select(WaypointFile.Side).FirstOrDefault(side => side is not null) ?? Rounding.Through);
            }
        }

        return null;
    }
}
