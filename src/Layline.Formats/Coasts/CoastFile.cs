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
    public static Coast Read(string path) => Read(FileSource.Disk[path]);

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The coast.</param>
    /// <param name="name">What messages and results call it.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static Coast Read(Stream stream, string name) => Read(InputFile.Of(stream, name, What));

    /// <summary>The coast that a user means by a word or a path.</summary>
    internal static Coast Named(InputFile named) => named.Path switch
    {
        "world" => WorldCoast.Load(),
        "none" => Coast.None,
        "gshhg" => Read(GshhgFile.Installed()), // its path is Layline's own, and no user's
        _ => Read(named),
    };

    internal static Coast Read(InputFile file)
    {
        string path = file.Path;
        using Stream stream = file.Open(What, FileKind.Shapefile, FileKind.NetCdf);
        FileKind? kind = FileKind.Of(stream);
        if (kind == FileKind.NetCdf)
            return GshhgFile.Read(stream, path);
        if (kind == FileKind.Shapefile)
            return Coast.FromPolygons(Path.GetFileName(path), Shapefile.Land(stream, file));
        byte[] utf8 = GeoJsonShapes.Utf8(TextFile.Read(stream, path, What)) ?? throw new InputException(Codes.FileKind,
            $"the coast {path} is not GeoJSON, a shapefile or GSHHG. {InputFile.Remedy(What)}");
        (List<Position[][]> polygons, bool hasOthers) = GeoJsonShapes.Land(path, utf8);
        var coast = Coast.FromPolygons(Path.GetFileName(path), polygons);
        coast.OmitsShapes = hasOthers;
        return coast;
    }
}
