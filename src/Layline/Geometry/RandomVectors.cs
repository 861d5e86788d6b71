using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>Vectors drawn from a seeded generator.</summary>
internal static class RandomVectors
{
    /// <summary>Two independent standard normal numbers, by Box and Muller's method.</summary>
    public static Vector Gaussians(this ref SplitMix random)
    {
        double radius = Math.Sqrt(-2 * Math.Log(1 - random.Uniform()));
        (double sin, double cos) = Math.SinCos(Math.Tau * random.Uniform());
        return new Vector(radius * cos, radius * sin);
    }
}
