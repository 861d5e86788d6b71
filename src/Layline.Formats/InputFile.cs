namespace Layline.Formats;

/// <summary>The one place that opens users' files, so that each way of failing has one message.</summary>
internal static class InputFile
{
    /// <summary>The most that is held in memory for one pipe or compressed file.</summary>
    public const int MaxHeldBytes = 1 << 30;

    /// <summary>Opens a file or pipe as a seekable stream that is not empty.</summary>
    /// <param name="path">The path as the user gave it.</param>
    /// <param name="what">What the file should be, such as "polar".</param>
    /// <param name="accepted">The kinds that the caller reads, or null for all. Any other <see cref="FileKind"/> is refused.</param>
    /// <exception cref="InputException">The file is missing, empty, unreadable, too large or of another kind.</exception>
    public static Stream Open(string path, string what, params FileKind[]? accepted)
    {
        Stream? stream = null;
        try
        {
            stream = Sandbox.Current?.Open(path, what)
                ?? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (!stream.CanSeek)
            {
                using Stream pipe = stream;
                var held = new MemoryStream();
                Hold(pipe, held, path, what);
                stream = held;
            }

            if (stream.Length == 0)
                throw Empty(path, what);
            if (accepted is not null && FileKind.Of(stream) is { } kind && Array.IndexOf(accepted, kind) < 0)
                throw kind.InsteadOf(what, path);
            (Stream opened, stream) = (stream, null);
            return opened;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(path, what, cause);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    public static bool Exists(string path) => Sandbox.Current?.Has(path) ?? File.Exists(path);

    /// <summary>Copies a stream of unknown length into memory, up to <see cref="MaxHeldBytes"/>.</summary>
    public static void Hold(Stream source, MemoryStream held, string path, string what, int maxBytes = MaxHeldBytes)
    {
        byte[] block = new byte[1 << 16];
        for (int count; (count = source.Read(block, 0, block.Length)) > 0;)
        {
            if (held.Length + count > maxBytes)
                throw TooLargeToHold(path, what, maxBytes);
            held.Write(block, 0, count);
        }
    }

    /// <summary>The whole of a stream that <see cref="Open"/> gave.</summary>
    public static byte[] ReadAll(Stream stream, string path, string what)
    {
        try
        {
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (IOException cause)
        {
            throw Unreadable(path, what, cause);
        }
    }

    public static InputException TooLargeToHold(string path, string what, int maxBytes = MaxHeldBytes) => new(Codes.FileTooLarge,
        $"the {what} {path} yields over {maxBytes >> 20} MB, the limit for a pipe or a compressed file. Give it as a plain file.");

    public static InputException Empty(string path, string what) =>
        new(Codes.FileEmpty, $"the {what} {path} is empty. Download or save it again.");

    /// <summary>The error for a failure of the file system.</summary>
    public static InputException Unreadable(string path, string what, Exception cause) => cause switch
    {
        _ when path.Length == 0 => new(Codes.FileMissing, $"the name of the {what} is blank. {Remedy(what)}", cause),
        _ when Directory.Exists(path) => new(Codes.FileKind, $"the {what} {path} is a folder. Name a file inside it.", cause),
        FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
            new(Codes.FileMissing, $"the {what} {path} does not exist. Check its name and folder.", cause),
        UnauthorizedAccessException =>
            new(Codes.FileUnreadable, $"the {what} {path} cannot be read: permission is denied. Check who may read it.", cause),
        _ => new(Codes.FileUnreadable, $"the {what} {path} cannot be read: {cause.Message.TrimEnd('.')}. Try a fresh copy.", cause),
    };

    /// <summary>What to give instead of a wrong file.</summary>
    public static string Remedy(string what) => what switch
    {
        "forecast" => "Give a GRIB or NetCDF file with wind at 10 m.",
        "polar" => "Give a text table with wind speeds across and angles down.",
        "zone file" => "Give polygons or lines as GeoJSON or KML, routes or tracks as GPX, or corners as CSV.",
        "route or track" or "list of marks" => "Give GPX, KML, or CSV with a header such as name,lat,lon.",
        "coast" => "Give land polygons as GeoJSON or a .shp file, or a binned_GSHHS file.",
        "scenario" or "boat file" or "passage file" => $"Give a {what} as JSON.",
        _ => $"Check that this is the {what} you meant.",
    };
}
