using System.Runtime.CompilerServices;
using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search.Control;
using Layline.Vessels;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Docking;

/// <summary>
/// A linear-quadratic regulator about a plan. It works in forces, since an idle thruster's angle has no effect to linearise, and then
/// finds the nearest thrust and angle that the boat can give. Its states are the boat's six, and the current's error east and north,
/// which it expects to fade. An error towards a near obstacle counts for far more than one along it.
/// </summary>
internal sealed unsafe class FeedbackLaw
{
    public const int States = Dynamics.Body + 2, Forces = 3;

    // An error of this share of the length is as bad as full thrust, and a speed is judged by where it leads in this share of the
    // boat's response time.
    private const double ErrorLengths = 0.05, RateShare = 0.3;

    private const double FadeS = 10;

    // Beams that are added to a gap. With much less, the gains beside an obstacle saturate the thruster, and the boat runs away.
    private const double Cushion = 0.3, FarBeams = 10;

    private readonly DockReplay _plan;

    public FeedbackLaw(DockReplay plan)
    {
        (_plan, Motorboat boat, int steps) = (plan, plan.Dock.Boat, plan.Thrusts.Length);
        int forces = boat.MaxBowThrustN > 0 ? Forces : Forces - 1;
        var riccati = new Riccati(steps, States, forces);
        double metres = ErrorLengths * boat.LengthM, rad = 2 * ErrorLengths, seconds = RateShare * boat.ResponseS, speed = metres / seconds;

        // A thruster that is slow to change is asked for less.
        double slowS = Math.Max(boat.MaxThrustN / boat.MaxThrustRateNs ?? 0, boat.MaxAngleDeg / boat.MaxAngleRateDegS ?? 0);
        double newtons = boat.MaxThrustN / (1 + Math.Pow(3 * slowS / boat.ResponseS, 2));
        double steering = newtons * (boat.Drive == MotorboatDrive.Rudder ? boat.MaxAngleDeg * Earth.RadiansPerDeg / boat.MaxThrustN : 1);
        double[] scales = [metres, metres, rad, speed, speed, rad / seconds, speed, speed, newtons, steering, boat.MaxBowThrustN];
        ShapeSides[] sides = [.. plan.Dock.Obstacles.Select(obstacle => new ShapeSides(obstacle.Shape.Corners))];
        for (int step = 0; step <= steps; step++)
        {
            double weight = step == steps ? boat.ResponseS / plan.StepS : 1;
            for (int n = 0; n < States + forces; n++)
            {
                riccati.Hessians[step][n * (Width + 1)] = n is >= Dynamics.Body and < States ? 0 : weight / (scales[n] * scales[n]);
                if (step < steps)
                    Differentiate(step, n, 1e-4 * scales[n], riccati.Jacobians[step] + n);
            }

            WeighObstacles(step, sides, riccati.Hessians[step]);
        }

        riccati.Solve(new double[Width], lastStateIsFree: false);
        Gains = new double[steps * Forces * States];
        for (int step = 0; step < steps; step++)
        {
            Span<double> gains = Gains.AsSpan(step * Forces * States);
            for (int cell = 0; cell < forces * States; cell++)
            {
                double* row = riccati.Solution[step] + ((States + (cell / States)) * Width);
                gains[cell] = -row[cell % States];
                for (int earlier = 0; earlier < cell / States; earlier++)
                    gains[cell] -= row[States + earlier] * gains[(earlier * States) + (cell % States)];
            }
        }
    }

    /// <summary>By step, force and state: what to add to <see cref="ThrusterForces"/> for each unit of error, in SI units.</summary>
    public double[] Gains { get; }

    /// <summary>The thrust for a step, from the boat as that step begins, the current's error and the thrust before.</summary>
    [MethodImpl(Lanes.Hot)]
    public Thrust Steer(int step, BoatState body, Vector currentError, Thrust before)
    {
        (Motorboat boat, Thrust nominal) = (_plan.Dock.Boat, _plan.Thrusts[step]);
        (ThrusterForces push, BoatState off) = (BoatState.Resolve(boat, nominal), body.Plus(_plan.Bodies[step], -1));
        Span<double> forces = [push.AheadN, push.Steering, push.BowN];
        ReadOnlySpan<double> errors =
            [off[0], off[1], Math.IEEERemainder(off.Rad, Math.Tau), off[3], off[4], off[5], currentError.X, currentError.Y];
        for (int cell = 0; cell < Forces * States; cell++)
            forces[cell / States] += Gains[(step * Forces * States) + cell] * errors[cell % States];
        if (boat.Drive == MotorboatDrive.Twin)
            return new Thrust(forces[0], 0, forces[2]) { SplitN = forces[1] }.Within(boat, before, _plan.StepS);
        if (boat.Drive == MotorboatDrive.Rudder)
            return new Thrust(forces[0], forces[1] / Earth.RadiansPerDeg, forces[2]).Within(boat, before, _plan.StepS);

        // A sideways force can be had going ahead or astern. Where both fall short alike, the thruster stays as the plan has it.
        (Vector wanted, double nothingN) = (new Vector(forces[1], forces[0]), 1e-6 * boat.MaxThrustN);
        (Thrust best, double least) = (nominal, double.PositiveInfinity);
        foreach (double sign in (ReadOnlySpan<double>)[nominal.ThrustN < 0 ? -1 : 1, nominal.ThrustN < 0 ? 1 : -1])
        {
            double angle = wanted.Length < nothingN ? nominal.AngleDeg : Math.Atan2(sign * wanted.X, sign * wanted.Y) / Earth.RadiansPerDeg;
            angle = new Thrust(0, angle).Within(boat, before, _plan.StepS).AngleDeg;
            Vector along = Sea.Velocity.Towards(angle, 1).Vector;
            Thrust thrust = new Thrust(wanted.Dot(along), angle, forces[2]).Within(boat, before, _plan.StepS);
            if ((wanted - (along * thrust.ThrustN)).Length is var shortfall && shortfall < least - nothingN)
                (best, least) = (thrust, shortfall);
        }

        return best;
    }

    /// <summary>
    /// The current's error that best explains how the boat's motion changed in a step, by one round of Gauss and Newton's method from
    /// the last estimate. The hull hardly feels a current along it, so that part is drawn towards zero.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Vector Feel(int step, BoatState before, Thrust thrust, BoatState after, Vector estimate)
    {
        const double Nudge = 1e-4;
        (ThrusterForces push, double arm) = (BoatState.Resolve(_plan.Dock.Boat, thrust), _plan.Dock.Boat.LengthM / 2);
        double Dot(BoatState a, BoatState b) => a.Velocity.Dot(b.Velocity) + (a.Turn * b.Turn * arm * arm);
        BoatState expected = Run(step, before, push, estimate), surprise = after.Plus(expected, -1);
        BoatState east = Run(step, before, push, estimate + new Vector(Nudge, 0)).Plus(expected, -1);
        BoatState north = Run(step, before, push, estimate + new Vector(0, Nudge)).Plus(expected, -1);
        double doubt = 1e-3 * (Dot(east, east) + Dot(north, north)), both = Dot(east, north);
        Vector first = new(Dot(east, east) + doubt, both), second = new(both, Dot(north, north) + doubt);
        Vector pull = (new Vector(Dot(east, surprise), Dot(north, surprise)) * Nudge) - (estimate * doubt);
        Vector felt = estimate + (new Vector(pull.Cross(second), first.Cross(pull)) * (1 / first.Cross(second)));
        return double.IsFinite(felt.Length) ? felt : default;
    }

    private BoatState Run(int step, BoatState body, ThrusterForces push, Vector currentError)
    {
        int parts = _plan.Dock.Boat.StableSteps(_plan.StepS);
        for (int part = 0; part < parts; part++)
            body = body.Step(_plan.Dock, push, _plan.TimeOf(step + ((double)part / parts)), _plan.StepS / parts, currentError);
        return body;
    }

    /// <summary>One column of a step's Jacobian, by central differences of replay's model.</summary>
    private void Differentiate(int step, int variable, double nudge, double* column)
    {
        BoatState After(double change)
        {
            double By(int n) => n == variable ? change : 0;
            ThrusterForces push = BoatState.Resolve(_plan.Dock.Boat, _plan.Thrusts[step]);
            return Run(step, _plan.Bodies[step].Plus(new BoatState(new Vector(By(0), By(1)), By(2), new Vector(By(3), By(4)), By(5)), 1),
                new ThrusterForces(push.AheadN + By(8), push.Steering + By(9), push.BowN + By(10)), new Vector(By(6), By(7)));
        }

        BoatState difference = After(nudge).Plus(After(-nudge), -1);
        double kept = Math.Exp(-_plan.StepS / FadeS);
        for (int row = 0; row < States; row++)
            column[row * Width] = row < Dynamics.Body ? difference[row] / (2 * nudge) : row == variable ? kept : 0;
    }

    /// <summary>Weighs the closing of each gap by the inverse fourth power of its width, in beams.</summary>
    private void WeighObstacles(int step, ShapeSides[] sides, double* hessian)
    {
        (Motorboat boat, BoatState body) = (_plan.Dock.Boat, _plan.Bodies[step]);
        Span<double> gradient = stackalloc double[3], unused = stackalloc double[9];
        foreach ((int index, (Shape shape, Sea.Velocity velocity)) in _plan.Dock.Obstacles.Index())
        {
            var hull = new Hull(body.At - (velocity.Vector * _plan.TimeOf(step)), body.Ahead, boat.LengthM / 2, boat.BeamM / 2);
            for (int n = shape.Corners.Length > 1 ? -4 : 0; n < shape.Corners.Length; n++)
            {
                Gap gap = n < 0 ? hull.FromCorner(n + 4, sides[index]) : hull.To(shape.Corners[n]);
                if (gap.Metres - shape.RadiusM > FarBeams * boat.BeamM)
                    continue;
                gap.Differentiate(gradient, unused);
                double beams = (Math.Max(gap.Metres - shape.RadiusM, 0) / boat.BeamM) + Cushion;
                double weight = Math.Pow(beams * beams * boat.BeamM, -2);
                for (int cell = 0; cell < 9; cell++)
                    hessian[(cell / 3 * Width) + (cell % 3)] += weight * gradient[cell / 3] * gradient[cell % 3];
            }
        }
    }
}
