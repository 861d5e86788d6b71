using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.WaveHeightM"/>.</summary>
internal sealed unsafe class WaveHeightLimit : LimitRule
{
    public override double Measure(PassageProblem passage, in Moment now) => now.Read(passage, passage.Forecast.WaveHeight);

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
            Raise(load + at, T.Load(columns + Height + at) * per);
    }
}
