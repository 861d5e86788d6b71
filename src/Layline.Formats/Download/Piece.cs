using System.Buffers.Binary;

namespace Layline.Formats.Download;

/// <summary>A field, as each centre's index names it and as GRIB 2 numbers it.</summary>
/// <param name="Noaa">Its variable at NOAA.</param>
/// <param name="Level">Its level there.</param>
/// <param name="Ecmwf">Its parameter at ECMWF.</param>
/// <param name="Numbers">Its discipline, category and number, as one byte each. NOAA's and ECMWF's waves differ in kind.</param>
internal sealed record Parameter(string Noaa, string Level, string[] Ecmwf, params int[] Numbers)
{
    public static Parameter[] Wind { get; } =
        [new("UGRD", "10 m above ground", ["10u"], 0x00_02_02), new("VGRD", "10 m above ground", ["10v"], 0x00_02_03)];

    // ECMWF names a gust by the period that it is the most of, which grows with the step.
    public static Parameter Gust { get; } = new("GUST", "surface", ["10fg", "10fg3", "10fg6"], 0x00_02_16);

    public static Parameter[] Waves { get; } =
    [
        new("HTSGW", "surface", ["swh"], 0x0A_00_03),
        new("PERPW", "surface", ["mwp"], 0x0A_00_0B, 0x0A_00_0F),
        new("DIRPW", "surface", ["mwd"], 0x0A_00_0A, 0x0A_00_0E),
    ];
}

internal enum PieceKind
{
    Wind,
    WindAndGust,
    Waves,
}

/// <summary>What is wanted from one file on a server. It is the unit that is fetched, checked and cached.</summary>
internal sealed record Piece(int Step, int Member, PieceKind Kind)
{
    public Parameter[] Parameters =>
        Kind switch { PieceKind.Wind => Parameter.Wind, PieceKind.Waves => Parameter.Waves, _ => [.. Parameter.Wind, Parameter.Gust] };

    /// <summary>By step, so that a download that breaks off has the nearest days whole.</summary>
    public static List<Piece> Of(ForecastRequest request, DateTimeOffset run) => [.. request.StepsOf(run).SelectMany(step =>
    {
        // At a run's own hour, the most of the hours before is not known.
        bool gusts = request.Gusts && !(step == 0 && request.Model == ForecastModel.Ecmwf);
        IEnumerable<Piece> wind = Enumerable.Range(0, request.Members)
            .Select(member => new Piece(step, member, gusts ? PieceKind.WindAndGust : PieceKind.Wind));
        return request.Waves ? wind.Append(new Piece(step, 0, PieceKind.Waves)) : wind;
    })];

    /// <summary>
    /// Whether some bytes are whole GRIB 2 messages of a run, and nothing else, with each of this piece's fields among them.
    /// </summary>
    public bool IsIn(ReadOnlySpan<byte> bytes, DateTimeOffset run)
    {
        const int Indicator = 16, End = 4, LeastSection = 5;
        DateTime hour = run.UtcDateTime;
        ReadOnlySpan<byte> stamp = [(byte)(hour.Year >> 8), (byte)hour.Year, (byte)hour.Month, (byte)hour.Day, (byte)hour.Hour];
        var found = new HashSet<int>();
        while (bytes.Length > 0)
        {
            ulong length = bytes is [_, _, _, _, _, _, _, 2, ..] && bytes.Length > Indicator && bytes.StartsWith("GRIB"u8)
                ? BinaryPrimitives.ReadUInt64BigEndian(bytes[8..])
                : 0;
            if (length < Indicator + End || length > (ulong)bytes.Length || !bytes[..(int)length].EndsWith("7777"u8))
                return false;
            for (ReadOnlySpan<byte> rest = bytes[Indicator..((int)length - End)]; rest.Length > 0;)
            {
                int size = rest.Length >= LeastSection ? BinaryPrimitives.ReadInt32BigEndian(rest) : 0;
                if (size < LeastSection || size > rest.Length || (rest[4] == 1 && !(size > 12 && rest[12..size].StartsWith(stamp))))
                    return false;
                if (rest[4] == 4 && size > 10)
                    found.Add((bytes[6] << 16) | (rest[9] << 8) | rest[10]);
                rest = rest[size..];
            }

            bytes = bytes[(int)length..];
        }

        return Array.TrueForAll(Parameters, parameter => found.Overlaps(parameter.Numbers));
    }
}
