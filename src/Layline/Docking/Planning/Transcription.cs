using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search.Control;
using Layline.Vessels;
using static Layline.Search.Control.StageMatrices;
using Barrier = Layline.Search.Control.Barrier;

namespace Layline.Docking.Planning;

/// <summary>A docking in a number of steps, as a problem for the solver. It serves one thread.</summary>
internal sealed unsafe class Transcription : ControlProblem
{
    // Where a barrier begins: as a share of a control's limit, of the beam, and of the speed limit.
    private const double ControlReach = 0.3, BeamReach = 0.3, SpeedReach = 0.15;

    // At cruising speed, each corner within this many lengths has a cost. At the margin, a second there is worth this many,
    // or a fifth as many to a boat in a hurry.
    private const double WaryLengths = 0.5, WarySeconds = 7;

    // In a re-plan, a miss of a hundredth of a length costs as much as the working thrust for a third of the boat's response time.
    private const double MissResponses = 240;

    // Limits are drawn in by more than the solver may pass them.
    private const double Inside = 0.9999, InsideSpeed = 0.998;

    private readonly Obstacle[] _obstacles;
    private readonly ShapeSides[] _sides;
    private readonly double _mostSecond, _reachM, _hullReachM, _wishCost, _waryM, _waryCost;

    /// <summary>The goal's heading is taken as it is, in radians, so it says which way the boat turns.</summary>
    public Transcription(DockProblem dock, Dynamics dynamics, int stages, double goalRad, double durationS, bool mayMiss = false)
    {
        Motorboat boat = dock.Boat;
        (Dock, Dynamics, Stages, _obstacles, PadsM) = (dock, dynamics, stages, [.. dock.Obstacles], new double[stages]);
        (PadsMs, _sides) = (new double[stages], Array.ConvertAll(_obstacles, obstacle => new ShapeSides(obstacle.Shape.Corners)));
        (_mostSecond, _reachM, Substeps) = (Inside * dynamics.Drive.MostSecond, BeamReach * boat.BeamM, dynamics.Substeps);
        if (dock.CruiseMs > 0)
        {
            _waryM = WaryLengths * boat.LengthM;
            double second = DockPace.EasyShare * (dock.Minimise == DockObjective.Time ? 1 : DockPace.EasyShare * dynamics.FullCost);
            _waryCost = WarySeconds * second * durationS / stages / (dock.CruiseMs * dock.CruiseMs);
        }

        _hullReachM = (new Vector(boat.LengthM, boat.BeamM).Length / 2) + dock.MarginM + Math.Max(_reachM, Math.Max(dock.WishM, _waryM));
        _wishCost = dock.WishWeight * (dock.Minimise == DockObjective.Time ? 1 : dynamics.FullCost) * durationS / stages;
        Parameters = [0, 1.0 / stages, durationS, dock.StartS, 1, 0];
        Target = [dock.Goal.At.X, dock.Goal.At.Y, goalRad, dock.GoalMotion.Velocity.EastMs, dock.GoalMotion.Velocity.NorthMs,
            dock.GoalMotion.TurnDegS * Earth.RadiansPerDeg];
        double[] thrust = dynamics.HasRates ? dynamics.Drive.Of(dock.StartThrust) : [];
        double[] duration = dynamics.IsFree ? [durationS] : [];
        Start = [dock.Start.At.X, dock.Start.At.Y, dock.Start.HeadingDeg * Earth.RadiansPerDeg, dock.StartMotion.Velocity.EastMs,
            dock.StartMotion.Velocity.NorthMs, dock.StartMotion.TurnDegS * Earth.RadiansPerDeg, .. thrust, .. duration];

        // Rates are scaled by the time in which full thrust moves the boat a few lengths.
        double metres = 0.2 * boat.LengthM, seconds = 2 * new DockPace(dock).ResponseS;
        Scales = [metres, metres, 0.3, metres / seconds, metres / seconds, 0.3 / seconds, .. thrust.Select(_ => 10.0),
            .. duration.Select(time => 0.2 * time), 0.1 * dynamics.Share, dynamics.Drive.IsTwin ? 0.1 * dynamics.Share : 0.5,
            0.1 * dynamics.Share];
        SmallCost = 2e-4 * dynamics.FullCost * durationS;
        if (mayMiss)
        {
            double response = (dock.Minimise == DockObjective.Time ? 1 : dynamics.FullCost) * seconds / 2;
            (SmallCost, MissWeight) = (Math.Max(SmallCost, 0.05 * response), MissResponses * response);
        }
    }

    public DockProblem Dock { get; }

    public Dynamics Dynamics { get; }

    /// <summary>What each stage keeps beyond the margin, so that the hull is clear between stages too.</summary>
    public double[] PadsM { get; }

    /// <summary>What each stage keeps under the speed limit, likewise.</summary>
    public double[] PadsMs { get; }

    /// <summary>The steps of Runge-Kutta in a stage. With more than the model has, its derivatives are close and not exact.</summary>
    public int Substeps { get; set; }

    public override int Stages { get; }

    public override StageModel Model => Dynamics.Model;

    public override double[] Parameters { get; }

    public override double[] Start { get; }

    public override bool LastStateIsFree => Dynamics.IsFree;

    public override double[] Target { get; }

    public override double[] Scales { get; }

    public override double SmallCost { get; }

    public override double MissWeight { get; }

    public double DurationS(double* z) => Dynamics.IsFree ? z[Dynamics.States - 1] : Parameters[Dynamics.Duration];

    [MethodImpl(Lanes.Hot)]
    public override double Step(int stage, double* z, double* next)
    {
        Parameters[0] = stage;
        ReadOnlySpan<Real> parameters = MemoryMarshal.Cast<double, Real>(Parameters);
        return DurationS(z) > 0 ? Dynamics.Step(new(z, Width), parameters, new(next, Width), Substeps).Value : double.NaN;
    }

    [MethodImpl(Lanes.Hot)]
    public override void Limit(int stage, double* z, ref Barrier barrier)
    {
        (Motorboat boat, int thrust) = (Dock.Boat, Dynamics.States);
        barrier.Bound(z, thrust, -Inside, Inside, 1 / ControlReach);
        barrier.Bound(z, thrust + 1, -_mostSecond, _mostSecond, 1 / (ControlReach * _mostSecond));
        if (boat.MaxBowThrustN > 0 && Parameters[Dynamics.BowWeight] == 0)
            barrier.Bound(z, thrust + 2, -Inside, Inside, 1 / ControlReach);
        if (Dynamics.HasRates)
        {
            LimitRate(z, 0, Dynamics.Drive.FirstRate, ref barrier);
            LimitRate(z, 1, Dynamics.Drive.SecondRate, ref barrier);
        }

        if (Dynamics.IsFree)
        {
            double longest = Inside * (Dock.DurationS ?? DockProblem.MaxDurationS), guess = Math.Min(Start[^1], longest);
            barrier.Bound(z, thrust - 1, guess / 50, longest, 50 / guess);
        }

        if (stage > 0 && Dock.MaxSpeedMs is { } limitMs)
            LimitSpeed(stage, z, limitMs, ref barrier);
        if (stage > 0 && _obstacles.Length > 0)
            KeepClear(stage, z, ref barrier);
    }

    [MethodImpl(Lanes.Hot)]
    private void LimitSpeed(int stage, double* z, double limitMs, ref Barrier barrier)
    {
        const double NudgeS = 1e-3;
        double share = (double)stage / Stages, slowed = Dock.SlowedMs(share * DurationS(z)), perReach = 1 / (SpeedReach * limitMs);
        double speed = Math.Sqrt((z[3] * z[3]) + (z[4] * z[4]) + 1e-12), east = z[3] / speed, north = z[4] / speed;
        if (!barrier.Add((Math.Max(InsideSpeed * limitMs, slowed) - PadsMs[stage] - speed) * perReach))
            return;
        double later = Dynamics.IsFree && slowed > InsideSpeed * limitMs ? Dock.SlowedMs((share * DurationS(z)) + NudgeS) - slowed : 0;
        barrier.AddGradient([3, 4, Dynamics.States - 1], [-east * perReach, -north * perReach, later / NudgeS * share * perReach]);
        double bend = -barrier.Slope * perReach / speed;
        barrier.Matrix[3 * (Width + 1)] += bend * north * north;
        barrier.Matrix[4 * (Width + 1)] += bend * east * east;
        barrier.Matrix[(3 * Width) + 4] -= bend * east * north;
        barrier.Matrix[(4 * Width) + 3] -= bend * east * north;
    }

    private void LimitRate(double* z, int control, double? most, ref Barrier barrier)
    {
        if (most is not { } rate)
            return;
        int now = Dynamics.States + control, before = Dynamics.Body + control;
        double perReach = Stages / (ControlReach * rate * Parameters[Dynamics.Duration]), perSecond = Inside * rate / Stages * perReach;
        for (int sign = -1; sign <= 1; sign += 2)
        {
            if (barrier.Add((DurationS(z) * perSecond) + (sign * perReach * (z[now] - z[before]))))
                barrier.AddGradient([now, before, Dynamics.States - 1],
                    [sign * perReach, -sign * perReach, Dynamics.IsFree ? perSecond : 0]);
        }
    }

    /// <summary>Each corner of a shape against the hull, and each of the hull's against it, so that lying alongside is smooth.</summary>
    [MethodImpl(Lanes.Hot)]
    private void KeepClear(int stage, double* z, ref Barrier barrier)
    {
        double share = (double)stage / Stages, seconds = Dock.StartS + (share * DurationS(z)), keepM = Dock.MarginM + PadsM[stage];
        Vector ahead = default;
        for (int index = 0; index < _obstacles.Length; index++)
        {
            ref Obstacle obstacle = ref _obstacles[index];
            Shape shape = obstacle.Shape;
            Vector centre = new Vector(z[0], z[1]) - (obstacle.Velocity.Vector * seconds), apart = centre - shape.Centre;
            (ShapeSides sides, double nearM) = (_sides[index], _hullReachM + PadsM[stage]);
            double reach = nearM + shape.ReachM;
            if (apart.Dot(apart) > reach * reach || sides.IsClearOf(centre, nearM + shape.RadiusM))
                continue;
            ahead = ahead == default ? new Vector(Math.Sin(z[2]), Math.Cos(z[2])) : ahead;
            var hull = new Hull(centre, ahead, Dock.Boat.LengthM / 2, Dock.Boat.BeamM / 2);
            Vector drift = Dynamics.IsFree ? obstacle.Velocity.Vector * -share : default;
            for (int run = 0; run < sides.Runs; run++)
            {
                if (!sides.IsNear(run, centre, nearM + shape.RadiusM))
                    continue;
                Vector from = sides.Before(run);
                foreach (Vector corner in sides[run])
                {
                    Keep(hull.To(corner), shape.RadiusM + keepM, drift, z, ref barrier);
                    if (corner != from && hull.Across(from, corner) is { } overlap && barrier.AddBreach(overlap.Metres / _reachM))
                        Differentiate(overlap, drift, _reachM, ref barrier);
                    from = corner;
                }
            }

            for (int n = 0; n < 4 && shape.Corners.Length > 1; n++)
                Keep(hull.FromCorner(n, sides, nearM), keepM, drift, z, ref barrier);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Keep(in Gap gap, double keepM, Vector drift, double* z, ref Barrier barrier)
    {
        if (barrier.Add((gap.Metres - keepM) / _reachM))
            Differentiate(gap, drift, _reachM, ref barrier);
        if (Dock.WishM > 0 && barrier.AddWish((gap.Metres - keepM) / Dock.WishM, _wishCost))
            Differentiate(gap, drift, Dock.WishM, ref barrier);
        if (_waryM > 0 && gap.Metres - keepM < _waryM)
            BeWary(gap, Math.Max((gap.Metres - keepM) / _waryM, 0), drift, z, ref barrier);
    }

    /// <summary>A wish whose weight goes with the square of the speed. The Hessian leaves out the cross terms, to stay convex.</summary>
    [MethodImpl(Lanes.Hot)]
    private void BeWary(in Gap gap, double slack, Vector drift, double* z, ref Barrier barrier)
    {
        if (!barrier.AddWish(slack, _waryCost * ((z[3] * z[3]) + (z[4] * z[4]))))
            return;
        if (slack > 0)
            Differentiate(gap, drift, _waryM, ref barrier);
        double lack = (1 - slack) * (1 - slack), bend = 2 * _waryCost * lack * lack;
        for (int axis = 3; axis <= 4; axis++)
        {
            barrier.Matrix[axis * (Width + 1)] += bend;
            barrier.Matrix[(axis * Width) + Last] += bend * z[axis];
        }
    }

    /// <summary>A second more of a free duration moves the hull by <paramref name="drift"/>, as a moving obstacle sees it.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Differentiate(in Gap gap, Vector drift, double reachM, ref Barrier barrier)
    {
        Span<double> gradient = stackalloc double[4], hessian = stackalloc double[9];
        gap.Differentiate(gradient, hessian);
        gradient[3] = (gradient[0] * drift.X) + (gradient[1] * drift.Y);
        foreach (ref double slope in gradient)
            slope /= reachM;
        int duration = Dynamics.States - 1;
        barrier.AddGradient([0, 1, 2, duration], gradient);
        for (int row = 0; row < 3; row++)
        {
            double weight = barrier.Slope / reachM, cross = weight * ((hessian[3 * row] * drift.X) + (hessian[(3 * row) + 1] * drift.Y));
            for (int column = 0; column < 3; column++)
                barrier.Matrix[(row * Width) + column] += weight * hessian[(3 * row) + column];
            barrier.Matrix[(row * Width) + duration] += cross;
            barrier.Matrix[(duration * Width) + row] += cross;
            barrier.Matrix[duration * (Width + 1)] += cross * (row == 0 ? drift.X : row == 1 ? drift.Y : 0);
        }
    }
}
