using Layline.Geometry;
using Layline.Passage.Land;

namespace Layline.Passage.Routing;

/// <summary>Looks for channels too narrow for a lattice to see, wherever a track bends round land.</summary>
internal static class ShortCuts
{
    // The track is cut into parts, and looked at through overlapping windows of a few of them.
    private const int Parts = 32, Window = 4;

    // The share of the passage's length that a short cut must save.
    private const double LeastGain = 5e-4;

    /// <summary>Variants of a track, each with one stretch replaced by a shorter way that passes some land on the other side.</summary>
    public static List<List<ChartPoint>> Of(Voyage voyage, List<ChartPoint> track)
    {
        track = Tracks.Subdivide(track, voyage.LengthNm / (2 * Parts));
        double[] along = new double[track.Count];
        for (int n = 1; n < track.Count; n++)
            along[n] = along[n - 1] + track[n - 1].OffsetTo(track[n]).Length;
        int PlaceAt(int part) => part >= Parts ? track.Count - 1 : Array.FindIndex(along, nm => nm >= along[^1] * part / Parts);

        var variants = new List<ChartPoint>?[(2 * Parts / Window) - 1];
        voyage.Crew.Run(variants.Length, (window, _) =>
        {
            int first = PlaceAt(window * Window / 2), last = PlaceAt((window * Window / 2) + Window);
            double lengthNm = along[last] - along[first] - (LeastGain * along[^1]);
            if (track[first].OffsetTo(track[last]).Length > lengthNm || voyage.Waters.IsClear(track[first], track[last]))
                return;
            List<ChartPoint>? way = new Pilot(voyage.Waters, track[first], track[last], voyage.Cancellation).FindShortCut(lengthNm);
            if (way is not null && PassesOtherSide(voyage.Waters, way, track[first..(last + 1)]))
                variants[window] = [.. track[..first], .. way, .. track[(last + 1)..]];
        });
        return [.. variants.OfType<List<ChartPoint>>()];
    }

    /// <summary>Whether land lies between two ways with the same ends. If none does, refinement has already compared them.</summary>
    private static bool PassesOtherSide(Waters waters, List<ChartPoint> way, List<ChartPoint> stretch)
    {
        const int Rungs = 48;
        way = Tracks.Subdivide(way, Tracks.LengthNm(way) / Rungs);
        stretch = Tracks.Subdivide(stretch, Tracks.LengthNm(stretch) / Rungs);
        foreach (ChartPoint place in way)
        {
            ChartPoint nearest = stretch[0];
            foreach (ChartPoint other in stretch)
                nearest = place.OffsetTo(other).Length < place.OffsetTo(nearest).Length ? other : nearest;
            if (waters.CrossesShore(place, nearest))
                return true;
        }

        return false;
    }
}
