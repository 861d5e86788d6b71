using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Water;

/// <summary>
/// Which stretches of a tile's border may be joined by water inside it. Each shore that crosses the tile from border to border parts it
/// in two, and a basin is named by the side of each on which it lies. Islands and the clearance are left out, so it errs towards joining.
/// </summary>
internal sealed class TileBasins
{
    private readonly List<(Vector From, Vector To, ulong Shore)> _edges = [];

    public TileBasins(CoastTile tile)
    {
        List<(double Round, ulong Shore)> ends = [(0, 0), (1, 0), (2, 0), (3, 0), (4, 0)];
        ulong shore = 0;
        foreach (TileVertex[] ring in tile.Rings)
        {
            Vector At(int n) => new(ring[n % ring.Length].X, ring[n % ring.Length].Y);
            int cut = Array.FindIndex(ring, static vertex => !vertex.StartsShore);
            for (int first = cut + 1, last = first; cut >= 0 && last <= cut + ring.Length; last++)
            {
                if (ring[last % ring.Length].StartsShore)
                    continue;
                if (last > first && Round(At(first)) is { } start && Round(At(last)) is { } end)
                {
                    // Any well-mixed bits will do, so that no two sets of shores have the same exclusive or.
                    shore = new SplitMix(shore).Next();
                    ends.AddRange((start, shore), (end, shore));
                    for (int n = first; n < last; n++)
                        _edges.Add((At(n), At(n + 1), shore));
                }

                first = last + 1;
            }
        }

        ends.Sort();
        ulong basin = 0;
        for (int n = 0; n < ends.Count - 1; n++)
        {
            basin ^= ends[n].Shore;
            if (ends[n + 1].Round > ends[n].Round)
                Stretches.Add(new BorderSpan(ends[n].Round, ends[n + 1].Round, basin));
        }
    }

    /// <summary>Anticlockwise from the south-west corner.</summary>
    public List<BorderSpan> Stretches { get; } = [];

    /// <summary>The place that is some way round the border, each side being one.</summary>
    public static Vector PlaceAt(double round) =>
        round < 1 ? new(round, 0) : round < 2 ? new(1, round - 1) : round < 3 ? new(3 - round, 1) : new(0, 4 - round);

    /// <summary>The basin of a place: that of the border due south of it, and the other side of each shore between.</summary>
    public ulong BasinAt(Vector place)
    {
        ulong basin = Stretches.Find(stretch => stretch.To > place.X).Basin;
        foreach ((Vector a, Vector b, ulong shore) in _edges)
        {
            if ((a.X <= place.X) != (b.X <= place.X) && a.Y + ((place.X - a.X) / (b.X - a.X) * (b.Y - a.Y)) <= place.Y)
                basin ^= shore;
        }

        return basin;
    }

    private static double? Round(Vector place) =>
        place.Y == 0 ? place.X : place.X == 1 ? 1 + place.Y : place.Y == 1 ? 3 - place.X : place.X == 0 ? 4 - place.Y : null;

    /// <summary>A part of one side, by how far round the border its ends are.</summary>
    internal readonly record struct BorderSpan(double From, double To, ulong Basin);
}
