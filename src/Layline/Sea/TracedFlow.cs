using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>
/// A <see cref="PlaneFlow"/> for a model that is differentiated: by its formula where it has one, and otherwise by look-up.
/// </summary>
internal readonly struct TracedFlow
{
    private readonly Vector _constant;
    private readonly PatternFlow? _pattern;
    private readonly ComponentLookup? _east, _north;

    public TracedFlow(PlaneFlow flow)
    {
        if (flow is PatternFlow pattern)
            _pattern = pattern;
        else if (flow.IsUniform && flow.IsSteady)
            _constant = flow.At(default(Vector), 0);
        else
            (_east, _north) = (new ComponentLookup(flow, new Vector(1, 0), 0), new ComponentLookup(flow, new Vector(0, 1), 0));
    }

    [MethodImpl(Lanes.Inline)]
    public (T East, T North) At<T>(T x, T y, T seconds)
        where T : struct, IReal<T> => _pattern is not null ? _pattern.At(x, y)
        : _east is null ? (_constant.X, _constant.Y) : (T.Look(_east, x, y, seconds), T.Look(_north!, x, y, seconds));

    /// <summary>
    /// One component, differenced once in each of the arguments whose bits are set. A grid is linear in each argument, so inside a cell
    /// that is exact, and a second difference in the same one is zero.
    /// </summary>
    private sealed class ComponentLookup(PlaneFlow flow, Vector axis, int differenced) : ILookup
    {
        private const double Step = 1e-3;

        private readonly ComponentLookup?[] _slopes = new ComponentLookup?[3];

        public double At(double a, double b, double c) => Difference(differenced, a, b, c);

        public ILookup? Slope(int argument) => (differenced & (1 << argument)) != 0 || (argument == 2 ? flow.IsSteady : flow.IsUniform)
            ? null
            : _slopes[argument] ??= new ComponentLookup(flow, axis, differenced | (1 << argument));

        private double Difference(int bits, double x, double y, double seconds)
        {
            if (bits == 0)
                return flow.At(new Vector(x, y), seconds).Dot(axis);
            int lowest = bits & -bits;
            (double east, double north, double later) = (lowest == 1 ? Step : 0, lowest == 2 ? Step : 0, lowest == 4 ? Step : 0);
            return (Difference(bits - lowest, x + east, y + north, seconds + later)
                - Difference(bits - lowest, x - east, y - north, seconds - later)) / (2 * Step);
        }
    }
}
