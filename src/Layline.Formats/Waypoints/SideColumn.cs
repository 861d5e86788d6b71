using Layline.Geometry;

namespace Layline.Formats;

/// <summary>The column of a table that says on which side to leave each mark, in the words of sailing instructions.</summary>
internal static class SideColumn
{
    private static readonly string[] Keys = ["side", "leave", "rounding", "leaveto", "leaveon"];
    private static readonly string[] Verbs =
        ["side", "leave", "left", "round", "rounded", "rounding", "pass", "passed", "passing", "keep", "hand", "rnd"];
    private static readonly string[] Padding = [.. Verbs, "to", "on", "mark", "it", "the"];

    /// <summary>The column, or −1. A column of sides under a heading that could mean something else is left, with a word.</summary>
    public static int Find(Heading[] headings, IEnumerable<CsvRow> rows, Action<string> assume)
    {
        if (Heading.Find(headings, Keys) is >= 0 and int found)
            return headings[found].Column;
        CsvRow[] sample = [.. rows.Take(Passage.PassageProblem.MaxMarks)];
        IEnumerable<string> Sides(Heading heading) =>
            sample.Select(row => row[heading.Column]).Where(cell => Read(cell) > Rounding.Through);

        // A tack is a side too, but not a mark's.
        headings = Array.FindAll(headings, heading => !heading.Has("tack", "gybe", "wind", "boom"));
        static bool NamesBoth(Heading heading) =>
            heading.Key == "ps" || (heading.Has("p", "port") && heading.Has("s", "stbd", "starboard"));
        if (Array.Find(headings, heading => (heading.Has(Verbs) || NamesBoth(heading)) && Sides(heading).Any()) is { } named)
            return named.Column;

        // An S may be south, and a P among other letters is something else.
        bool AreLetters(Heading heading) =>
            Sides(heading).Any(cell => Read(cell) == Rounding.Port) && sample.All(row => Read(row[heading.Column]) is not null);
        if (Array.Find(headings, heading => Sides(heading).Any(cell => cell.Length > 2) || AreLetters(heading)) is { } other)
            assume($"the column {other} speaks of port or starboard, but is not read. If it gives the marks' sides, head it 'side'.");
        return -1;
    }

    /// <summary>A cell such as "P", "Stbd" or "Leave to port". Null if it is no side.</summary>
    public static Rounding? Read(string cell) => cell.ToLowerInvariant()
        .Split([' ', '-', '.', '(', ')'], StringSplitOptions.RemoveEmptyEntries).Where(word => !Padding.Contains(word)).ToArray() switch
    {
        [] => cell.Any(char.IsLetter) ? null : Rounding.Through,
        ["p" or "bb" or "backbord" or "bâbord" or "babord"] => Rounding.Port,
        ["s" or "sb" or "stb" or "starbd" or "steuerbord" or "tribord"] => Rounding.Starboard,
        [var word] => WaypointFile.Side(word),
        _ => null,
    };
}
