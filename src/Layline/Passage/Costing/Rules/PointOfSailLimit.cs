using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>See <see cref="Limit.UpwindKn"/> and <see cref="Limit.DownwindKn"/>.</summary>
internal sealed unsafe class PointOfSailLimit(bool upwind) : LimitRule
{
    public override bool AppliesAtRest => false;

    public override double Measure(PassageProblem passage, in Moment now) =>
        now.GroundKn > 0 && now.IsUpwind == upwind ? now.Wind.Length : 0;

    [MethodImpl(Lanes.Hot)]
    public override void Weigh<T>(PassageProblem passage, float* columns, ReadOnlySpan<int> offsets, float per, float* load)
    {
        foreach (int at in offsets)
        {
            // It applies in full to just past the beam, and fades over the next 3°, so that refinement has a slope to follow.
            T share = T.Min(T.MulAdd(T.Load(columns + HeadingY + at), upwind ? 20f : -20f, 1.1f), 1f);
            Raise(load + at, WeatherReader.WindKn<T>(columns + at) * share * per);
        }
    }
}
