using Layline.Geometry;

namespace Layline.Formats;

/// <summary>The column of a table that says on which side to leave each mark, in the words of sailing instructions.</summary>
internal static class SideColumn
{
    private static readonly string[] Keys = ["side", "leave", "rounding", "leaveto", "leaveon"];
    private static readonly string[] Verbs =
        ["side", "leave", "left", "round", "rounded", "rounding", "pass", "passed", "passing", "keep", "hand"];
    private static readonly string[] Padding = [.. Verbs, "to", "on", "mark", "it", "the"];

    /// <summary>The column, or −1. A column of sides under a heading that could mean something else is left, with a word.</summary>
    public static int Find(Heading[] headings, IEnumerable<CsvRow> rows, Action<string> assume)
    {
        if (Heading.Find(headings, Keys) is >= 0 and int found)
            return headings[found].Column;
        CsvRow[] sample = [.. rows.Take(Passage.PassageProblem.MaxMarks)];
        IEnumerable<string> Sides(Heading heading) =>
            sample.Select(row => row[heading.Column]).Where(cell => Read(cell) > Rounding.Through);
        if (Array.Find(headings, heading => (heading.Has(Verbs) || heading.Key is "ps" or "portstarboard" or "portstbd")
            && Sides(heading).Any()) is { } named)
            return named.Column;
        if (Array.Find(headings, heading => !heading.Has("tack", "gybe") && Sides(heading).Any(cell => cell.Length > 2)) is { } other)
            assume($"the column {other} speaks of port or starboard, but is not read. If it gives the marks' sides, head it 'side'.");
        return -1;
    }

    /// <summary>A cell such as "P", "Stbd" or "Leave to port". Null if it is no side.</summary>
    public static Rounding? Read(string cell) => cell.ToLowerInvariant().Split([' ', '-', '.'], StringSplitOptions.RemoveEmptyEntries)
        .Where(word => !Padding.Contains(word)).ToArray() switch
    {
        [] => cell.Any(char.IsLetter) ? null : Rounding.Through,
        ["p"] => Rounding.Port,
        ["s" or "sb" or "stb"] => Rounding.Starboard,
        [var word] => WaypointFile.Side(word),
        _ => null,
    };
}
