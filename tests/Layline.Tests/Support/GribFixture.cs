using System.Globalization;
using System.Text;

namespace Layline.Tests.Support;

/// <summary>
/// A wind or current for ecCodes to write as GRIB, so that no fixture comes from Layline's own idea of the format:
/// <c>new GribFixture { Hours = [0, 24], FlowMs = (lat, lon, hour) => (0, -10) }.Write(folder, "north.grb")</c>.
/// </summary>
internal sealed record GribFixture
{
    public static readonly DateTimeOffset DefaultRun = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    private const int Missing = 9999;

    private static string? _samples;

    public int Edition { get; init; } = 2;

    public bool IsCurrent { get; init; }

    /// <summary>The east component's number in its table, if not the usual one. The north's is the next.</summary>
    public int? Parameter { get; init; }

    public (double South, double North, int Rows) Lats { get; init; } = (40, 44, 5);

    /// <summary>As the file is to state them. The grid runs east, across 0° or 180° if the east is the lesser.</summary>
    public (double West, double East, int Columns) Lons { get; init; } = (330, 336, 7);

    public DateTimeOffset Run { get; init; } = DefaultRun;

    public int[] Hours { get; init; } = [0];

    /// <summary>Metres a second at a latitude, a longitude in ±180, and an hour after the run. NaN masks a point.</summary>
    public Func<double, double, int, (double East, double North)> FlowMs { get; init; } = Swirl;

    /// <summary>The components to write: 0 for east, and 1 for north.</summary>
    public int[] Components { get; init; } = [0, 1];

    /// <summary>Flag table 3.4: 128 westwards, 64 northwards, 32 by column, 16 alternating.</summary>
    public int Scanning { get; init; }

    public string Packing { get; init; } = "grid_simple";

    /// <summary>More rules for grib_filter, such as <c>set level=100;</c>. They apply just before the values are set.</summary>
    public string Rules { get; init; } = "";

    /// <summary>A component's values in the order stored, for rules that change the grid.</summary>
    public Func<int, double[]>? Stored { get; init; }

    /// <summary>The file in ecCodes' samples to start from, if not a regular grid. Its own grid is then kept.</summary>
    public string? Sample { get; init; }

    /// <summary>A flow that differs at every point and step, so that any mix-up shows.</summary>
    public static (double East, double North) Swirl(double lat, double lon, int hour) =>
        ((9 * Math.Sin(lat / 3)) + (4 * double.CosPi(lon / 20)) + (hour / 12.0), (7 * double.SinPi(lon / 12)) - (lat / 9));

    /// <summary>A field of one component, which ecCodes finds in its own tables by a parameter's id.</summary>
    public static GribFixture Scalar(int edition, int paramId, Func<double, double, int, double> value) => new()
    {
        Edition = edition,
        Components = [0],
        Rules = $"set paramId={paramId};",
        FlowMs = (lat, lon, hour) => (value(lat, lon, hour), 0),
    };

    /// <summary>The points of one message as ecCodes reads them, with NaN where masked.</summary>
    public static List<(double Lat, double Lon, double Value)> Points(string path, int message)
    {
        string table = ExternalTool.Run("grib_get_data", "-m", "NaN", "-w", $"count={message}", path);
        return [.. table.Trim().Split('\n').Skip(1).Select(Numbers).Select(row => (row[0], row[1], row[2]))];
    }

    /// <summary>The numbers in a line that ecCodes printed.</summary>
    public static double[] Numbers(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    /// <summary>Writes the file, and returns its path. Skips the test when ecCodes' tools are not installed.</summary>
    public string Write(ScratchFolder folder, string name) => folder.Write(name, Bytes());

    /// <summary>The messages, step by step.</summary>
    public byte[] Bytes()
    {
        using var folder = new ScratchFolder();
        byte[] sample = File.ReadAllBytes(Path.Combine(_samples ??= SampleFolder(), $"{Sample ?? "regular_ll_sfc"}_grib{Edition}.tmpl"));
        string[] messages = [.. Hours.SelectMany(hour => Components.Select(component => Message(hour, component)))];
        string rules = string.Concat(messages.Select((message, n) => $"if (count == {n + 1}) {{ {message} write; }}\n"));
        string samples = folder.Write("samples", [.. messages.SelectMany(_ => sample)]);
        ExternalTool.Run("grib_filter", "-o", folder.PathOf("out"), folder.Write("rules", rules), samples);
        return File.ReadAllBytes(folder.PathOf("out"));
    }

    /// <summary>Debian's build names a folder in memory, and installs a copy on disk.</summary>
    private static string SampleFolder() =>
        ExternalTool.Run("codes_info", "-s").Trim() is var named && Directory.Exists(named) ? named : "/usr/share/eccodes/samples";

    private string Message(int hour, int component)
    {
        var rules = new StringBuilder();
        void Set(string key, object value) => rules.Append(CultureInfo.InvariantCulture, $"set {key}={value};\n");
        if (Edition == 1)
        {
            Set("table2Version", 2);
            Set("indicatorOfParameter", (Parameter ?? (IsCurrent ? 49 : 33)) + component);
            Set("indicatorOfTypeOfLevel", IsCurrent ? 1 : 105);
        }
        else
        {
            Set("discipline", IsCurrent ? 10 : 0);
            Set("parameterCategory", IsCurrent ? 1 : 2);
            Set("parameterNumber", (Parameter ?? 2) + component);
            Set("typeOfFirstFixedSurface", IsCurrent ? 1 : 103);
        }

        Set("level", IsCurrent ? 0 : 10);
        Set("dataDate", (Run.Year * 10000) + (Run.Month * 100) + Run.Day);
        Set("dataTime", (Run.Hour * 100) + Run.Minute);
        Set("step", hour);
        if (Sample is null)
            SetGrid(Set);
        double[] values = [.. Places().Select(at => FlowMs(at.Lat, at.Lon, hour)).Select(ms => component == 0 ? ms.East : ms.North)];
        values = Stored?.Invoke(component) ?? values;
        Set("bitmapPresent", values.Any(double.IsNaN) ? 1 : 0);
        Set("bitsPerValue", 16);
        rules.Append(Rules);
        IEnumerable<string> words = values.Select(ms => (double.IsNaN(ms) ? Missing : ms).ToString("F6", CultureInfo.InvariantCulture));
        Set("values", $"{{{string.Join(',', words)}}}");
        Set("packingType", $"\"{Packing}\"");
        return rules.ToString();
    }

    private void SetGrid(Action<string, object> set)
    {
        (bool westwards, bool northwards) = ((Scanning & 128) != 0, (Scanning & 64) != 0);
        set("Ni", Lons.Columns);
        set("Nj", Lats.Rows);
        set("scanningMode", Scanning);
        set("latitudeOfFirstGridPointInDegrees", northwards ? Lats.South : Lats.North);
        set("latitudeOfLastGridPointInDegrees", northwards ? Lats.North : Lats.South);
        set("longitudeOfFirstGridPointInDegrees", westwards ? Lons.East : Lons.West);
        set("longitudeOfLastGridPointInDegrees", westwards ? Lons.West : Lons.East);
        set("iDirectionIncrementInDegrees", LonStep);
        set("jDirectionIncrementInDegrees", LatStep);
    }

    private double LatStep => (Lats.North - Lats.South) / Math.Max(Lats.Rows - 1, 1);

    private double LonStep => (Lons.East - Lons.West + (Lons.East < Lons.West ? 360 : 0)) / Math.Max(Lons.Columns - 1, 1);

    private IEnumerable<(double Lat, double Lon)> Places()
    {
        bool byColumn = (Scanning & 32) != 0;
        int length = byColumn ? Lats.Rows : Lons.Columns;
        for (int point = 0; point < Lats.Rows * Lons.Columns; point++)
        {
            (int run, int along) = Math.DivRem(point, length);
            along = (Scanning & 16) != 0 && run % 2 == 1 ? length - 1 - along : along;
            (int row, int column) = byColumn ? (along, run) : (run, along);
            yield return ((Scanning & 64) != 0 ? Lats.South + (row * LatStep) : Lats.North - (row * LatStep),
                Math.IEEERemainder((Scanning & 128) != 0 ? Lons.East - (column * LonStep) : Lons.West + (column * LonStep), 360));
        }
    }
}
