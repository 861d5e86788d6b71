using Layline.Geometry;

namespace Layline.Passage.Search;

/// <summary>
/// Marks the cells of a graph in which a search is to use the corners. A coast has thousands, and few of them can matter.
/// </summary>
internal static class CornerCells
{
    // In cells: how far round a node or a track they are used. A way by water passes within a cell of the bound's nodes.
    private const double Radius = 1.5;

    public static void Along(SearchGraph graph, List<Stop> track)
    {
        for (int n = 1, layer = 0; n < track.Count; layer += track[n++].Pin is null ? 0 : 1)
            graph.Layers[layer].Lattice.Fill(graph.Inshore, track[n - 1].At, track[n].At, Radius, true);
    }

    public static void RoundPortals(SearchGraph graph)
    {
        for (int portal = graph.Start; portal <= graph.Finish; portal++)
        {
            for (int layer = Math.Max(graph.LayerOf(portal) - 1, 0); layer <= graph.LayerOf(portal) && layer < graph.Layers.Length; layer++)
                graph.Layers[layer].Lattice.Fill(graph.Inshore, graph.PlaceOf(portal), graph.PlaceOf(portal), graph.LinkCells, true);
        }
    }

    /// <summary>All over a survey's corridor.</summary>
    public static void Within(TwoWaySurvey bounds)
    {
        SearchGraph graph = bounds.Graph;
        foreach (int node in bounds.Back.Labels.Reached.FindAll(node => node < graph.Start && bounds.Slack(node) >= 0))
        {
            Lattice lattice = graph.Layers[graph.LayerOf(node)].Lattice;
            (int row, int column) = lattice.Cell(node);
            lattice.Fill(graph.Inshore, new Vector(column, row), Radius, true);
        }
    }

    /// <summary>How many vertices the shore has in the tiles under the cells of some nodes.</summary>
    public static int ShoreUnder(SearchGraph graph, List<int> nodes)
    {
        (HashSet<int> tiles, int vertices) = ([], 0);
        foreach (int node in nodes.FindAll(node => node < graph.Start))
        {
            (ChartPoint place, SearchGraph.StretchLayer layer) = (graph.PlaceOf(node), graph.Layers[graph.LayerOf(node)]);
            double halfDeg = layer.Lattice.StepDeg / 2;
            for (int south = (int)Math.Floor(place.Lat - halfDeg); south < place.Lat + halfDeg; south++)
            {
                for (int west = (int)Math.Floor(place.Lon - halfDeg); west < place.Lon + halfDeg; west++)
                {
                    foreach (TileVertex[] ring in tiles.Add(Coast.IndexOf(south, west))
                        ? layer.Waters.Offing.Coast.Tile(south, west).Rings : [])
                        vertices += ring.Length;
                }
            }
        }

        return vertices;
    }

    /// <summary>
    /// The cells where a straight channel, of up to twice some cells in length, could take a boat from one node to another in time, by the
    /// exact hours of a survey. Unlike the bounds, those hours owe nothing to an isthmus far away.
    /// </summary>
    public static List<int> WhereTheyCouldGain(TwoWaySurvey exact, int cells, double fastKn)
    {
        SearchGraph graph = exact.Graph;
        float[] earliest = Spread(graph, exact.Out, cells, fastKn), latest = Spread(graph, exact.Back, cells, fastKn);
        return [.. Enumerable.Range(0, graph.Start).Where(node => earliest[node] + latest[node] <= 0)];
    }

    /// <summary>A front's hours, carried on for some cells over land and water alike.</summary>
    private static float[] Spread(SearchGraph graph, Wavefront front, int cells, double speedKn)
    {
        float[] hours = new float[graph.Start];
        for (int node = 0; node < hours.Length; node++)
            hours[node] = front.Labels.Hours(node);
        for (int round = 0; round < cells; round++)
        {
            float[] before = [.. hours];
            foreach (SearchGraph.StretchLayer layer in graph.Layers)
            {
                Lattice lattice = layer.Lattice;
                (int south, int north, int west, int east) = lattice.Around(default, double.PositiveInfinity);
                for (int row = south; row <= north; row++)
                {
                    float cellHours = (float)(lattice.RowCellNm(row) / speedKn);
                    foreach (Move move in lattice.Stencil.Short.AsSpan(0, 8))
                    {
                        for (int node = lattice.Node(row, west), last = lattice.Node(row, east); node <= last; node++)
                            hours[node] = float.MinNative(hours[node],
                                before[node + (move.North * lattice.Columns) + move.East] + (move.Cells * cellHours));
                    }
                }
            }
        }

        return hours;
    }
}
