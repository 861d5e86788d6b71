using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>The places at which a route may pass from one layer of the graph to the next.</summary>
internal static class Posts
{
    /// <summary>
    /// The joint of the way by water, and on a pin that slides, places in the water a cell apart and closer near that joint.
    /// </summary>
    public static List<Stop> Before(Voyage voyage, SearchGraph.StretchLayer[] layers, int layer)
    {
        if (layer == 0 || layer == layers.Length)
            return [new Stop(layer == 0 ? voyage.Stretches[0].Way[0] : voyage.Stretches[^1].Way[^1])];
        (ChartPoint joint, Pin pin) = (voyage.Stretches[layer].Way[0], voyage.Marks.Pins[layer - 1]);
        List<Stop> posts = [new(joint, pin)];
        (Lattice before, Lattice after) = (layers[layer - 1].Lattice, layers[layer].Lattice);
        double cellNm = Math.Max(before.CellNm(joint.Lat), after.CellNm(joint.Lat));
        double firstNm = Math.Min(cellNm, Math.Max(pin.LengthNm / 16, cellNm / 8)) / 2;
        for (int way = -1; pin.Slides && way <= 1; way += 2)
        {
            ChartPoint last = joint;
            for (double nm = firstNm; pin.Slid(joint, way * nm) is var place && place.OffsetTo(last).Length > 1e-4;
                nm += Math.Min(nm, cellNm))
            {
                voyage.Cancellation.ThrowIfCancellationRequested();
                if (before.Bounds.Holds(last = place) && after.Bounds.Holds(place) && voyage.Waters.IsOpen(place, 0)
                    && !voyage.Waters.IsLand(place))
                {
                    posts.Add(new Stop(place, pin));
                }
            }
        }

        return posts;
    }
}
