using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Helm.Steering;

/// <summary>Where a helm takes a mark that is left to one side, from the chart alone.</summary>
internal static class Checkpoints
{
    // A checkpoint moves out from its mark in strides that double while they pay, and then halve, down to this.
    private const double LeastStrideNm = 25;

    /// <summary>A cape may lie far off the shortest way, so its checkpoint moves out along the ray while that saves distance.</summary>
    public static Waterway Shortest(Stretches ways, int pin, Waterway stretch)
    {
        (ChartPoint from, ChartPoint first) = (stretch.Way[0], stretch.Way[^1]);
        if (pin == ways.Layout.Pins.Length || ways.Layout.Pins[pin].Least == 0 || ways.Offers(pin + 1, first) is not [var next, ..])
            return stretch;
        double Through(Waterway? to) =>
            to is not null && ways.Way(pin + 1, to.Way[^1], next, []) is { } on ? to.LengthNm + on.LengthNm : double.PositiveInfinity;

        double leastNm = Through(stretch);
        for (double strideNm = LeastStrideNm, growth = 2; strideNm >= LeastStrideNm; strideNm *= growth)
        {
            ChartPoint joint = ways.Layout.Pins[pin].Slid(stretch.Way[^1], strideNm);
            Waterway? farther = stretch.Waters.IsClear(stretch.Way[^1], joint) ? ways.Way(pin, from, joint, []) : null;
            if (Through(farther) is var lengthNm && lengthNm < leastNm)
                (stretch, leastNm) = (farther!, lengthNm);
            else
                growth = 0.5;
        }

        return stretch;
    }
}
