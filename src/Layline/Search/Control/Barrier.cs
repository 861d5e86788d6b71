using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Search.Control.StageMatrices;

namespace Layline.Search.Control;

/// <summary>
/// Sums the barriers of a stage's limits, and their derivatives if it is given a matrix. A limit is a slack that must stay positive,
/// as a share of the reach at which its barrier begins, so a problem need not mention limits that are far away. Below a small slack the
/// logarithm goes on as a parabola, so a path that breaks a limit has a finite cost, and can be drawn back inside.
/// </summary>
internal unsafe struct Barrier
{
    /// <summary>The barrier's weight, and the slack below which it is a parabola.</summary>
    public double Weight, Knee;

    /// <summary>
    /// The same for the second derivative. Taking the last level's for one step is what a primal-dual method would do, and stops the
    /// overshoot that follows a fall in the weight.
    /// </summary>
    public double StiffWeight, StiffKnee;

    /// <summary>The stage's Hessian, with the gradient in its last column, or null if only the value is wanted.</summary>
    public double* Matrix;

    public double Sum, Wishes;

    /// <summary>The most that any limit is broken by, as a share of its reach.</summary>
    public double Breach;

    /// <summary>The barrier's first and second derivatives at the last slack.</summary>
    public double Slope, Stiffness;

    /// <summary>Adds a limit's value. If it returns true, follow it with <see cref="AddGradient"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool Add(double slack) => slack < 1 && AddNear(slack);

    /// <summary>Adds a limit that costs nothing until it is broken, likewise.</summary>
    public bool AddBreach(double slack)
    {
        Stiffness = Weight / (Knee * Knee);
        (Slope, Breach, Sum) = (Stiffness * slack, Math.Max(Breach, -slack), Sum + (Stiffness * slack * slack / 2));
        return Matrix != null;
    }

    /// <summary>Adds a cost, of a weight times the fourth power of what a slack lacks of one, likewise. No level changes it.</summary>
    public bool AddWish(double slack, double weight)
    {
        double lack = double.MaxNative(1 - slack, 0), square = weight * lack * lack;
        (Slope, Stiffness, Wishes) = (-4 * square * lack, 12 * square, Wishes + (square * lack * lack));
        return lack > 0 && Matrix != null;
    }

    /// <summary>
    /// The last slack's gradient, in some of the columns. Its own curvature, times <see cref="Slope"/>, is the caller's to add.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public readonly void AddGradient(ReadOnlySpan<int> columns, ReadOnlySpan<double> gradient)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            double* row = Matrix + (columns[i] * Width);
            row[Last] += Slope * gradient[i];
            for (int j = 0; j < columns.Length; j++)
                row[columns[j]] += Stiffness * gradient[i] * gradient[j];
        }
    }

    /// <summary>Keeps a variable between two bounds.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Bound(double* z, int column, double low, double high, double perReach)
    {
        if (Add((z[column] - low) * perReach))
            AddGradient([column], [perReach]);
        if (Add((high - z[column]) * perReach))
            AddGradient([column], [-perReach]);
    }

    // −ln t + 2t − t²/2 − 3/2, which meets zero at 1 with its first two derivatives.
    [MethodImpl(Lanes.Hot)]
    private bool AddNear(double slack)
    {
        double t = double.MaxNative(slack, Knee), past = slack - t, per = 1 / t, slope = -(1 - t) * (1 - t) * per, bend = (per * per) - 1;
        Breach = double.MaxNative(Breach, -slack);
        if (Matrix == null)
        {
            Sum += Weight * ((t * (2 - (t / 2))) - 1.5 - Math.Log(t) + (past * (slope + (bend * past / 2))));
            return false;
        }

        double stiff = double.MaxNative(slack, StiffKnee);
        (Slope, Stiffness) = (Weight * (slope + (bend * past)), double.MaxNative(Weight * bend, StiffWeight * ((1 / (stiff * stiff)) - 1)));
        return true;
    }
}
