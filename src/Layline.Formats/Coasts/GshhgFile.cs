using Layline.Formats.NetCdf;
using Layline.Geometry;
using PureHDF;

namespace Layline.Formats;

/// <summary>Opens GSHHG's shorelines in the binned NetCDF-4 that comes with GMT, and that Debian ships.</summary>
internal static class GshhgFile
{
    private const string Folder = "/usr/share/gmt-gshhg", Credit = "GSHHG, by P. Wessel and W. H. F. Smith, LGPL";

    /// <summary>The full resolution has 11 million points.</summary>
    private const int MaxValues = 50_000_000;

    /// <summary>The finest resolution that is installed.</summary>
    /// <exception cref="InputException">None is.</exception>
    public static string Installed() => "fhilc".Select(resolution => $"{Folder}/binned_GSHHS_{resolution}.nc").FirstOrDefault(File.Exists)
        ?? throw new InputException(Codes.FileMissing,
            $"GSHHG is not in {Folder}. Install Debian's gmt-gshhg-full or gmt-gshhg-high, or give the path of its binned_GSHHS_f.nc.");

    /// <summary>Reads the whole file. A bin is cut into tiles when one of those is first touched.</summary>
    /// <exception cref="InputException">It is damaged, or is another NetCDF file.</exception>
    public static Coast Read(Stream stream, string path)
    {
        GshhgBins bins;
        try
        {
            using var file = H5File.Open(stream, leaveOpen: true);
            if (!file.LinkExists("Embedded_npts_levels_exit_entry_for_a_segment"))
                throw NotShorelines(path, null);

            T[] Values<T>(string name) => file.Dataset(name) switch
            {
                var values when !file.Holds(values) => throw NotShorelines(path, null),
                { Space.Dimensions: [<= MaxValues] } values => values.Read<T[]>(),
                _ => throw new InputException(Codes.FileTooLarge,
                    $"{path} has over {MaxValues} points, which GSHHG has not. Install it again."),
            };
            bins = new GshhgBins(Values<int>("Bin_size_in_minutes")[0] / 60, Values<ushort>("Embedded_node_levels_in_a_bin"),
                Values<int>("Id_of_first_segment_in_a_bin"), Values<ushort>("N_segments_in_a_bin"),
                Values<int>("Embedded_npts_levels_exit_entry_for_a_segment"), Values<int>("Id_of_first_point_in_a_segment"),
                Values<ushort>("Relative_longitude_from_SW_corner_of_bin"), Values<ushort>("Relative_latitude_from_SW_corner_of_bin"));
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library tells of damage by exceptions of every type.
            throw NotShorelines(path, error);
        }

        return bins.IsSound() ? new Coast(Path.GetFileName(path), Credit, bins.Tile) : throw NotShorelines(path, null);
    }

    private static InputException NotShorelines(string path, Exception? cause) => new(Codes.Coast,
        $"{path} is NetCDF, but is damaged or is not GSHHG's shorelines. Give a whole binned_GSHHS file, not rivers or borders.", cause);
}
