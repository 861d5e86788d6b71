namespace Layline.Geometry;

/// <summary>A circle or a polygon on a plane.</summary>
public sealed class Shape
{
    internal const int MaxCorners = 2000;

    private Shape(Vector[] corners, double radiusM)
    {
        (Corners, RadiusM) = (corners, radiusM);
        foreach (Vector corner in corners)
            Centre += corner * (1.0 / corners.Length);
        foreach (Vector corner in corners)
            ReachM = Math.Max(ReachM, (corner - Centre).Length + radiusM);
    }

    /// <summary>A polygon's corners, in either order, or a circle's centre alone.</summary>
    internal Vector[] Corners { get; }

    /// <summary>Zero for a polygon.</summary>
    internal double RadiusM { get; }

    /// <summary>With <see cref="ReachM"/>, a circle that holds the shape.</summary>
    internal Vector Centre { get; }

    internal double ReachM { get; }

    /// <summary>What messages call it, if it is not one of a user's list.</summary>
    internal string? Name { get; private init; }

    /// <summary>A circle.</summary>
    public static Shape Circle(PlanePoint centre, double radiusM) => new([centre.Vector], Require.Between(radiusM, 0, 1e5, "radiusM"));

    /// <summary>A polygon of 3 to 2,000 corners, which need not be convex. Its first corner may be repeated at the end.</summary>
    /// <exception cref="InputException">It has too few corners or too many, or its sides cross.</exception>
    public static Shape Polygon(params IEnumerable<PlanePoint> corners)
    {
        List<Vector> ring = [];
        foreach (PlanePoint corner in corners)
        {
            if (ring.Count == 0 || ring[^1] != corner.Vector)
                ring.Add(corner.Vector);
        }

        if (ring.Count > 1 && ring[0] == ring[^1])
            ring.RemoveAt(ring.Count - 1);
        if (ring.Count is < 3 or > MaxCorners)
            throw Require.Fault("polygon", $"has {ring.Count} different corners. Give 3 to {MaxCorners}.");
        for (int n = 0; n < ring.Count; n++)
        {
            for (int other = 0; other < n - 1; other++)
            {
                if (Cross(ring[n], ring[(n + 1) % ring.Count], ring[other], ring[other + 1]))
                    throw Require.Fault("polygon", $"crosses itself after {new PlanePoint(ring[n])}. List its corners in order round it.");
            }
        }

        return new Shape([.. ring], 0);
    }

    /// <summary>A polygon that is known to be simple.</summary>
    internal static Shape Ring(Vector[] corners, string name) => new(corners, 0) { Name = name };

    /// <summary>What messages call it, as one of a problem's obstacles.</summary>
    internal string NameAt(int index) => Name ?? $"obstacles[{index}]";

    /// <summary>The distance to the outline: negative inside.</summary>
    internal double SignedDistanceM(Vector place)
    {
        (double nearest, bool inside, Vector from) = (double.PositiveInfinity, false, Corners[^1]);
        foreach (Vector to in Corners)
        {
            nearest = Math.Min(nearest, (place - place.NearestOn(from, to)).Length);
            inside ^= from.Y > place.Y != to.Y > place.Y && (to - from).Cross(place - from) > 0 == to.Y > from.Y;
            from = to;
        }

        return inside ? -nearest : nearest - RadiusM;
    }

    /// <summary>The least distance from a straight line to the outline, from whichever side. Not positive if it meets it.</summary>
    internal double GapM(Vector a, Vector b)
    {
        (double nearest, Vector from) = (double.PositiveInfinity, Corners[^1]);
        foreach (Vector to in Corners)
        {
            if (Cross(a, b, from, to))
                return 0;
            double ends = Math.Min((a - a.NearestOn(from, to)).Length, (b - b.NearestOn(from, to)).Length);
            nearest = Math.Min(nearest, Math.Min(ends, (to - to.NearestOn(a, b)).Length));
            from = to;
        }

        return nearest - RadiusM;
    }

    /// <summary>The last test is for two sides on one line, as along a pier, where rounding decides the signs of the others.</summary>
    private static bool Cross(Vector a, Vector b, Vector c, Vector d) =>
        (b - a).Cross(c - a) * (b - a).Cross(d - a) < 0 && (d - c).Cross(a - c) * (d - c).Cross(b - c) < 0
        && (a + b - c - d).Length < (b - a).Length + (d - c).Length;
}
