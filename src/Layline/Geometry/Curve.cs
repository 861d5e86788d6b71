using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>A cubic Hermite segment, from parameter 0 to 1. A tangent is the rate of change of the place with the parameter.</summary>
internal readonly record struct Curve(Vector From, Vector FromTangent, Vector To, Vector ToTangent)
{
    public bool IsStraight => FromTangent == To - From && ToTangent == FromTangent;

    private Vector Square
    {
        [MethodImpl(Lanes.Inline)]
        get => ((To - From) * 3) - (FromTangent * 2) - ToTangent;
    }

    private Vector Cube
    {
        [MethodImpl(Lanes.Inline)]
        get => FromTangent + ToTangent - ((To - From) * 2);
    }

    public static Curve Line(Vector from, Vector to) => new(from, to - from, to, to - from);

    [MethodImpl(Lanes.Inline)]
    public Vector At(double p) => From + ((FromTangent + ((Square + (Cube * p)) * p)) * p);

    [MethodImpl(Lanes.Inline)]
    public Vector TangentAt(double p) => FromTangent + (((Square * 2) + (Cube * (3 * p))) * p);

    /// <summary>Radians of turn for each unit of length, positive anticlockwise.</summary>
    [MethodImpl(Lanes.Inline)]
    public double CurvatureAt(double p)
    {
        Vector tangent = TangentAt(p);
        double size = tangent.Length;
        return tangent.Cross((Square * 2) + (Cube * (6 * p))) / (size * size * size);
    }
}
