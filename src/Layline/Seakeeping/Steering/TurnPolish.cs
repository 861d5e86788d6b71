using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Seakeeping.Steering;

/// <summary>
/// Polishes every step's turn at a fixed duration, by Gauss-Newton steps from a Riccati recursion (iterative LQR), so that the work is
/// linear in the path's length. The goal is met by an augmented Lagrangian.
/// </summary>
internal sealed class TurnPolish(RollStepper stepper, TurnSequence first)
{
    // The state is x, y, heading and the roll's phasor. With the turn, and a constant 1 that carries the linear terms, there are seven.
    private const int States = 5, One = 5, Turn = 6, Size = 7;

    // The multiplier is updated, and the penalty doubled, after each round of iterations.
    private const int Rounds = 6, Iterations = 10;

    // The variance's slopes are exact, but its curvature by heading is taken to be this many times itself, for each radian squared.
    private const double VarianceCurvature = 4;

    private readonly int _steps = first.Turns.Length;
    private readonly double[] _gains = new double[first.Turns.Length * Turn];
    private readonly float[] _shares = [.. stepper.StartShares];
    private RollState[] _path = new RollState[first.Turns.Length + 1], _trial = new RollState[first.Turns.Length + 1];
    private double[] _turns = [.. first.Turns], _trialTurns = new double[first.Turns.Length];
    private double _penalty;
    private Vector _shift;

    /// <summary>The best path found that reaches the goal.</summary>
    public TurnSequence? Run(CancellationToken cancellation)
    {
        _path[0] = _trial[0] = stepper.Start;
        for (int n = 0; n < _steps; n++)
            _path[n + 1] = stepper.Step(_path[n], _turns[n], n, _shares);
        TurnSequence? best = Keep(null);
        if (!(first.Cost > 0))
            return best;

        _penalty = 0.01 * first.Cost / (stepper.StepM * stepper.StepM);
        double unit = first.Cost / _steps / (stepper.MostTurn * stepper.MostTurn), damping = unit;
        for (int round = 0; round < Rounds; round++)
        {
            for (int iteration = 0; iteration < Iterations; iteration++)
            {
                cancellation.ThrowIfCancellationRequested();
                Backward(damping);
                double share = 1;
                while (share > 0.1 && !Forward(share))
                    share /= 2;
                damping = Math.Clamp(damping * (share == 1 ? 0.5 : share > 0.1 ? 1.5 : 8), 1e-3 * unit, 1e6 * unit);
                best = Keep(best);
            }

            _shift = (_shift + Miss(_path)) * 0.5;
            _penalty *= 2;
        }

        return best;
    }

    private Vector Miss(RollState[] path) => path[^1].Pose.At + (path[^1].Pose.Ahead * first.LastM) - stepper.Problem.Goal.Vector;

    private double Merit(RollState[] path) => path[^1].Cost + (_penalty * Math.Pow((Miss(path) + _shift).Length, 2));

    private TurnSequence? Keep(TurnSequence? best) => Miss(_path).Length < 0.9 * stepper.Problem.ArrivalM && !(_path[^1].Cost >= best?.Cost)
        ? new TurnSequence([.. _turns], first.LastM, _path[^1].Cost)
        : best;

    /// <summary>Finds each step's change of turn, as a linear function of the change of state.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Backward(double damping)
    {
        // The cost to go is a quadratic form in the state and the constant.
        Span<double> value = stackalloc double[Turn * Size], next = stackalloc double[Turn * Size];
        Span<double> product = stackalloc double[Turn * Size], form = stackalloc double[Size * Size], roll = stackalloc double[Size];
        Vector miss = Miss(_path) + _shift, last = _path[^1].Pose.Ahead * first.LastM;
        ReadOnlySpan<double> east = [1, 0, -last.Y, 0, 0, miss.X], north = [0, 1, last.X, 0, 0, miss.Y];
        for (int i = 0; i < Turn; i++)
        {
            for (int j = 0; j < Turn; j++)
                value[(i * Size) + j] = _penalty * ((east[i] * east[j]) + (north[i] * north[j]));
        }

        double[] weights = stepper.Shares is null ? []
            : Array.ConvertAll(_path, at => stepper.Cost.Slopes(at.RollDeg, at.Variance).ByVariance);
        (double X, double Y, double Rad)[]? slopes = stepper.Shares?.Slopes(_path, weights);
        for (int step = _steps - 1; step >= 0; step--)
        {
            if (slopes is not null)
                AddVariance(slopes[step + 1], weights[step + 1] * _path[step + 1].Variance, value);
            Linearise(step, next, roll);
            product.Clear();
            for (int i = 0; i < Turn; i++)
            {
                for (int k = 0; k < Turn; k++)
                {
                    for (int j = 0; j < Size; j++)
                        product[(i * Size) + j] += value[(i * Size) + k] * next[(k * Size) + j];
                }
            }

            for (int i = 0; i < Size; i++)
            {
                for (int j = i; j < Size; j++)
                {
                    double sum = roll[i] * roll[j];
                    for (int k = 0; k < Turn; k++)
                        sum += next[(k * Size) + i] * product[(k * Size) + j];
                    form[(i * Size) + j] = form[(j * Size) + i] = sum;
                }
            }

            // Turning shortens the way made good. Where that costs, it is curvature that Gauss-Newton would miss.
            Vector run = _path[step + 1].Pose.At - _path[step].Pose.At;
            form[(2 * Size) + 2] += Math.Max(0, -(value[One] * run.X) - (value[Size + One] * run.Y));
            Minimise(step, form, damping, value);
        }
    }

    /// <summary>The waves' shares are too many to be states, so the variance enters the cost to go by its slopes.</summary>
    private static void AddVariance((double X, double Y, double Rad) slope, double variance, Span<double> value)
    {
        ReadOnlySpan<double> slopes = [slope.X, slope.Y, slope.Rad];
        for (int i = 0; i < slopes.Length; i++)
            value[(One * Size) + i] = value[(i * Size) + One] += slopes[i] / 2;
        value[(2 * Size) + 2] += VarianceCurvature * variance;
    }

    /// <summary>The derivatives of the next state, and of the root of the roll's cost, by this state, the constant and the turn.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Linearise(int step, Span<double> next, Span<double> roll)
    {
        Vector run = _path[step + 1].Pose.At - _path[step].Pose.At;
        (double byX, double byY, double byRad) = stepper.Moment.SlopesAt(_path[step + 1].Pose, (step + 1) * stepper.StepS);
        next.Clear();
        next[0] = next[Size + 1] = next[(2 * Size) + 2] = next[(2 * Size) + Turn] = next[(One * Size) + One] = 1;
        (next[2], next[Turn], next[Size + 2], next[Size + Turn]) = (-run.Y, -run.Y / 2, run.X, run.X / 2);
        next[(3 * Size) + 3] = next[(4 * Size) + 4] = stepper.Decay.Real;
        (next[(3 * Size) + 4], next[(4 * Size) + 3]) = (-stepper.Decay.Imaginary, stepper.Decay.Imaginary);
        (double slope, double curvature, _) = stepper.Cost.Slopes(_path[step + 1].RollDeg, _path[step + 1].Variance);
        double scale = Math.Sqrt(curvature);
        for (int j = 0; j < Size; j++)
        {
            double moment = (byX * next[j]) + (byY * next[Size + j]) + (byRad * next[(2 * Size) + j]);
            next[(3 * Size) + j] += stepper.Kick * moment;
            roll[j] = scale * (next[(4 * Size) + j] + (stepper.Lead * moment));
        }

        roll[One] = scale > 0 ? slope / scale : 0;
    }

    /// <summary>Chooses the turn, and leaves the cost to go before the step. A turn at its limit has no feedback.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Minimise(int step, Span<double> form, double damping, Span<double> value)
    {
        Span<double> gain = _gains.AsSpan(step * Turn, Turn), cross = form[(Turn * Size)..];
        double curvature = cross[Turn] + damping, free = -cross[One] / curvature;
        gain[One] = Math.Clamp(free, -stepper.MostTurn - _turns[step], stepper.MostTurn - _turns[step]);
        for (int i = 0; i < States; i++)
            gain[i] = gain[One] == free ? -cross[i] / curvature : 0;
        for (int i = 0; i < Turn; i++)
        {
            for (int j = 0; j < Turn; j++)
                value[(i * Size) + j] = form[(i * Size) + j] + (gain[i] * (cross[j] + (curvature * gain[j]))) + (cross[i] * gain[j]);
        }
    }

    /// <summary>Sails a share of the change, and keeps it if it is better.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Forward(double share)
    {
        stepper.StartShares.CopyTo(_shares);
        for (int n = 0; n < _steps; n++)
        {
            (RollState now, RollState old) = (_trial[n], _path[n]);
            ReadOnlySpan<double> gain = _gains.AsSpan(n * Turn, Turn);
            double change = (gain[0] * (now.Pose.At.X - old.Pose.At.X)) + (gain[1] * (now.Pose.At.Y - old.Pose.At.Y))
                + (gain[2] * (now.Pose.Rad - old.Pose.Rad)) + (gain[3] * (now.Rate - old.Rate)) + (gain[4] * (now.Angle - old.Angle));
            _trialTurns[n] = Math.Clamp(_turns[n] + change + (share * gain[One]), -stepper.MostTurn, stepper.MostTurn);
            _trial[n + 1] = stepper.Step(now, _trialTurns[n], n, _shares);
        }

        if (!(Merit(_trial) < Merit(_path)))
            return false;
        (_path, _trial, _turns, _trialTurns) = (_trial, _path, _trialTurns, _turns);
        return true;
    }
}
