using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.GustKn"/>.</summary>
internal sealed unsafe class GustLimit : LimitRule
{
    public override double Measure(PassageProblem passage, in Moment now) => now.Read(passage, passage.Forecast.Gust);

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
            Raise(load + at, T.Load(columns + GustKn + at) * per);
    }
}
