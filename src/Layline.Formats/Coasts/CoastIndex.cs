using System.Buffers.Binary;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>
/// The compact form of a tiled coast, in which each tile can be decoded alone. docs/how-it-works/coast-index.md has the layout.
/// </summary>
internal static class CoastIndex
{
    /// <summary>A tile's coordinates fit in 16 bits, and multiples of 0.0001° are exact.</summary>
    private const int StepsPerDeg = 60_000;

    public static byte[] Encode(CoastTile[] tiles)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        int[] offsets = new int[tiles.Length];
        stream.Position = sizeof(int) * tiles.Length;
        for (int index = 0; index < tiles.Length; index++)
        {
            offsets[index] = (int)stream.Position;
            Encode(tiles[index], writer);
        }

        stream.Position = 0;
        Array.ForEach(offsets, writer.Write);
        return stream.ToArray();
    }

    public static CoastTile Decode(ReadOnlySpan<byte> bytes, int index)
    {
        int at = BinaryPrimitives.ReadInt32LittleEndian(bytes[(sizeof(int) * index)..]);
        int winding = Unfold(ReadVarint(bytes, ref at)), count = ReadVarint(bytes, ref at), x = 0, y = 0;
        if (count == 0)
            return winding > 0 ? CoastTile.Land : CoastTile.Water;
        var rings = new TileVertex[count][];
        foreach (ref TileVertex[] ring in rings.AsSpan())
        {
            ring = new TileVertex[ReadVarint(bytes, ref at)];
            foreach (ref TileVertex vertex in ring.AsSpan())
            {
                int first = ReadVarint(bytes, ref at);
                x += Unfold(first >> 1);
                y += Unfold(ReadVarint(bytes, ref at));
                vertex = new TileVertex((float)x / StepsPerDeg, (float)y / StepsPerDeg, (first & 1) == 1);
            }
        }

        return new CoastTile(winding, rings);
    }

    private static void Encode(CoastTile tile, BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(Fold(tile.BaseWinding));
        writer.Write7BitEncodedInt(tile.Rings.Length);
        int lastX = 0, lastY = 0;
        foreach (TileVertex[] ring in tile.Rings)
        {
            writer.Write7BitEncodedInt(ring.Length);
            foreach (TileVertex vertex in ring)
            {
                int x = (int)Math.Round((double)vertex.X * StepsPerDeg), y = (int)Math.Round((double)vertex.Y * StepsPerDeg);
                writer.Write7BitEncodedInt((Fold(x - lastX) << 1) | (vertex.StartsShore ? 1 : 0));
                writer.Write7BitEncodedInt(Fold(y - lastY));
                (lastX, lastY) = (x, y);
            }
        }
    }

    /// <summary>Zigzag coding: 0, −1, 1, −2 become 0, 1, 2, 3.</summary>
    private static int Fold(int signed) => (signed << 1) ^ (signed >> 31);

    private static int Unfold(int folded) => (folded >> 1) ^ -(folded & 1);

    private static int ReadVarint(ReadOnlySpan<byte> bytes, ref int at)
    {
        for (int value = 0, shift = 0; ; shift += 7)
        {
            byte next = bytes[at++];
            value |= (next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }
}
