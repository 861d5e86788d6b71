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

    /// <summary>How far round a course the boat is.</summary>
    /// <exception cref="InputException">The track has already finished.</exception>
    public CourseStanding Standing(MarkedCourse course, Position boat)
    {
        int? passed = _own[RouteSettings.Passed];
        if (_track is null)
        {
            if (passed is null && course.Marks.Count > 0 && boat.DistanceTo(course.Start).NauticalMiles > AtStartNm)
            {
                _job.Warn(new Notice(Codes.PassedAssumed, $"the start is {boat.DistanceTo(course.Start)} from the course's own, and the "
                    + $"route takes every mark. If the boat has rounded some, give {RouteSettings.Passed} or {RouteSettings.Track}."));
            }

            return new CourseStanding(passed ?? 0);
        }

        CourseStanding standing = Follow(course, _track, boat);
        if (passed is { } given)
            return given == standing.Passed && !standing.IsBeforeStart ? standing : new CourseStanding(given);
        string path = _own.Text(RouteSettings.Track)!;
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
        DateTimeOffset? gun = (_passage.IsInFile(Depart) ? _passage.Text(Depart) : _passage.Overridden(Depart)) is { } text
            ? TimeText.Parse(text) : null;
        var progress = new CourseProgress(course);
        foreach (Fix fix in track.Sailed?.Where(fix => !(fix.Time < gun)) ?? track.Points.Select(place => new Fix(place, default)))
            progress.Add(fix);
        progress.Add(new Fix(boat, default));
        return progress.Standing;
    }
}
