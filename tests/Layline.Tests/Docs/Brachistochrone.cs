using Layline.Search;

namespace Layline.Tests.Docs;

/// <summary>The example in docs/reference/search-framework.md, word for word.</summary>
internal static class Brachistochrone
{
    public static SmoothPath? Find()
    {
        // A bead slides from rest at the origin. Along a straight piece, its mean speed is the mean of those at the ends.
        static PathCost Slide(PathSegment segment, PathCost soFar, int pieces)
        {
            (double seconds, double speed, var from) = (soFar.Total, soFar.State, segment.At(0));
            for (int piece = 1; piece <= pieces; piece++)
            {
                var to = segment.At((double)piece / pieces);
                double next = Math.Sqrt(2 * 9.81 * -to.Y); // NaN above the start, which rules the segment out
                seconds += 2 * double.Hypot(to.X - from.X, to.Y - from.Y) / (speed + next);
                (speed, from) = (next, to);
            }

            return new PathCost(seconds, speed);
        }

        var search = new PathSearch((segment, soFar) => Slide(segment, soFar, pieces: 64))
        {
            Surrogate = (segment, soFar) => Slide(segment, soFar, pieces: 8),
        };
        SmoothPath? path = search.Find(from: new(0, 0), to: new(Math.PI, -2));
        return path;
    }
}
