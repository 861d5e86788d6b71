using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads a coast from GeoJSON.</summary>
public static class CoastFile
{
    /// <summary>The land in a file: every Polygon and MultiPolygon, bare or in features and collections.</summary>
    /// <exception cref="InputException">The file cannot be read, is not GeoJSON, or has no polygons.</exception>
    public static Coast Read(string path)
    {
        byte[] utf8 = GeoJsonShapes.Utf8(TextFile.Read(path, "coast"))
            ?? throw new InputException(Codes.FileKind, $"the coast {path} is not GeoJSON. Export the land as GeoJSON polygons.");
        return Coast.FromPolygons(Path.GetFileName(path), GeoJsonShapes.Land(path, utf8));
    }
}
