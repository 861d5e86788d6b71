using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;
using Complex = System.Numerics.Complex;

namespace Layline.Seakeeping.Steering;

/// <summary>A ship under way. Its roll is a phasor in degrees, whose parts are nearly the scaled rate and the angle.</summary>
/// <param name="Pose">Its place and heading.</param>
/// <param name="Rate">The phasor's real part.</param>
/// <param name="Angle">The phasor's imaginary part.</param>
/// <param name="RollDeg">The roll, with the given phases.</param>
/// <param name="Variance">Of the roll, from the errors of the phases.</param>
/// <param name="Cost">The <see cref="RollCost"/> of the steps so far.</param>
internal readonly record struct RollState(ShipPose Pose, double Rate, double Angle, double RollDeg, double Variance, double Cost);

/// <summary>A path as the turn in each whole step, in radians, and then a straight of less than a step.</summary>
internal sealed record TurnSequence(double[] Turns, double LastM, double Cost);

/// <summary>
/// The equation of roll with one wave sum for each step. The free motion is exact, and the moment enters by the trapezium rule with Euler
/// and Maclaurin's end correction, so a wave met at ω radians a step gives a roll that is ω⁴/240 too large.
/// </summary>
internal sealed class RollStepper
{
    private readonly Complex _pole;
    private readonly RollCost _cost;

    public RollStepper(RollProblem problem, double stepS, double capDeg = double.PositiveInfinity)
    {
        Ship ship = problem.Ship;
        (Problem, StepS, StepM, Moment) = (problem, stepS, stepS * ship.SpeedMs, new WaveSum(problem, ship.Moment));
        _pole = new Complex(-ship.RollDamping, Math.Sqrt(1 - (ship.RollDamping * ship.RollDamping))) * ship.NaturalFrequency;
        (MostTurn, Decay) = (StepM / ship.TurnRadiusM, Complex.Exp(_pole * stepS));
        (Kick, Lead, _cost) = (stepS / _pole.Imaginary, stepS * stepS / 12, new RollCost(problem.Kept, capDeg));

        Complex phasor = 0;
        foreach (Wave wave in problem.Sea.Waves)
            phasor += Settled(wave, 0);
        Start = new RollState(problem.Departure, phasor.Real, phasor.Imaginary, 0, 0, 0);
        Shares = problem.ArePhasesUncertain ? new WaveShares(this) : null;
    }

    public RollProblem Problem { get; }

    public WaveSum Moment { get; }

    public RollCost Cost => _cost;

    public RollState Start { get; }

    /// <summary>If the phases are uncertain.</summary>
    public WaveShares? Shares { get; }

    /// <summary>The waves' shares at the start. There are none if the phases are certain.</summary>
    public ReadOnlySpan<float> StartShares => Shares?.Start;

    public double StepS { get; }

    public double StepM { get; }

    public double MostTurn { get; }

    /// <summary>What a step multiplies the phasor by.</summary>
    public Complex Decay { get; }

    /// <summary>What a unit of moment adds to the phasor's real part.</summary>
    public double Kick { get; }

    /// <summary>What a unit of moment adds to the roll.</summary>
    public double Lead { get; }

    /// <summary>One wave's part of the phasor at the start, with an angle added to its phase.</summary>
    public Complex Settled(in Wave wave, double radians)
    {
        (Ship ship, ShipPose start) = (Problem.Ship, Problem.Departure);
        Complex turned = Complex.FromPolarCoordinates(1, wave.PhaseAt(start.At, 0) + radians);
        Complex roll = ship.SteadyRoll(wave, start.Ahead) * turned, moment = ship.Moment(wave, start.Ahead) * turned;
        Complex rise = new(0, -ship.Encounter(wave, start.Ahead));
        return ((rise * roll).Real - (Complex.Conjugate(_pole) * roll.Real) + (Lead * ((rise * moment).Real - (_pole * moment.Real)))
            + (StepS / 2 * moment.Real)) / (_pole.Imaginary * Earth.RadiansPerDeg);
    }

    /// <summary>Takes a step, counted from zero, and brings the ship's <paramref name="shares"/> with it.</summary>
    [MethodImpl(Lanes.Hot)]
    public RollState Step(in RollState from, double turn, int step, Span<float> shares)
    {
        ShipPose pose = from.Pose.After(new Bend(StepM, turn / StepM));
        (double moment, double variance) = Shares?.Step(shares, pose, (step + 1) * StepS) ?? (Moment.At(pose, (step + 1) * StepS), 0);
        return Respond(from, pose, moment, variance);
    }

    /// <summary>The state after a step that ends at a pose, with that moment and variance.</summary>
    [MethodImpl(Lanes.Inline)]
    public RollState Respond(in RollState from, in ShipPose pose, double moment, double variance)
    {
        double angle = (Decay.Imaginary * from.Rate) + (Decay.Real * from.Angle), roll = angle + (Lead * moment);
        double rate = (Decay.Real * from.Rate) - (Decay.Imaginary * from.Angle) + (Kick * moment);
        return new RollState(pose, rate, angle, roll, variance, from.Cost + _cost.Of(roll, variance));
    }

    public Bend[] Spell(TurnSequence path) => [.. path.Turns.Select(turn => new Bend(StepM, turn / StepM)), new Bend(path.LastM, 0)];
}
