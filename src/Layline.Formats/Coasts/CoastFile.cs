using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads a coast from GeoJSON, a shapefile or GSHHG.</summary>
public static class CoastFile
{
    private const string What = "coast";

    /// <summary>
    /// The land in a file: every Polygon and MultiPolygon of GeoJSON, every polygon of a shapefile, or the shorelines of GSHHG in the
    /// binned NetCDF that GMT uses.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is none of those, or has no polygons.</exception>
    public static Coast Read(string path)
    {
        using Stream stream = InputFile.Open(path, What, FileKind.Shapefile, FileKind.NetCdf);
        FileKind? kind = FileKind.Of(stream);
        if (kind == FileKind.NetCdf)
            return GshhgFile.Read(stream, path);
        if (kind == FileKind.Shapefile)
            return Coast.FromPolygons(Path.GetFileName(path), Shapefile.Land(stream, path));
        byte[] utf8 = GeoJsonShapes.Utf8(TextFile.Read(stream, path, What)) ?? throw new InputException(Codes.FileKind,
            $"the coast {path} is not GeoJSON, a shapefile or GSHHG. {InputFile.Remedy(What)}");
        return Coast.FromPolygons(Path.GetFileName(path), GeoJsonShapes.Land(path, utf8));
    }

    /// <summary>The coast that a user means by a word or a path.</summary>
    internal static Coast Named(string? name)
    {
        Coast Open() => name switch
        {
            null or "world" => WorldCoast.Load(),
            "none" => Coast.None,
            "gshhg" => Sandbox.Run(null, () => Read(GshhgFile.Installed())), // its path is Layline's own, and no user's
            _ => Read(name),
        };
        return Sandbox.Kept(name ?? "world", Open);
    }
}
