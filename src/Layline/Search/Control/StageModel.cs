using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Search.Control;

/// <summary>
/// The exact first and second derivatives of a stage's dynamics and cost, traced once and then run for sixteen stages at a time. It is
/// immutable.
/// </summary>
internal sealed unsafe class StageModel
{
    private readonly Formula _formula;

    // Where each output that is not always zero goes: in the Jacobian, and then in the Hessian and its mirror image.
    private readonly (int Place, int Mirror)[] _places;
    private readonly int _inJacobian;

    /// <summary>Traces a stage that has some parameters, of which the first is the stage's number.</summary>
    public StageModel(int states, int controls, int parameters, StageFunction step)
    {
        (States, Controls) = (states, controls);
        var trace = new Trace();
        Term[] z = trace.NewInputs(states + controls), costates = trace.NewInputs(states), next = new Term[states];
        Term cost = step(z, trace.NewInputs(parameters), next), lagrangian = cost;
        for (int row = 0; row < states; row++)
            lagrangian += costates[row] * next[row];
        Term[] gradient = trace.Gradient(lagrangian, z), costGradient = trace.Gradient(cost, z);

        List<(Term Term, int Place, int Mirror)> jacobian = [], hessian = [];
        for (int column = 0; column < z.Length; column++)
        {
            Term[] slopes = trace.Slopes([.. next, .. gradient[column..]], z[column]);
            for (int row = 0; row < states; row++)
                jacobian.Add((slopes[row], (row * Width) + column, (row * Width) + column));
            for (int row = column; row < z.Length; row++)
                hessian.Add((slopes[states + row - column], (row * Width) + column, (column * Width) + row));
            hessian.Add((costGradient[column], (column * Width) + Last, (column * Width) + Last));
        }

        jacobian.RemoveAll(output => output.Term.IsZero);
        hessian.RemoveAll(output => output.Term.IsZero);
        _formula = new Formula(trace, jacobian.Concat(hessian).Select(output => output.Term));
        (_places, _inJacobian) = ([.. jacobian.Concat(hessian).Select(output => (output.Place, output.Mirror))], jacobian.Count);
    }

    /// <summary>Fills in the next state, and returns the stage's cost. The states come first in <paramref name="z"/>.</summary>
    public delegate Term StageFunction(Term[] z, Term[] parameters, Term[] next);

    public int States { get; }

    public int Controls { get; }

    public int Length => _formula.Length;

    public PinnedFloats NewRegisters() => new(2 * _formula.Registers * Formula.Block);

    /// <summary>
    /// For every stage, writes the Jacobian of the next state, and the Hessian of the cost plus the next stage's costates times that state,
    /// with the cost's gradient in its last column. Entries that are always zero are not touched.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Differentiate(int stages, StageMatrices path, StageMatrices costates, ReadOnlySpan<double> parameters,
        PinnedFloats workspace, StageMatrices jacobians, StageMatrices hessians)
    {
        const int Block = Formula.Block;
        double* registers = (double*)workspace.Start;
        int size = States + Controls;
        int[] outputs = _formula.Outputs;
        for (int first = 0; first < stages; first += Block)
        {
            for (int lane = 0; lane < Block; lane++)
            {
                int stage = Math.Min(first + lane, stages - 1);
                double* z = path[stage], costate = costates[stage + 1], input = registers + lane;
                for (int n = 0; n < size; n++, input += Block)
                    *input = z[n];
                for (int n = 0; n < States; n++, input += Block)
                    *input = costate[n];
                for (int n = 0; n < parameters.Length; n++, input += Block)
                    *input = n == 0 ? stage : parameters[n];
            }

            _formula.Run(registers);
            int lanes = Math.Min(Block, stages - first);
            for (int n = 0; n < outputs.Length; n++)
            {
                double* values = registers + (outputs[n] * Block), matrix = n < _inJacobian ? jacobians[first] : hessians[first];
                (int place, int mirror, int pitch) = (_places[n].Place, _places[n].Mirror, Width * (n < _inJacobian ? States : size));
                for (int lane = 0; lane < lanes; lane++, matrix += pitch)
                    matrix[place] = matrix[mirror] = values[lane];
            }
        }
    }
}
