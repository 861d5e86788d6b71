using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Routing;

/// <summary>
/// Picks the routes of a survey that differ in kind. A lattice's angles flatter some routes by a few tenths of a percent, so its winner
/// need not be the best once refined. A rival shows as a ridge in the slack, the latest time less the earliest, away from those picked.
/// </summary>
internal static class Alternatives
{
    // In cells: how far a rival must stray from every route picked, and how far to each side of a ridge the slack must be lower.
    private const int Apart = 3, Ridge = 2;

    // Differences in slack under this share of the passage are the lattice's own.
    private const double Noise = 0.002;

    [MethodImpl(Lanes.Hot)]
    public static List<List<ChartPoint>> In(Survey survey, int most)
    {
        Lattice lattice = survey.Lattice;
        List<List<ChartPoint>> tracks = [];
        bool[] covered = new bool[lattice.Count];
        for (int via = lattice.Finish; via >= 0 && tracks.Count < most; via = BestRidge(survey, covered))
        {
            tracks.Add(survey.Track(survey.PathThrough(via)));
            Cover(lattice, tracks[^1], covered);
            covered[via] = true;
        }

        return tracks;
    }

    [MethodImpl(Lanes.Hot)]
    private static int BestRidge(Survey survey, bool[] covered)
    {
        (int best, double most) = (-1, 0);
        foreach (int node in survey.Corridor)
        {
            double slack = Slack(survey, node);
            if (slack <= most || covered[node] || covered[Math.Max(survey.Lattice.Snap(node), 0)])
                continue;
            if (node >= survey.Lattice.Start || IsRidge(survey, node))
                (best, most) = (node, slack);
            else
                covered[node] = true;
        }

        return best;
    }

    private static double Slack(Survey survey, int node) => survey.LatestHours(node) - survey.EarliestHours(node);

    /// <summary>Whether no node nearby has clearly more slack. Along a ridge the slack hardly changes.</summary>
    [MethodImpl(Lanes.Hot)]
    private static bool IsRidge(Survey survey, int node)
    {
        double more = Slack(survey, node) + (Noise * survey.BestHours);
        for (int north = -Ridge; north <= Ridge; north++)
        {
            for (int east = -Ridge; east <= Ridge; east++)
            {
                int near = node + (north * survey.Lattice.Columns) + east;
                if (survey.IsInCorridor(near) && Slack(survey, near) > more)
                    return false;
            }
        }

        return true;
    }

    [MethodImpl(Lanes.Hot)]
    private static void Cover(Lattice lattice, List<ChartPoint> track, bool[] covered)
    {
        Vector from = default;
        for (int n = 0; n < track.Count; n++)
        {
            var to = new Vector(lattice.ColumnAt(track[n].Lon), lattice.RowAt(track[n].Lat));
            for (int parts = n == 0 ? 0 : (int)(to - from).Length + 1, part = 0; part < parts; part++)
            {
                Vector at = from + ((to - from) * ((part + 1.0) / parts));
                int column = (int)Math.Round(at.X), row = (int)Math.Round(at.Y);
                int west = Math.Max(column - Apart, 0), east = Math.Min(column + Apart, lattice.Columns - 1);
                for (int y = Math.Max(row - Apart, 0); y <= Math.Min(row + Apart, lattice.Rows - 1) && west <= east; y++)
                    covered.AsSpan((y * lattice.Columns) + west, east - west + 1).Fill(true);
            }

            from = to;
        }
    }
}
