using System.Text;
using System.Text.Json;
using Layline.Course;
using Layline.Formats.Missions;
using Layline.Formats.Scenarios;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>Writes a course's plan as one kind of file.</summary>
internal delegate byte[] CourseFormat(CoursePlan plan, CourseProblem course, string name, PlanSite site, IReadOnlyList<Notice> warnings);

/// <summary>Reads a course's scenario, and writes its plan as CSV, JSON or an SVG picture.</summary>
public static class CourseFile
{
    // How far a plotter's or an autopilot's straight lines may lie from the line.
    private const double SlackM = 0.5;

    internal static readonly string[] Kinds = ["csv", "json", "svg", .. TrackFiles.Kinds];

    private static Field<CoursePoint>[] Track(PlanSite site) =>
    [
        new("t", at => Round(at.TimeS, 4)),
        new("x", at => Round(at.At.X, 6)),
        new("y", at => Round(at.At.Y, 6)),
        .. site.LatLon<CoursePoint>(at => at.At),
        new("headingDeg", at => Bearing(site.TrueDeg(at.HeadingDeg, at.At), 2)),
        new("speedMs", at => Round(at.SpeedMs, 4)),
        new("distanceM", at => Round(at.DistanceM, 2)),
        new("twsMs", at => Round(at.Wind.SpeedMs, 2)),
        new("twdDeg", at => at.Wind.SpeedMs > 0 ? Bearing(site.TrueDeg(at.Wind.FromDeg, at.At), 1) : null),
        new("twaDeg", at => Round(at.TwaDeg, 1)),
        new("tack", at => Word(at.Tack)),
        new("manoeuvre", at => Word(at.Manoeuvre)),
    ];

    /// <summary>The course in a scenario file. The files that it names lie relative to it.</summary>
    /// <exception cref="InputException">A file cannot be read, or a key or value is wrong. The message gives the line.</exception>
    public static CourseProblem Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return CourseScenario.Read(FileSource.Disk[path]).Course;
    }

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The scenario.</param>
    /// <param name="name">What messages and results call it.</param>
    /// <param name="files">Where any files that it names are. By default there are none.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static CourseProblem Read(Stream stream, string name, FileSource? files = null) =>
        CourseScenario.Read(InputFile.Of(stream, name, "scenario", files)).Course;

    /// <summary>Writes a file of the kind that its extension names. If that fails, a file already there is left as it was.</summary>
    /// <param name="path">A name that ends in .csv, .json or .svg.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="course">What it was planned for, which gives the picture its marks and wind.</param>
    /// <param name="warnings">The planner's warnings, which JSON carries.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, CoursePlan plan, CourseProblem course, IReadOnlyList<Notice>? warnings = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(course);
        OutputFiles.Write([(path, FormatOf(path)(plan, course, "", PlanSite.Nowhere, warnings ?? []))]);
    }

    internal static CourseFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => (plan, _, _, site, _) => Encoding.UTF8.GetBytes(Track(site).Csv(plan.Track)),
        ".json" => (plan, _, _, site, warnings) => JsonResult.Of("ok", warnings, json => WriteFields(json, plan, site)),
        ".svg" => (plan, course, name, site, _) => Encoding.UTF8.GetBytes(CourseChart.Draw(plan, course, site.Caption(name))),
        _ when TrackFiles.Writes(path) => (plan, _, name, site, warnings) =>
            TrackFiles.Render(path, Sited(plan, name, site), Track(site), plan.Track, warnings),
        _ => throw OutputFiles.UnknownKind(path, OutputFiles.Listed(Kinds)),
    };

    internal static SitedTrack Sited(CoursePlan plan, string name, PlanSite site) =>
        new(site, name, Summary(plan), plane => [.. plan.Track.Select(at => new TimedFix(plane.ToEarth(at.At), at.TimeS, SlackM))]);

    internal static void WriteFields(Utf8JsonWriter json, CoursePlan plan, PlanSite site)
    {
        site.WriteFields(json);
        json.WriteRounded("durationS", plan.DurationS, 4);
        json.WriteRounded("distanceM", plan.DistanceM, 2);
        json.WriteNumber("tacks", plan.Tacks);
        json.WriteNumber("gybes", plan.Gybes);
        json.WriteRows("marks", [new Field<double>("t", seconds => Round(seconds, 4))], plan.MarkTimesS);
        json.WriteRows("track", Track(site), plan.Track);
    }

    /// <summary>A plan in a line: <c>351.0 s, 668 m, 1 tack, 0 gybes</c>.</summary>
    internal static string Summary(CoursePlan plan) =>
        $"{Fixed(plan.DurationS, 1)} s, {Fixed(plan.DistanceM, 0)} m, {Count(plan.Tacks, "tack")}, {Count(plan.Gybes, "gybe")}";
}
