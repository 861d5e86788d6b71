using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Land;
using Layline.Passage.Marks;

namespace Layline.Helm.Steering;

/// <summary>Lays out a helm's course from the chart alone: a checkpoint on each of the marks' pins, and a way by water to each.</summary>
internal sealed class Stretches(PassageProblem passage, ForecastArea area, MarkLayout layout, List<Notice> warnings,
    CancellationToken cancellation)
{
    // A checkpoint moves out from a mark that is left to one side in strides that double while they pay, and then halve, down to this.
    private const double LeastStrideNm = 25;

    /// <summary>The stretches in order, or null with the reason as the last of the warnings.</summary>
    public List<Waterway>? Lay()
    {
        List<Waterway> stretches = [];
        ChartPoint from = layout.PlaceOf(-1);
        for (int pin = 0; pin <= layout.Pins.Length; pin++)
        {
            List<ChartPoint> offers = Offers(pin, from);
            if (offers is [var only] && from.OffsetTo(only).Length * Earth.MetresPerNm < 1)
                continue;
            List<Notice> notices = [];
            Waterway? stretch = null;
            for (int offer = 0; stretch is null && offer < offers.Count; offer++)
                stretch = Way(pin, from, offers[offer], notices = []);
            if (stretch is null)
            {
                warnings.Add(pin < layout.Pins.Length && layout.Pins[pin].Slides ? layout.Unreachable(pin) : notices[^1]);
                return null;
            }

            warnings.AddRange([.. notices.Except(warnings)]);
            stretches.Add(pin < layout.Pins.Length && layout.Pins[pin].Least > 0 ? Shortest(pin, stretch) : stretch);
            from = stretches[^1].Way[^1];
        }

        return stretches;
    }

    private List<ChartPoint> Offers(int pin, ChartPoint from) => pin == layout.Pins.Length ? [layout.PlaceOf(layout.Count)]
        : FirstJoints.On(layout.Pins[pin], passage, layout, from, Lanes.WidestBits);

    /// <summary>A cape may lie far off the shortest way, so its checkpoint moves out along the ray while that saves distance.</summary>
    private Waterway Shortest(int pin, Waterway stretch)
    {
        (ChartPoint from, ChartPoint first) = (stretch.Way[0], stretch.Way[^1]);
        if (Offers(pin + 1, first) is not [var next, ..])
            return stretch;
        double Through(Waterway? to) => to is not null && Way(pin + 1, to.Way[^1], next, []) is { } on
            ? Tracks.LengthNm(to.Way) + Tracks.LengthNm(on.Way)
            : double.PositiveInfinity;

        double leastNm = Through(stretch);
        for (double strideNm = LeastStrideNm, growth = 2; strideNm >= LeastStrideNm; strideNm *= growth)
        {
            ChartPoint joint = layout.Pins[pin].Slid(stretch.Way[^1], strideNm);
            Waterway? farther = stretch.Waters.IsClear(stretch.Way[^1], joint) ? Way(pin, from, joint, []) : null;
            if (Through(farther) is var lengthNm && lengthNm < leastNm)
                (stretch, leastNm) = (farther!, lengthNm);
            else
                growth = 0.5;
        }

        return stretch;
    }

    private Waterway? Way(int pin, ChartPoint from, ChartPoint to, List<Notice> notices)
    {
        (int before, int after) = layout.EndsOf(pin);
        return Waterway.Find(passage.Stretch(from.Position, to.Position, 0, layout.Walls(before, after)),
            area.Round(Math.Min(from.Lon, to.Lon), Math.Max(from.Lon, to.Lon), lapped: false), from, to, Lanes.WidestBits, notices,
            cancellation, layout.Count == 0 ? null : [layout.Words(before), layout.Words(after)]);
    }
}
