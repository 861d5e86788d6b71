using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>Finds whether it is the zones that leave a passage no way by water, by laying it out again without them.</summary>
internal static class ClosingZones
{
    private const int MostNamed = 3;

    /// <summary>The message that names them, or null if they are not to blame.</summary>
    /// <param name="passage">One that has no way.</param>
    /// <param name="layout">Its marks.</param>
    /// <param name="lay">Gives a like passage's stretches as far as the one that failed, if it has them.</param>
    public static string? Blame(PassageProblem passage, MarkLayout layout, Func<PassageProblem, List<Waterway>?> lay)
    {
        if (passage.Avoid.Count == 0)
            return null;
        PassageProblem bare = passage with { Clearance = Distance.FromNauticalMiles(0) };
        bool hasGap = passage.Clearance.NauticalMiles > SeaRoom.LeastNm && lay(bare) is not null;
        List<Waterway> free = lay((hasGap ? passage : bare) with { Avoid = [] }) ?? [];

        // A zone on an earlier stretch may have sent that to a mark's far side, from which there is no way on.
        for (int pin = free.Count - 1; pin >= 0; pin--)
        {
            if (Met(free[pin], [.. passage.Avoid]).Select(zone => zone.Name).Distinct().Take(MostNamed + 1).ToList() is not [_, ..] names)
                continue;
            (int from, int to) = layout.EndsOf(pin);
            return $"the zones and lines to avoid close the way from the {layout.Words(from)} to the {layout.Words(to)}"
                + (hasGap ? $" at a clearance of {passage.Clearance}, which is kept from them too" : "")
                + $". Without them there is a way, which meets {string.Join(", ", names.Take(MostNamed))}"
                + (names.Count > MostNamed ? " and others. " : ". ")
                + (hasGap ? "Ask for less clearance, or redraw a zone" : "Redraw a zone") + " or leave it out.";
        }

        return null;
    }

    /// <summary>The zones that a way does not clear. They are tested by halves, as there may be thousands.</summary>
    private static IEnumerable<Zone> Met(Waterway free, Zone[] zones)
    {
        var offing = new ShoreClearance(Zone.Tile(zones), new SeaRoom(free.Waters.Room.ClearanceNm, []));
        return free.Way.Zip(free.Way.Skip(1), offing.IsClear).All(isClear => isClear) ? []
            : zones.Length == 1 ? zones
            : zones.Chunk((zones.Length + 1) / 2).SelectMany(half => Met(free, half));
    }
}
