using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;
using Complex = System.Numerics.Complex;

namespace Layline.Seakeeping;

/// <summary>
/// Sails a path through the equation of roll, by classical Runge-Kutta in double precision, with no code of the searches. Each wave's
/// share is integrated apart, which also tells what errors in the phases would do.
/// </summary>
internal static class RollReplay
{
    /// <summary>Steps by half of <paramref name="searchStepS"/>, from the roll that the first heading would have settled to.</summary>
    public static Transit Sail(RollProblem problem, Bend[] path, double searchStepS, CancellationToken cancellation)
    {
        double step = searchStepS / 2, duration = path.LengthM() / problem.Ship.SpeedMs;
        int whole = (int)((duration + 1e-6) / step), perSecond = (int)(1 / step);
        List<double> times = [.. Enumerable.Range(0, (2 * whole) + 1).Select(tick => tick * step / 2)];
        if (duration - times[^1] > 1e-5)
            times.AddRange((times[^1] + duration) / 2, duration);
        Tick[] ticks = Steer(problem, path, times);

        double[] roll = new double[(ticks.Length / 2) + 1];
        var share = new Complex[roll.Length];
        double[] variance = new double[roll.Length];
        SampledSeas? seas = problem.ArePhasesUncertain ? new(problem, roll.Length) : null;
        double power = 0, swing = 0, kept = problem.Kept;
        foreach (Wave wave in problem.Sea.Waves)
        {
            cancellation.ThrowIfCancellationRequested();
            Integrate(problem.Ship, wave, ticks, share, roll);
            for (int n = perSecond; n <= whole; n += perSecond)
            {
                (double real, double imaginary) = (share[n].Real * share[n].Real, share[n].Imaginary * share[n].Imaginary);
                (power, swing) = (power + real + imaginary, swing + real - imaginary);
            }

            if (seas is null)
                continue;
            seas.Add(share);
            AddVariance(share, kept, variance);
        }

        RollPoint[] track = [.. roll.Select((degrees, n) => new RollPoint(ticks[2 * n].TimeS, ticks[2 * n].At,
            90 - (ticks[2 * n].Rad / Earth.RadiansPerDeg), Math.Sqrt(kept) * degrees, Math.Sqrt(variance[n])))];
        int samples = whole / perSecond;
        var squares = new RollSquares(Enumerable.Range(1, samples).Sum(second => Math.Pow(roll[second * perSecond], 2)), power, swing);
        return new Transit(track, samples, squares, kept, seas?.PeakDeg() ?? roll.Max(Math.Abs));
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddVariance(Complex[] share, double kept, double[] variance)
    {
        for (int n = 0; n < share.Length; n++)
        {
            (double real, double imaginary) = (share[n].Real * share[n].Real, share[n].Imaginary * share[n].Imaginary);
            variance[n] += new RollSquares(0, real + imaginary, real - imaginary).Expected(kept);
        }
    }

    /// <summary>The ship's motion, by Simpson's rule on its velocity.</summary>
    private static Tick[] Steer(RollProblem problem, Bend[] path, List<double> times)
    {
        static Vector Ahead(double rad) => new(Math.Cos(rad), Math.Sin(rad));
        var ticks = new Tick[times.Count];
        (Vector at, double rad, double sailed) = (problem.Start.Vector, problem.Departure.Rad, 0);
        (int bend, double bendEnd) = (0, path[0].LengthM);
        for (int n = 0; n < ticks.Length; n++)
        {
            for (double target = times[n] * problem.Ship.SpeedMs; sailed < target;)
            {
                while (sailed >= bendEnd)
                    bendEnd = ++bend < path.Length ? bendEnd + path[bend].LengthM : double.PositiveInfinity;
                double next = Math.Min(target, bendEnd), turn = bend < path.Length ? (next - sailed) * path[bend].Curvature : 0;
                at += (Ahead(rad) + (Ahead(rad + (turn / 2)) * 4) + Ahead(rad + turn)) * ((next - sailed) / 6);
                (rad, sailed) = (rad + turn, next);
            }

            ticks[n] = new Tick(times[n], at, rad, Ahead(rad));
        }

        return ticks;
    }

    /// <summary>Writes one wave's share of the roll at every other tick, in degrees, and adds its real part to the total.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Integrate(Ship ship, Wave wave, Tick[] ticks, Complex[] share, double[] total)
    {
        double spring = ship.NaturalFrequency * ship.NaturalFrequency, drag = 2 * ship.RollDamping * ship.NaturalFrequency;
        Complex turned = Turned(wave, ticks[0]), now = ship.Moment(wave, ticks[0].Ahead) * turned, before = now, midway = 0, spin = 0;
        bool wasStraight = false;
        Complex angle = ship.SteadyRoll(wave, ticks[0].Ahead) * turned;
        Complex rate = angle * new Complex(0, -ship.Encounter(wave, ticks[0].Ahead));
        total[0] += (share[0] = angle / Earth.RadiansPerDeg).Real;
        for (int n = 1; n < ticks.Length; n++)
        {
            // On a straight, every tick but those of the last, short step turns the wave's phase by the same angle.
            bool isStraight = ticks[n].Rad == ticks[n - 1].Rad && n < ticks.Length - 2;
            if (isStraight && !wasStraight)
                spin = Complex.FromPolarCoordinates(1, -ship.Encounter(wave, ticks[n].Ahead) * ticks[1].TimeS);
            now = isStraight ? now * spin : ship.Moment(wave, ticks[n].Ahead) * Turned(wave, ticks[n]);
            wasStraight = isStraight;
            if (n % 2 == 1)
            {
                midway = now;
                continue;
            }

            double step = ticks[n].TimeS - ticks[n - 2].TimeS;
            (double Angle, double Rate) real = Step(angle.Real, rate.Real, before.Real, midway.Real, now.Real, step, spring, drag);
            (double Angle, double Rate) imaginary =
                Step(angle.Imaginary, rate.Imaginary, before.Imaginary, midway.Imaginary, now.Imaginary, step, spring, drag);
            (angle, rate, before) = (new Complex(real.Angle, imaginary.Angle), new Complex(real.Rate, imaginary.Rate), now);
            share[n / 2] = new Complex(real.Angle / Earth.RadiansPerDeg, imaginary.Angle / Earth.RadiansPerDeg);
            total[n / 2] += share[n / 2].Real;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static Complex Turned(in Wave wave, in Tick tick) =>
        Math.SinCos(wave.PhaseAt(tick.At, tick.TimeS)) is var (sin, cos) ? new Complex(cos, sin) : default;

    [MethodImpl(Lanes.Inline)]
    private static (double, double) Step(
        double angle, double rate, double before, double midway, double after, double step, double spring, double drag)
    {
        double half = step / 2, a1 = before - (drag * rate) - (spring * angle);
        double r2 = rate + (half * a1), a2 = midway - (drag * r2) - (spring * (angle + (half * rate)));
        double r3 = rate + (half * a2), a3 = midway - (drag * r3) - (spring * (angle + (half * r2)));
        double r4 = rate + (step * a3), a4 = after - (drag * r4) - (spring * (angle + (step * r3)));
        return (angle + (step / 6 * (rate + (2 * (r2 + r3)) + r4)), rate + (step / 6 * (a1 + (2 * (a2 + a3)) + a4)));
    }

    private readonly record struct Tick(double TimeS, Vector At, double Rad, Vector Ahead);
}
