using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>Lays the lattices of a passage's graph.</summary>
internal static class Lattices
{
    // However many stretches share the nodes, each has at least this many cells along it.
    private const double LeastCells = 5;

    // A narrow corridor gains nothing from cells that are more than this many times finer than the first lattice's.
    private const double MostFiner = 7;

    /// <summary>
    /// Over all the water within a stretch's length of its way, with a number of cells along a passage that has no marks.
    /// </summary>
    public static SearchGraph Wide(SearchContext context, double cells, int reach)
    {
        var lattices = new (Bounds, double)[context.Stretches.Count];
        for (int layer = 0; layer < lattices.Length; layer++)
        {
            Waterway stretch = context.Stretches[layer];
            double lengthNm = Math.Max(SpanNm(context, layer), 1e-3);
            double cellNm = Math.Clamp(context.LengthNm / (cells * context.Effort), lengthNm / cells, lengthNm / LeastCells);
            Bounds bounds = Bounds.Empty;
            foreach (ChartPoint place in Tracks.Subdivide(stretch.Way, 4 * cellNm))
                bounds = bounds.With(place);
            lattices[layer] = (bounds.Widened(lengthNm).Within(stretch.Waters.Area.Bounds),
                cellNm / Earth.NmPerDeg / ChartPoint.CosLat(bounds.MiddleLat));
        }

        return new SearchGraph(context, lattices, reach);
    }

    /// <summary>
    /// A fixed number of nodes over a survey's corridor alone, or cells some times smaller, and the hour after which each is of no use.
    /// </summary>
    public static (SearchGraph Graph, float[] Limits) Fine(SearchContext context, Tuning tuning, TwoWaySurvey coarse, int smaller = 1)
    {
        SearchGraph wide = coarse.Graph;
        float[] latest = TwoWaySurvey.Against(wide, coarse.Back, 1);
        var bounds = new Bounds[wide.Layers.Length];
        for (int layer = 0; layer < bounds.Length; layer++)
            bounds[layer] = Bounds.Empty.With(context.Stretches[layer].Way[0]).With(context.Stretches[layer].Way[^1]);
        foreach (int node in coarse.Back.Labels.Reached)
        {
            latest[node] += (float)(tuning.CoarseDoubt * latest[node]);
            if (node < wide.Start)
                bounds[wide.LayerOf(node)] = bounds[wide.LayerOf(node)].With(wide.PlaceOf(node));
        }

        double drifting = Math.Clamp(tuning.DriftingKn * coarse.BestHours / context.LengthNm, 1, context.Conditions.IsLimited ? 1 : 2);
        double finer = Math.Sqrt(tuning.FineNodes * context.Effort / coarse.Back.Labels.Reached.Count);
        finer = context.Effort <= context.Marks.Count ? Math.Max(finer, 1.5) : drifting * Math.Max(finer, tuning.LeastFiner);
        finer = smaller * Math.Min(finer, MostFiner);
        var lattices = new (Bounds, double)[bounds.Length];
        for (int layer = 0; layer < bounds.Length; layer++)
        {
            Lattice lattice = wide.Layers[layer].Lattice;
            lattices[layer] =
                (bounds[layer].Widened(lattice.CellNm(bounds[layer].MiddleLat)).Within(lattice.Bounds), lattice.StepDeg / finer);
        }

        var graph = new SearchGraph(context, lattices, tuning.FineReach);
        float[] limits = TwoWaySurvey.Closed(graph);
        for (int layer = 0; layer < bounds.Length; layer++)
            Spread(wide.Layers[layer].Lattice, latest, graph.Layers[layer].Lattice, limits);
        limits.AsSpan(graph.Start).Fill(latest[wide.Finish]);
        return (graph, limits);
    }

    /// <summary>
    /// A joint that slides may end up far along its pin, so the stretches on both sides of it are as large as the larger.
    /// </summary>
    private static double SpanNm(SearchContext context, int layer)
    {
        Pin[] pins = context.Marks.Pins;
        double spanNm = context.Stretches[layer].LengthNm;
        for (int pin = layer - 1; pin >= 0 && pins[pin].Slides && pins[pin].Mark == pins[layer - 1].Mark; pin--)
            spanNm = Math.Max(spanNm, Math.Min(context.Stretches[pin].LengthNm / 2, pins[pin].LengthNm));
        for (int pin = layer; pin < pins.Length && pins[pin].Slides && pins[pin].Mark == pins[layer].Mark; pin++)
            spanNm = Math.Max(spanNm, Math.Min(context.Stretches[pin + 1].LengthNm / 2, pins[pin].LengthNm));
        return spanNm;
    }

    /// <summary>Gives each fine node the latest hour of the four coarse ones round it.</summary>
    private static void Spread(Lattice coarse, float[] latest, Lattice fine, float[] limits)
    {
        (int south, int north, int west, int east) = fine.Around(default, double.PositiveInfinity);
        for (int row = south; row <= north; row++)
        {
            int coarseRow = (int)coarse.RowAt(fine.RowLat(row));
            for (int column = west; column <= east; column++)
            {
                int at = coarse.Node(coarseRow, (int)coarse.ColumnAt(fine.ColumnLon(column))), above = at + coarse.Columns;
                limits[fine.Node(row, column)] =
                    float.MaxNative(float.MaxNative(latest[at], latest[at + 1]), float.MaxNative(latest[above], latest[above + 1]));
            }
        }
    }
}
