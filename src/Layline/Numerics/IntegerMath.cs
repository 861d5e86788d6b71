namespace Layline.Numerics;

/// <summary>Arithmetic on whole numbers.</summary>
internal static class IntegerMath
{
    public static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);
}
