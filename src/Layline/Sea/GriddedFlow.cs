using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Wind or current at the nodes of a grid: bilinear in space, linear in time, and held beyond its edges and times.</summary>
public sealed class GriddedFlow : PlaneFlow
{
    private readonly double[] _xs, _ys, _seconds;
    private readonly Velocity[] _nodes;

    /// <summary>A grid whose axes increase, evenly or not. An axis may have a single value.</summary>
    /// <param name="xs">Each column's metres east.</param>
    /// <param name="ys">Each row's metres north.</param>
    /// <param name="seconds">Each step's time after the start.</param>
    /// <param name="nodes">The velocities: x changes fastest, then y, then time.</param>
    /// <exception cref="InputException">An axis does not increase, or a node is missing or impossibly fast.</exception>
    public GriddedFlow(IEnumerable<double> xs, IEnumerable<double> ys, IEnumerable<double> seconds, IEnumerable<Velocity> nodes)
    {
        (_xs, _ys, _seconds, _nodes) = ([.. xs], [.. ys], [.. seconds], [.. nodes]);
        (FeatureM, FeatureS) = (2 * Math.Min(LeastStep(_xs, "x"), LeastStep(_ys, "y")), 2 * LeastStep(_seconds, "t"));
        long wanted = (long)_xs.Length * _ys.Length * _seconds.Length;
        if (wanted == 0 || _nodes.Length != wanted)
            throw Require.Fault("nodes", $"has {_nodes.Length} velocities, but the axes make {wanted}. Give one for each node.");
        foreach (Velocity node in _nodes)
            Require.Between(node.SpeedMs, 0, Velocity.MaxMs, "speedMs");
    }

    internal override bool IsUniform => _xs.Length * _ys.Length == 1;

    internal override bool IsSteady => _seconds.Length == 1;

    internal override double FeatureM { get; }

    internal override double FeatureS { get; }

    /// <inheritdoc/>
    public override Velocity At(PlanePoint place, double seconds)
    {
        (int west, int east, double right) = Bracket(_xs, place.X);
        (int south, int north, double up) = Bracket(_ys, place.Y);
        (int before, int after, double later) = Bracket(_seconds, seconds);
        static Vector Mix(Vector a, Vector b, double share) => a + ((b - a) * share);
        Vector InRow(int row) => Mix(_nodes[(row * _xs.Length) + west].Vector, _nodes[(row * _xs.Length) + east].Vector, right);
        Vector InStep(int step) => Mix(InRow((step * _ys.Length) + south), InRow((step * _ys.Length) + north), up);
        Vector velocity = later > 0 ? Mix(InStep(before), InStep(after), later) : InStep(before);
        return new Velocity(velocity.X, velocity.Y);
    }

    /// <summary>A warning, if a flow is a grid and a track goes beyond it.</summary>
    internal static IEnumerable<Notice> Beyond(PlaneFlow? flow, string name, IEnumerable<(PlanePoint At, double Seconds)> track) => track
        .Where(point => flow is GriddedFlow grid && !(grid.Covers(point.At.Vector) && grid.Covers(point.Seconds))).Take(1)
        .Select(first => new Notice(Codes.BeyondGrid, $"at {Words.Number(first.Seconds, "0")} s and {first.At} the boat is beyond the "
            + $"{name}'s grid, whose nearest values are held. Give a larger or longer grid."));

    /// <summary>Whether a place is within the grid, along those axes that have more than one value.</summary>
    private bool Covers(Vector place) => (_xs.Length == 1 || (place.X >= _xs[0] && place.X <= _xs[^1]))
        && (_ys.Length == 1 || (place.Y >= _ys[0] && place.Y <= _ys[^1]));

    private bool Covers(double seconds) => IsSteady || (seconds >= _seconds[0] && seconds <= _seconds[^1]);

    private static (int Low, int High, double Share) Bracket(double[] axis, double value)
    {
        int found = Array.BinarySearch(axis, value), low = Math.Max(found >= 0 ? found : ~found - 1, 0);
        return low == axis.Length - 1 ? (low, low, 0) : (low, low + 1, Math.Max(0, value - axis[low]) / (axis[low + 1] - axis[low]));
    }

    private static double LeastStep(double[] axis, string key)
    {
        double least = double.PositiveInfinity;
        for (int n = 1; n < axis.Length; n++)
            least = Math.Min(least, axis[n] - axis[n - 1]);
        return least > 0 && Array.TrueForAll(axis, double.IsFinite) ? least : throw Require.Fault(key, "must increase. Sort the axis.");
    }
}
