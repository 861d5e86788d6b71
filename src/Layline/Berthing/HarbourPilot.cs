using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>
/// Plans a manoeuvre along a way, as a chain of short dockings. One long docking would be lost in a maze of pontoons, and a boat that is
/// unstable going ahead could not replay it.
/// </summary>
internal sealed class HarbourPilot
{
    private readonly HarbourMove _kind;
    private readonly Surroundings _harbour;
    private readonly BerthedPassage _whole;
    private readonly Motorboat _boat;
    private readonly HarbourWay _way;
    private readonly DockPlanner _planner;
    private readonly CancellationToken _cancellation;

    // How far along the way each stage begins, and the last ends.
    private readonly double[] _cutsM;

    public HarbourPilot(HarbourMove kind, BerthAccess access, int threads, CancellationToken cancellation)
    {
        (_kind, _harbour, _whole, _boat) = (kind, access.Harbour, access.Harbour.Whole, access.Harbour.Whole.Boat);
        (_way, _cancellation) = (kind == HarbourMove.Docking ? access.Way.Reversed() : access.Way, cancellation);
        _planner = new DockPlanner { Threads = threads, Explains = false };
        double Room(bool isBerth) => isBerth ? 2.5 * _boat.LengthM : _whole.RunUpM;
        _cutsM = [0, .. _way.Cuts(_boat, Room(BeginsInBerth), _way.LengthM - Room(EndsInBerth), BeginsInBerth, EndsInBerth), _way.LengthM];
    }

    public int Stages => _cutsM.Length - 1;

    /// <summary>The way's heading at the hand-over.</summary>
    public double SeawardDeg => new Vector(0, 1).TurnDeg(_way.Course(BeginsInBerth ? _way.LengthM : 0, 2 * _boat.LengthM));

    private bool BeginsInBerth => _kind != HarbourMove.Docking;

    private bool EndsInBerth => _kind != HarbourMove.Departure;

    /// <summary>A time in which a stage can very likely be done.</summary>
    public double AmpleS(int stage) => (1.15 * (_cutsM[stage + 1] - _cutsM[stage]) / _whole.CruisingMs)
        + (_boat.ResponseS * ((stage == 0 && BeginsInBerth ? 8 : 0) + (stage == Stages - 1 && EndsInBerth ? 8 : 0)));

    /// <summary>The time for a departure's last stage, in which the boat comes to about some speed, and turns by some angle.</summary>
    public double LastStageS(double speedMs, double turnDeg) => AmpleS(Stages - 1) + (_boat.ResponseS * Math.Abs(turnDeg) / 45)
        - ((_cutsM[^1] - _cutsM[^2]) / _whole.CruisingMs * 0.3 * Math.Clamp((speedMs / _whole.CruisingMs) - 1, 0, 1));

    /// <summary>Plans on from the stages that are done, as far as a number of them. False if the next has no plan.</summary>
    /// <param name="done">What is added to.</param>
    /// <param name="count">How many are wanted.</param>
    /// <param name="begins">When the manoeuvre begins.</param>
    /// <param name="join">The boat at the hand-over, if that end is planned.</param>
    /// <param name="durationsS">How long each takes, if that is settled.</param>
    public bool Extend(List<DockPlan> done, int count, DateTimeOffset begins, UnderWay? join, double[]? durationsS = null)
    {
        while (done.Count < count)
        {
            DockProblem stage = Stage(done, begins, join, durationsS?[done.Count]);
            if ((Solve(stage) ?? Solve(Closer(stage))) is not { } plan)
                return false;
            done.Add(plan);
        }

        return true;
    }

    public HarbourRun Run(List<DockPlan> done, DateTimeOffset begins, UnderWay? join) => new(_kind, _harbour, begins, [.. done])
    {
        Gathering = _kind == HarbourMove.Departure && GatheringS(join!.Value) is > 0 and var seconds
            ? (seconds, Joining(join.Value, 0).Motion.Velocity.Vector) : null,
    };

    /// <summary>Why the stage after some has no plan.</summary>
    public Notice Stuck(List<DockPlan> done, DateTimeOffset begins, UnderWay? join)
    {
        DockProblem stage = Stage(done, begins, join, null);
        string doing = done.Count == 0 && BeginsInBerth ? "leave the berth" : done.Count == Stages - 1 && EndsInBerth ? "enter the berth"
            : "steer through the harbour";
        return BerthFaults.Stuck(_harbour, Closer(stage), doing,
            begins.AddSeconds(stage.StartS), eased => Solve(eased) is not null);
    }

    private static double ClearanceM(DockProblem stage, Pose pose) => BoatState.Of(pose, default).Clearance(stage, 0).Metres;

    /// <summary>A forecast seldom changes within a stage, and a docking is planned several times as fast in a flow that does not.</summary>
    private static PlaneFlow Simplest(PlaneFlow flow, Vector from, Vector to, double startS, double spanS)
    {
        (Vector middle, double reachM) = ((from + to) * 0.5, (to - from).Length);
        Vector mean = flow.At(middle, startS + (spanS / 4));
        bool isEven = Enumerable.Range(0, 8).All(n =>
            (flow.At(middle + (Vector.Towards(90 * n) * reachM), startS + (n / 4 * spanS)) - mean).Length
            <= 0.01 + (0.01 * mean.Length));
        return isEven ? PlaneFlow.Uniform(new Velocity(mean.X, mean.Y)) : flow;
    }

    private DockProblem Closer(DockProblem stage) => stage with { MarginM = Math.Min(stage.MarginM, _boat.BeamM / 20), WishM = 0 };

    private DockPlan? Solve(DockProblem stage) =>
        Math.Min(ClearanceM(stage, stage.Start), ClearanceM(stage, stage.Goal)) > 0 ? _planner.Plan(stage, _cancellation).Plan : null;

    /// <summary>What the engine cannot give is taken to come from the sails, as fast as from half its thrust.</summary>
    private double GatheringS(UnderWay join) => Math.Max(join.Water.Length - _whole.EngineMs, 0) * 2 * _boat.MassKg / _boat.MaxThrustN;

    /// <summary>The boat some seconds before the hand-over, if she gathers way for that long.</summary>
    private (Pose Pose, BoatMotion Motion) Joining(UnderWay join, double gatheringS)
    {
        PlanePoint at = _harbour.Plane.ToPlane(join.At);
        Vector last = _harbour.Plane.ToPlane(join.Ground, at);
        Vector first = gatheringS > 0 ? _harbour.Plane.ToPlane(join.Current + (join.Water.Unit * _whole.EngineMs), at) : last;
        return (new(new(at.Vector - ((first + last) * (gatheringS / 2))), _harbour.Plane.ToPlaneDeg(join.HeadingDeg, at)),
            new(new Velocity(first.X, first.Y)));
    }

    /// <summary>The boat at a cut: on the way, slower where there is little room, and with steerage way in any current.</summary>
    private (Pose Pose, BoatMotion Motion) Passing(double alongM, Vector current)
    {
        Vector course = _way.Course(alongM, _boat.LengthM);
        double speedMs = _whole.CruisingMs * Math.Clamp(_way.RoomM(alongM - _boat.LengthM, alongM + _boat.LengthM) / _boat.LengthM, 0.6, 1);
        double fairMs = current.Dot(course);
        speedMs = Math.Max(Math.Min(speedMs, _whole.EngineMs + fairMs), Math.Max(fairMs, 0) + (0.4 * speedMs));
        Vector ground = course * speedMs;
        return (new(new(_way[alongM]), new Vector(0, 1).TurnDeg(ground - current)), new(new Velocity(ground.X, ground.Y)));
    }

    private DockProblem Stage(List<DockPlan> done, DateTimeOffset begins, UnderWay? join, double? durationS)
    {
        (double fromM, double toM, DockPlan? before) = (_cutsM[done.Count], _cutsM[done.Count + 1], done.LastOrDefault());
        (bool isLast, double startS) = (done.Count == Stages - 1, before?.Track[^1].TimeS ?? 0);
        PlaneWeather weather = _harbour.Weather([_way[fromM], _way[toM]], begins);
        PlaneFlow? Steadied(PlaneFlow? flow) =>
            flow is null ? null : Simplest(flow, _way[fromM], _way[toM], startS, 2 * AmpleS(done.Count));
        PlaneFlow current = Steadied(weather.Current()) ?? PlaneFlow.Still;
        double gatheringS = isLast && !EndsInBerth ? GatheringS(join!.Value) : 0;
        (Pose start, BoatMotion startMotion) = before is not null ? (before.Track[^1].Pose, before.Track[^1].Motion)
            : BeginsInBerth ? (_harbour.PoseOf(_whole.From!.Value), default) : Joining(join!.Value, 0);
        (Pose goal, BoatMotion goalMotion) = !isLast ? Passing(toM, current.At(_way[toM], startS))
            : EndsInBerth ? (_harbour.PoseOf(_whole.To!.Value), default) : Joining(join!.Value, gatheringS);
        durationS = durationS is { } given ? Math.Clamp(given - gatheringS, _boat.ResponseS, DockProblem.MaxDurationS) : null;
        Vector[] places = [start.At.Vector, goal.At.Vector,
            .. Enumerable.Range(1, 7).Select(eighth => _way[double.Lerp(fromM, toM, eighth / 8.0)])];
        var stage = new DockProblem(_boat, start, goal)
        {
            StartMotion = startMotion,
            GoalMotion = goalMotion,
            StartThrust = before?.Controls[^1] ?? default,
            StartS = startS,
            Current = current,
            Wind = Steadied(weather.Wind()),
            Obstacles = _harbour.Obstacles(places, (4 * _boat.LengthM) + (0.4 * (toM - fromM))),
            DurationS = durationS,
            Steps = (int)Math.Clamp((durationS ?? AmpleS(done.Count)) / (0.2 * _boat.ResponseS), 40, 400),
            MaxSpeedMs = Math.Max(_whole.SpeedKn / Earth.KnotsPerMs, 1.05 * goalMotion.Velocity.SpeedMs),
        };

        // Least effort grazes its margin, so that is as wide as the water allows, and by a berth more is wished for.
        double endsM = Math.Min(ClearanceM(stage, start), ClearanceM(stage, goal));
        bool hasBerth = (before is null && BeginsInBerth) || (isLast && EndsInBerth);
        double marginM = hasBerth ? _boat.BeamM / 10 : Math.Min(0.4 * (_way.RoomM(fromM, toM) - (_boat.BeamM / 2)), _boat.LengthM);
        return stage with { MarginM = Math.Max(Math.Min(marginM, 0.7 * endsM), 0), WishM = hasBerth ? _boat.BeamM / 2 : 0, WishWeight = 1 };
    }
}
