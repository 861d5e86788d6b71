using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Search.Control;
using Layline.Vessels;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Docking;

/// <summary>
/// A linear-quadratic regulator about a plan. It works in forces, since an idle thruster's angle has no effect to linearise, and then
/// finds the nearest thrust and angle that the boat can give.
/// </summary>
internal sealed unsafe class FeedbackLaw
{
    public const int States = 6, Forces = 3;

    // An error of this share of the length, at the hull's ends, is as bad as full thrust.
    private const double ErrorLengths = 0.04, RateShare = 0.3;

    private readonly DockReplay _plan;

    public FeedbackLaw(DockReplay plan)
    {
        (_plan, Motorboat boat, int steps) = (plan, plan.Dock.Boat, plan.Thrusts.Length);
        int forces = boat.MaxBowThrustN > 0 ? Forces : Forces - 1;
        var riccati = new Riccati(steps, States, forces);
        double metres = ErrorLengths * boat.LengthM, rad = 2 * ErrorLengths, seconds = RateShare * boat.ResponseS;

        // A thruster that is slow to change is asked for less.
        double slowS = Math.Max(boat.MaxThrustN / boat.MaxThrustRateNs ?? 0, boat.MaxAngleDeg / boat.MaxAngleRateDegS ?? 0);
        double newtons = boat.MaxThrustN / (1 + Math.Pow(3 * slowS / boat.ResponseS, 2));
        double[] scales = [metres, metres, rad, metres / seconds, metres / seconds, rad / seconds, newtons, newtons, boat.MaxBowThrustN];
        for (int step = 0; step <= steps; step++)
        {
            for (int n = 0; n < States + forces; n++)
            {
                riccati.Hessians[step][n * (Width + 1)] = (step == steps ? boat.ResponseS / plan.StepS : 1) / (scales[n] * scales[n]);
                if (step < steps)
                    Differentiate(step, n, 1e-4 * scales[n], riccati.Jacobians[step] + n);
            }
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

    /// <summary>By step, force and state: the newtons to add for each unit of error, in metres, radians and seconds.</summary>
    public double[] Gains { get; }

    /// <summary>The thrust for a step, from the boat as that step begins and the thrust before it.</summary>
    public Thrust Steer(int step, Body body, Thrust before)
    {
        (Motorboat boat, Body planned, Thrust nominal) = (_plan.Dock.Boat, _plan.Bodies[step], _plan.Thrusts[step]);
        Push push = Body.Resolve(nominal);
        Span<double> forces = [push.AheadN, push.SternN, push.BowN];
        for (int state = 0; state < States; state++)
        {
            double error = state == 2 ? Math.IEEERemainder(body.Rad - planned.Rad, Math.Tau) : body[state] - planned[state];
            for (int force = 0; force < Forces; force++)
                forces[force] += Gains[(((step * Forces) + force) * States) + state] * error;
        }

        // A sideways force can be had going ahead or astern. Where both fall short alike, the thruster stays as the plan has it.
        var wanted = new Vector(forces[1], forces[0]);
        (Thrust best, double least) = (nominal, double.PositiveInfinity);
        foreach (double sign in (ReadOnlySpan<double>)[nominal.ThrustN < 0 ? -1 : 1, nominal.ThrustN < 0 ? 1 : -1])
        {
            double angle = wanted.Length < 1e-6 * boat.MaxThrustN
                ? nominal.AngleDeg
                : Math.Atan2(sign * wanted.X, sign * wanted.Y) / Earth.RadiansPerDeg;
            angle = Limited(angle, boat.MaxAngleDeg, before.AngleDeg, boat.MaxAngleRateDegS);
            Vector along = Sea.Velocity.Towards(angle, 1).Vector;
            double thrust = Limited(wanted.Dot(along), boat.MaxThrustN, before.ThrustN, boat.MaxThrustRateNs);
            if ((wanted - (along * thrust)).Length is var shortfall && shortfall < least - (1e-6 * boat.MaxThrustN))
                (best, least) = (new Thrust(thrust, angle, Math.Clamp(forces[2], -boat.MaxBowThrustN, boat.MaxBowThrustN)), shortfall);
        }

        return best;
    }

    private double Limited(double value, double most, double before, double? rate) => Math.Clamp(
        rate * _plan.StepS is { } change ? Math.Clamp(value, before - change, before + change) : value, -most, most);

    /// <summary>One column of a step's Jacobian, by central differences of replay's model.</summary>
    private void Differentiate(int step, int variable, double nudge, double* column)
    {
        int parts = _plan.Dock.Boat.StableSteps(_plan.StepS);
        Body After(double change)
        {
            double By(int n) => n == variable ? change : 0;
            Push push = Body.Resolve(_plan.Thrusts[step]);
            push = new Push(push.AheadN + By(6), push.SternN + By(7), push.BowN + By(8));
            Body body = _plan.Bodies[step].Plus(new Body(new Vector(By(0), By(1)), By(2), new Vector(By(3), By(4)), By(5)), 1);
            for (int part = 0; part < parts; part++)
                body = body.Step(_plan.Dock, push, _plan.TimeOf(step + ((double)part / parts)), _plan.StepS / parts);
            return body;
        }

        Body difference = After(nudge).Plus(After(-nudge), -1);
        for (int row = 0; row < States; row++)
            column[row * Width] = difference[row] / (2 * nudge);
    }
}
