using Layline.Geometry;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Layline.Formats;

/// <summary>
/// The polygons of a <c>.shp</c> file, by the ESRI Shapefile Technical Description. A coast needs only rings, so the index and the table
/// beside it are not read, and rings that touch or cross, as digitised coasts' do, are no fault.
/// </summary>
internal sealed class Shapefile(string path)
{
    private const int MaxBytes = 512 << 20, HeaderBytes = 100, RecordHeaderBytes = 8, PartsAt = 44, PointBytes = 16;

    // Files that are cut at 180° or a pole overshoot it by rounding.
    private const double RoundingDeg = 1e-4;

    /// <summary>At least one polygon, each an outer ring and then holes.</summary>
    /// <exception cref="InputException">It is damaged, too large, projected, or has no polygons.</exception>
    public static List<Position[][]> Land(Stream stream, InputFile input)
    {
        string path = input.Path;
        if (stream.Length > MaxBytes)
        {
            throw new InputException(Codes.FileTooLarge,
                $"{path} is over {MaxBytes >> 20} MB, too large for a coast. Cut out your waters, as with ogr2ogr -clipsrc.");
        }

        var file = new Shapefile(path);
        file.RefuseProjection(input.Source);
        return file.Read(InputFile.ReadAll(stream, path, "coast"));
    }

    private static bool IsPolygon(int type) => type is 5 or 15 or 25;

    private static bool IsClockwise(Position[] ring) =>
        ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => Earth.Signed(b.LonDeg - a.LonDeg) * (a.LatDeg + b.LatDeg)).Sum() > 0;

    private void RefuseProjection(FileSource files)
    {
        string? projection = Array.Find([Path.ChangeExtension(path, ".prj"), Path.ChangeExtension(path, ".PRJ")],
            beside => files.Exists(beside) && (files != FileSource.Disk || new FileInfo(beside).Length > 0));
        if (projection is not null
            && TextFile.Read(files[projection], "projection", 1 << 20).Contains("PROJC", StringComparison.OrdinalIgnoreCase))
            throw Projected();
    }

    private List<Position[][]> Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes || 2L * ReadUInt32BigEndian(bytes[24..]) > bytes.Length)
            throw Damaged("is cut short");
        if (!IsPolygon(ReadInt32LittleEndian(bytes[32..])))
            throw Fault("has lines or points, which do not say which side is land. Give a shapefile of land polygons.");
        List<Position[][]> polygons = [];
        for (bytes = bytes[HeaderBytes..]; bytes.Length >= RecordHeaderBytes;)
        {
            long length = 2L * ReadUInt32BigEndian(bytes[4..]);
            if (length < sizeof(int) || length > bytes.Length - RecordHeaderBytes)
                throw Damaged("has a record of an impossible length");
            ReadOnlySpan<byte> record = bytes.Slice(RecordHeaderBytes, (int)length);
            bytes = bytes[(RecordHeaderBytes + record.Length)..];
            if (ReadInt32LittleEndian(record) == 0)
                continue;

            // Outer rings run clockwise. A coast counts windings, so a hole may go with any of them.
            ILookup<bool, Position[]> rings = Rings(record).ToLookup(IsClockwise);
            bool outer = rings[true].Any();
            polygons.AddRange(rings[outer].Select((ring, n) => n == 0 ? [ring, .. rings[!outer]] : new[] { ring }));
        }

        return polygons.Count > 0 ? polygons : throw Fault("has no polygons. Give a shapefile of land polygons.");
    }

    private List<Position[]> Rings(ReadOnlySpan<byte> record)
    {
        if (record.Length < PartsAt || !IsPolygon(ReadInt32LittleEndian(record)))
            throw Damaged("has a record that is no polygon");
        long parts = ReadUInt32LittleEndian(record[36..]), count = ReadUInt32LittleEndian(record[40..]);
        long pointsAt = PartsAt + (sizeof(int) * parts);
        if (pointsAt + (PointBytes * count) > record.Length)
            throw Damaged("has a polygon with more points than it holds");
        List<Position[]> rings = [];
        for (int part = 0; part < parts; part++)
        {
            long from = ReadUInt32LittleEndian(record[(PartsAt + (sizeof(int) * part))..]);
            long to = part + 1 < parts ? ReadUInt32LittleEndian(record[(PartsAt + (sizeof(int) * (part + 1)))..]) : count;
            if (from > to || to > count)
                throw Damaged("has a polygon whose rings are out of order");
            var ring = new Position[to - from];
            for (int n = 0; n < ring.Length; n++)
                ring[n] = Place(record[(int)(pointsAt + (PointBytes * (from + n)))..]);
            if (ring.Length > 2)
                rings.Add(ring);
        }

        return rings;
    }

    private Position Place(ReadOnlySpan<byte> point)
    {
        static double Within(double degrees, double most) =>
            Math.Abs(Math.Abs(degrees) - most) < RoundingDeg ? Math.CopySign(most, degrees) : degrees;
        double lon = Within(ReadDoubleLittleEndian(point), 180), lat = Within(ReadDoubleLittleEndian(point[8..]), 90);
        return Math.Abs(lon) <= 360 && Math.Abs(lat) <= 90 ? new Position(lat, lon) : throw Projected();
    }

    private InputException Projected() =>
        Fault("is not in degrees of longitude and latitude. Export it again in WGS 84, as with ogr2ogr -t_srs EPSG:4326.");

    private InputException Damaged(string how) => Fault($"{how}. Give the .shp file of the set, or download it again.");

    private InputException Fault(string fault) => new(Codes.Coast, $"the shapefile {path} {fault}");
}
