using Layline.Geometry;

namespace Layline.Formats;

/// <summary>The built-in coast of the whole world. It is good to roughly 500 m, and lacks small rocks and some harbours.</summary>
public static class WorldCoast
{
    private const string Credit = "© OpenStreetMap contributors, ODbL";

    /// <summary>The coast, at once: a tile is decoded only when it is first touched.</summary>
    public static unsafe Coast Load()
    {
        // A resource is part of the assembly's mapped image, which outlives the stream. Only the pages that are touched are read.
        using var resource = (UnmanagedMemoryStream)typeof(WorldCoast).Assembly.GetManifestResourceStream("world.coast")!;
        (nint start, int length) = ((nint)resource.PositionPointer, (int)resource.Length);
        return new Coast("world", Credit, index => CoastIndex.Decode(new ReadOnlySpan<byte>((void*)start, length), index));
    }
}
