using Layline.Geometry;
using Layline.Sea;

namespace Layline.Benchmarks;

/// <summary>Writes the ocean's wind as GRIB edition 1, in simple packing of 16 bits.</summary>
internal static class OceanGrib
{
    private const int EastWind = 33, NorthWind = 34;

    /// <summary>A square grid that is centred on the start of the passages.</summary>
    public static void Write(string path, double sideDeg, int sideNodes, int days = 4)
    {
        using FileStream file = File.Create(path);
        double Degrees(int node) => sideDeg * ((node / (sideNodes - 1.0)) - 0.5);
        byte[] grid = Grid(sideNodes, sideNodes, (int)Math.Round(500 * sideDeg), (int)Math.Round(500 * sideDeg));
        for (int hour = 0; hour <= 24 * days; hour += Ocean.StepHours)
        {
            var wind = new Flow[sideNodes * sideNodes];
            for (int node = 0; node < wind.Length; node++)
                wind[node] = Ocean.Wind(Degrees(node / sideNodes), Degrees(node % sideNodes), hour);
            file.Write(Message([.. Product(EastWind, hour), .. grid, .. Data(wind.Select(flow => flow.EastKn))]));
            file.Write(Message([.. Product(NorthWind, hour), .. grid, .. Data(wind.Select(flow => flow.NorthKn))]));
        }
    }

    /// <summary>Hourly steps at 0.25°, of the same wind, as far as some degrees each way from the start of the passages.</summary>
    public static void WriteHourly(string path, int halfHeightDeg, int halfWidthDeg, int steps)
    {
        (int rows, int columns) = ((8 * halfHeightDeg) + 1, (8 * halfWidthDeg) + 1);
        Flow[] wind = [.. Enumerable.Range(0, rows * columns)
            .Select(node => Ocean.Wind((node / columns / 4.0) - halfHeightDeg, (node % columns / 4.0) - halfWidthDeg, 0))];
        byte[] grid = Grid(rows, columns, 1000 * halfHeightDeg, 1000 * halfWidthDeg);
        (byte[] east, byte[] north) = (Data(wind.Select(flow => flow.EastKn)), Data(wind.Select(flow => flow.NorthKn)));
        using FileStream file = File.Create(path);
        for (int hour = 0; hour < steps; hour++)
        {
            file.Write(Message([.. Product(EastWind, hour), .. grid, .. east]));
            file.Write(Message([.. Product(NorthWind, hour), .. grid, .. north]));
        }
    }

    private static byte[] Message(byte[] sections) => [.. "GRIB"u8, .. Octets(sections.Length + 12, 3), 1, .. sections, .. "7777"u8];

    private static byte[] Section(byte[] body) => [.. Octets(body.Length + 3, 3), .. body];

    private static byte[] Product(byte parameter, int hour)
    {
        const byte WmoTable = 2, Unknown = 255, HasGrid = 0x80, AboveGround = 105, InHours = 1, Century = 21;
        DateTimeOffset run = Ocean.Departure.AddHours(hour);
        return Section([WmoTable, Unknown, Unknown, Unknown, HasGrid, parameter, AboveGround, .. Octets(10, 2),
            (byte)(run.Year % 100), (byte)run.Month, (byte)run.Day, (byte)run.Hour, 0, InHours, .. new byte[6],
            Century, .. new byte[3]]);
    }

    /// <summary>The edges are in thousandths of a degree each way.</summary>
    private static byte[] Grid(int rows, int columns, int north, int east)
    {
        const byte NoLevels = 255, LatLon = 0, Northwards = 0x40;
        byte[] noIncrements = [255, 255, 255, 255];
        return Section([0, NoLevels, LatLon, .. Octets(columns, 2), .. Octets(rows, 2), .. Octets(-north, 3), .. Octets(-east, 3), 0,
            .. Octets(north, 3), .. Octets(east, 3), .. noIncrements, Northwards, .. new byte[4]]);
    }

    /// <summary>Steps of 1/512 m/s from −64 m/s, and a spare octet to make the length even.</summary>
    private static byte[] Data(IEnumerable<double> knots)
    {
        const byte SpareBits = 8, Bits = 16;
        byte[] minus64AsIbmFloat = [0xC2, 0x40, 0, 0];
        IEnumerable<byte> packed = knots.SelectMany(kn => Octets((int)Math.Round(512 * ((kn / Earth.KnotsPerMs) + 64)), 2));
        return Section([SpareBits, .. Octets(-9, 2), .. minus64AsIbmFloat, Bits, .. packed, 0]);
    }

    /// <summary>Big-endian, with the first bit set for a negative number.</summary>
    private static byte[] Octets(int value, int count)
    {
        int bits = value < 0 ? -value | (1 << ((8 * count) - 1)) : value;
        return [.. Enumerable.Range(1, count).Select(octet => (byte)(bits >> (8 * (count - octet))))];
    }
}
