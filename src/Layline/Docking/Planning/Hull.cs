using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Docking.Planning;

/// <summary>A distance from the hull, negative for an overlap, and how it changes with the hull's place and heading.</summary>
/// <param name="Metres">The distance.</param>
/// <param name="Normal">The unit vector in which moving the hull opens it.</param>
/// <param name="Arm">From the hull's centre to the point that is measured.</param>
/// <param name="Curvature">One over the distance between two corners, and zero from a corner to a side.</param>
/// <param name="IsOnHull">Whether that point is a corner of the hull. Otherwise it is the obstacle's, and the side is the hull's.</param>
internal readonly record struct Gap(double Metres, Vector Normal, Vector Arm, double Curvature, bool IsOnHull)
{
    /// <summary>Writes the gradient in x, y and the heading, and the Hessian, row by row.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Differentiate(Span<double> gradient, Span<double> hessian)
    {
        Vector along = Normal.Right, twist = IsOnHull ? default : along;
        ReadOnlySpan<double> slide = [along.X, along.Y, along.Dot(Arm.Right)];
        (gradient[0], gradient[1], gradient[2]) = (Normal.X, Normal.Y, Normal.Dot(Arm.Right));
        for (int n = 0; n < 9; n++)
            hessian[n] = Curvature * slide[n / 3] * slide[n % 3];
        (hessian[2], hessian[5]) = (hessian[6] += twist.X, hessian[7] += twist.Y);
        hessian[8] += IsOnHull ? -Normal.Dot(Arm) : Normal.Dot(Arm);
    }
}

/// <summary>The boat's rectangle at a pose, as the search measures it.</summary>
internal readonly struct Hull(Vector centre, Vector ahead, double halfLengthM, double halfBeamM)
{
    public Vector Centre => centre;

    public Vector Corner(int n) =>
        centre + new Vector((n & 1) == 0 ? halfBeamM : -halfBeamM, n < 2 ? halfLengthM : -halfLengthM).OutOf(ahead);

    /// <summary>The exact signed distance to a point.</summary>
    [MethodImpl(Lanes.Inline)]
    public Gap To(Vector point)
    {
        Vector arm = point - centre, own = arm.Into(ahead);
        double abeam = Math.Abs(own.X) - halfBeamM, beyond = Math.Abs(own.Y) - halfLengthM;
        bool offCorner = abeam > 0 && beyond > 0;
        double metres = offCorner ? Math.Sqrt((abeam * abeam) + (beyond * beyond)) : double.MaxNative(abeam, beyond);
        Vector away = offCorner ? new Vector(abeam, beyond) * (1 / metres) : abeam > beyond ? new Vector(1, 0) : new Vector(0, 1);
        Vector normal = new Vector(double.CopySign(away.X, -own.X), double.CopySign(away.Y, -own.Y)).OutOf(ahead);
        return new Gap(metres, normal, arm, offCorner ? 1 / metres : 0, IsOnHull: false);
    }

    /// <summary>The signed distance from one of the hull's corners to a polygon. It is infinite if that is beyond a distance.</summary>
    [MethodImpl(Lanes.Hot)]
    public Gap FromCorner(int n, ShapeSides polygon, double withinM = double.PositiveInfinity)
    {
        Vector corner = Corner(n);
        bool inside = polygon.Holds(corner);
        (double metres, Vector off, bool atEnd) = polygon.Nearest(corner, inside ? double.PositiveInfinity : withinM);
        metres = inside ? -metres : metres + 1e-12;
        return new Gap(metres, off * (1 / metres), corner - centre, atEnd ? 1 / metres : 0, IsOnHull: true);
    }

    /// <summary>
    /// The shortest move that parts the hull from a side that crosses it, by the separating-axis test, or null if it does not cross.
    /// A thin pontoon can lie across the hull with no corner of either inside the other.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Gap? Across(Vector from, Vector to)
    {
        Vector a = (from - centre).Into(ahead), b = (to - centre).Into(ahead);
        Gap best = new(double.NegativeInfinity, default, default, 0, false);
        for (int face = 0; face < 4; face++)
        {
            Vector axis = face < 2 ? new Vector(1 - (2 * face), 0) : new Vector(0, 5 - (2 * face)), end = a.Dot(axis) < b.Dot(axis) ? a : b;
            double metres = end.Dot(axis) - (face < 2 ? halfBeamM : halfLengthM);
            if (metres >= 0)
                return null;
            if (metres > best.Metres)
                best = new Gap(metres, axis.OutOf(ahead) * -1, end.OutOf(ahead), 0, IsOnHull: false);
        }

        Vector normal = (b - a).Right.Unit * ((b - a).Right.Dot(a) > 0 ? -1 : 1);
        var corner = new Vector(double.CopySign(halfBeamM, -normal.X), double.CopySign(halfLengthM, -normal.Y));
        double apart = normal.Dot(corner - a);
        return apart >= 0 ? null : apart > best.Metres ? new Gap(apart, normal.OutOf(ahead), corner.OutOf(ahead), 0, IsOnHull: true) : best;
    }
}
