using Layline.Geometry;

namespace Layline.Vessels;

/// <summary>
/// The convex hull of a polar: the velocities through the water that a boat can average when it may tack and gybe.
/// Vectors are in the wind's axes: Y points to where the wind comes from, and X to the right of that, so X is positive on port tack.
/// </summary>
internal sealed class PolarHull
{
    // The hull is exact at wind speeds this far apart, and linear between them.
    private const double MaxRowStepKn = 0.25;

    private readonly Polar _polar;
    private readonly Vector[]?[] _outlines;
    private readonly double[] _anglesDeg;
    private readonly Vector[] _headings;

    public PolarHull(Polar polar)
    {
        _polar = polar;
        double lastWind = Math.Max(polar.WindsKn[^1], 1);
        _outlines = new Vector[(2 * (int)Math.Ceiling(lastWind / (2 * MaxRowStepKn))) + 1][];
        RowStepKn = lastWind / (_outlines.Length - 1);

        // The table's own angles, and steps of at most a degree between them: chords then lose under 4e-5 of the speed.
        var angles = new List<double> { polar.AnglesDeg[0] };
        for (int row = 1; row < polar.AnglesDeg.Count; row++)
        {
            double from = polar.AnglesDeg[row - 1], to = polar.AnglesDeg[row], steps = Math.Ceiling(to - from);
            for (int step = 1; step <= steps; step++)
                angles.Add(step == steps ? to : double.Lerp(from, to, step / steps));
        }

        _anglesDeg = [.. angles];
        _headings = new Vector[_anglesDeg.Length];
        for (int n = 0; n < _headings.Length; n++)
            _headings[n] = new Vector(double.SinPi(_anglesDeg[n] / 180), double.CosPi(_anglesDeg[n] / 180));
        IsUnderPower = polar.WindsKn.All(wind => polar.SpeedKn(wind, 0) >= 0.5 * polar.SpeedKn(wind, 90)) && polar.SpeedKn(lastWind, 0) > 0;
    }

    public double RowStepKn { get; }

    public int Rows => _outlines.Length;

    /// <summary>Whether the vessel steams straight into any wind, so that it has no tacks to change.</summary>
    public bool IsUnderPower { get; }

    /// <summary>The best speed over the ground along a unit <paramref name="course"/>, or zero if the current defeats it.</summary>
    public double MadeGoodKn(double twsKn, Vector course, Vector current)
    {
        double place = Math.Min(twsKn / RowStepKn, Rows - 1);
        int row = Math.Min((int)place, Rows - 2);
        double below = Exit(Outline(row), course, current, out _);
        return place == row ? below : double.Lerp(below, Exit(Outline(row + 1), course, current, out _), place - row);
    }

    /// <summary>The two velocities, each sailed on one heading, that the boat alternates between to make good a unit course.</summary>
    public (Vector Right, Vector Left) Boards(double twsKn, Vector course)
    {
        Vector[] outline = Outline(Math.Clamp((int)Math.Round(twsKn / RowStepKn), 1, Rows - 1));
        return Exit(outline, course, default, out int edge) > 0 ? (outline[edge], outline[(edge + 1) % outline.Length]) : default;
    }

    /// <summary>
    /// Where a ray from the origin leaves an outline that the current has shifted. The edge runs from that corner to the next.
    /// </summary>
    private static double Exit(Vector[] outline, Vector course, Vector current, out int edge)
    {
        // Going anticlockwise, the outline crosses the ray's line from right to left once: at the exit. Start near it, and walk.
        int count = outline.Length;
        edge = CornerNear(outline, course);
        for (int walked = 0; walked <= count; walked++)
        {
            int next = edge + 1 < count ? edge + 1 : 0;
            Vector a = outline[edge] + current, b = outline[next] + current;
            double sideA = course.Cross(a), sideB = course.Cross(b);
            if (sideA <= 0 && sideB > 0)
                return Math.Max(0, double.Lerp(course.Dot(a), course.Dot(b), sideA / (sideA - sideB)));
            edge = sideA > 0 ? (edge > 0 ? edge : count) - 1 : next;
        }

        return 0;
    }

    private static int CornerNear(Vector[] outline, Vector course)
    {
        // The first half of an outline climbs the right side, and the second half mirrors it.
        var mirrored = new Vector(Math.Abs(course.X), course.Y);
        int low = 0, high = (outline.Length / 2) - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = mirrored.Cross(outline[middle]) <= 0 ? (middle, high) : (low, middle - 1);
        }

        return course.X >= 0 ? low : outline.Length - 1 - low;
    }

    private Vector[] Outline(int row) => _outlines[row] ??= Enclose(row * RowStepKn);

    /// <summary>Graham's scan up the right side, from the lowest point of the axis to the highest. The origin is always inside.</summary>
    private Vector[] Enclose(double twsKn)
    {
        var points = new Vector[_headings.Length + 2];
        int count = 1;
        double lowest = 0, highest = 0;
        for (int n = _headings.Length - 1; n >= 0; n--)
        {
            double speed = _polar.SpeedKn(twsKn, _anglesDeg[n]);
            Vector point = _headings[n] * speed;
            (lowest, highest) = (Math.Min(lowest, point.Y), Math.Max(highest, point.Y));
            if (speed > 0)
                points[count++] = point;
        }

        (points[0], points[count++]) = (new Vector(0, lowest), new Vector(0, highest));
        int kept = 0;
        for (int n = 0; n < count; n++)
        {
            while (kept > 1 && (points[kept - 1] - points[kept - 2]).Cross(points[n] - points[kept - 1]) <= 0)
                kept--;
            points[kept++] = points[n];
        }

        // A point on the axis is no corner unless the boat can sail it, or it is the origin.
        int first = kept > 2 && points[1].Y == lowest ? 1 : 0, last = kept > 2 && points[kept - 2].Y == highest ? kept - 2 : kept - 1;
        var outline = new Vector[2 * (last - first + 1)];
        for (int n = 0; n <= last - first; n++)
            (outline[n], outline[^(n + 1)]) = (points[first + n], points[first + n] with { X = -points[first + n].X });
        return outline;
    }
}
