using CsCheck;

namespace Layline.Tests.Support;

/// <summary>Draws from a seeded generator.</summary>
internal static class RandomExtensions
{
    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>Checks the same cases at every run. CsCheck's own <c>Sample</c> seeds only its first.</summary>
    public static void ForEach<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(stream: 1, seed: 2026);
        for (int n = 0; n < count; n++)
            check(cases.Generate(random, null, out _));
    }
}
