using System.Numerics;

namespace Layline.Tests.Support;

/// <summary>Straight lines on a plane whose points are complex numbers.</summary>
internal static class Segments
{
    /// <summary>The least distance between the segments ab and cd: zero if they cross.</summary>
    public static double Gap(Complex a, Complex b, Complex c, Complex d) =>
        Side(a, b, c) * Side(a, b, d) < 0 && Side(c, d, a) * Side(c, d, b) < 0
            ? 0
            : Math.Min(Math.Min(Gap(a, c, d), Gap(b, c, d)), Math.Min(Gap(c, a, b), Gap(d, a, b)));

    private static double Side(Complex a, Complex b, Complex point) => ((point - a) * Complex.Conjugate(b - a)).Imaginary;

    private static double Gap(Complex point, Complex a, Complex b) =>
        (point - a - (a == b ? 0 : (b - a) * Math.Clamp(((point - a) / (b - a)).Real, 0, 1))).Magnitude;
}
