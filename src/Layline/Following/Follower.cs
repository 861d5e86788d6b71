using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using Layline.Sea;

namespace Layline.Following;

/// <summary>
/// Follows a boat round a course. It has no clock, thread or file: it is given good fixes and forecasts, hands out an order when a plan is
/// due, and is given the result. Its memory does not grow. One thread at a time may call it.
/// </summary>
internal sealed class Follower
{
    // A plan is due after this share of the time to go, within these bounds, or sooner if something has changed.
    private const double PlanShare = 1.0 / 40, LeastPlanS = 30, MostPlanS = 600;

    // The wind has changed when it differs from the last plan's by this share of its speed, which is 8°, or of a light wind's.
    private const double ShiftShare = 0.14, LightKn = 7;

    // The forecast is corrected again when the correction has moved by this share, which is 1°, or is this old.
    private const double CorrectionShare = 0.02, CorrectionMinutes = 60;

    // In a longer break the boat may round a mark and come away, which the line between two fixes would not show.
    private const double BreakMinutes = 10, BreakToldMinutes = 30;

    // The boat has strayed when it is half the clearance off its leg, or at least this.
    private const double LeastStrayNm = 0.02;

    // The crew has this long to tack when told to, before a plan takes it that they will not.
    private const double TurnS = 180;

    // Nearer than this to the wind's eye or to dead downwind, a heading does not tell the tack.
    private const double DoubtDeg = 10, SteerageKn = 0.5;

    // A measured wind that is not used is told of when it is this far from the forecast's direction.
    private const double DiffersDeg = 20;

    private readonly PassageProblem _course;
    private readonly CourseProgress _progress;
    private readonly ShortTacks _advised = new();
    private Forecast _forecast;
    private FollowMemory _memory;
    private (Forecast Forecast, DateTimeOffset Made, WindCorrection By)? _corrected;
    private (DateTimeOffset From, DateTimeOffset To)? _break;
    private BoatFix? _fix;
    private ActiveRoute? _active;
    private PlanResult? _plan;
    private Notice? _failure;
    private (DateTimeOffset Time, Flow? Wind) _ordered;
    private HelmOrder _advice;
    private (int Made, int Changed) _plans;
    private bool _isUrgent = true, _isPlanning;

    /// <param name="course">The whole course, in a calm that covers every place and time. Its departure is the gun.</param>
    /// <param name="forecast">The weather.</param>
    /// <param name="memory">Where to carry on from.</param>
    public Follower(PassageProblem course, Forecast forecast, FollowMemory? memory = null)
    {
        (_course, _forecast, _progress) = (course, forecast, new CourseProgress(course, memory?.Standing));
        _memory = memory ?? new FollowMemory(course.Departure, course.From, _progress.Standing);
    }

    /// <summary>Whether the forecast is corrected by the wind that is measured.</summary>
    public bool Corrects { get; init; } = true;

    public FollowMemory Memory => _active is null ? _memory : _memory with { Track = [.. _active.Ahead.Select(at => at.Position)] };

    private WindCorrection Correction => Corrects ? _memory.Wind : WindCorrection.None;

    private bool IsBeforeGun => _progress.Standing.IsBeforeStart && _fix?.Time < _course.Departure;

    /// <summary>Takes a fix that a <see cref="FixFilter"/> has let through.</summary>
    public void Hear(BoatFix fix)
    {
        if (_progress.Standing.HasFinished)
            return;
        (_fix, int? leg) = (fix, _active?.At);
        if (fix.Wind is { } measured && ForecastWind(fix) is { } foretold)
        {
            _isUrgent |= Corrects && _memory.Wind.MeanAt(fix.Time) is null;
            _memory = _memory with { Wind = _memory.Wind.With(fix.Time, measured, foretold) };
        }

        if (_progress.Standing.At is { } last && (fix.Time - _memory.Time).TotalMinutes > BreakMinutes && MayHavePassed(last, fix))
            _break = (_memory.Time, fix.Time);
        _isUrgent |= _progress.Add(new Fix(fix.Position, fix.Time));
        _memory = _memory with { Time = fix.Time, Standing = _progress.Standing, Trail = _memory.Trail.With(new(fix.Position, fix.Time)) };
        Move(fix);
        _isUrgent |= _active?.At != leg;
    }

    public void Renew(Forecast forecast)
    {
        (_forecast, _corrected, _isUrgent) = (forecast, null, true);
        bool isMeasured = _fix is not null && _memory.Wind.MeanAt(_fix.Time) is not null;
        _memory = _memory with { Wind = isMeasured && ForecastWind(_fix!) is { } told ? _memory.Wind.Against(told) : WindCorrection.None };
    }

    /// <summary>The plan to make, if one is due. No other is until its result has been given to <see cref="Take"/>.</summary>
    public PlanOrder? Order()
    {
        if (_isPlanning || _fix is not { } fix || !IsDue(fix))
            return null;
        (_isUrgent, _isPlanning, _ordered) = (false, true, (fix.Time, WaterWind(fix)));
        return new PlanOrder(_course, Corrected(fix), fix, _progress.Standing)
        {
            Tack = _advised.Tack != Tack.None && (fix.Time - _advised.Since).TotalSeconds < TurnS ? _advised.Tack
                : TackOf(fix) is var tack and not Tack.None ? tack : _advised.Tack,
            Previous = _active?.Route,
            SavedTrack = _memory.Track,
        };
    }

    public void Take(PlanResult result)
    {
        (_isPlanning, _failure) = (false, result.Outcome.Reason);
        if (_failure is not null && _active is not null)
            _failure = FollowNotices.Failed(_failure, _active.Route.Departure);
        if (result.Outcome.Plan is not { } route)
            return;
        _plans = (_plans.Made + 1, _plans.Changed + (result.IsHeld || _active is null ? 0 : 1));
        (_plan, _active) = (result, new ActiveRoute(route, result.Passage!));
        _memory = _memory with { FirstArrival = _memory.FirstArrival ?? route.Arrival, Track = [] };
        Move(_fix!);
    }

    /// <param name="isStale">Whether the last fix is too old to steer by.</param>
    public FollowStatus Status(bool isStale)
    {
        var status = new FollowStatus(FollowState.Starting)
        {
            Fix = _fix,
            Passed = _progress.Standing.Passed,
            Marks = _course.Via.Count,
            Plan = _plan,
            Plans = _plans,
            Trail = _memory.Trail,
        };
        if (_fix is not { } fix)
            return status;
        if (_progress.Standing.HasFinished)
            return status with { State = FollowState.Finished, Arrival = fix.Time, ToGoNm = 0, Gained = _memory.FirstArrival - fix.Time };
        status = status with { IsPlanning = _isPlanning || IsDue(fix), Failure = _failure, Warnings = Warnings(fix) };
        if (isStale)
            return status with { State = FollowState.Stale };
        status = status with { Tack = TackOf(fix), MeasuredWind = _memory.Wind.MeanAt(fix.Time), ForecastWind = ForecastWind(fix) };
        return IsBeforeGun ? status with { State = FollowState.Waiting, WaitsUntil = _course.Departure }
            : _active is { Leg: not null } active ? Advised(status, active, fix)
            : _failure is null ? status : status with { State = FollowState.NoRoute };
    }

    /// <summary>A step that is damaged gives nothing here. The next plan fails on it, and says why.</summary>
    private static Flow? Sample(FlowField? field, BoatFix fix)
    {
        try
        {
            return field?.At(fix.Position, fix.Time);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static bool Differs(Flow now, Flow then, double share) =>
        double.Hypot(now.EastKn - then.EastKn, now.NorthKn - then.NorthKn) > share * Math.Max(then.SpeedKn, LightKn);

    private FollowStatus Advised(FollowStatus status, ActiveRoute active, BoatFix fix)
    {
        (Leg leg, Waypoint last, Guidance? guidance) = (active.Leg!, active.Route.Waypoints[^1], _advice.Guidance);
        bool turnsNow = guidance is { Tack: not Tack.None } && status.Tack != Tack.None && status.Tack != guidance.Tack;
        string name = status.Passed < status.Marks ? _course.MarkName(status.Passed) : _course.ToName ?? "Finish";

        // The route names a mark a little before or after the boat is counted round it.
        Waypoint? mark = status.Passed == status.Marks ? last
            : active.Route.Waypoints.FirstOrDefault(at => at.Mark?.Split(", ").Contains(name) == true || at.Mark == name);
        return status with
        {
            State = guidance is not null ? FollowState.Steering : leg.IsWait ? FollowState.Waiting : FollowState.Piloting,
            Warnings = _advice.Warning is { } ahead ? [ahead, .. status.Warnings] : status.Warnings,
            Guidance = guidance,
            WaitsUntil = leg.IsWait ? active.Ahead.First().Time : null,
            NextTurn = !turnsNow ? _advice.Turn
                : new(guidance!.TwaDeg + Math.Abs(OffWindDeg(fix)) < 180 ? Manoeuvre.Tack : Manoeuvre.Gybe, fix.Time, 0),
            NextMark = mark is not null && active.Coming(mark, name) is { DistanceNm: >= 0 } coming ? coming : new(name, fix.Time, 0),
            Arrival = last.Time + active.Late,
            ToGoNm = active.ToGoNm,
            Gained = _memory.FirstArrival - (last.Time + active.Late),
        };
    }

    private List<Notice> Warnings(BoatFix fix)
    {
        List<Notice> warnings = [];
        if (_failure is { } failure)
            warnings.Add(failure);
        if (_forecast.Climate is null && fix.Time > _forecast.Wind.Ends)
            warnings.Add(FollowNotices.Spent(_forecast.Wind));
        if (!Corrects && (_memory.Wind.MeanAt(fix.Time), ForecastWind(fix)) is ({ } measured, { } foretold)
            && Math.Abs(Earth.Signed(measured.FromDeg - foretold.FromDeg)) > DiffersDeg)
        {
            warnings.Add(FollowNotices.WindDiffers);
        }

        if (_break is var (from, to) && (fix.Time - to).TotalMinutes < BreakToldMinutes)
            warnings.Add(FollowNotices.Unseen(from, to));
        return [.. warnings, .. _plan?.Outcome.Warnings ?? []];
    }

    private bool IsDue(BoatFix fix)
    {
        if (_progress.Standing.HasFinished || IsBeforeGun || _active?.Leg?.Canal is not null)
            return false;
        double sinceS = Math.Abs((fix.Time - _ordered.Time).TotalSeconds);
        if (_isUrgent || sinceS < LeastPlanS)
            return _isUrgent;
        if (_active is not { } active || _failure is not null)
            return true;
        bool hasShifted = (WaterWind(fix), _ordered.Wind) is ({ } now, { } then) && Differs(now, then, ShiftShare);
        return hasShifted || active.IsOverrun || sinceS >= Math.Min(PlanShare * active.Route.Duration.TotalSeconds, MostPlanS)
            || Math.Abs(active.CrossTrackNm) > Math.Max(LeastStrayNm, _course.Clearance.NauticalMiles / 2);
    }

    /// <summary>Whether the boat had time to get to its next mark between two fixes.</summary>
    private bool MayHavePassed(Position last, BoatFix fix) => _progress.Standing.Passed < _course.Via.Count
        && _course.Via[_progress.Standing.Passed].Middle is var mark
        && last.DistanceTo(mark).NauticalMiles + mark.DistanceTo(fix.Position).NauticalMiles
            < _course.Polar.TopSpeedKn() * (fix.Time - _memory.Time).TotalHours;

    private void Move(BoatFix fix)
    {
        _active?.Move(fix);
        _advice = _active is null ? default : _advised.Advise(_active, fix, TackOf(fix), WaterWind(fix) ?? default, Current(fix));
    }

    /// <summary>A plan is much quicker in the very forecast of the last, so that is kept while the correction has hardly moved.</summary>
    private Forecast Corrected(BoatFix fix)
    {
        if (_corrected is not var (_, made, wind) || (fix.Time - made).TotalMinutes is < 0 or > CorrectionMinutes
            || (ForecastWind(fix) is { } told && Differs(Correction.Apply(told, fix.Time), wind.Apply(told, fix.Time), CorrectionShare)))
        {
            _corrected = (Correction.Apply(_forecast, fix.Time, keepsStrength: _course.Limits.Length > 0), fix.Time, Correction);
        }

        return _corrected.Value.Forecast;
    }

    private Flow? ForecastWind(BoatFix fix) => _forecast.HasWind ? Sample(_forecast.Wind, fix) : null;

    private Flow Current(BoatFix fix) => Sample(_forecast.Current, fix) ?? default;

    /// <summary>The wind that the boat sails in, as well as it is known. Beyond the forecast's area that is the last plan's.</summary>
    private Flow? WaterWind(BoatFix fix) =>
        ForecastWind(fix) is { } foretold && (Correction.Apply(foretold, fix.Time), Current(fix)) is var (air, water)
            ? new Flow(air.EastKn - water.EastKn, air.NorthKn - water.NorthKn)
            : _active?.Route.Waypoints[_active.At].Wind;

    private Tack TackOf(BoatFix fix)
    {
        if (_course.Polar.Hull.IsUnderPower || fix.SpeedKn < SteerageKn)
            return Tack.None;
        double offDeg = OffWindDeg(fix);
        return Math.Abs(offDeg) is < DoubtDeg or > 180 - DoubtDeg ? Tack.None : offDeg > 0 ? Tack.Port : Tack.Starboard;
    }

    /// <summary>The boat's heading, clockwise from the wind's eye. Zero if either is not known.</summary>
    private double OffWindDeg(BoatFix fix) => Earth.Signed((fix.HeadingDeg ?? fix.CourseDeg) - WaterWind(fix)?.FromDeg ?? 0);
}
