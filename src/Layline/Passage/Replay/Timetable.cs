using Layline.Geometry;

namespace Layline.Passage.Replay;

/// <summary>
/// When to leave each waypoint of a track, so that it keeps its limits. A depth-first search waits where a leg is barred, and falls back
/// to the waypoint before if the weather reaches the boat as it waits.
/// </summary>
internal static class Timetable
{
    private const int Halvings = 6;

    /// <summary>The track, sailed with the waits that it needs, or null if none will do.</summary>
    public static RouteReplay? Sail(RouteReplay start, Position[] track)
    {
        double slotHours = Math.Max(0.25, start.SteadyHours / 150);
        if (Search(start, track, slotHours) is not { } leaves || start.Fork().Follow(track, leaves) is not { } best)
            return null;

        // Each wait ends on the edge of a slot, and is now cut as short as it can be.
        for (int n = 0; n < leaves.Length; n++)
        {
            double cut = slotHours / 2;
            for (int halving = 0; halving < Halvings && leaves[n] > 0; halving++, cut /= 2)
            {
                leaves[n] -= cut;
                if (start.Fork().Follow(track, leaves) is { } sooner)
                    best = sooner;
                else
                    leaves[n] += cut;
            }
        }

        return best;
    }

    /// <summary>The hour at which each leg begins, or zero where the boat does not wait.</summary>
    private static double[]? Search(RouteReplay start, Position[] track, double slotHours)
    {
        var ready = new RouteReplay[track.Length];
        double[] leaves = new double[track.Length - 1];
        HashSet<(int Leg, int Slot)> tried = [];
        int Slot(int leg) => (int)((ready[leg].Hours / slotHours) + 1e-9);
        ready[0] = start.Fork();
        for (int leg = 0; leg < leaves.Length;)
        {
            bool isNew = tried.Add((leg, Slot(leg)));
            if (isNew && (ready[leg + 1] = ready[leg].Fork()).SailLeg(track[leg], track[leg + 1]))
            {
                if (++leg < leaves.Length)
                    leaves[leg] = 0;
                continue;
            }

            // From a slot that was tried before, so were all that waiting leads to.
            for (leg -= isNew ? 0 : 1; leg >= 0; leg--)
            {
                leaves[leg] = (Slot(leg) + 1) * slotHours;
                if (ready[leg].Hours < start.SteadyHours && ready[leg].Wait(track[leg], track[leg + 1], leaves[leg]))
                    break;
            }

            if (leg < 0)
                return null;
        }

        return leaves;
    }
}
