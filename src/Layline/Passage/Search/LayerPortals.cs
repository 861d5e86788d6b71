using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>The places at which a route may pass from one layer of the graph to the next.</summary>
internal static class LayerPortals
{
    /// <summary>
    /// The joint of the way by water, and on a pin that slides, places in the water a cell apart and closer near that joint.
    /// </summary>
    public static List<Stop> Before(SearchContext context, SearchGraph.StretchLayer[] layers, int layer)
    {
        if (layer == 0 || layer == layers.Length)
            return [new Stop(layer == 0 ? context.Stretches[0].Way[0] : context.Stretches[^1].Way[^1])];
        (ChartPoint joint, Pin pin) = (context.Stretches[layer].Way[0], context.Marks.Pins[layer - 1]);
        List<Stop> portals = [new(joint, pin)];
        (Lattice before, Lattice after) = (layers[layer - 1].Lattice, layers[layer].Lattice);
        double cellNm = Math.Max(before.CellNm(joint.Lat), after.CellNm(joint.Lat));
        double firstNm = Math.Min(cellNm, Math.Max(pin.LengthNm / 16, cellNm / 8)) / 2;
        for (int way = -1; pin.Slides && way <= 1; way += 2)
        {
            ChartPoint last = joint;
            for (double nm = firstNm; pin.Slid(joint, way * nm) is var place && place.OffsetTo(last).Length > 1e-4;
                nm += Math.Min(nm, cellNm))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (before.Bounds.Holds(last = place) && after.Bounds.Holds(place) && context.Waters.IsOpen(place, 0)
                    && !context.Waters.IsLand(place))
                {
                    portals.Add(new Stop(place, pin));
                }
            }
        }

        return portals;
    }
}
