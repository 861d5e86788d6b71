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
/// <param name="RollDeg">The roll.</param>
/// <param name="Cost">The squared roll, summed over the steps so far.</param>
internal readonly record struct RollState(ShipPose Pose, double Rate, double Angle, double RollDeg, double Cost);

/// <summary>A path as the turn in each whole step, in radians, and then a straight of less than a step.</summary>
internal sealed record TurnSequence(double[] Turns, double LastM, double Cost);

/// <summary>
/// The equation of roll with one wave sum for each step. The free motion is exact, and the moment enters by the trapezium rule with Euler
/// and Maclaurin's end correction, so a wave met at ω radians a step gives a roll that is ω⁴/240 too large.
/// </summary>
internal sealed class RollStepper
{
    public RollStepper(RollProblem problem, double stepS)
    {
        (Ship ship, ShipPose start) = (problem.Ship, problem.Departure);
        (Problem, StepS, StepM, Moment) = (problem, stepS, stepS * ship.SpeedMs, new WaveSum(problem, ship.Moment));
        var pole = new Complex(-ship.RollDamping, Math.Sqrt(1 - (ship.RollDamping * ship.RollDamping))) * ship.NaturalFrequency;
        (MostTurn, Decay, Kick, Lead) = (StepM / ship.TurnRadiusM, Complex.Exp(pole * stepS), stepS / pole.Imaginary, stepS * stepS / 12);

        Complex phasor = 0;
        foreach (Wave wave in problem.Sea.Waves)
        {
            Complex turned = Complex.FromPolarCoordinates(1, wave.PhaseAt(start.At, 0)), rise = new(0, -ship.Encounter(wave, start.Ahead));
            Complex roll = ship.SteadyRoll(wave, start.Ahead) * turned, moment = ship.Moment(wave, start.Ahead) * turned;
            phasor += (rise * roll).Real - (Complex.Conjugate(pole) * roll.Real)
                + (Lead * ((rise * moment).Real - (pole * moment.Real))) + (stepS / 2 * moment.Real);
        }

        phasor /= pole.Imaginary * Earth.RadiansPerDeg;
        Start = new RollState(start, phasor.Real, phasor.Imaginary, 0, 0);
    }

    public RollProblem Problem { get; }

    public WaveSum Moment { get; }

    public RollState Start { get; }

    public double StepS { get; }

    public double StepM { get; }

    public double MostTurn { get; }

    /// <summary>What a step multiplies the phasor by.</summary>
    public Complex Decay { get; }

    /// <summary>What a unit of moment adds to the phasor's real part.</summary>
    public double Kick { get; }

    /// <summary>What a unit of moment adds to the roll.</summary>
    public double Lead { get; }

    /// <summary>Takes a step, counted from zero.</summary>
    [MethodImpl(Lanes.Hot)]
    public RollState Step(in RollState from, double turn, int step)
    {
        ShipPose pose = from.Pose.After(new Bend(StepM, turn / StepM));
        double moment = Moment.At(pose, (step + 1) * StepS);
        double angle = (Decay.Imaginary * from.Rate) + (Decay.Real * from.Angle), roll = angle + (Lead * moment);
        double rate = (Decay.Real * from.Rate) - (Decay.Imaginary * from.Angle) + (Kick * moment);
        return new RollState(pose, rate, angle, roll, from.Cost + (roll * roll));
    }

    public Bend[] Spell(TurnSequence path) => [.. path.Turns.Select(turn => new Bend(StepM, turn / StepM)), new Bend(path.LastM, 0)];
}
