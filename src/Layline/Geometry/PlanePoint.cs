namespace Layline.Geometry;

/// <summary>A place on a stretch of water small enough to be flat.</summary>
public readonly record struct PlanePoint
{
    /// <summary>A place so many metres east and north of the origin.</summary>
    /// <exception cref="InputException">It is not within 10,000 km of the origin.</exception>
    public PlanePoint(double x, double y) =>
        (X, Y) = (Require.Between(x, -Require.PlaneM, Require.PlaneM, "x"), Require.Between(y, -Require.PlaneM, Require.PlaneM, "y"));

    internal PlanePoint(Vector metres) => (X, Y) = (metres.X, metres.Y);

    /// <summary>Metres east.</summary>
    public double X { get; }

    /// <summary>Metres north.</summary>
    public double Y { get; }

    internal Vector Vector => new(X, Y);

    /// <summary>As <c>(12.5, -40)</c>.</summary>
    public override string ToString() => $"({Words.Number(X)}, {Words.Number(Y)})";
}
