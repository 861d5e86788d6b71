using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Search.Control;

/// <summary>
/// An interior-point method for a <see cref="ControlProblem"/>. Each Newton step comes from a <see cref="Riccati"/> recursion on exact
/// derivatives, and is taken by running the dynamics under its feedback law, so every path obeys them. The target is met by an augmented
/// Lagrangian. A level's softness sets both the barrier's weight and that penalty, relative to the cost. It serves one thread.
/// </summary>
internal sealed unsafe class InteriorPoint
{
    private const double LeastDamping = 1e-7, MostDamping = 1e5, StiffTarget = 1e-3, StiffestTarget = 1e-7;

    private readonly int _stages, _states, _size;
    private readonly Riccati _riccati;
    private readonly PinnedFloats _registers;
    private readonly double[] _multipliers = new double[Width], _penalties = new double[Width];
    private StageMatrices _trial;
    private ControlProblem _problem;
    private Barrier _barrier;
    private double _unit, _damping, _merit, _wishes, _stiffest = StiffTarget;

    /// <summary>A solver for any problem with the same model and number of stages as this one.</summary>
    public InteriorPoint(ControlProblem problem)
    {
        (_problem, _stages, _states) = (problem, problem.Stages, problem.Model.States);
        _size = _states + problem.Model.Controls;
        (_riccati, _registers) = (new Riccati(_stages, _states, problem.Model.Controls), problem.Model.NewRegisters());
        (Path, _trial, Costates) = (new(_stages + 1, 1), new(_stages + 1, 1), new(_stages + 1, 1));
    }

    /// <summary>Each stage's variables, and the final state. Write a guess here before <see cref="Begin"/>.</summary>
    public StageMatrices Path { get; private set; }

    /// <summary>What a change in each stage's state would cost.</summary>
    public StageMatrices Costates { get; }

    /// <summary>The last feedback law: see <see cref="Riccati.Solution"/>.</summary>
    public StageMatrices Law => _riccati.Solution;

    /// <summary>The path's cost, without barriers or penalties.</summary>
    public double Cost { get; private set; }

    /// <summary>The final state's greatest distance from the target, in its scales.</summary>
    public double Miss { get; private set; }

    /// <summary>See <see cref="Barrier.Breach"/>.</summary>
    public double Breach { get; private set; }

    /// <summary>The cost with what it would take, to first order, to meet the target.</summary>
    public double Estimate { get; private set; }

    public int Iterations { get; private set; }

    private double Unit => Math.Max(Cost + _wishes, _problem.SmallCost);

    /// <summary>
    /// Turns the guess, whose stages need not join, into a path that obeys the dynamics and stays near it. It takes the costates of an
    /// earlier solution into account if they are left in <see cref="Costates"/>, so clear them otherwise.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public bool Begin(ControlProblem problem, double softness, double damping)
    {
        _stiffest = problem == _problem ? _stiffest : StiffTarget;
        (_problem, Cost, Iterations, _barrier.Knee) = (problem, 0, 0, 1);
        for (int stage = 0; stage < _stages; stage++)
        {
            Cost += problem.Step(stage, Path[stage], _trial[0]);
            for (int row = 0; row < _states; row++)
                _riccati.Jacobians[stage][(row * Width) + Last] = _trial[0][row] - Path[stage + 1][row];
        }

        for (int row = 0; row < Width; row++)
            _multipliers[row] = problem.MissWeight > 0 ? 0 : Costates[_stages][row];
        Merit();
        SetLevel(softness);
        (_barrier.StiffWeight, _barrier.StiffKnee, _damping) = (0, 1, damping);
        Linearise();
        bool begun = false;
        for (double bound = 3 * (Merit() + _unit); !begun && Factorise(); _damping *= begun ? 0.1 : 10, bound *= 3)
            begun = TryStep(1, bound);
        for (int stage = 0; stage < _stages; stage++)
        {
            for (int row = 0; row < _states; row++)
                _riccati.Jacobians[stage][(row * Width) + Last] = 0;
        }

        return begun;
    }

    /// <summary>
    /// Solves a level until a step would gain less than a share of the cost, and then updates the target's multipliers. Returns whether
    /// it got that far.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public bool Solve(double softness, double tolerance, int iterations, CancellationToken cancellation)
    {
        Cost = 0;
        for (int stage = 0; stage < _stages; stage++)
            Cost += _problem.Step(stage, Path[stage], _trial[0]);
        SetLevel(softness);
        _merit = Merit();
        (bool converged, double missed) = (false, Miss);
        for (int count = 0; count < iterations && !converged; count++, Iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Unit < _unit / 3)
            {
                SetLevel(softness);
                _merit = Merit();
            }

            Linearise();
            _barrier.StiffWeight = 0;
            double length = 0;
            while (length == 0 && !converged && Factorise())
            {
                length = LineSearch();
                converged = _riccati.Decrement < 2 * tolerance * _unit && (_damping < 0.1 || length == 0);
                _damping = Math.Max(LeastDamping, _damping * (length == 1 ? 0.3 : length >= 0.3 ? 1 : length > 0 ? 3 : 20));
            }
            if (length == 0)
                break;
        }

        _damping = Math.Min(_damping, 1);
        Merit();
        Estimate = Cost + _wishes;
        for (int row = 0; row < _problem.Target.Length && _problem.MissWeight == 0; row++)
        {
            double miss = Path[_stages][row] - _problem.Target[row];
            _multipliers[row] += _penalties[row] * miss;
            Estimate += _multipliers[row] * miss;
        }

        // Where the target is barely in reach, the multipliers alone converge too slowly.
        if (softness <= StiffTarget && Miss > Math.Max(0.3 * missed, 1e-5))
            _stiffest = Math.Max(_stiffest / 10, StiffestTarget);
        return converged;
    }

    private void SetLevel(double softness)
    {
        _unit = Unit;
        (_barrier.StiffWeight, _barrier.StiffKnee) = (_barrier.Weight, _barrier.Knee);
        (_barrier.Weight, _barrier.Knee) = (softness * _unit / _stages, Math.Min(0.3 * softness, 0.3));
        double weight = _problem.MissWeight > 0 ? _problem.MissWeight : _unit / (softness > StiffTarget ? softness : _stiffest);
        for (int row = 0; row < _problem.Target.Length; row++)
            _penalties[row] = weight / (_problem.Scales[row] * _problem.Scales[row]);
    }

    [MethodImpl(Lanes.Hot)]
    private void Linearise()
    {
        StageMatrices hessians = _riccati.Hessians;
        new Span<double>(hessians[0], (_stages + 1) * _size * Width).Clear();
        _problem.Model.Differentiate(_stages, Path, Costates, _problem.Parameters, _registers, _riccati.Jacobians, hessians);
        Barrier barrier = _barrier;
        for (int stage = 0; stage < _stages; stage++)
        {
            barrier.Matrix = hessians[stage];
            _problem.Limit(stage, Path[stage], ref barrier);
        }

        for (int row = 0; row < _problem.Target.Length; row++)
        {
            double* last = hessians[_stages] + (row * Width);
            last[row] = _penalties[row];
            last[Last] = _multipliers[row] + (_penalties[row] * (Path[_stages][row] - _problem.Target[row]));
        }
    }

    /// <summary>Raises the damping until the Newton step exists.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Factorise()
    {
        Span<double> damping = stackalloc double[_size];
        for (double[] scales = _problem.Scales; _damping < MostDamping; _damping = Math.Max(_damping * 4, 1e-4))
        {
            for (int n = 0; n < _size; n++)
                damping[n] = _damping * _unit / (_stages * scales[n] * scales[n]);
            if (_riccati.Solve(damping, _problem.LastStateIsFree))
                return true;
        }

        return false;
    }

    private double LineSearch()
    {
        for (double length = 1; length > 0.02; length *= 0.45)
        {
            if (TryStep(length, _merit - (0.02 * length * _riccati.Decrement)))
                return length;
        }

        return 0;
    }

    /// <summary>Runs the dynamics under the law, with a share of its step, and keeps the path if its merit is under a bound.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool TryStep(double length, double bound)
    {
        double* change = stackalloc double[Width];
        double cost = 0;
        _problem.Start.CopyTo(new Span<double>(_trial[0], _states));
        for (int stage = 0; stage < _stages; stage++)
        {
            double* z = _trial[stage], old = Path[stage], law = Law[stage];
            int given = stage == 0 && _problem.LastStateIsFree ? _states - 1 : _states;
            for (int n = 0; n < given; n++)
                change[n] = z[n] - old[n];
            for (int n = given; n < _size; n++)
                z[n] = old[n] + (change[n] = -Dot(law + (n * Width), change, n) - (length * law[(n * Width) + Last]));
            cost += _problem.Step(stage, z, _trial[stage + 1]);
            if (!(cost < bound + (10 * _unit)))
                return false;
        }

        (StageMatrices before, double costBefore, double missBefore, double breachBefore) = (Path, Cost, Miss, Breach);
        (Path, Cost) = (_trial, cost);
        if (Merit() is var merit && !(merit < bound))
        {
            (Path, Cost, Miss, Breach) = (before, costBefore, missBefore, breachBefore);
            return false;
        }

        (_trial, _merit) = (before, merit);
        for (int stage = 1; stage <= _stages; stage++)
        {
            for (int n = 0; n < _states; n++)
                change[n] = Path[stage][n] - before[stage][n];
            for (int n = 0; n < _states; n++)
                Costates[stage][n] = Law[stage][(n * Width) + Last] + Dot(Law[stage] + (n * Width), change, _states);
        }

        return true;
    }

    [MethodImpl(Lanes.Hot)]
    private double Merit()
    {
        Barrier barrier = _barrier;
        for (int stage = 0; stage < _stages; stage++)
            _problem.Limit(stage, Path[stage], ref barrier);
        (Breach, Miss) = (barrier.Breach, 0);
        double merit = Cost + barrier.Sum + (_wishes = barrier.Wishes);
        for (int row = 0; row < _problem.Target.Length; row++)
        {
            double miss = Path[_stages][row] - _problem.Target[row];
            merit += miss * (_multipliers[row] + (_penalties[row] * miss / 2));
            _wishes += _problem.MissWeight > 0 ? _penalties[row] * miss * miss / 2 : 0;
            Miss = Math.Max(Miss, Math.Abs(miss) / _problem.Scales[row]);
        }

        return merit;
    }
}
