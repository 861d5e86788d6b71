using Layline.Geometry;

namespace Layline.Search;

/// <summary>A piece of a smooth path: a cubic curve whose parameter runs from 0 at its start to 1 at its end.</summary>
public readonly struct PathSegment
{
    private readonly Curve _curve;

    internal PathSegment(in Curve curve) => _curve = curve;

    /// <summary>The place at a parameter.</summary>
    public PlanePoint At(double parameter) => new(_curve.At(parameter));

    /// <summary>The rate of change of the place with the parameter.</summary>
    public (double X, double Y) TangentAt(double parameter)
    {
        Vector tangent = _curve.TangentAt(parameter);
        return (tangent.X, tangent.Y);
    }
}

/// <summary>What a path has cost so far.</summary>
/// <param name="Total">The sum that is to be least. Infinity or NaN rules the path out.</param>
/// <param name="State">Whatever else the cost of the next segment depends on, such as a speed.</param>
public readonly record struct PathCost(double Total, double State = 0);

/// <summary>Extends a path by one segment. It is called on several threads at once, and must give the same answer each time.</summary>
/// <param name="segment">The segment.</param>
/// <param name="soFar">The cost at its start.</param>
/// <returns>The cost at its end.</returns>
public delegate PathCost CostModel(PathSegment segment, PathCost soFar);

/// <summary>The best path that a <see cref="PathSearch"/> found.</summary>
public sealed class SmoothPath
{
    internal SmoothPath(double cost, IReadOnlyList<PathSegment> segments) => (Cost, Segments) = (cost, segments);

    /// <summary>Its total cost, by the cost model and never by the surrogate.</summary>
    public double Cost { get; }

    /// <summary>Its segments, in order. Each begins where the last ended, in the same direction.</summary>
    public IReadOnlyList<PathSegment> Segments { get; }
}
