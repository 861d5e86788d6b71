using System.Runtime.CompilerServices;
using Layline.Docking;
using Layline.Docking.Planning;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search.Control;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Benchmarks.Docking;

/// <summary>
/// A docking among circles as a sparse nonlinear program: multiple shooting with one step of Runge-Kutta, and the hull's signed distance
/// at each inner node. The variables are each node's states and controls. The constraints are the defects, and then the distances. The
/// values and exact derivatives come from the planner's own model, and entries that are always zero are left out.
/// </summary>
internal sealed unsafe class ShootingProgram
{
    private const int States = Dynamics.Body, Size = States + 2;
    private const double Unbounded = 2e19;

    private readonly DockProblem _dock;
    private readonly Transcription _problem;
    private readonly int _stages;
    private readonly StageMatrices _path, _next, _costates, _jacobians, _hessians, _costOnly;
    private readonly PinnedFloats _registers;
    private readonly (int Row, int Column)[] _inJacobian, _inHessian;
    private double? _cost;
    private bool _isLinearised;

    public ShootingProgram(DockProblem dock, Pose? via)
    {
        (_dock, _stages) = (dock, dock.Steps);
        var dynamics = new Dynamics(dock, isSketch: false, substeps: 1);
        _problem = new Transcription(dock, dynamics, _stages, dock.Goal.HeadingDeg * Earth.RadiansPerDeg, dock.DurationS!.Value);
        (_path, _next, _costates, _registers) = (new(_stages + 1, 1), new(_stages, 1), new(_stages + 1, 1), dynamics.Model.NewRegisters());
        (_jacobians, _hessians, _costOnly) = (new(_stages, States), new(_stages, Size), new(_stages, Size));
        Guess = StraightLines(via);
        (Lower, Upper) = (Bounds(-1), Bounds(1));
        Least = new double[(States * _stages) + (dock.Obstacles.Count * (_stages - 1))];
        Most = [.. Least.Select((_, row) => row < States * _stages ? 0 : Unbounded)];

        // An entry that is zero at a random point is zero everywhere.
        var random = new SplitMix(1);
        for (int n = 0; n < Size; n++)
            (_path[0][n], _costates[1][n]) = (random.Uniform(), random.Uniform());
        Differentiate(_hessians);
        (int Row, int Column)[] cells = [.. Enumerable.Range(0, Size * Size).Select(cell => Math.DivRem(cell, Size))];
        _inJacobian = Array.FindAll(cells, cell => cell.Row < States && _jacobians[0][(cell.Row * Width) + cell.Column] != 0);
        _inHessian = Array.FindAll(cells, cell => cell.Column <= cell.Row
            && (_hessians[0][(cell.Row * Width) + cell.Column] != 0 || (cell.Row < 3 && dock.Obstacles.Count > 0)));
        for (int stage = 0; stage < _stages; stage++)
        {
            JacobianPlaces.AddRange(_inJacobian.Select(cell => ((stage * States) + cell.Row, (stage * Size) + cell.Column)));
            JacobianPlaces.AddRange(Enumerable.Range(0, States).Select(row => ((stage * States) + row, ((stage + 1) * Size) + row)));
            HessianPlaces.AddRange(_inHessian.Select(cell => ((stage * Size) + cell.Row, (stage * Size) + cell.Column)));
        }

        for (int gap = 0; gap < Gaps; gap++)
            JacobianPlaces.AddRange(Enumerable.Range(0, 3).Select(column => ((States * _stages) + gap, (StageOf(gap) * Size) + column)));
    }

    public double[] Guess { get; }

    /// <summary>The variables' bounds, which also fix the start and the goal.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The constraints' bounds.</summary>
    public double[] Least { get; }

    public double[] Most { get; }

    public List<(int Row, int Column)> JacobianPlaces { get; } = [];

    public List<(int Row, int Column)> HessianPlaces { get; } = [];

    private int Gaps => Least.Length - (States * _stages);

    public void MoveTo(double* x)
    {
        for (int stage = 0; stage <= _stages; stage++)
            new Span<double>(x + (stage * Size), stage < _stages ? Size : States).CopyTo(new Span<double>(_path[stage], Size));
        (_cost, _isLinearised) = (null, false);
    }

    public double Cost() => _cost ??= Enumerable.Range(0, _stages).Sum(stage => _problem.Step(stage, _path[stage], _next[stage]));

    [MethodImpl(Lanes.Hot)]
    public void Constraints(double* values)
    {
        Cost();
        for (int row = 0; row < States * _stages; row++)
            *values++ = _next[row / States][row % States] - _path[(row / States) + 1][row % States];
        for (int gap = 0; gap < Gaps; gap++)
            *values++ = Measure(gap).Metres;
    }

    [MethodImpl(Lanes.Hot)]
    public void Gradient(double* values)
    {
        Linearise();
        for (int n = 0; n < Guess.Length; n++)
            values[n] = n < Size * _stages ? _costOnly[n / Size][(n % Size * Width) + Last] : 0;
    }

    [MethodImpl(Lanes.Hot)]
    public void Jacobian(double* values)
    {
        Linearise();
        for (int stage = 0; stage < _stages; stage++)
        {
            foreach ((int row, int column) in _inJacobian)
                *values++ = _jacobians[stage][(row * Width) + column];
            for (int row = 0; row < States; row++)
                *values++ = -1;
        }

        Span<double> unused = stackalloc double[9];
        for (int gap = 0; gap < Gaps; gap++, values += 3)
            Measure(gap).Differentiate(new Span<double>(values, 3), unused);
    }

    /// <summary>The model counts the cost once, so the rest of its factor is made up from the Hessian of the cost alone.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Hessian(double costFactor, double* multipliers, double* values)
    {
        Linearise();
        for (int row = 0; row < States * _stages; row++)
            _costates[(row / States) + 1][row % States] = multipliers[row];
        Differentiate(_hessians);
        Span<double> unused = stackalloc double[3], bend = stackalloc double[9];
        for (int gap = 0; gap < Gaps; gap++)
        {
            Measure(gap).Differentiate(unused, bend);
            for (int cell = 0; cell < 9; cell++)
                _hessians[StageOf(gap)][(cell / 3 * Width) + (cell % 3)] += multipliers[(States * _stages) + gap] * bend[cell];
        }

        for (int stage = 0; stage < _stages; stage++)
        {
            foreach ((int row, int column) in _inHessian)
                *values++ = _hessians[stage][(row * Width) + column] + ((costFactor - 1) * _costOnly[stage][(row * Width) + column]);
        }
    }

    private int StageOf(int gap) => 1 + (gap / _dock.Obstacles.Count);

    [MethodImpl(Lanes.Hot)]
    private Gap Measure(int gap)
    {
        (Shape circle, Sea.Velocity velocity) = _dock.Obstacles[gap % _dock.Obstacles.Count];
        double* z = _path[StageOf(gap)];
        var hull = new Hull(new(z[0], z[1]), new(Math.Sin(z[2]), Math.Cos(z[2])), _dock.Boat.LengthM / 2, _dock.Boat.BeamM / 2);
        Gap toCentre = hull.To(circle.Centre + (velocity.Vector * (_dock.DurationS!.Value * StageOf(gap) / _stages)));
        return toCentre with { Metres = toCentre.Metres - circle.RadiusM - _dock.MarginM };
    }

    private void Linearise()
    {
        if (_isLinearised)
            return;
        new Span<double>(_costates[0], (_stages + 1) * Width).Clear();
        Differentiate(_costOnly);
        _isLinearised = true;
    }

    private void Differentiate(StageMatrices hessians)
    {
        new Span<double>(hessians[0], _stages * Size * Width).Clear();
        _problem.Model.Differentiate(_stages, _path, _costates, _problem.Parameters, _registers, _jacobians, hessians);
    }

    private double[] Bounds(int sign) => [.. Guess.Select((_, n) => n < States ? _problem.Start[n]
        : n >= Size * _stages ? _problem.Target[n % Size]
        : sign * (n % Size < States ? Unbounded : n % Size == States ? 1 : _dock.Boat.MaxAngleDeg * Earth.RadiansPerDeg))];

    /// <summary>The pose is linear through any via point, with velocities by forward differences and a tenth of the thrust.</summary>
    private double[] StraightLines(Pose? via)
    {
        double[] guess = new double[(Size * _stages) + States];
        double[][] poses = via is var (at, degrees)
            ? [_problem.Start, [at.X, at.Y, degrees * Earth.RadiansPerDeg], _problem.Target]
            : [_problem.Start, _problem.Target];
        for (int stage = _stages; stage >= 0; stage--)
        {
            double along = (poses.Length - 1.0) * stage / _stages;
            for (int axis = 0, leg = Math.Min((int)along, poses.Length - 2), n = stage * Size; axis < 3; axis++, n++)
            {
                guess[n] = double.Lerp(poses[leg][axis], poses[leg + 1][axis], along - leg);
                guess[n + 3] = stage < _stages ? (guess[n + Size] - guess[n]) * _stages / _dock.DurationS!.Value : 0;
            }

            if (stage < _stages)
                guess[(stage * Size) + States] = 0.1;
        }

        return guess;
    }
}
