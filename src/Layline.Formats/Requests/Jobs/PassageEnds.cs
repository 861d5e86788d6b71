using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>A passage's ends and marks as its settings give them, less any marks that the boat has passed.</summary>
internal sealed record PassageEnds(Position From, Waymark[] Via, Position To)
{
    public Waymark? StartLine { get; init; }

    public Waymark? FinishLine { get; init; }

    /// <summary>The mark that the boat is leaving, if it has a side.</summary>
    public Waymark? Behind { get; init; }

    /// <summary>Its places in order, with both ends of each gate and line.</summary>
    public Position[] Places => PassageMarks.Places(From, [.. Some(StartLine), .. Via, .. Some(FinishLine)], To);

    /// <summary>Reads them.</summary>
    /// <param name="values">The settings, with positions for any names.</param>
    /// <param name="via">Gives the marks between two ends.</param>
    /// <param name="live">Where an instrument says that the boat is.</param>
    /// <param name="track">A track that is to be replayed, which gives both ends.</param>
    /// <param name="boat">What is known of a boat that may be under way, if the job takes that.</param>
    public static PassageEnds Read(
        SettingValues values, Func<Position, Position, Waymark[]> via, Position? live, TrackFile? track, BoatUnderWay? boat)
    {
        Waymark? start = PassageLines.Read(values, PassageSettings.StartLine);
        Waymark? finish = PassageLines.Read(values, PassageSettings.FinishLine);
        Position? given = live ?? boat?.Position ?? track?.Points[0] ?? values[PassageSettings.From];
        Position from = given ?? start?.Middle ?? Demo.From;
        Position to = track?.Points[^1] ?? values[PassageSettings.To] ?? finish?.Middle ?? Demo.To;
        if (boat is not { IsKnown: true })
        {
            bool isOnLine = given is null || track is not null || (live is not null && boat is null);
            var whole = new PassageEnds(from, via(from, to), to) { StartLine = isOnLine ? start : null, FinishLine = finish };
            boat?.WarnIfPartWay(values, whole, isOnLine ? null : start);
            return whole;
        }

        Position origin = start?.Middle ?? boat.CourseStart(values, from) ?? from;
        var course = new MarkedCourse(origin, via(origin, to), to) { StartLine = start, FinishLine = finish };
        var ends = new PassageEnds(from, [.. course.Marks], to) { FinishLine = finish };
        CourseStanding standing = boat.Standing(course, from);
        if (given is null && standing.Passed == 0)
            return ends with { StartLine = start };
        if (given is null && start is not null)
            throw new InputException(Codes.Usage, $"{RouteSettings.Passed} needs the boat's place. Give {PassageSettings.From}.");
        (Waymark[] ahead, Waymark? behind) = course.Rest(standing, from);
        return ends with { Via = ahead, Behind = behind };
    }

    /// <summary>The same, with an end that only stands for its line moved along that to water.</summary>
    public PassageEnds Afloat(Coast coast, Zone[] avoid) => this with
    {
        From = From == StartLine?.Middle ? PassageLines.Afloat(StartLine, coast, avoid) : From,
        To = To == FinishLine?.Middle ? PassageLines.Afloat(FinishLine, coast, avoid) : To,
    };

    private static Waymark[] Some(Waymark? line) => line is null ? [] : [line];
}
