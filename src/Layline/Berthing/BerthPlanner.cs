using Layline.Docking;
using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Planning;
using Layline.Passage.Water;

namespace Layline.Berthing;

/// <summary>A passage with its berths as one route, and the manoeuvres at its ends in full.</summary>
internal sealed record BerthPlan(Route Route, HarbourRun[] Runs);

/// <summary>
/// Plans a departure, a passage and a docking as one. The passage is planned between two hand-overs, from the time at which the departure
/// is to reach the first. Each manoeuvre then takes its state at the hand-over from the passage, so neither has to be planned again.
/// </summary>
internal sealed class BerthPlanner(BerthedPassage whole, PassagePlanner planner, CancellationToken cancellation)
{
    private const int MostDelays = 6;

    // What a departure's last stage is given, as shares of its usual time, and what a docking is allowed of a deadline and a tank.
    private const double Reserve = 1.3;
    private static readonly double[] Paces = [1, 1.7];

    private readonly PassageProblem _passage = whole.Passage;
    private BerthAccess? _from, _to;
    private Vector _firstCourse;

    /// <summary>The plan, which has passed replay as a whole, or why there is none.</summary>
    /// <exception cref="InputException">The boat cannot lie in a berth.</exception>
    public Outcome<BerthPlan> Plan()
    {
        if (whole is { From: { } first, To: { } last } && first.At == last.At && Earth.Signed(first.HeadingDeg - last.HeadingDeg) == 0
            && _passage.Via.Count == 0)
            throw new InputException(Codes.Usage, "`fromBerth` and `toBerth` are the same. Give another berth, or a mark in `via`.");
        if (FindAccess() is { } shut)
            return new(shut, []);
        if (_from is not { IsShift: true })
            FaceThePassage();
        Outcome<BerthPlan> outcome = OnTheTide(_passage.IsPaced);

        // How late the boat would be is known only from the fastest plan of the whole.
        if (outcome.Reason?.Code is Codes.ArrivesLate)
            outcome = OnTheTide(isPaced: false);
        if (outcome.Plan is not { } plan)
            return outcome;
        if (BerthReplay.Fault(whole, plan) is { } fault)
            return new(new Notice(Codes.CannotDock, $"the plan did not hold in replay: {fault}. Try another `depart`."), outcome.Warnings);
        Outcome<Route> held = Deadline.Hold(_passage, new(plan.Route, [.. outcome.Warnings, .. BerthCautions.About(whole, plan)]));
        return (held.Reason ?? BerthLimits.Broken(_passage, plan)) is { } broken ? new(broken, outcome.Warnings)
            : new(plan, [.. held.Warnings.Distinct()]);
    }

    private Notice? FindAccess()
    {
        Outcome<BerthAccess>? from = null, to = null;
        Berth? near = whole is { From: { } one, To: { } other } && _passage.Via.Count == 0 && new LocalPlane(one.At).Holds(other.At)
            ? other : null;
        if (whole.To is { } last)
            to = BerthAccess.Of(whole, last, "toBerth", null, cancellation);
        if (whole.From is { } first)
            from = BerthAccess.Of(whole, first, "fromBerth", near, cancellation);
        (_from, _to) = (from?.Plan, from?.Plan is { IsShift: true } ? null : to?.Plan);
        return _from is { IsShift: true } ? null : from?.Reason ?? to?.Reason;
    }

    /// <summary>Finds a way by water between the nearest hand-overs, and chooses them again for where that leads.</summary>
    private void FaceThePassage()
    {
        PassageProblem between = Between(_passage.Departure);
        if (new Stretches(between, new ForecastArea(between), cancellation).Lay([]) is not { } stretches)
            return;
        static IEnumerable<Position> Places(IEnumerable<ChartPoint> way) =>
            Tracks.Subdivide([.. way], longestNm: 20).Select(place => place.Position);
        _from = _from?.Towards(Places(stretches[0].Way));
        _to = _to?.Towards(Places(Enumerable.Reverse(stretches[^1].Way)));
        if (_from is not { Way: var way, Harbour.Plane: var plane })
            return;
        _firstCourse = Places(stretches[0].Way).Skip(1).Select(place => plane.ToPlane(place).Vector - way[way.LengthM])
            .FirstOrDefault(run => run.Length > way.LengthM).Unit;
    }

    /// <summary>The passage between the hand-overs.</summary>
    private PassageProblem Between(DateTimeOffset departure) =>
        _passage.Between(_from?.HandOver ?? _passage.From, _to?.HandOver ?? _passage.To, departure) with
        {
            EndNames = (_from is null ? "start" : "hand-over off the first berth", _to is null ? "finish" : "hand-over off the last berth"),
        };

    /// <summary>Casts off later and later, until each harbour has the tide that it needs when the boat is there.</summary>
    private Outcome<BerthPlan> OnTheTide(bool isPaced)
    {
        DateTimeOffset earliest = _passage.Departure;
        for (int delays = 0; delays < MostDelays; delays++)
        {
            Outcome<BerthPlan> outcome = _from is { IsShift: true } ? Shift(earliest) : From(earliest, isPaced);
            if (outcome.Plan is not { } plan)
                return outcome;
            TimeSpan?[] waits = Array.ConvertAll(plan.Runs, run =>
                (run.Kind == HarbourMove.Docking ? _to : _from)!.DelayFor(run.Begins, run.Ends));
            if (Array.TrueForAll(waits, wait => wait == TimeSpan.Zero))
                return outcome;
            if (Array.Exists(waits, wait => wait is null))
                break;
            earliest = WholeMinutes.After(plan.Route.Leaves + Array.Find(waits, wait => wait > TimeSpan.Zero)!.Value);
        }

        return new(new Notice(Codes.TooShallow, "no time was found to leave at which the tide gives enough water in harbour at both "
            + "ends. Try another `depart`, or less `underKeelM`."), []);
    }

    private Outcome<BerthPlan> Shift(DateTimeOffset begins)
    {
        var pilot = new HarbourPilot(HarbourMove.Shift, _from!, planner.Threads, cancellation);
        List<DockPlan> stages = [];
        return pilot.Extend(stages, pilot.Stages, begins, null)
            ? BerthLegs.Join(whole, null, [pilot.Run(stages, begins, null)], Cautions.AboutInputs(_passage))
            : new(pilot.Stuck(stages, begins, null), []);
    }

    private Outcome<BerthPlan> From(DateTimeOffset earliest, bool isPaced)
    {
        HarbourPilot? Pilot(HarbourMove kind, BerthAccess? access) =>
            access is null ? null : new(kind, access, planner.Threads, cancellation);
        (HarbourPilot? leaving, HarbourPilot? docking) = (Pilot(HarbourMove.Departure, _from), Pilot(HarbourMove.Docking, _to));
        double dockingS = docking is null ? 0 : Reserve * Enumerable.Range(0, docking.Stages).Sum(docking.AmpleS);

        // A fastest route is held to its deadline afterwards.
        DateTimeOffset? due = isPaced ? _passage.ArriveBy?.AddSeconds(-dockingS) : null;
        Outcome<Route> Passage(double leavingS) => BerthLimits.Sparing(Between(earliest.AddSeconds(leavingS)), leavingS + dockingS,
            between => planner.Plan(between with { ArriveBy = due > between.Departure ? due : null }, cancellation));
        List<HarbourRun> runs = [];
        Outcome<Route> passage = leaving is null ? Passage(0) : Depart(leaving, earliest, Passage, runs);
        if (passage.Plan is not { } route)
            return new(passage.Reason!, passage.Warnings);
        if (docking is not null)
        {
            (List<DockPlan> stages, var join) = (new(), UnderWay.Arriving(route, docking.SeawardDeg));
            if (!docking.Extend(stages, docking.Stages, route.Arrival, join))
                return new(docking.Stuck(stages, route.Arrival, join), passage.Warnings);
            runs.Add(docking.Run(stages, route.Arrival, join));
        }

        return BerthLegs.Join(whole, route, [.. runs], [.. passage.Warnings.Select(warning => warning.Code != Codes.Daylight ? warning
            : warning with { Message = $"{warning.Message} Those times are at the hand-overs, and not in a berth." })]);
    }

    /// <summary>The passage, with its departure added to some runs. If it would wait, the boat casts off that much later.</summary>
    private Outcome<Route> Depart(HarbourPilot pilot, DateTimeOffset earliest, Func<double, Outcome<Route>> plan, List<HarbourRun> runs)
    {
        List<DockPlan> inner = [];
        bool leavesNow = pilot.Extend(inner, pilot.Stages - 1, earliest, null);
        double[] durationsS = [.. Enumerable.Range(0, pilot.Stages).Select(n => n < inner.Count ? inner[n].DurationS : pilot.AmpleS(n))];
        var ahead = new GreatCircle(_from!.HandOver, _from.Harbour.PlaceOf(_from.Way[_from.Way.LengthM] + (_firstCourse * 1000)));
        double lastS = pilot.LastStageS((Moment.On(_passage.Leaving(earliest), ahead, 0, 0)?.GroundKn ?? 0) / Earth.KnotsPerMs,
            Vector.Towards(pilot.SeawardDeg).TurnDeg(_firstCourse));
        for (int tried = 0; ; tried++)
        {
            double innerS = durationsS[..^1].Sum(), allS = Math.Ceiling(innerS + (Paces[tried] * lastS));
            durationsS[^1] = allS - innerS;
            Outcome<Route> passage = plan(allS);
            if (passage.Plan is not { } route)
                return passage;
            var join = UnderWay.Leaving(route, pilot.SeawardDeg);
            DateTimeOffset begins = join.Time.AddSeconds(-allS);
            List<DockPlan> stages = begins == earliest ? [.. inner] : [];
            if ((leavesNow || begins != earliest) && pilot.Extend(stages, pilot.Stages, begins, join, durationsS))
            {
                runs.Add(pilot.Run(stages, begins, join));
                return passage;
            }

            if (tried == Paces.Length - 1 || (!leavesNow && begins == earliest))
                return new(pilot.Stuck(stages, begins, join), passage.Warnings);
            durationsS[stages.Count] *= Paces[tried + 1];
        }
    }
}
