using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using Layline.Sea;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>
/// Reads how far a boat has got: the marks that it has passed, its tack, and its track so far. A passage file's start and departure are
/// then those of the course, and any that are given beside the file are the boat's.
/// </summary>
internal sealed class BoatUnderWay
{
    // A track's last leg tells the tack only if it is this recent, and the wind is this far from the bow and the stern: 15°.
    private const double RecentHours = 1, ClearSine = 0.26;

    // A start that is nearer than this to the course's own has passed nothing.
    private const double AtStartNm = 1;

    private readonly SettingValues _own, _passage;
    private readonly Job _job;
    private readonly TrackFile? _track;

    /// <summary>From a job's own settings, and its passage's.</summary>
    public BoatUnderWay(SettingValues own, SettingValues passage, Job job)
    {
        (_own, _passage, _job) = (own, passage, job);
        _track = own.Text(RouteSettings.Track) is { } path ? TrackFile.ReadSailed(job.Files[path]) : null;
        foreach (Notice warning in _track?.Warnings ?? [])
            job.Warn(warning);
    }

    /// <summary>Whether the settings say how far round the course the boat is.</summary>
    public bool IsKnown => _own.FirstOf(RouteSettings.Passed, RouteSettings.Track) is not null;

    /// <summary>Where the track leaves the boat, unless that is overruled.</summary>
    public Position? Position => IsGiven(From) ? null : _track?.Points[^1];

    /// <summary>When, likewise.</summary>
    public DateTimeOffset? Time => IsGiven(Depart) ? null : _track?.Sailed?[^1].Time;

    /// <summary>The file's own departure, if it is a date.</summary>
    private DateTimeOffset? Gun =>
        (_passage.IsInFile(Depart) ? _passage.Text(Depart) : _passage.Overridden(Depart)) is { } text ? TimeText.Parse(text) : null;

    /// <summary>Where the course began, if that is known and is not the boat's start.</summary>
    public Position? CourseStart(SettingValues found, Position boat)
    {
        if (_track is not null && _passage.IsInFile(From) && !PositionSetting.IsLive(found.Text(From)!))
            return found[From];
        if (_passage.Overridden(From) is not { } text || PositionSetting.IsLive(text))
            return _track?.Points[0];
        SettingValues course = found.With(From, [text]);
        NamedPlaces? names = NamedPlaces.In(course, [From], _job);
        names?.Choose(area: null, [boat]);
        return (names?.Values ?? course)[From];
    }

    /// <summary>For a boat of which nothing is known, tells what is assumed if its start is not the course's own.</summary>
    /// <param name="found">The settings, with positions for any names.</param>
    /// <param name="ends">Its start, and all the marks.</param>
    /// <param name="line">A start line that it is taken to have crossed.</param>
    public void WarnIfPartWay(SettingValues found, PassageEnds ends, Waymark? line)
    {
        string? told;
        try
        {
            told = line is not null ? $"{From} stands in for the start line, which the route leaves out. If the boat has yet to cross it, "
                    + $"leave out {From}, or give the line as a gate in {Via}."
                : ends.Via.Length > 0 && CourseStart(found, ends.From)?.DistanceTo(ends.From) is { NauticalMiles: > AtStartNm } off
                    ? $"the start is {off} from the course's own." : null;
        }
        catch (InputException)
        {
            // A file's start that is overridden need not be a place that can be found.
            return;
        }

        if (told is not null)
        {
            _job.Warn(new Notice(Codes.PassedAssumed, told + (ends.Via.Length == 0 ? ""
                : $" The route takes every mark. If the boat has rounded some, give {RouteSettings.Passed} or {RouteSettings.Track}.")));
        }
    }

    /// <summary>How far round a course the boat is, when that is known.</summary>
    /// <exception cref="InputException">The track has already finished, or ends before the course's departure.</exception>
    public CourseStanding Standing(MarkedCourse course, Position boat)
    {
        int? passed = _own[RouteSettings.Passed];
        if (Time is null && _passage.IsInFile(Depart) && Gun is { } stale && (_track is not null || IsGiven(From)))
        {
            _job.Warn(new Notice(Codes.DepartureAssumed, $"leaving the boat's place at the course's own departure, {Words.Time(stale)}. "
                + $"Give {Depart} for the time at which the boat is there."));
        }

        if (_track is null)
            return new CourseStanding(passed ?? 0);
        CourseStanding standing = Follow(course, _track, boat);
        if (passed is { } given)
            return given == standing.Passed && !standing.IsBeforeStart ? standing : new CourseStanding(given);
        string path = _own.Text(RouteSettings.Track)!;
        if (Gun is { } gun && _track.Sailed?[^1].Time < gun)
        {
            throw new InputException(Codes.Track, $"the track in {path} ends before the course's departure, {Words.Time(gun)}, so none of "
                + $"it counts. Leave it out until the start, correct the file's departure, or give {RouteSettings.Passed}.");
        }

        if (standing.HasFinished)
        {
            throw new InputException(Codes.Track, $"the track in {path} has already reached the finish. To see where it lost time, use "
                + $"replay. To plan on from its end all the same, give {RouteSettings.Passed}.");
        }

        if (course.Marks.Count > 0)
        {
            _job.Warn(new Notice(Codes.PassedAssumed, $"the track in {path} has passed {standing.Passed} of the course's "
                + $"{Figures.Count(course.Marks.Count, "mark")}. If that is wrong, give {RouteSettings.Passed}."));
        }

        return standing;
    }

    /// <summary>The tack that is given, or else that of the track's last leg in the forecast wind, if that is plain.</summary>
    public Tack TackIn(Forecast forecast, DateTimeOffset departure)
    {
        if (_own[RouteSettings.Tack] is { } given)
            return given == 0 ? Tack.Port : Tack.Starboard;
        if (_track?.Sailed is not [.., var before, var last] || Math.Abs((departure - before.Time).TotalHours) > RecentHours
            || forecast.Wind.At(last.Position, last.Time) is not { } air)
        {
            return Tack.None;
        }

        Flow set = forecast.Current?.At(last.Position, last.Time) ?? default;
        var current = new Vector(set.EastKn, set.NorthKn);
        Vector water = (MarkedCourse.Seen(before.Position, last.Position) * (1 / (last.Time - before.Time).TotalHours)) - current;
        double side = water.Unit.Into((current - new Vector(air.EastKn, air.NorthKn)).Unit).X;
        return side > ClearSine ? Tack.Port : side < -ClearSine ? Tack.Starboard : Tack.None;
    }

    private bool IsGiven(Setting setting) => _passage.Has(setting) && !_passage.IsInFile(setting);

    /// <summary>What the boat sailed before the course's own departure does not count.</summary>
    private CourseStanding Follow(MarkedCourse course, TrackFile track, Position boat)
    {
        DateTimeOffset? gun = Gun;
        var progress = new CourseProgress(course);
        foreach (Fix fix in track.Sailed?.Where(fix => !(fix.Time < gun)) ?? track.Points.Select(place => new Fix(place, default)))
            progress.Add(fix);
        progress.Add(new Fix(boat, default));
        return progress.Standing;
    }
}
