using System.Text.Json;
using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Formats.Climates;
using Layline.Formats.Fuels;
using Layline.Formats.Hydrography;
using Layline.Formats.Hydrography.S57;
using Layline.Formats.Logs;
using Layline.Formats.Polars;
using Layline.Formats.Scenarios;

namespace Layline.Web.Files;

/// <summary>What kind of file this is, found by trying the tool's own readers on it, and what a page needs in order to open it.</summary>
internal sealed record Contents(string Kind)
{
    private const int Sniffed = 1 << 14;

    /// <summary>A passage, boat or scenario file as plain JSON.</summary>
    public JsonNode? Json { get; init; }

    /// <summary>The first route, track or list of waypoints in a file of those.</summary>
    public PointList? Line { get; init; }

    /// <summary>How many more of those it has, which are not used.</summary>
    public int OtherLines { get; init; }

    /// <summary>Whether that line ends where it began, and so could also be a zone.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Why a table is no polar. It may yet be a scenario's grid.</summary>
    public InputException? Fault { get; init; }

    /// <summary>Whether it would be a polar if the user said what its figures are in.</summary>
    public bool NeedsUnits { get; init; }

    /// <exception cref="InputException">No reader takes it. The message is that of the likeliest.</exception>
    public static Contents Of(InputFile file)
    {
        if (Path.GetExtension(file.Path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" && FuelSheet.IsHeaded(file))
            return new Contents("fuel");
        Func<InputFile, Contents> likeliest = Likeliest(file);
        Func<InputFile, Contents>[] others = [Polar, Forecast, Chart, Grid, Marks, Coast, Log];
        InputException? fault = null;
        foreach (Func<InputFile, Contents> read in others.Prepend(likeliest).Distinct())
        {
            try
            {
                return read(file);
            }
            catch (InputException error)
            {
                // A zip's name says nothing of what it holds.
                fault = fault is null || error.Code == Codes.ChartEncrypted ? error : fault;
            }
        }

        bool isTable = fault!.Code is Codes.Polar or Codes.FileTooLarge
            && Path.GetExtension(file.Path).ToLowerInvariant() is ".csv" or ".txt";
        bool needsUnits = fault.Code == Codes.Polar && IsPolar(file, PolarUnits.Of(0, 0));
        return isTable || needsUnits ? new Contents("other") { Fault = fault, NeedsUnits = needsUnits } : throw fault;
    }

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("kind", Kind);
        if (Json is not null)
        {
            json.WritePropertyName("content");
            Json.WriteTo(json);
        }

        if (Line is not null)
        {
            // A day's track has thousands of points, and only its ends are used.
            json.WriteRows<ListedPoint>("points",
            [
                new("lat", at => at.Position.LatDeg), new("lon", at => at.Position.LonDeg), new("name", at => at.Name),
                new("leave", at => at.Leave.ToString().ToLowerInvariant()),
            ], Line.Kind == ListKind.Track ? [Line.Points[0], Line.Points[^1]] : Line.Points);
            json.WriteString("line", Line.Kind.ToString().ToLowerInvariant());
            json.WriteNumber("pointCount", Line.Points.Count);
            json.WriteNumber("otherLines", OtherLines);
            json.WriteBoolean("isClosed", IsClosed);
        }

        if (NeedsUnits)
            json.WriteBoolean("needsUnits", true);
        json.WriteFault(Fault is null ? null : new Notice(Fault.Code, Fault.Message));
    }

    /// <summary>A file that has been read as a passage, boat or scenario, as plain JSON.</summary>
    public static JsonNode? JsonOf(InputFile file)
    {
        var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        return JsonNode.Parse(TextFile.BareJson(TextFile.Read(file, "file", ServerSettings.MostBodyBytes)), null, lenient);
    }

    private static Func<InputFile, Contents> Likeliest(InputFile file)
    {
        string extension = Path.GetExtension(file.Path).ToLowerInvariant();
        if (file.Path.StartsWith("binned_GSHHS", StringComparison.Ordinal))
            return Coast;
        if (ClimateFile.IsNamedAsOne(file.Path))
            return Climate;
        if (extension.StartsWith(".gr", StringComparison.Ordinal) || extension is ".nc" or ".nc4" or ".bz2" or ".gz")
            return Forecast;
        if (extension is ".prj" or ".dbf" or ".shx")
            return _ => new Contents("other"); // these come with a shapefile
        if (extension is ".tif" or ".tiff" or ".asc" || CellFile.IsNamedAsOne(file.Path))
            return Chart;
        if (extension is ".pol")
            return Polar;
        if (extension is ".kmz")
            return Marks;
        if (extension is ".rtz" or ".rtzp" or ".nmea")
            return Route;
        using Stream stream = file.Open("file", accepted: null);
        if (FileKind.Of(stream) is { } kind)
            return extension is ".csv" ? Polar : kind == FileKind.Shapefile ? Coast : Forecast;
        byte[] head = new byte[Math.Min(stream.Length, Sniffed)];
        stream.ReadExactly(head);

        // The first mark of ASCII, whatever the encoding.
        return (extension, (char)Array.Find(head, letter => letter is > 32 and < 127)) switch
        {
            (_, '{') when TextFile.Text(head).Replace('_', ':').Contains("seamark:type", StringComparison.Ordinal) => Chart,
            (".geojson", _) => Shapes,
            (not ".json", not ('{' or '<')) when WaypointFile.IsLog(TextFile.Text(head)) => Route,
            (".csv", _) => Polar,
            (".json", _) or (_, '{') => Document,
            (".gpx" or ".kml", _) or (_, '<') => Marks,
            _ => Polar,
        };
    }

    private static Contents Forecast(InputFile file)
    {
        var forecasts = new Ensemble([file]);
        try
        {
            forecasts.Open(member: null);
            return new Contents("forecast");
        }
        catch (InputException error) when (error.Code == Codes.ForecastNoWind)
        {
            return new Contents("sea");
        }
    }

    private static Contents Climate(InputFile file)
    {
        ClimateFile.Check(file);
        return new Contents("climate");
    }

    private static Contents Chart(InputFile file)
    {
        try
        {
            ChartFile.Read(file);
        }
        catch (InputException error) when (error.Code == Codes.ChartUpdates)
        {
            // An update comes as a file of its own, and is judged with its cell.
        }

        return new Contents("chart");
    }

    /// <summary>A scenario's wind or current, whose x and y would otherwise pass for longitude and latitude.</summary>
    private static Contents Grid(InputFile file)
    {
        FlowCsv.Read(file, "grid");
        return new Contents("other");
    }

    /// <summary>One with positions opens as marks. This has only the wind and the boat's speed, which is enough for a polar.</summary>
    private static Contents Log(InputFile file)
    {
        InstrumentLog.Read(file, overGround: false);
        return new Contents("log");
    }

    private static Contents Coast(InputFile file)
    {
        CoastFile.Read(file);
        return new Contents("coast");
    }

    private static Contents Polar(InputFile file)
    {
        PolarFile.Read(file);
        return new Contents("polar");
    }

    private static Contents Shapes(InputFile file)
    {
        ZoneFile.Read(file);
        return new Contents("zones");
    }

    /// <summary>Areas and closed lines are zones, but a GPX route or a track with times is a round trip.</summary>
    private static Contents Marks(InputFile file)
    {
        Contents contents = Route(file);
        bool isClosed = contents.Line is { Kind: not ListKind.Waypoints, Points.Count: > 3 }
            && ZoneFile.Read(file) is [{ IsArea: true }, ..];
        bool isTrip = contents.Line is { } line && (line.Points[0].Time is not null
            || (line.Kind == ListKind.Route && WaypointFile.Text(file, "list of marks").Contains("rtept", StringComparison.Ordinal)));
        return contents with { Kind = isClosed && !isTrip ? "zones" : contents.Kind, IsClosed = isClosed };
    }

    /// <summary>A ship's route or a log is never a zone, though it may end where it began.</summary>
    private static Contents Route(InputFile file) => TrackFile.Lines(WaypointFile.Read(file, "list of marks")) is [var line, .. var rest]
        ? new Contents("marks") { Line = line with { Points = CleanTrack.Marks(line, file.Path, _ => { }) }, OtherLines = rest.Count }
        : Shapes(file);

    private static Contents Document(InputFile file)
    {
        Entry root = ScenarioJson.Read(file, "file");
        bool Has(params string[] keys) => Array.Exists(keys, key => root.Optional(key) is not null);
        if (Has("type"))
            return Shapes(file);
        if (ShipFile.IsOne(root))
            return new Contents("ship");
        string kind = root.Optional("ship") is { IsText: false } || Has("sea") ? "roll" : Has("marks") ? "course"
            : Has("start", "goal") ? "dock" : "passage";
        return kind == "passage" && IsPolar(file) ? new Contents("polar") : new Contents(kind) { Json = JsonOf(file) };
    }

    private static bool IsPolar(InputFile file, PolarUnits? units = null)
    {
        try
        {
            return PolarFile.Read(file, units) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
