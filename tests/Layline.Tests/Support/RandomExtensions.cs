namespace Layline.Tests.Support;

/// <summary>Draws from a seeded generator.</summary>
internal static class RandomExtensions
{
    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());
}
