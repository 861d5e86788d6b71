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

    private readonly double[] _prices = new double[Prices], _rates = new double[(Bearings + 1) * Prices];

    public RollHeuristic(RollProblem problem)
    {
        double[] squares = [.. Enumerable.Range(0, Bearings).Select(n => MeanSquare(problem, n * Math.Tau / Bearings))];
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

    /// <summary>In degrees squared, summed over steps, given the steps that the direct way needs and the steps that are left.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Cost(Vector run, double needed, double left)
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
