using Layline.Geometry;

namespace Layline.Passage.Review;

/// <summary>Where a track takes a mark.</summary>
/// <param name="At">The number of the point before, and the share of the way to the next.</param>
/// <param name="OffNm">How far off it passes. A gate is passed at no distance by a track that meets it.</param>
internal readonly record struct Passing(double At, double OffNm);

/// <summary>Finds where a given track takes each of a passage's marks.</summary>
internal static class MarkPassings
{
    /// <summary>
    /// The places, in the marks' order, whose distances from them add up to the least. So on a course of laps each has its own lap.
    /// </summary>
    public static Passing[] Of(IReadOnlyList<Waymark> marks, Position[] track)
    {
        int legs = track.Length - 1;
        var passings = new Passing[marks.Count, legs];
        int[,] before = new int[marks.Count, legs];
        double[] totals = new double[legs];
        for (int mark = 0; mark < marks.Count; mark++)
        {
            (int best, double least) = (0, double.PositiveInfinity);
            for (int leg = 0; leg < legs; leg++)
            {
                // After a mark on the same leg, only the rest of the leg is left.
                double taken = totals[leg];
                Passing fresh = Nearest(marks[mark], track, leg, 0);
                Passing after = mark == 0 ? fresh : Nearest(marks[mark], track, leg, passings[mark - 1, leg].At - leg);
                (passings[mark, leg], before[mark, leg], totals[leg]) = least + fresh.OffNm <= taken + after.OffNm
                    ? (fresh, best, least + fresh.OffNm)
                    : (after, leg, taken + after.OffNm);
                (best, least) = taken < least ? (leg, taken) : (best, least);
            }
        }

        var chosen = new Passing[marks.Count];
        for (int mark = marks.Count - 1, leg = Array.IndexOf(totals, totals.Min()); mark >= 0; leg = before[mark--, leg])
            chosen[mark] = passings[mark, leg];
        return chosen;
    }

    /// <summary>Where one leg of a track, from a share of it on, comes nearest to a mark.</summary>
    public static Passing Nearest(Waymark mark, Position[] track, int leg, double fromShare)
    {
        // The leg is taken as straight on the plane round the mark, which is true of a great circle that passes close by.
        Vector Seen(Position place) => new GreatCircle(mark.At, place).Offset;
        (Vector a, Vector b, Vector end) = (Seen(track[leg]), Seen(track[leg + 1]), Seen(mark.OtherEnd ?? mark.At));
        a += (b - a) * fromShare;
        double crossing = end.Cross(a) / (end.Cross(a) - end.Cross(b));
        Vector[] tries =
        [
            default(Vector).NearestOn(a, b), end.NearestOn(a, b), a, b, crossing is >= 0 and <= 1 ? a + ((b - a) * crossing) : a,
        ];
        double OffNm(Vector place) => (mark.OtherEnd is null ? place : place - place.NearestOn(default, end)).Length;
        Vector nearest = tries.MinBy(OffNm);
        return new Passing(leg + double.Lerp(fromShare, 1, a == b ? 0 : (nearest - a).Length / (b - a).Length), OffNm(nearest));
    }
}
