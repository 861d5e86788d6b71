using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>Where to put a joint whatever the weather: as close to the mark as the water allows, or on the shortest way.</summary>
internal static class FirstJoints
{
    private const int GateSamples = 256, MostOffers = 6;

    // Each sample of a ray is this much farther from the mark than the last.
    private const double Growth = 1.04;

    /// <summary>The best place in each piece of water on a pin, the best first. A piece may turn out to be a lake.</summary>
    public static List<ChartPoint> On(Pin pin, PassageProblem passage, MarkLayout layout, ChartPoint from)
    {
        if (!pin.Slides)
            return [pin.From];
        ChartPoint next = layout.PlaceOf(pin.Mark + 1);
        double Detour(ChartPoint place) => pin.Least > 0 ? pin.ShareAt(place) : Tracks.LengthNm([from, place, next]);
        return [.. Pieces(pin, passage, layout.Area).Select(piece => piece.MinBy(Detour)).OrderBy(Detour).Take(MostOffers)];
    }

    /// <summary>Places along each piece of water on a pin that slides.</summary>
    public static List<List<ChartPoint>> Pieces(Pin pin, PassageProblem passage, ForecastArea area)
    {
        List<ChartPoint> samples = [];
        bool isRay = pin.Least > 0;
        for (double share = pin.Least; share <= 1; share = isRay ? share * Growth : share + (1.0 / GateSamples))
            samples.Add(pin.At(share));

        // A gate may be too narrow for the clearance, which is then eased as it is for a harbour.
        double wantedNm = Math.Max(1.2 * passage.Clearance.NauticalMiles, Landing.AfloatNm);
        foreach (double roomNm in (ReadOnlySpan<double>)[wantedNm, Landing.AfloatNm])
        {
            var offing = new ShoreClearance(area.WithHoles(passage.Obstacles), new SeaRoom(roomNm, []));
            List<List<ChartPoint>> pieces = [[]];
            foreach (ChartPoint place in samples)
            {
                if (area.Holds(place) && offing.IsOpen(place, 0) && !offing.Coast.IsLand(place.Position))
                    pieces[^1].Add(place);
                else if (pieces[^1].Count > 0)
                    pieces.Add([]);
            }

            if (pieces[0].Count > 0)
                return pieces.FindAll(piece => piece.Count > 0);
        }

        return [];
    }
}
