using Layline.Numerics;

namespace Layline.Training;

/// <summary>Seeded choices.</summary>
internal static class SeededRandom
{
    /// <summary>A stream of its own for each part of a job, so that no part depends on how far another has got.</summary>
    public static SplitMix For(ulong seed, int part) => new(new SplitMix(new SplitMix(seed).Next() + (ulong)part).Next());

    public static int Below(this ref SplitMix random, int count) => (int)(random.Uniform() * count);

    public static double Between(this ref SplitMix random, double least, double most) => double.Lerp(least, most, random.Uniform());
}
