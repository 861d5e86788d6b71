using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.WindKn"/>.</summary>
internal sealed unsafe class WindLimit : LimitRule
{
    public override double Measure(PassageProblem passage, in Moment now) => now.Wind.Length;

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
            Raise(load + at, WeatherReader.WindKn<T>(columns + at) * per);
    }
}
