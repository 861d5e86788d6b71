using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Layline.Numerics;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Search.Control;

/// <summary>
/// Solves a linear-quadratic problem by eliminating each stage's controls, from the last stage to the first, in time that is linear in
/// the stages. It leaves a feedback law, and the cost to go from each stage.
/// </summary>
internal sealed unsafe class Riccati(int stages, int states, int controls)
{
    private readonly StageMatrices _product = new(1, states);

    /// <summary>The next state's derivatives, with its excess over the next stage's own state in the last column.</summary>
    public StageMatrices Jacobians { get; } = new(stages, states);

    /// <summary>Each stage's cost, to second order, and after them the final state's.</summary>
    public StageMatrices Hessians { get; } = new(stages + 1, states + controls);

    /// <summary>
    /// The states' rows are the cost to go. A control's row gives its change, negated, from those of the variables before it.
    /// </summary>
    public StageMatrices Solution { get; } = new(stages + 1, states + controls);

    /// <summary>Twice the fall in cost that the whole step would bring, if there are no gaps.</summary>
    public double Decrement { get; private set; }

    /// <summary>Returns false if the problem is not convex enough, even with some damping added to each variable's curvature.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Solve(ReadOnlySpan<double> damping, bool lastStateIsFree)
    {
        int size = states + controls;
        double* product = _product[0];
        Decrement = 0;
        for (int row = 0; row < states; row++)
            Copy(Hessians[stages] + (row * Width), Solution[stages] + (row * Width));
        for (int stage = stages - 1; stage >= 0; stage--)
        {
            double* jacobian = Jacobians[stage], toGo = Solution[stage + 1], hessian = Hessians[stage], matrix = Solution[stage];
            for (int row = 0; row < states; row++)
            {
                Vector512<double> high = Vector512<double>.Zero.WithElement(7, toGo[(row * Width) + Last]);
                Combine(Vector512<double>.Zero, high, toGo + (row * Width), 1, jacobian, product + (row * Width));
            }

            for (int row = 0; row < size; row++)
            {
                double* own = hessian + (row * Width);
                Combine(Vector512.Load(own), Vector512.Load(own + 8), jacobian + row, Width, product, matrix + (row * Width));
            }

            for (int row = 0; row < size; row++)
                matrix[row * (Width + 1)] += damping[row];
            for (int pivot = size - 1; pivot >= (stage == 0 && lastStateIsFree ? states - 1 : states); pivot--)
            {
                if (!Eliminate(matrix, pivot, damping[pivot]))
                    return false;
            }

            // Rounding's asymmetry would grow from stage to stage wherever the dynamics are unstable.
            for (int row = 1; row < states && stage % 4 == 1; row++)
            {
                for (int column = 0; column < row; column++)
                    matrix[(row * Width) + column] = matrix[(column * Width) + row];
            }
        }

        return double.IsFinite(Decrement);
    }

    /// <summary>A row plus a weighted sum of the states' rows of a matrix.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Combine(Vector512<double> low, Vector512<double> high, double* weights, int pitch, double* rows, double* result)
    {
        for (int n = 0; n < states; n++, weights += pitch, rows += Width)
        {
            Vector512<double> weight = Vector512.Create(*weights);
            low = Vector512.MultiplyAddEstimate(weight, Vector512.Load(rows), low);
            high = Vector512.MultiplyAddEstimate(weight, Vector512.Load(rows + 8), high);
        }

        low.Store(result);
        high.Store(result + 8);
    }

    [MethodImpl(Lanes.Inline)]
    private bool Eliminate(double* matrix, int pivot, double damping)
    {
        double* row = matrix + (pivot * Width);
        double curvature = row[pivot], slope = row[Last];
        if (!(curvature > 0.3 * damping))
            return false;
        double per = 1 / curvature;
        (Vector512.Load(row) * per).Store(row);
        (Vector512.Load(row + 8) * per).Store(row + 8);
        for (int other = 0; other < pivot; other++)
            AddScaled(matrix + (other * Width), -matrix[(other * Width) + pivot], row);
        Decrement += slope * slope * per;
        return true;
    }
}
