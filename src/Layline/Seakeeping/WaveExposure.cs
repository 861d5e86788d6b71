using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Seakeeping;

/// <summary>How much each wave rolls a ship on each of a ring of headings, which tells what a search must resolve.</summary>
internal sealed class WaveExposure
{
    private const int Headings = 24;

    // The shares of any heading's mean squared roll that may be met too fast for the step, and that a search may leave out.
    private const double FastShare = 0.01, FaintShare = 0.001;

    private readonly RollProblem _problem;
    private readonly double[,] _shares, _met;

    public WaveExposure(RollProblem problem)
    {
        int count = problem.Sea.Waves.Length;
        (_problem, _shares, _met) = (problem, new double[count, Headings], new double[count, Headings]);
        for (int heading = 0; heading < Headings; heading++)
            Measure(heading);
    }

    /// <summary>A second, halved until it resolves the natural roll, the turns and the waves.</summary>
    public double StepS()
    {
        Ship ship = _problem.Ship;
        double step = 1;
        while (step > 1.0 / 16 && (step > ship.RollPeriodS / 10 || step * ship.SpeedMs > ship.TurnRadiusM / 10 || IsCoarse(step)))
            step /= 2;
        return step;
    }

    /// <summary>The sea without its faintest waves, for a search. Replay uses them all.</summary>
    [MethodImpl(Lanes.Hot)]
    public WaveField FeltSea()
    {
        Wave[] waves = _problem.Sea.Waves;
        (double[] most, int[] order, double[] lost) = (new double[waves.Length], new int[waves.Length], new double[Headings]);
        for (int n = 0; n < waves.Length; n++)
        {
            order[n] = n;
            for (int heading = 0; heading < Headings; heading++)
                most[n] = Math.Max(most[n], _shares[n, heading]);
        }

        Array.Sort(most, order);
        int faint = 0;
        for (; faint < waves.Length - 1; faint++)
        {
            double worst = 0;
            for (int heading = 0; heading < Headings; heading++)
                worst = Math.Max(worst, lost[heading] += _shares[order[faint], heading]);
            if (worst > FaintShare)
                break;
        }

        return new WaveField(order[faint..].Select(n => waves[n]));
    }

    [MethodImpl(Lanes.Hot)]
    private void Measure(int heading)
    {
        (Wave[] waves, Vector ahead) = (_problem.Sea.Waves, new ShipPose(default, heading * Math.Tau / Headings).Ahead);
        double total = 1e-300;
        for (int n = 0; n < waves.Length; n++)
        {
            double roll = _problem.Ship.SteadyRoll(waves[n], ahead).Magnitude;
            total += _shares[n, heading] = roll * roll;
            _met[n, heading] = Math.Abs(_problem.Ship.Encounter(waves[n], ahead));
        }

        for (int n = 0; n < waves.Length; n++)
            _shares[n, heading] /= total;
    }

    private bool IsCoarse(double stepS) => Enumerable.Range(0, Headings).Any(heading =>
        Enumerable.Range(0, _problem.Sea.Waves.Length).Sum(n => _met[n, heading] * stepS > 2.5 ? _shares[n, heading] : 0) > FastShare);
}
