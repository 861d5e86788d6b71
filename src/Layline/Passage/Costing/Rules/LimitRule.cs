using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Passage.Costing.Rules;

/// <summary>How one <see cref="Limit"/> is measured: plainly for replay, and by SIMD for the search.</summary>
internal abstract unsafe class LimitRule
{
    // In the order of Limit.
    private static readonly LimitRule[] All =
    [
        new WindLimit(),
        new PointOfSailLimit(upwind: true),
        new PointOfSailLimit(upwind: false),
        new ScalarLimit(forecast => forecast.Gust, Column.GustKn),
        new ScalarLimit(forecast => forecast.WaveHeight, Column.Height),
        new WindAgainstCurrentLimit(),
        new RollLimit(),
        new CurrentLimit(),
    ];

    /// <summary>Whether it binds a boat that lies still. Such a rule reads no course, heading or speed.</summary>
    public virtual bool AppliesAtRest => true;

    public static LimitRule Of(Limit limit) => All[(int)limit];

    public abstract double Measure(PassageProblem passage, in Moment now);

    /// <summary>Raises each sample's <paramref name="load"/> to its measure times <paramref name="per"/>, the limit's reciprocal.</summary>
    public abstract void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
        where T : struct, ILanes<T>;

    [MethodImpl(Lanes.Inline)]
    protected static void Raise<T>(float* load, T share)
        where T : struct, ILanes<T> => T.Store(load, T.Max(share, T.Load(load)));
}
