using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Seakeeping.Steering;

/// <summary>
/// The squared roll to expect on the rest of the way, from the spectrum alone: that of the best pair of headings that makes good the
/// bearing in the time left. The limit on time is met by duality, as the most over several prices of time.
/// </summary>
internal sealed class RollHeuristic
{
    private const int Bearings = 72, Prices = 10, WidestTack = 20;

    // With less than about this share of time to spare, the helm is no longer free to cancel roll.
    private const double TightShare = 0.03;

    // Of the roll that would follow from the energy now stored, steering leaves about this share.
    private const double StoredShare = 0.5;

    private readonly double[] _prices = new double[Prices], _rates = new double[(Bearings + 1) * Prices], _squares;
    private readonly double _kept, _fadingSteps;
    private readonly Vector _goal;

    public RollHeuristic(RollStepper stepper)
    {
        RollProblem problem = stepper.Problem;
        (_kept, _goal) = (problem.Kept, problem.Goal.Vector);
        _fadingSteps = 1 / (2 * problem.Ship.RollDamping * problem.Ship.NaturalFrequency * stepper.StepS);
        double[] squares = _squares = [.. Enumerable.Range(0, Bearings).Select(n => MeanSquare(problem, n * Math.Tau / Bearings))];
        double[] sines = [.. Enumerable.Range(0, Bearings / 2).Select(n => Math.Sin(n * Math.Tau / Bearings))];
        for (int price = 0; price < Prices; price++)
        {
            double time = _prices[price] = price == 0 ? 0 : squares.Max() * Math.Pow(2.5, price - 7);
            for (int bearing = 0; bearing <= Bearings; bearing++)
            {
                double least = squares[bearing % Bearings] + time;
                for (int left = 1; left <= WidestTack; left++)
                {
                    for (int right = 1; right <= WidestTack && left + right < Bearings / 2; right++)
                    {
                        double port = squares[(bearing + left) % Bearings], starboard = squares[(bearing - right + Bearings) % Bearings];
                        double both = ((port + time) * sines[right]) + ((starboard + time) * sines[left]);
                        least = Math.Min(least, both / sines[left + right]);
                    }
                }

                _rates[(bearing * Prices) + price] = least;
            }
        }
    }

    /// <summary>The steady roll's on a heading, in degrees squared.</summary>
    public double MeanSquare(double rad)
    {
        double turns = rad / Math.Tau, place = (turns - Math.Floor(turns)) * Bearings;
        return double.Lerp(_squares[(int)place % Bearings], _squares[((int)place + 1) % Bearings], place - (int)place);
    }

    /// <summary>In degrees squared, summed over steps, with the roll that the ship has stored.</summary>
    /// <param name="ship">Where it is, and how it rolls.</param>
    /// <param name="needed">The steps that the direct way needs.</param>
    /// <param name="left">The steps that are left.</param>
    /// <param name="weight">The share of the spectrum's roll that timing is expected to leave. It cannot touch the variance.</param>
    [MethodImpl(Lanes.Hot)]
    public double Rest(in RollState ship, double needed, double left, double weight)
    {
        double stored = (_kept * ((ship.Rate * ship.Rate) + (ship.Angle * ship.Angle)) / 2 * Math.Min(StoredShare * _fadingSteps, needed))
            + (ship.Variance * Math.Min(_fadingSteps, needed));
        double tightness = TightShare * needed / ((TightShare * needed) + Math.Max(0, left - needed) + 1e-9);
        return stored + (((_kept * weight * (1 + tightness)) + 1 - _kept) * Cost(_goal - ship.Pose.At, needed, left));
    }

    [MethodImpl(Lanes.Hot)]
    private double Cost(Vector run, double needed, double left)
    {
        double place = Math.Atan2(run.Y, run.X) * (Bearings / Math.Tau), most = 0;
        place += place < 0 ? Bearings : 0;
        int bearing = Math.Min((int)place, Bearings - 1);
        for (int price = 0, n = bearing * Prices; price < Prices; price++, n++)
        {
            double rate = _rates[n] + ((_rates[n + Prices] - _rates[n]) * (place - bearing));
            most = Math.Max(most, (rate * needed) - (_prices[price] * left));
        }

        return most;
    }

    private static double MeanSquare(RollProblem problem, double rad)
    {
        Vector ahead = new ShipPose(default, rad).Ahead;
        return problem.Sea.Waves.Sum(wave => Math.Pow(problem.Ship.SteadyRoll(wave, ahead).Magnitude / Earth.RadiansPerDeg, 2)) / 2;
    }
}
