using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.Docking.Replay;

/// <summary>Runs a plan's controls open loop, in short steps, and measures what happens. Every figure of a plan is made here.</summary>
internal sealed class DockReplay
{
    /// <summary>The parts that each stable step is cut into.</summary>
    public const int Parts = 10;

    /// <summary>What rounding may take from the margin.</summary>
    public const double SlackM = 1e-3;

    // What rounding may add to the speed limit, as a share of it.
    private const double SpeedSlack = 1e-3;

    // How near the goal the boat must end: in lengths, in radians, and in lengths a second.
    private const double MissLengths = 2e-3, AskewRad = 5e-3, DriftLengths = 4e-4;

    // How deep in an obstacle a re-plan may start.
    private const double OverlapBeams = 0.1;

    /// <summary>
    /// With a helm, each step's thrust is asked of it, given the boat, and written into <paramref name="thrusts"/>. Those then sail the
    /// same track open loop.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public DockReplay(DockProblem dock, Thrust[] thrusts, double durationS, int fineness = 1, Func<int, BoatState, Thrust>? helm = null)
    {
        (Dock, Thrusts, StepS) = (dock, thrusts, durationS / thrusts.Length);
        (Bodies, ClearancesM) = (new BoatState[thrusts.Length + 1], new double[thrusts.Length]);
        ExcessesMs = new double[thrusts.Length];
        int parts = fineness * Parts * dock.Boat.StableSteps(StepS);
        BoatState body = Bodies[0] = BoatState.Of(dock.Start, dock.StartMotion);

        // A clearance matters if it cuts the margin or is the least, and the least is no more than the boat has in its berth.
        var watch = new ClearanceWatch(dock);
        double berthM = BoatState.Of(dock.Goal, default).Clearance(dock, TimeOf(thrusts.Length)).Metres;
        double floorM = Math.Max(dock.MarginM, berthM + (0.01 * dock.Boat.LengthM));
        for (int step = 0; step < thrusts.Length; step++)
        {
            thrusts[step] = helm?.Invoke(step, body) ?? thrusts[step];
            ThrusterForces push = BoatState.Resolve(dock.Boat, thrusts[step]);
            Effort += StepS * dock.Costs.OfSecond(dock.Boat, thrusts[step], body.Velocity.Length);
            ClearancesM[step] = watch.Measure(body, TimeOf(step), floorM);
            for (int part = 0; part < parts; part++)
            {
                BoatState before = body;
                body = body.Step(dock, push, TimeOf(step + ((double)part / parts)), StepS / parts);
                if (dock.MaxSpeedMs is { } limitMs)
                {
                    double allowed = Math.Max(limitMs, Math.Max(dock.SlowedMs(step * StepS), dock.SlowedMs((step + 1) * StepS)));
                    ExcessesMs[step] = Math.Max(ExcessesMs[step], body.Velocity.Length - (allowed * (1 + SpeedSlack)));
                }

                DistanceM += (body.At - before.At).Length;
                ClearancesM[step] = Math.Min(ClearancesM[step], watch.Measure(body, TimeOf(step + ((part + 1.0) / parts)), floorM));
            }

            (Bodies[step + 1], floorM) = (body, Math.Max(dock.MarginM, Math.Min(floorM, ClearancesM[step])));
        }
    }

    public DockProblem Dock { get; }

    public Thrust[] Thrusts { get; }

    public double StepS { get; }

    /// <summary>The boat as each step begins, and at the end.</summary>
    public BoatState[] Bodies { get; }

    /// <summary>The least clearance during each step. It may be understated if it is over the margin and not the least of all.</summary>
    public double[] ClearancesM { get; }

    /// <summary>By how much the boat breaks the speed limit during each step, if it does.</summary>
    public double[] ExcessesMs { get; }

    public double Effort { get; }

    public double DistanceM { get; }

    public double MissM => (Bodies[^1].At - Dock.Goal.At.Vector).Length;

    public bool Arrives => MissM <= MissLengths * Dock.Boat.LengthM
        && (Bodies[^1].Velocity - Dock.GoalMotion.Velocity.Vector).Length <= DriftLengths * Dock.Boat.LengthM
        && Math.Abs(Math.IEEERemainder(Bodies[^1].Rad - (Dock.Goal.HeadingDeg * Earth.RadiansPerDeg), Math.Tau)) <= AskewRad
        && Math.Abs(Bodies[^1].Turn - (Dock.GoalMotion.TurnDegS * Earth.RadiansPerDeg)) <= 2 * DriftLengths;

    public bool Passes => Arrives && KeepsLimits && !(StepS * Thrusts.Length > Dock.DurationS * (1 + 1e-9))
        && Array.TrueForAll(ClearancesM, metres => metres >= Dock.MarginM - SlackM) && Array.TrueForAll(ExcessesMs, ms => ms == 0);

    /// <summary>What is asked of a re-plan, whose start is not of its choosing: it ends near the goal, and hits nothing.</summary>
    public bool ComesNear => KeepsLimits && MissM <= Dock.Boat.LengthM / 4 && !Hits;

    /// <summary>
    /// A hull may start a little inside an obstacle, by an error of measurement, and work its way out. It hits if it starts deeper, or
    /// ever goes back in by more than the goal may be missed by.
    /// </summary>
    private bool Hits
    {
        get
        {
            double bestM = Math.Max(Bodies[0].Clearance(Dock, Dock.StartS).Metres, -OverlapBeams * Dock.Boat.BeamM);
            foreach (double metres in ClearancesM)
            {
                if (metres < Math.Min(bestM, 0) - (MissLengths * Dock.Boat.LengthM))
                    return true;
                bestM = Math.Max(bestM, metres);
            }

            return false;
        }
    }

    private bool KeepsLimits
    {
        get
        {
            (Motorboat boat, Thrust before) = (Dock.Boat, Dock.StartThrust);
            foreach (Thrust thrust in Thrusts)
            {
                if (Math.Abs(thrust.ThrustN) + Math.Abs(thrust.SplitN) > boat.MaxThrustN || Math.Abs(thrust.AngleDeg) > boat.MaxAngleDeg
                    || Math.Abs(thrust.BowThrustN) > boat.MaxBowThrustN
                    || Math.Abs(thrust.ThrustN - before.ThrustN) + Math.Abs(thrust.SplitN - before.SplitN) > boat.MaxThrustRateNs * StepS
                    || Math.Abs(thrust.AngleDeg - before.AngleDeg) > boat.MaxAngleRateDegS * StepS)
                {
                    return false;
                }

                before = thrust;
            }

            return true;
        }
    }

    public double TimeOf(double step) => Dock.StartS + (step * StepS);

    /// <summary>Roughly where the boat's centre is at a time.</summary>
    public Vector At(double seconds)
    {
        int step = Math.Min((int)((seconds - Dock.StartS) / StepS), Thrusts.Length - 1);
        return Bodies[step].At + ((Bodies[step + 1].At - Bodies[step].At) * ((seconds - TimeOf(step)) / StepS));
    }
}
