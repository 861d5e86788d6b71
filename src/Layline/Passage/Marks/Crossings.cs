using Layline.Geometry;

namespace Layline.Passage.Marks;

/// <summary>Puts joints into a track that was found without them.</summary>
internal static class Crossings
{
    // A leg this short is taken to cross a straight line once at most.
    private const double LegNm = 200;

    /// <summary>The track with a joint where it crosses each pin in turn, or null if it does not.</summary>
    public static List<ChartPoint>? Joined(List<ChartPoint> track, Pin[] pins)
    {
        track = Tracks.Subdivide(track, LegNm);
        int at = 0;
        foreach (Pin pin in pins)
        {
            ChartPoint? joint = null;
            while (joint is null && ++at < track.Count)
                joint = Crossing(pin, track[at - 1], track[at]);
            if (joint is null)
                return null;
            track.Insert(at, joint.Value);
        }

        return track;
    }

    private static ChartPoint? Crossing(Pin pin, ChartPoint from, ChartPoint to)
    {
        bool left = pin.HasOnLeft(from);
        if (pin.HasOnLeft(to) == left)
            return null;
        (double before, double after) = (0, 1);
        for (int halving = 0; halving < 40; halving++)
        {
            double middle = (before + after) / 2;
            (before, after) = pin.HasOnLeft(from.Towards(to, middle)) == left ? (middle, after) : (before, middle);
        }

        return pin.ShareAt(from.Towards(to, after)) is > 0 and <= 1 and var share ? pin.At(share) : null;
    }
}
