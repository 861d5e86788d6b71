using Layline.Search.Control;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Docking.Planning;

/// <summary>A path as the solver left it, from which another solve can begin.</summary>
internal sealed unsafe class SolverPath
{
    private readonly double[] _path, _costates;

    public SolverPath(Transcription problem, InteriorPoint solver)
    {
        (Problem, Miss, Breach, Iterations) = (problem, solver.Miss, solver.Breach, solver.Iterations);
        (Cost, Estimate) = (solver.Cost, solver.Estimate);
        _path = new Span<double>(solver.Path[0], (problem.Stages + 1) * Width).ToArray();
        _costates = new Span<double>(solver.Costates[0], _path.Length).ToArray();
    }

    public Transcription Problem { get; }

    /// <summary>These are the solver's: see <see cref="InteriorPoint"/>.</summary>
    public double Cost { get; }

    public double Estimate { get; }

    public double Miss { get; }

    public double Breach { get; }

    public int Iterations { get; }

    /// <summary>What sketches are ranked by: the lower the better.</summary>
    public double Score => Math.Max(Cost, Estimate) * (1 + (3 * (Miss + Breach)));

    /// <summary>Whether a sketch comes near enough to working to be worth finishing.</summary>
    public bool IsPromising => Miss + Breach < 0.25;

    public double GoalRad => Problem.Target[2];

    public double DurationS => Problem.LastStateIsFree ? _path[Problem.Dynamics.States - 1] : Problem.Parameters[Dynamics.Duration];

    /// <summary>A stage's variables, as <see cref="Dynamics"/> orders them.</summary>
    public ReadOnlySpan<double> this[int stage] => _path.AsSpan(stage * Width, Width);

    /// <summary>Whether two sketches of one docking take the same way.</summary>
    public bool Resembles(SolverPath other) => Problem.Parameters[Dynamics.Strength] == other.Problem.Parameters[Dynamics.Strength]
        && Enumerable.Range(1, Problem.Stages).All(stage =>
            Enumerable.Range(0, 3).All(n => Math.Abs(this[stage][n] - other[stage][n]) < 0.3 * Problem.Scales[n]));

    /// <summary>
    /// Writes the path from a share of its duration on as another problem's guess, whatever that one's stages and variables.
    /// </summary>
    public void Lay(Transcription problem, InteriorPoint solver, double fromShare = 0)
    {
        (int from, int to, int stages) = (Problem.Dynamics.States, problem.Dynamics.States, Problem.Stages);
        for (int stage = 0; stage <= problem.Stages; stage++)
        {
            double Along(double at) => stages * double.Lerp(fromShare, 1, at / problem.Stages);
            int before = Math.Min((int)Along(stage), stages - 1), held = Math.Min((int)Along(stage + 0.5), stages - 1);
            double share = Along(stage) - before, stepS = DurationS / stages;
            double* z = solver.Path[stage], costate = solver.Costates[stage];
            new Span<double>(costate, Width).Clear();
            for (int n = 0; n < Dynamics.Body; n++)
            {
                double bend = n < 3 ? (this[before][n + 3] - this[before + 1][n + 3]) * stepS * share * (1 - share) / 2 : 0;
                z[n] = double.Lerp(this[before][n], this[before + 1][n], share) + bend;
                costate[n] = double.Lerp(_costates[(Math.Max(before, 1) * Width) + n], _costates[((before + 1) * Width) + n], share);
            }

            for (int n = 0; n < problem.Model.Controls; n++)
                z[to + n] = n < Problem.Model.Controls ? this[held][from + n] : 0;
            for (int n = 0; n < 2 && problem.Dynamics.HasRates; n++)
                z[Dynamics.Body + n] = stage == 0 ? problem.Start[Dynamics.Body + n] : solver.Path[stage - 1][to + n];
            if (problem.LastStateIsFree)
                z[to - 1] = DurationS * (1 - fromShare);
        }
    }
}
