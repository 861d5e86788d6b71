using Layline.Course;
using Layline.Formats;
using Layline.Formats.Scenarios;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Cli.Courses;

/// <summary>A course's plan for a person: a row for each mark, tack and gybe, with the board that follows it, then the summary.</summary>
internal static class CourseText
{
    public static string Write(CoursePlan plan, PlanSite site, IReadOnlyList<string> written) => $"""
        {Events(plan, site)}
        Course   {CourseFile.Summary(plan)}; {Fixed(plan.DistanceM / plan.DurationS, 2)} m/s on average
        Using    the {(plan.Method == CourseMethod.Grid ? "grid" : "spline")} method
        {PlaceColumns.Origin(site)}{Invocation.Wrote(written)}
        """;

    private static string Events(CoursePlan plan, PlanSite site)
    {
        CoursePoint Nearest(double seconds) => plan.Track.MinBy(point => Math.Abs(point.TimeS - seconds))!;
        List<(CoursePoint At, string What)> events =
        [
            (plan.Track[0], "start"),
            .. plan.Track.Where(point => point.Manoeuvre != Manoeuvre.None).Select(point => (point, Word(point.Manoeuvre)!)),
            .. plan.MarkTimesS.Select((seconds, n) => (Nearest(seconds), n == plan.MarkTimesS.Count - 1 ? "finish" : $"mark {n + 1}")),
        ];
        events = [.. events.OrderBy(one => one.At.TimeS)];

        // The boat is still turning and slow at an event, so a board is described by its middle.
        var table = new TextTable<int>([.. Enumerable.Range(0, events.Count)]);
        Func<int, string> OfBoard(Func<CoursePoint, string> cell) =>
            n => n == events.Count - 1 ? "" : cell(Nearest((events[n].At.TimeS + events[n + 1].At.TimeS) / 2));
        table.Right("Time s", n => Fixed(events[n].At.TimeS, 1));
        table.Places(site, n => events[n].At.At);
        table.Left("", n => events[n].What);
        table.Right("Then heading", OfBoard(at => Compass(site.TrueDeg(at.HeadingDeg, at.At))));
        table.Right("Speed m/s", OfBoard(at => Fixed(at.SpeedMs, 2)));
        table.Right("Wind m/s", OfBoard(at => $"{Compass(site.TrueDeg(at.Wind.FromDeg, at.At))} {Fixed(at.Wind.SpeedMs, 1),4}"));
        table.Right("Angle", OfBoard(at => $"{Fixed(at.TwaDeg, 0)}°"));
        table.Left("Tack", OfBoard(at => Word(at.Tack) ?? ""));
        return table.ToString();
    }
}
