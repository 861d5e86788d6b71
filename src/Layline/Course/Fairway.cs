using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Course;

/// <summary>Where a search may lay a line: inside the boundary, clear of obstacles and marks. It errs towards caution.</summary>
internal sealed class Fairway
{
    private const double TouchM = 1e-6, FinestBowM = 0.005;

    private readonly (Shape Shape, double MarginM)[] _obstacles;
    private readonly Shape? _boundary;
    private readonly double _marginM;

    public Fairway(CourseProblem course)
    {
        (_boundary, _marginM) = (course.Boundary, course.MarginM);
        List<(Shape, double)> obstacles = [];
        foreach (Shape shape in course.Obstacles)
            obstacles.Add((shape, course.MarginM));
        foreach (Mark mark in course.Marks)
        {
            if (mark.Leave != Rounding.Through)
                obstacles.Add((Shape.Circle(mark.At, mark.RoomM), 0));
        }

        _obstacles = [.. obstacles];
    }

    /// <summary>Whether every line is clear.</summary>
    public bool IsOpen => _boundary is null && _obstacles.Length == 0;

    public bool Holds(Vector place) => RoomM(place) > 0;

    /// <summary>The radius of the clear circle round a place. It is not positive for a place that it does not hold.</summary>
    [MethodImpl(Lanes.Hot)]
    public double RoomM(Vector place)
    {
        double roomM = _boundary is null ? double.PositiveInfinity : -_boundary.SignedDistanceM(place) - _marginM;
        foreach ((Shape shape, double marginM) in _obstacles)
        {
            double leastM = (place - shape.Centre).Length - shape.ReachM - marginM;
            if (leastM < roomM)
                roomM = shape.Corners.Length == 1 ? leastM : Math.Min(roomM, shape.SignedDistanceM(place) - marginM);
        }

        return roomM - TouchM;
    }

    /// <summary>Whether a line from a place that it holds is clear, with some metres to spare.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool IsClear(Vector from, Vector to, double spareM = 0)
    {
        foreach ((Shape shape, double marginM) in _obstacles)
        {
            Vector off = shape.Centre - shape.Centre.NearestOn(from, to);
            double keep = marginM + spareM + TouchM, reach = shape.ReachM + keep;
            if (off.Dot(off) < reach * reach && shape.GapM(from, to) < keep)
                return false;
        }

        return _boundary is null || _marginM + spareM + TouchM <= (_boundary.Corners.Length > 1
            ? _boundary.GapM(from, to)
            : -Math.Max(_boundary.SignedDistanceM(from), _boundary.SignedDistanceM(to)));
    }

    /// <summary>Tests the chord, widened to hold the curve's Bézier points, and halves the curve where that is not decisive.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool IsClear(in Curve curve)
    {
        Vector first = curve.From + (curve.FromTangent * (1.0 / 3)), second = curve.To - (curve.ToTangent * (1.0 / 3));
        (Vector from, Vector to) = (curve.From, curve.To);
        double bow = Math.Max((first - first.NearestOn(from, to)).Length, (second - second.NearestOn(from, to)).Length);
        if (IsClear(from, to, bow))
            return true;
        Vector middle = curve.At(0.5), tangent = curve.TangentAt(0.5) * 0.5;
        return bow > FinestBowM && IsClear(new Curve(curve.From, curve.FromTangent * 0.5, middle, tangent))
            && IsClear(new Curve(middle, tangent, curve.To, curve.ToTangent * 0.5));
    }
}
