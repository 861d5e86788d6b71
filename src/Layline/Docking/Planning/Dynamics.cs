using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Search.Control;
using Layline.Vessels;

namespace Layline.Docking.Planning;

/// <summary>
/// One step of a docking by the classical Runge-Kutta method, and its cost. The states are x, y, the heading and their rates; then the
/// last step's first two controls, if their rates are limited; then the duration, if it is free. <see cref="DriveControls"/> says what
/// the controls are. It is immutable.
/// </summary>
internal sealed class Dynamics
{
    /// <summary>The parameters, after the step's number. Strength multiplies the current and the wind.</summary>
    public const int PerSteps = 1, Duration = 2, Epoch = 3, Strength = 4, BowWeight = 5, ParameterCount = 6;

    /// <summary>The states that a goal fixes.</summary>
    public const int Body = 6;

    // The fuel's |thrust| is rounded off below this share of the scale of force.
    private const double FuelRounding = 0.02;

    // A leap takes the drag from this far through it. A half is the most accurate, and a little more damps ringing.
    private const double Lead = 0.55;

    private readonly Motorboat.Motion _motion;
    private readonly TracedFlow _current, _wind;
    private readonly double _time, _thrust, _angle, _fuel, _distance, _thrustN, _bowShare;
    private readonly bool _leaps;

    /// <summary>A sketch always has a bow thruster, and no limits on rates, and takes each step in one leapfrog step.</summary>
    public Dynamics(DockProblem dock, bool isSketch, int substeps)
    {
        (Motorboat boat, DockCosts costs) = (dock.Boat, dock.Costs);
        (_motion, _current, _wind) = (new(boat, dock.Wind is not null), new(dock.Current), new(dock.Wind ?? PlaneFlow.Still));
        Drive = new DriveControls(boat);
        HasRates = !isSketch && (Drive.FirstRate ?? Drive.SecondRate) is not null;
        (HasBow, IsFree, IsSketch, Substeps) = (isSketch || boat.MaxBowThrustN > 0, dock.DurationIsFree, isSketch, substeps);
        (_thrustN, _bowShare) = (boat.MaxThrustN, Drive.BowN / boat.MaxThrustN);
        _leaps = isSketch && boat.Model == DragModel.HullAxes;
        States = Body + (HasRates ? 2 : 0) + (IsFree ? 1 : 0);

        // Least time keeps a trace of effort, which settles the controls wherever they are not at a limit.
        (double units, double share) = (boat.MaxThrustN / DockCosts.UnitN, new DockPace(dock).ThrustN / boat.MaxThrustN);
        (_thrust, _angle, _fuel, _distance) = dock.Minimise == DockObjective.Time
            ? (0.01, 0.002, 0, 0)
            : (costs.Thrust * units * units, costs.AngleFor(boat), costs.Fuel * units, costs.Distance);
        (Share, FullCost) = (share, Math.Max((_thrust * share * share) + _angle + (_fuel * share) + _distance, 1e-20));
        _time = dock.Minimise == DockObjective.Time ? 1
            : IsFree ? DockPace.EasyShare * ((DockPace.EasyShare * (FullCost + _angle)) + ((1 - DockPace.EasyShare) * _fuel * share)) : 0;
        Model = new StageModel(States, HasBow ? 3 : 2, ParameterCount, (z, parameters, next) => Step<Term>(z, parameters, next, substeps));
    }

    public StageModel Model { get; }

    public int States { get; }

    public int Substeps { get; }

    public bool IsSketch { get; }

    public bool HasRates { get; }

    public bool HasBow { get; }

    public bool IsFree { get; }

    /// <summary>The scale of force, as a share of the thrust's limit.</summary>
    public double Share { get; }

    /// <summary>The effort of a second with that force.</summary>
    public double FullCost { get; }

    /// <summary>The work of one iteration on one stage, as a multiple of a leap's.</summary>
    public int Work => _leaps ? 1 : 3 * Substeps;

    public DriveControls Drive { get; }

    /// <summary>
    /// The thrusts along the hull, at the stern and at the bow that give an acceleration, as shares of the stern's limit.
    /// </summary>
    public (double Ahead, double Stern, double Bow) ThrustsFor(Motorboat boat, ReadOnlySpan<double> body, ReadOnlySpan<double> wanted,
        double seconds, double strength)
    {
        var (east, north, turn) =
            Accelerate<Real>(body[0], body[1], body[2], body[3], body[4], body[5], seconds, strength, new(0, 0, 0, 0, 1), null);
        Vector force = new Vector(wanted[0] - east.Value, wanted[1] - north.Value).Into(new Vector(Math.Sin(body[2]), Math.Cos(body[2])));
        double couple = (wanted[2] - turn.Value) * boat.InertiaKgM2 / (boat.MassKg * boat.LengthM / 2);
        double scale = boat.MassKg / _thrustN;
        return (force.Y * scale, (force.X - couple) * scale / 2, (force.X + couple) * scale / 2);
    }

    [MethodImpl(Lanes.Hot)]
    public T Step<T>(ReadOnlySpan<T> z, ReadOnlySpan<T> parameters, Span<T> next, int substeps)
        where T : struct, IReal<T>
    {
        T stepS = (IsFree ? z[States - 1] : parameters[Duration]) * parameters[PerSteps];
        T seconds = parameters[Epoch] + (parameters[0] * stepS);
        T first = z[States], second = z[States + 1], bow = HasBow ? z[States + 2] * _bowShare : 0, strength = parameters[Strength];
        DrivePush<T> push = Drive.Push(first, second, HasBow ? z[States + 2] : 0);
        T h = stepS * (1.0 / substeps);
        T x = z[0], y = z[1], heading = z[2], east = z[3], north = z[4], turn = z[5];
        if (_leaps)
        {
            T half = stepS * 0.5;
            (x, y, heading) = (x + (half * east), y + (half * north), heading + (half * turn));
            (T ax, T ay, T spin) = Accelerate<T>(x, y, heading, east, north, turn, seconds + half, strength, push, stepS * Lead);
            (east, north, turn) = (east + (stepS * ax), north + (stepS * ay), turn + (stepS * spin));
            (x, y, heading) = (x + (half * east), y + (half * north), heading + (half * turn));
        }

        for (int substep = 0; !_leaps && substep < substeps; substep++, seconds += h)
        {
            T dx = 0, dy = 0, dHeading = 0, dEast = 0, dNorth = 0, dTurn = 0;
            T vx = 0, vy = 0, rate = 0, ax = 0, ay = 0, spin = 0;
            for (int slope = 0; slope < 4; slope++)
            {
                T along = h * (slope == 0 ? 0 : slope == 3 ? 1 : 0.5), weight = slope is 0 or 3 ? 1 : 2;
                T px = x + (along * vx), py = y + (along * vy), pointing = heading + (along * rate);
                (vx, vy, rate) = (east + (along * ax), north + (along * ay), turn + (along * spin));
                (ax, ay, spin) = Accelerate(px, py, pointing, vx, vy, rate, seconds + along, strength, push, null);
                (dx, dy, dHeading) = (dx + (weight * vx), dy + (weight * vy), dHeading + (weight * rate));
                (dEast, dNorth, dTurn) = (dEast + (weight * ax), dNorth + (weight * ay), dTurn + (weight * spin));
            }

            T sixth = h * (1.0 / 6);
            (x, y, heading) = (x + (sixth * dx), y + (sixth * dy), heading + (sixth * dHeading));
            (east, north, turn) = (east + (sixth * dEast), north + (sixth * dNorth), turn + (sixth * dTurn));
        }

        T cost = (first * first * (Drive.IsTwin ? _thrust / 2 : _thrust)) + (second * second * (Drive.IsTwin ? _thrust / 2 : _angle))
            + (((z[3] * z[3]) + (z[4] * z[4])) * _distance) + _time + (bow * bow * (parameters[BowWeight] + _thrust));
        if (_fuel > 0)
            cost += ((Drive.IsTwin ? (Rounded(first) + Rounded(second)) * 0.5 : Rounded(first)) + Rounded(bow)) * _fuel;
        (next[0], next[1], next[2], next[3], next[4], next[5]) = (x, y, heading, east, north, turn);
        if (HasRates)
            (next[Body], next[Body + 1]) = (first, second);
        if (IsFree)
            next[States - 1] = z[States - 1];
        return cost * stepS;
    }

    private T Rounded<T>(T value)
        where T : struct, IReal<T> => T.Sqrt((value * value) + (FuelRounding * Share * FuelRounding * Share)) - (FuelRounding * Share);

    [MethodImpl(Lanes.Inline)]
    private (T East, T North, T Turn) Accelerate<T>(
        T x, T y, T heading, T east, T north, T turn, T seconds, T strength, in DrivePush<T> push, T? leadS)
        where T : struct, IReal<T>
    {
        (T sin, T cos) = T.SinCos(heading);
        (T setEast, T setNorth) = _current.At(x, y, seconds);
        (T windEast, T windNorth) = _wind.At(x, y, seconds);
        return _motion.Accelerate(sin, cos, turn, east - (setEast * strength), north - (setNorth * strength), east - (windEast * strength),
            north - (windNorth * strength), push, leadS);
    }
}
