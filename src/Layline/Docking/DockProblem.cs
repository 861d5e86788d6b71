using Layline.Docking.Planning;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Docking;

/// <summary>What a docking plan makes least.</summary>
public enum DockObjective
{
    /// <summary>The cost that <see cref="DockCosts"/> describes.</summary>
    Effort,

    /// <summary>The duration.</summary>
    Time,
}

/// <summary>Where a boat's centre is, and which way it points.</summary>
/// <param name="At">The place.</param>
/// <param name="HeadingDeg">Clockwise from north, modulo 360.</param>
public readonly record struct Pose(PlanePoint At, double HeadingDeg);

/// <summary>How a boat is moving over the ground.</summary>
/// <param name="Velocity">Its centre's velocity.</param>
/// <param name="TurnDegS">Its rate of turn, clockwise.</param>
public readonly record struct BoatMotion(Velocity Velocity, double TurnDegS = 0);

/// <summary>Something for the hull to keep off.</summary>
/// <param name="Shape">Where it is at time zero.</param>
/// <param name="Velocity">How it moves, without turning.</param>
public readonly record struct Obstacle(Shape Shape, Velocity Velocity = default)
{
    internal bool Moves => Velocity != default;
}

/// <summary>What each second of a plan costs. Thrusts are counted in units of 10 kN, and the angle in radians.</summary>
public sealed record DockCosts
{
    /// <summary>The unit of thrust.</summary>
    internal const double UnitN = 10_000;

    private readonly double? _angle;

    /// <summary>The weight of the squares of the thrusts: 1 by default.</summary>
    public double Thrust { get; init => field = Require.Between(value, 0, 1e9, "thrust"); } = 1;

    /// <summary>
    /// The weight of the square of the angle, which keeps it straight when there is no thrust. Unless it is given, it is 0.01 for a boat
    /// that works with 10 kN, and goes with the square of that thrust.
    /// </summary>
    public double Angle { get => _angle ?? 0.01; init => _angle = Require.Between(value, 0, 1e9, "angle"); }

    /// <summary>The weight of the sizes of the thrusts, as for fuel: none by default.</summary>
    public double Fuel { get; init => field = Require.Between(value, 0, 1e9, "fuel"); }

    /// <summary>The weight of the square of the speed over the ground, which favours a short path: none by default.</summary>
    public double Distance { get; init => field = Require.Between(value, 0, 1e9, "distance"); }

    internal double AngleFor(Motorboat boat) => _angle ?? (Angle * (boat.WorkingN / UnitN) * (boat.WorkingN / UnitN));

    internal double OfSecond(Motorboat boat, Thrust thrust, double speedMs)
    {
        (double stern, double bow, double rad) = (thrust.ThrustN / UnitN, thrust.BowThrustN / UnitN, thrust.AngleDeg * Earth.RadiansPerDeg);
        double split = thrust.SplitN / UnitN;
        return (Thrust * ((stern * stern) + (split * split) + (bow * bow))) + (AngleFor(boat) * rad * rad)
            + (Fuel * (Math.Max(Math.Abs(stern), Math.Abs(split)) + Math.Abs(bow))) + (Distance * speedMs * speedMs);
    }
}

/// <summary>A motorboat to bring to rest in a berth. It is immutable, and its parts are checked as it is made.</summary>
public sealed record DockProblem
{
    internal const int MaxSteps = 5000, MaxCorners = 1000;
    internal const double MostStartMs = 50, MostTurnDegS = 360;
    internal const double MaxDurationS = 3600, MaxLengths = 200;

    private readonly int? _steps;

    /// <summary>From one pose, at rest unless <see cref="StartMotion"/> says otherwise, to rest at another.</summary>
    /// <exception cref="InputException">They are over 200 boat lengths apart.</exception>
    public DockProblem(Motorboat boat, Pose start, Pose goal)
    {
        ArgumentNullException.ThrowIfNull(boat);
        (Boat, Start, Goal) = (boat, start, goal);
        Require.Angle(start.HeadingDeg, "start.headingDeg");
        Require.Angle(goal.HeadingDeg, "goal.headingDeg");
        if ((goal.At.Vector - start.At.Vector).Length > MaxLengths * boat.LengthM)
            throw Require.Fault("goal", $"is over {MaxLengths} boat lengths from the start. Start the docking nearer.");
    }

    /// <summary>The boat.</summary>
    public Motorboat Boat { get; internal init; }

    /// <summary>Where it is at time zero.</summary>
    public Pose Start { get; internal init; }

    /// <summary>Where it must come to rest. The planner chooses which way to turn.</summary>
    public Pose Goal { get; internal init; }

    /// <summary>How it is moving at time zero.</summary>
    public BoatMotion StartMotion
    {
        get;
        init
        {
            Require.Between(value.Velocity.SpeedMs, 0, MostStartMs, "start.speedMs");
            Require.Between(value.TurnDegS, -MostTurnDegS, MostTurnDegS, "start.turnDegS");
            field = value;
        }
    }

    /// <summary>The current: none by default.</summary>
    public PlaneFlow Current { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = PlaneFlow.Still;

    /// <summary>The wind. By default the air is left out altogether.</summary>
    public PlaneFlow? Wind { get; init; }

    /// <summary>What the whole hull must clear: at most 1,000 circles and corners in all.</summary>
    public IReadOnlyList<Obstacle> Obstacles
    {
        get;
        init
        {
            field = [.. value];
            if (field.Sum(obstacle => obstacle.Shape.Corners.Length) is > MaxCorners and var count)
                throw Require.Fault("obstacles", $"has {count} circles and corners. Give at most {MaxCorners}.");
            for (int n = 0; n < field.Count; n++)
                Require.Between(field[n].Velocity.SpeedMs, 0, 50, $"obstacles[{n}].speedMs");
        }
    } = [];

    /// <summary>How far it clears them: by nothing, by default.</summary>
    public double MarginM { get; init => field = Require.Between(value, 0, 1000, "marginM"); }

    /// <summary>
    /// The speed limit, over the ground: none by default. A boat that starts faster slows down to it, as by a quarter of its thrust.
    /// </summary>
    public double? MaxSpeedMs { get; init => field = value is { } speed ? Require.Between(speed, 0.01, 50, "maxSpeedMs") : null; }

    /// <summary>How long the plan takes or, for the least time, may take. By default the planner chooses.</summary>
    public double? DurationS { get; init => field = value is { } time ? Require.Between(time, 0.01, MaxDurationS, "durationS") : null; }

    /// <summary>
    /// The number of equal steps, over each of which the controls are held: at most 5,000. By default it is 150, or more from far off.
    /// </summary>
    public int Steps { get => _steps ?? new DockPace(this).Steps; init => _steps = Require.Between(value, 1, MaxSteps, "steps"); }

    /// <summary>What to make least.</summary>
    public DockObjective Minimise { get; init; }

    /// <summary>What effort is.</summary>
    public DockCosts Costs { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>How it is moving at the goal, within any speed limit: at rest by default. A departure ends under way.</summary>
    internal BoatMotion GoalMotion { get; init; }

    /// <summary>The thrust just before the start, from which limits on its rates count.</summary>
    internal Thrust StartThrust { get; init; }

    /// <summary>
    /// The time of the start, on the clock of the current, the wind and the obstacles. It is later than zero in a re-plan.
    /// </summary>
    internal double StartS { get; init; }

    /// <summary>A further margin, which is kept as far as the berth allows.</summary>
    internal double WishM { get; init; }

    /// <summary>What a second with none of that further margin costs, in seconds of full thrust.</summary>
    internal double WishWeight { get; init; }

    /// <summary>
    /// The cruising speed of a docking from far off, and otherwise zero. Such a boat gives obstacles a wide berth while it is fast.
    /// </summary>
    internal double CruiseMs { get; init; }

    /// <summary>What the current and the wind are multiplied by.</summary>
    internal double Strength { get; init; } = 1;

    internal bool HasCurrent => !(Current is { IsUniform: true, IsSteady: true } && Current.At(default(Vector), 0) == default);

    internal bool DurationIsFree => DurationS is null || Minimise == DockObjective.Time;

    /// <summary>
    /// The most speed that is left, some seconds after the start, to a boat that slows down as the speed limit asks. It never rises,
    /// whatever the thrust at the start, or each re-plan could go faster than the last.
    /// </summary>
    internal double SlowedMs(double afterS)
    {
        double brakeN = Boat.MaxThrustN / 4, rate = Boat.MaxThrustRateNs ?? 1e99, rampS = Math.Min(brakeN / rate, afterS);
        return StartMotion.Velocity.SpeedMs - (((rate * rampS * rampS / 2) + (brakeN * (afterS - rampS))) / Boat.MassKg);
    }
}
