using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.CurrentKn"/>.</summary>
internal sealed unsafe class CurrentLimit : LimitRule
{
    public override double Measure(PassageProblem passage, in Moment now) => now.Current.Length;

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
        {
            T east = T.Load(columns + SetEast + at), north = T.Load(columns + SetNorth + at);
            Raise(load + at, T.Sqrt(T.MulAdd(east, east, north * north)) * per);
        }
    }
}
