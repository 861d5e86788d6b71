using System.Numerics;
using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>
/// A straight line in a tile's degrees, and the distance, in degrees of latitude, within which shore counts as touching it.
/// </summary>
internal readonly record struct Probe(float X, float Y, float Dx, float Dy, float CosLat, float Reach);

/// <summary>
/// One tile's shore, for SIMD. Consecutive edges lie close together, so they are grouped by sixteen, and a query tests a vector of the
/// groups' boxes at a time before it looks at any edge. No tree is needed at the size of a tile.
/// </summary>
internal sealed unsafe class ShoreIndex
{
    private const int Group = Lanes.Most;
    private const float FarAway = 1e6f;

    private static readonly ShoreIndex Empty = new(CoastTile.Water);

    // Each group of edges as x, y, dx, dy; each sixteen boxes as centre x, centre y, half width, half height.
    private readonly float[] _edges, _boxes;

    private ShoreIndex(CoastTile tile)
    {
        int count = 0;
        foreach (TileVertex[] ring in tile.Rings)
        {
            foreach (TileVertex vertex in ring)
                count += vertex.StartsShore ? 1 : 0;
        }

        int groups = Lanes.Pad(count) / Group, edge = 0;
        (_edges, _boxes) = (new float[4 * Group * groups], new float[4 * Lanes.Pad(groups)]);
        foreach (TileVertex[] ring in tile.Rings)
        {
            for (int n = 0; n < ring.Length; n++)
            {
                TileVertex a = ring[n], b = ring[n + 1 < ring.Length ? n + 1 : 0];
                if (a.StartsShore)
                    Put(_edges, edge++, a.X, a.Y, b.X - a.X, b.Y - a.Y);
            }
        }

        for (; edge < groups * Group; edge++)
            Put(_edges, edge, FarAway, FarAway, 0, 0);
        for (int group = 0; group < Lanes.Pad(groups); group++)
            Enclose(group, Math.Min(Group, count - (group * Group)));
    }

    public bool IsEmpty => _edges.Length == 0;

    public static ShoreIndex Of(CoastTile tile) => tile.Rings.Length == 0 ? Empty : new ShoreIndex(tile);

    [MethodImpl(Lanes.Inline)]
    public bool Touches(in Probe probe, int bits) =>
        bits == 512 ? Touches<Lanes512>(probe) : bits == 256 ? Touches<Lanes256>(probe) : Touches<Lanes128>(probe);

    private static int Slot(int item) => (item / Group * 4 * Group) + (item % Group);

    private static void Put(float[] table, int item, float a, float b, float c, float d)
    {
        int at = Slot(item);
        (table[at], table[at + Group], table[at + (2 * Group)], table[at + (3 * Group)]) = (a, b, c, d);
    }

    /// <summary>The squared distance from a point to the segment that runs from the origin.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Gap<T>(T x, T y, T dx, T dy, T perLength2)
        where T : struct, ILanes<T>
    {
        T along = Lanes.Clamp<T>(T.MulAdd(x, dx, y * dy) * perLength2, 0f, 1f);
        T gapX = x - (along * dx), gapY = y - (along * dy);
        return T.MulAdd(gapX, gapX, gapY * gapY);
    }

    [MethodImpl(Lanes.Hot)]
    private static bool TouchesGroup<T>(float* group, in Probe probe)
        where T : struct, ILanes<T>
    {
        T scale = probe.CosLat, px = probe.Dx * probe.CosLat, py = probe.Dy, zero = 0f, one = 1f, tiny = 1e-20f;
        T perProbe = one / T.MulAdd(px, px, T.MulAdd(py, py, tiny));
        for (float* at = group; at < group + Group; at += T.Count)
        {
            // The edge runs from (x, y) by (dx, dy), and the probe from the origin by (px, py).
            T x = (T.Load(at) - probe.X) * scale, y = T.Load(at + Group) - probe.Y;
            T dx = T.Load(at + (2 * Group)) * scale, dy = T.Load(at + (3 * Group));
            T perEdge = one / T.MulAdd(dx, dx, T.MulAdd(dy, dy, tiny));
            T gap = T.Min(
                T.Min(Gap(x, y, px, py, perProbe), Gap(x + dx, y + dy, px, py, perProbe)),
                T.Min(Gap(zero - x, zero - y, dx, dy, perEdge), Gap(px - x, py - y, dx, dy, perEdge)));
            T slant = (px * dy) - (py * dx), edgeSide = (px * y) - (py * x), probeSide = (dy * x) - (dx * y);
            T crosses = (edgeSide * (edgeSide + slant) < zero) & (probeSide * (probeSide - slant) < zero);
            if (T.Bits(crosses | (gap < probe.Reach * probe.Reach)) != 0)
                return true;
        }

        return false;
    }

    [MethodImpl(Lanes.Hot)]
    private bool Touches<T>(in Probe probe)
        where T : struct, ILanes<T>
    {
        // A box is clear if the x axis, the y axis or the probe's normal separates it from the probe.
        float reachY = probe.Reach + 1e-6f, reachX = reachY / probe.CosLat, spanX = Math.Abs(probe.Dx), spanY = Math.Abs(probe.Dy);
        T midX = probe.X + (probe.Dx / 2), midY = probe.Y + (probe.Dy / 2);
        fixed (float* boxes = _boxes, edges = _edges)
        {
            for (int first = 0; first < _boxes.Length / 4; first += T.Count)
            {
                float* at = boxes + Slot(first);
                T x = T.Load(at) - midX, y = T.Load(at + Group) - midY;
                T halfX = T.Load(at + (2 * Group)) + reachX, halfY = T.Load(at + (3 * Group)) + reachY;
                T near = (T.Abs(x) < halfX + (spanX / 2)) & (T.Abs(y) < halfY + (spanY / 2))
                    & (T.Abs((x * probe.Dy) - (y * probe.Dx)) < T.MulAdd(halfX, spanY, T.MulAdd(halfY, spanX, 1e-20f)));
                for (uint hits = T.Bits(near); hits != 0; hits &= hits - 1)
                {
                    if (TouchesGroup<T>(edges + ((first + BitOperations.TrailingZeroCount(hits)) * 4 * Group), probe))
                        return true;
                }
            }
        }

        return false;
    }

    private void Enclose(int group, int count)
    {
        (float west, float east, float south, float north) =
            count > 0 ? (FarAway, -FarAway, FarAway, -FarAway) : (FarAway, FarAway, FarAway, FarAway);
        for (int at = Slot(group * Group), end = at + count; at < end; at++)
        {
            float x = _edges[at], y = _edges[at + Group], x2 = x + _edges[at + (2 * Group)], y2 = y + _edges[at + (3 * Group)];
            (west, east) = (Math.Min(west, Math.Min(x, x2)), Math.Max(east, Math.Max(x, x2)));
            (south, north) = (Math.Min(south, Math.Min(y, y2)), Math.Max(north, Math.Max(y, y2)));
        }

        Put(_boxes, group, (west + east) / 2, (south + north) / 2, (east - west) / 2, (north - south) / 2);
    }
}
