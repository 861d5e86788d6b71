using Layline.Geometry;

namespace Layline.Passage.Search;

/// <summary>
/// Picks the routes of a survey that differ in kind. A lattice's angles flatter some routes by a few tenths of a percent, so its winner
/// need not be the best once refined. A rival shows as a ridge in the slack, the latest time less the earliest, away from those picked.
/// </summary>
internal sealed class Alternatives(SearchContext context, TwoWaySurvey survey)
{
    // In cells: how far a rival must stray from every route picked, and how far to each side of a ridge the slack must be lower.
    private const double Apart = 3.5, Ridge = 2.5;

    // Differences in slack under this share of the passage are the lattice's own.
    private const double Noise = 0.002;

    private readonly bool[] _covered = new bool[survey.Graph.Start];

    /// <summary>At most so many tracks that are clear of land: the best, and then its rivals from the likeliest.</summary>
    public List<List<Stop>> Tracks(int most)
    {
        List<List<Stop>?> tracks = [.. Ridges().Take(most)];
        context.Pool.Run(tracks.Count, (n, _) => tracks[n] = KnownTrack.Near(context, tracks[n]!, isRival: n > 0));
        return [.. tracks.OfType<List<Stop>>()];
    }

    private IEnumerable<List<Stop>> Ridges()
    {
        SearchGraph graph = survey.Graph;
        int[] nodes = [.. survey.Back.Labels.Reached];
        double[] lateness = Array.ConvertAll(nodes, node => -survey.Slack(node));
        Array.Sort(lateness, nodes);
        yield return Cover(survey.Out.Track());
        for (int n = 0; n < nodes.Length && lateness[n] < 0; n++)
        {
            if (nodes[n] != graph.Finish && IsOnNewRidge(nodes[n]))
                yield return Cover(survey.TrackThrough(nodes[n]));
        }
    }

    /// <summary>
    /// Whether a node is away from every track so far, and none nearby has clearly more slack. Along a ridge that hardly changes.
    /// </summary>
    private bool IsOnNewRidge(int node)
    {
        if (node < _covered.Length && _covered[node])
            return false;
        Lattice lattice = survey.Graph.Layers[survey.Graph.LayerOf(node)].Lattice;
        Vector cells = lattice.CellsAt(survey.Graph.PlaceOf(node));
        (int south, int north, int west, int east) = lattice.Around(cells, 0.5);
        if (south > north || west > east || _covered[lattice.Node(south, west)])
            return false;
        double more = survey.Slack(node) + (Noise * survey.BestHours);
        (south, north, west, east) = lattice.Around(cells, Ridge);
        for (int row = south; row <= north; row++)
        {
            for (int column = west; column <= east; column++)
            {
                if (survey.Slack(lattice.Node(row, column)) > more)
                    return false;
            }
        }

        return true;
    }

    private List<Stop> Cover(List<Stop> track)
    {
        for (int n = 1, layer = 0; n < track.Count; layer += track[n++].Pin is null ? 0 : 1)
            survey.Graph.Layers[layer].Lattice.Fill(_covered, track[n - 1].At, track[n].At, Apart, true);
        return track;
    }
}
