using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Web;
using Layline.Formats.Requests;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Online;

/// <summary>
/// NOMADS, NOAA's two buckets and ECMWF, laid out as the real ones are, with GRIB that ecCodes packed as theirs is.
/// The wind is from the north at <see cref="WindMs"/>, plus 1 m/s for each member. Each file has other fields too.
/// </summary>
internal sealed partial class MockServers : IDisposable
{
    public const double WindMs = 8;

    private static readonly ConcurrentDictionary<(string, int, string), byte[]> Messages = new();

    private static readonly Field[] Air =
    [
        new("GUST:surface", "10fg", "0.2.22"), new("UGRD:850 mb", "u", "0.0.0"), new("UGRD:10 m above ground", "10u", "0.2.2"),
        new("VGRD:10 m above ground", "10v", "0.2.3"), new("TMP:surface", "skt", "0.0.0"),
    ];

    // A direction ends the file, so NOAA's index gives it no length.
    private static readonly Field[] Sea =
        [new("HTSGW:surface", "swh", "10.0.3"), new("WIND:surface", "mp2", "0.2.1"), new("PERPW:surface", "mwp", "10.0.11"),
            new("DIRPW:surface", "mwd", "10.0.10")];

    private readonly LoopbackServer _server;
    private readonly ScratchFolder _cache = new();

    public MockServers()
    {
        ExternalTool.Run("codes_info", "-v");
        _server = LoopbackServer.Http(asked =>
        {
            Log.Add((Clock.Now, asked));
            Answered? answer = Mischief(asked, Answer(asked));
            SentBytes += asked.Method == "HEAD" ? 0 : answer?.CutAt ?? answer?.Body.Length ?? 0;
            return answer;
        });
    }

    /// <summary>It starts at 11:00, when the newest runs are GFS's of 06:00 and ECMWF's of midnight.</summary>
    public HurriedClock Clock { get; } = new(GribFixture.DefaultRun.AddHours(11));

    /// <summary>Whether a run has a step yet.</summary>
    public Func<DateTimeOffset, int, bool> IsPublished { get; set; } = (_, _) => true;

    /// <summary>What is sent in place of the right answer.</summary>
    public Func<Asked, Answered, Answered?> Mischief { get; set; } = (_, right) => right;

    public List<(DateTimeOffset Time, Asked Asked)> Log { get; } = [];

    public long SentBytes { get; private set; }

    /// <summary>For a library's runner: these servers, and a cache that goes with them.</summary>
    public NetworkAccess Network => new() { Mirror = _server.Url, CacheFolder = _cache.Root };

    public string[] CachedFiles => Directory.GetFiles(_cache.Root, "*", SearchOption.AllDirectories);

    public ToolRun Run(string line, params string[] more) => Run([.. line.Split(' '), .. more], TestContext.Current.CancellationToken);

    public ToolRun Run(string[] args, CancellationToken cancellation) => RunAsTyped([.. args, "--json"], cancellation);

    public ToolRun RunAsTyped(string[] args, CancellationToken cancellation) =>
        ToolRun.Of(args, Clock, new() { ["LAYLINE_MIRROR"] = _server.Url, ["LAYLINE_CACHE"] = _cache.Root }, cancellation);

    public void Dispose()
    {
        _server.Dispose();
        _cache.Dispose();
    }

    [GeneratedRegex("""
        ^/(gfs|nomads/pub/data/nccf/com/gfs/prod|filter_gfs_(?<script>0p25|0p50|1p00)|filter_gfswave)/gfs\.(?<day>\d{8})/(?<hour>\d\d)/
            (atmos/gfs\.t\k<hour>z\.pgrb2(full)?\.(0p25|0p50|1p00)\.f(?<step>\d{3})
            |(?<sea>wave)/gridded/gfswave\.t\k<hour>z\.global\.0p25\.f(?<step>\d{3})\.grib2)(?<index>\.idx)?$
        |^/(gefs|nomads/pub/data/nccf/com/gens/prod|filter_gefs_atmos_0p50a)/gefs\.(?<day>\d{8})/(?<hour>\d\d)/atmos/pgrb2ap5/
            ge(c(?<member>00)|p(?<member>0[1-9]|[12]\d|30))\.t\k<hour>z\.pgrb2a\.0p50\.f(?<step>\d{3})(?<index>\.idx)?$
        |^/(?<ecmwf>ecmwf)/(?<day>\d{8})/(?<hour>\d\d)z/ifs/0p25/(?<stream>oper|(?<sea>wave))/\k<day>\k<hour>0000-(?<step>0|[1-9]\d*)h-
            \k<stream>-fc\.(grib2|(?<index>index))$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Address();

    private static int Number(string? text) => int.Parse(text!, CultureInfo.InvariantCulture);

    /// <summary>ecCodes writes each field once, and its run and step are then put in their octets.</summary>
    private static byte[] Message(Field field, DateTimeOffset run, int step, int member, string area, string packing)
    {
        byte[] bytes = [.. Messages.GetOrAdd((field.Numbers, member, $"{area} {packing}"), _ =>
        {
            (string[] numbers, int[] box) = (field.Numbers.Split('.'), Array.ConvertAll(area.Split(' '), Number));
            double value = field.Ecmwf switch { "10v" => -WindMs - Math.Max(member, 0), "10u" => 0, "10fg" => 12, "swh" => 2, _ => 9 };
            return new GribFixture
            {
                Lats = (box[0], box[1], 5),
                Lons = ((box[2] + 360) % 360, (box[3] + 360) % 360, 36),
                Components = [0],
                FlowMs = (lat, _, _) => (value + (lat / 1e4), 0),
                Packing = packing,
                Rules = (member < 0 ? "" : $"set productDefinitionTemplateNumber=1; set perturbationNumber={member};")
                    + $"set discipline={numbers[0]}; set parameterCategory={numbers[1]}; set parameterNumber={numbers[2]};"
                    + (field.Noaa.EndsWith("surface", StringComparison.Ordinal) ? "set typeOfFirstFixedSurface=1;" : ""),
            }.Bytes();
        })];
        for (int at = 16; at < bytes.Length - 4; at += BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at)))
        {
            if (bytes[at + 4] == 1)
                (bytes[at + 14], bytes[at + 15], bytes[at + 16]) = ((byte)run.Month, (byte)run.Day, (byte)run.Hour);
            if (bytes[at + 4] == 4)
                BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(at + 18), step);
        }

        return bytes;
    }

    private static Answered Range(byte[] file, string? header)
    {
        if (header?["bytes=".Length..].Split('-') is not [var first, var last])
            return new Answered(200, file);
        (int from, int to) = (Number(first), Math.Min(last == "" ? int.MaxValue : Number(last), file.Length - 1));
        return from > to ? Answered.Text(416) : new Answered(206, file[from..(to + 1)], $"Content-Range: bytes {from}-{to}/{file.Length}");
    }

    private Answered Answer(Asked asked)
    {
        string[] target = asked.Target.Split('?');
        var query = HttpUtility.ParseQueryString(target.ElementAtOrDefault(1) ?? "");
        bool cuts = target[0].StartsWith("/nomads/cgi-bin/", StringComparison.Ordinal);
        Match name = Address().Match(cuts ? $"/{Path.GetFileNameWithoutExtension(target[0])}{query["dir"]}/{query["file"]}" : target[0]);
        if (!name.Success)
            return Answered.Text(400);
        var run = DateTimeOffset.ParseExact($"{name.Groups["day"]}{name.Groups["hour"]}Z", "yyyyMMddHHK", null);
        (int step, int member) =
            (Number(name.Groups["step"].Value), name.Groups["member"].Success ? Number(name.Groups["member"].Value) : -1);
        if (!IsPublished(run, step))
            return Answered.Text(404, "<Error><Code>NoSuchKey</Code></Error>");
        Field[] fields = Array.FindAll(name.Groups["sea"].Success ? Sea : Air, field => !cuts
            || (field.Noaa.Replace(' ', '_').Split(':') is [var variable, var level]
                && query[$"var_{variable}"] + query[$"lev_{level}"] == "onon"));
        string area = cuts ? $"{query["bottomlat"]} {query["toplat"]} {query["leftlon"]} {query["rightlon"]}" : "-90 90 0 350";
        string packing = cuts ? "grid_simple" : name.Groups["ecmwf"].Success ? "grid_ccsds"
            : name.Groups["sea"].Success ? "grid_jpeg" : "grid_complex_spatial_differencing";
        byte[][] messages = Array.ConvertAll(fields, field => Message(field, run, step, member, area, packing));
        string Line(Field field, int n) => messages[..n].Sum(message => message.Length) is var offset && name.Groups["ecmwf"].Success
            ? $$"""{"step": "{{step}}", "param": "{{field.Ecmwf}}{{(field.Ecmwf == "10fg" && step > 90 ? "3" : "")}}", """
                + $$"""  "_offset": {{offset}}, "_length": {{messages[n].Length}}}"""
            : $"{n + 1}:{offset}:d={run:yyyyMMddHH}:{field.Noaa}:{step} hour fcst:";
        return name.Groups["index"].Success ? Answered.Text(200, string.Join('\n', fields.Select(Line)) + "\n")
            : Range([.. messages.SelectMany(message => message)], asked.Headers.GetValueOrDefault("range"));
    }

    private sealed record Field(string Noaa, string Ecmwf, string Numbers);
}
