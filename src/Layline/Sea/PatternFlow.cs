using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>
/// A whirl, saddle or source round the origin, as in Chen and Perper's <i>Trajectory Optimization for an Autonomous Boat</i>: a matrix
/// times (x, y), over 1 + √(x² + y² + 0.01). Far from the origin, the matrix's entries are speeds.
/// </summary>
/// <param name="eastByX">The first row.</param>
/// <param name="eastByY">Its second entry.</param>
/// <param name="northByX">The second row.</param>
/// <param name="northByY">Its second entry.</param>
public sealed class PatternFlow(double eastByX, double eastByY, double northByX, double northByY) : PlaneFlow
{
    private readonly double _eastByX = Check(eastByX), _eastByY = Check(eastByY), _northByX = Check(northByX), _northByY = Check(northByY);

    internal override bool IsSteady => true;

    /// <inheritdoc/>
    public override Velocity At(PlanePoint place, double seconds)
    {
        (Real east, Real north) = At<Real>(place.X, place.Y);
        return new Velocity(east.Value, north.Value);
    }

    [MethodImpl(Lanes.Inline)]
    internal (T East, T North) At<T>(T x, T y)
        where T : struct, IReal<T>
    {
        T per = (T)1 / (T.Sqrt((x * x) + (y * y) + 0.01) + 1);
        return (((x * _eastByX) + (y * _eastByY)) * per, ((x * _northByX) + (y * _northByY)) * per);
    }

    private static double Check(double speedMs) => Require.Between(speedMs, -50, 50, "pattern");
}
