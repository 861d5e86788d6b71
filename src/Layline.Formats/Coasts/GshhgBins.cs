using System.Collections.Concurrent;
using Layline.Geometry;
using OutlinePoint = Layline.Geometry.CoastOutline.OutlinePoint;

namespace Layline.Formats;

/// <summary>
/// GSHHG's shorelines as it stores them: cut into segments by square bins, which run east from Greenwich in rows from the north pole.
/// Land is on the left of every segment. Odd levels are land, and even ones sea, lake or pond.
/// </summary>
/// <param name="sizeDeg">The side of a bin.</param>
/// <param name="cornerLevels">For each bin, three bits for each corner, with the south-west's at bit 9.</param>
/// <param name="firstSegments">For each bin.</param>
/// <param name="segmentCounts">For each bin.</param>
/// <param name="segments">From the top: the number of points, then three bits each for the level and the sides of entry and exit.</param>
/// <param name="firstPoints">For each segment.</param>
/// <param name="xs">East from the bin's south-west corner.</param>
/// <param name="ys">North from it.</param>
internal sealed class GshhgBins(int sizeDeg, ushort[] cornerLevels, int[] firstSegments, ushort[] segmentCounts, int[] segments,
    int[] firstPoints, ushort[] xs, ushort[] ys)
{
    // Sides count anticlockwise from the south, and a closed segment has none. Antarctica's shore is its ice front, not its grounding line.
    private const int Closed = 4, GroundingLine = 6, Side = ushort.MaxValue;

    private readonly ConcurrentDictionary<int, Dictionary<int, CoastTile>> _tiles = new();

    /// <summary>Whether the arrays agree with each other.</summary>
    public bool IsSound()
    {
        int bins = sizeDeg > 0 && 180 % sizeDeg == 0 ? 360 / sizeDeg * (180 / sizeDeg) : -1;
        return cornerLevels.Length == bins && firstSegments.Length == bins && segmentCounts.Length == bins
            && firstPoints.Length == segments.Length && xs.Length == ys.Length
            && firstSegments.Zip(segmentCounts).All(bin => bin.Second == 0 || Fits(bin.First, bin.Second, segments.Length))
            && firstPoints.Zip(segments).All(segment => Fits(segment.First, segment.Second >> 9, xs.Length));

        static bool Fits(int first, int count, int length) => first >= 0 && count >= 0 && first <= length - count;
    }

    /// <summary>The tile at an index of <see cref="Coast.IndexOf"/>.</summary>
    public CoastTile Tile(int index)
    {
        int south = (index / Coast.Columns) - 90, east = (index + 180) % Coast.Columns;
        int bin = ((89 - south) / sizeDeg * (360 / sizeDeg)) + (east / sizeDeg);
        return _tiles.GetOrAdd(bin, Cut).GetValueOrDefault(index, CoastTile.Water);
    }

    /// <summary>
    /// Each open segment is closed along the border without passing the south-west corner. The rings then add up to the land, less the
    /// whole bin if that corner is land, and no segment need be matched with the next.
    /// </summary>
    private Dictionary<int, CoastTile> Cut(int bin)
    {
        int west = bin % (360 / sizeDeg) * sizeDeg, south = 90 - (((bin / (360 / sizeDeg)) + 1) * sizeDeg);
        OutlinePoint At(int x, int y, bool isShore) =>
            new(west + ((double)x * sizeDeg / Side), south + ((double)y * sizeDeg / Side), isShore);
        OutlinePoint StartOf(int side) => At(side is 1 or 2 ? Side : 0, side >= 2 ? Side : 0, false);
        List<List<OutlinePoint>> rings = (cornerLevels[bin] >> 9) % 2 == 1 ? [[.. Enumerable.Range(0, 4).Select(StartOf)]] : [];
        for (int segment = firstSegments[bin]; segment < firstSegments[bin] + segmentCounts[bin]; segment++)
        {
            int bits = segments[segment], count = bits >> 9, entry = (bits >> 3) & 7, exit = bits & 7, first = firstPoints[segment];
            if (((bits >> 6) & 7) == GroundingLine || count < 2)
                continue;
            bool isOpen = entry < Closed && exit < Closed;
            List<OutlinePoint> ring = [.. Enumerable.Range(first, count - 1).Select(n => At(xs[n], ys[n], true))];
            if (isOpen)
                ring.Add(At(xs[first + count - 1], ys[first + count - 1], false));
            for (int side = exit; isOpen && side != entry; side += Math.Sign(entry - exit))
                ring.Add(StartOf(entry > exit ? side + 1 : side));
            rings.Add(ring);
        }

        return CoastTiler.Cut(rings);
    }
}
