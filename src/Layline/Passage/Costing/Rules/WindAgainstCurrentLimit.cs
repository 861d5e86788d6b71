using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.WindAgainstCurrentKn"/>.</summary>
internal sealed unsafe class WindAgainstCurrentLimit : LimitRule
{
    public override double Measure(PassageProblem passage, in Moment now) =>
        Math.Max(0, -now.Wind.Dot(now.Current)) / Math.Max(now.Current.Length, 1);

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T setEast = T.Load(c + SetEast), setNorth = T.Load(c + SetNorth);
            T east = T.Load(c + WindEast) - setEast, north = T.Load(c + WindNorth) - setNorth;
            T strength = T.Sqrt(T.Max(T.MulAdd(setEast, setEast, setNorth * setNorth), 1f));
            Raise(load + at, T.MulAdd(east, setEast, north * setNorth) * -per / strength);
        }
    }
}
