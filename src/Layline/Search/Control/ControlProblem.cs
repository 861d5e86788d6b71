namespace Layline.Search.Control;

/// <summary>
/// A problem of optimal control in stages: from a given state, choose each stage's controls so as to end on a target, within limits and
/// at the least cost. In a stage's variables z, the states come first. Together with the controls they number at most fifteen.
/// </summary>
internal abstract unsafe class ControlProblem
{
    public abstract int Stages { get; }

    /// <summary>The derivatives of <see cref="Step"/>.</summary>
    public abstract StageModel Model { get; }

    /// <summary>What the model is run with. The first is replaced by the stage's number.</summary>
    public abstract double[] Parameters { get; }

    /// <summary>The first stage's states.</summary>
    public abstract double[] Start { get; }

    /// <summary>Whether the solver chooses the start of the last state, as for a duration that is free.</summary>
    public abstract bool LastStateIsFree { get; }

    /// <summary>What the first few states must be at the end.</summary>
    public abstract double[] Target { get; }

    /// <summary>For each variable, the size of a change that matters.</summary>
    public abstract double[] Scales { get; }

    /// <summary>A cost below which a plan is as good as free.</summary>
    public abstract double SmallCost { get; }

    /// <summary>If it is not zero, the target is only wished for: a miss costs half this times its square, in its scales.</summary>
    public virtual double MissWeight => 0;

    /// <summary>Writes the next state, and returns the stage's cost.</summary>
    public abstract double Step(int stage, double* z, double* next);

    /// <summary>Adds a stage's limits.</summary>
    public abstract void Limit(int stage, double* z, ref Barrier barrier);
}
