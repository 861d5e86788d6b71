using Layline.Following;
using Layline.Formats.Almanac;
using Layline.Formats.Download;
using Layline.Formats.Requests;
using Layline.Passage;

namespace Layline.Formats.Following;

/// <summary>The course that a boat is followed round, read at its first fix, and how far round it an earlier run had got.</summary>
internal sealed class FollowCourse
{
    // Two receivers' clocks may differ a little.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromMinutes(10);

    private readonly SettingValues _values;
    private readonly PassageReader _reader;

    /// <exception cref="InputException">The passage is wrong.</exception>
    public FollowCourse(SettingValues values, FollowFile file, BoatFix fix, Job job)
    {
        _values = values;
        string? fault = null;
        (string Course, FollowMemory Memory)? saved = values[FollowSettings.Afresh] ? null : file.Read(out fault);
        if (saved is var (key, memory) && !memory.Standing.HasFinished)
        {
            // What would be said of another course's start is not passed on.
            var trial = new Job(job.Runner with { Warned = null }, job.Cancellation);
            fault = memory.Time > fix.Time + ClockSlack ? "is from a later time than the boat's"
                : Matching(key, memory, trial) ? null : "is for another course";
            Memory = fault is null ? memory : null;
        }

        (_reader, Passage) = Read(Memory?.Start ?? fix.Position, job);
        Key = FollowFile.KeyOf(Passage);
        if (values[FollowSettings.Passed] is { } passed && (Memory is null || passed > Memory.Standing.Passed))
        {
            Passage.Course.Rest(new CourseStanding(passed), fix.Position);
            Memory = (Memory ?? new FollowMemory(fix.Time, Passage.From, new(0))) with { Standing = new(passed), Track = [] };
        }

        if (fault is not null)
            job.Warn(file.SetAside(fault));
        else if (saved is { Memory: { Standing.HasFinished: false } last })
            job.Warn(CarryingOn(last.Time));
    }

    /// <summary>The whole course, in a calm that covers every place and time.</summary>
    public PassageProblem Passage { get; }

    public string Key { get; }

    public FollowMemory? Memory { get; }

    /// <summary>Makes a plan, with what <c>route</c> would say of it.</summary>
    public PlanResult Plan(PlanOrder order, Job job)
    {
        PlanResult result = order.Run(new PassagePlanner { Threads = job.Runner.Threads }, job.Cancellation);
        if (result.Outcome.Plan is not { } route)
            return result;
        _reader.Charts.Cached.Check(route, job);
        job.WarnOfStreams(result.Passage!, route);
        if (_values[FollowSettings.Magnetic])
            Variation.Cautions(route).ForEach(job.Warn);
        return result with { Outcome = new Outcome<Route>(route, [.. result.Outcome.Warnings, .. job.Warnings]) };
    }

    private Notice CarryingOn(DateTimeOffset since) => new(Codes.FollowState, $"carrying on from {Words.Time(since)}"
        + (Passage.Via.Count > 0 ? $", with {Memory!.Standing.Passed} of {Figures.Count(Passage.Via.Count, "mark")} passed" : "")
        + ". To start the course again, give `afresh`.");

    private bool Matching(string key, FollowMemory memory, Job job)
    {
        try
        {
            PassageProblem course = Read(memory.Start, job).Course;
            return FollowFile.KeyOf(course) == key && memory.Standing.Passed <= course.Via.Count;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private (PassageReader Reader, PassageProblem Course) Read(Geometry.Position start, Job job)
    {
        SettingValues values = _values.Text(PassageSettings.From) is { } from && PositionSetting.IsLive(from)
            ? _values.Without(PassageSettings.From) : _values;
        values = values.Without(PassageSettings.FromBerth);
        if (values.FirstOf(PassageSettings.From, PassageSettings.StartLine) is null)
            values = values.Set(PassageSettings.From, start);
        var reader = new PassageReader(new PassageRequest(values), job);
        PassageProblem course = reader.WithDeadline(reader.ReadInCalm());
        return (reader, course.Variant(course.Departure, course.Polar, ForecastRequest.Calm(DateTimeOffset.MinValue)));
    }
}
