using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>A node of a multi-spline: a place, and the unit direction in which a path passes it.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Direction">Shared by the segments in and out, so that a path has no corner.</param>
/// <param name="Bend">
/// About the length within which a segment turns from this direction to its chord's, however long it is. Infinity spreads the turn.
/// </param>
internal readonly record struct Knot(Vector Place, Vector Direction, double Bend)
{
    /// <summary>The least cosine between a chord and the direction at either end. Beyond it a segment nears a cusp.</summary>
    public const float LeastCos = -0.1f;

    /// <summary>The Hermite segment to another knot. A tangent of √(chord × bend) leaves the curvature to the bend.</summary>
    [MethodImpl(Lanes.Inline)]
    public Curve To(in Knot next)
    {
        double chord = (next.Place - Place).Length;
        return new Curve(Place, Direction * Math.Sqrt(chord * double.MinNative(chord, Bend)),
            next.Place, next.Direction * Math.Sqrt(chord * double.MinNative(chord, next.Bend)));
    }

    /// <summary>The same with its direction turned clockwise.</summary>
    public Knot Turned(double radians) => this with { Direction = new Vector(Math.Sin(radians), Math.Cos(radians)).OutOf(Direction) };
}

/// <summary>One layer of a multi-spline: the knots of each column in turn, one for each slope.</summary>
internal sealed class KnotLayer
{
    public Knot[] Knots { get; private set; } = [];

    public int Columns { get; private set; }

    public int Slopes { get; private set; }

    public int Count => Columns * Slopes;

    /// <summary>Reduced connectivity: a chord into this layer is allowed if its dot product with this is within ±1.</summary>
    public Vector PerReach { get; set; }

    /// <summary>Makes room for the knots, which the caller then writes.</summary>
    public Span<Knot> Reset(int columns, int slopes)
    {
        (Columns, Slopes, PerReach) = (columns, slopes, default);
        if (Knots.Length < Count)
            Knots = new Knot[Count];
        return Knots.AsSpan(0, Count);
    }

    /// <summary>Whether the multi-spline has a segment from a knot of the layer before to a node of this one.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool Joins(in Knot from, int node)
    {
        Vector chord = Knots[node].Place - from.Place;
        double square = chord.Dot(chord), least = double.MinNative(chord.Dot(from.Direction), chord.Dot(Knots[node].Direction));
        return square > 0 && (least >= 0 || least * least < Knot.LeastCos * Knot.LeastCos * square) && Math.Abs(chord.Dot(PerReach)) <= 1;
    }
}
