using System.CommandLine;
using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Download;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Online;

/// <summary><c>layline forecast get</c>: downloads a forecast for an area and a span.</summary>
internal sealed class GetCommand : ToolCommand
{
    private const int UsualMembers = 11;

    private readonly DownloadOptions _download = new(ensembles: true);
    private readonly Option<string[]> _output = Outputs("forecast", "GRIB");

    private readonly Option<string> _area = One("--area", "LAT,LON/LAT,LON", "The south-west and north-east corners."),
        _from = One("--from", "LAT,LON", "Or the start of a passage, which gets room round it."),
        _to = One("--to", "LAT,LON", "And its finish."),
        _start = One("--start", "TIME", "When the forecast must begin. Default: now."),
        _span = One("--span", "INTERVAL", "How long it must last, as 36h or 5d. Default: 5d."),
        _run = One("--run", "TIME", "The model's run. Default: the newest that is whole."),
        _members = One("--members", "N", $"How many of GEFS's members, with its control. Default: {UsualMembers}.");

    private readonly Option<bool> _gusts = Flag("--gusts", "Add gusts."),
        _waves = Flag("--waves", "Add the waves' height, period and direction."),
        _dryRun = Flag("--dry-run", "Say what would be fetched, and its size.");

    public GetCommand()
        : base("get", "Download GFS, GEFS or ECMWF for an area and a span.")
    {
        foreach (Option option in (Option[])[_area, _from, _to, _start, _span, _gusts, _waves, _members, _run, .. _download.All, _dryRun,
            _output])
            Add(option);
    }

    public override string Examples => """
        layline forecast get --area 43,-12/51,0 --span 4d --gusts --waves -o biscay.grb2
        layline forecast get --from 46.4,-2 --to 38.45,-28.6 --span 10d --model gefs --dry-run
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        string[] outputs = line.GetValue(_dryRun) ? [] : line.GetValue(_output) ?? [];
        foreach (string path in outputs)
            OutputFiles.Check(path, []);
        (DownloadPlan plan, Fetched? fetched) = _download.Get(line, reply, Request(line, clock), line.GetValue(_dryRun), cancellation);
        OutputFiles.Write(outputs.Select(path => (path, File.ReadAllBytes(fetched!.Path))), cancellation);
        string cost = fetched is null
            ? $"Size     {DownloadOptions.Cost(plan)}\n{(plan.Lacking.Count > 0 ? $"Or       {DownloadOptions.Offers(plan)}\n" : "")}"
            : $"Fetched  {DownloadPlan.Size(fetched.Received)}\nCached   {fetched.Path}\n";
        return reply.Succeed(() => $"""
            Run      {plan.Source}, {Figures.Span(clock.GetUtcNow() - plan.Holding.Run)} old
            Area     {plan.Holding.Area}, on a grid of {Words.Number(plan.Holding.GridDeg)}°
            Steps    {plan.Steps}, from {Words.Time(plan.First)} to {Words.Time(plan.Last)}
            {cost}{PlannerCommand.Wrote(outputs)}
            {plan.Request.Model.Credit}

            """, json => WriteFields(json, plan, fetched));
    }

    public static void WriteFields(Utf8JsonWriter json, DownloadPlan plan, Fetched? fetched)
    {
        json.WriteString("model", plan.Request.Model.Name);
        json.WriteString("run", Figures.Iso(plan.Holding.Run));
        json.WriteString("area", plan.Holding.Area.ToString());
        json.WriteNumber("gridDeg", plan.Holding.GridDeg);
        json.WriteString("first", Figures.Iso(plan.First));
        json.WriteString("last", Figures.Iso(plan.Last));
        json.WriteNumber("steps", plan.Steps);
        json.WriteNumber("expectedBytes", plan.Bytes);
        json.WriteNumber("pausesS", plan.Pauses.TotalSeconds);
        json.WriteRows<(string Option, long Bytes)>("alternatives",
            [new("option", other => other.Option), new("expectedBytes", other => (double)other.Bytes)], plan.Alternatives());
        json.WriteString("credit", plan.Request.Model.Credit);
        if (fetched is null)
            return;
        json.WriteNumber("receivedBytes", fetched.Received);
        json.WriteString("file", fetched.Path);
    }

    private ForecastRequest Request(ParseResult line, TimeProvider clock)
    {
        DateTimeOffset now = clock.Now();
        DateTimeOffset? run = line.Time(_run, clock)?.From(now);
        if (run is { } hour && hour.UtcTicks % (ForecastModel.RunHours * TimeSpan.TicksPerHour) > 0)
            throw new InputException(Codes.Time, $"--run {Words.Time(hour)} is no run. Give 00, 06, 12 or 18 UTC.");
        DateTimeOffset start = line.Time(_start, clock)?.From(now) ?? run ?? now;
        string typed = line.GetValue(_span) ?? "5d";
        TimeSpan span = TimeText.Interval(typed) is { TotalHours: >= 1, TotalDays: <= 16 } given ? given
            : throw new InputException(Codes.Setting, $"--span '{typed}' is not an interval from 1h to 16d. Give it as 36h or 5d.");
        ForecastRequest request = _download.Apply(line, (line.GetValue(_area), line.Position(_from), line.Position(_to)) switch
        {
            ({ } corners, null, null) => new ForecastRequest(Box(corners), start, span),
            (null, { } from, { } to) => ForecastRequest.Along([from, to], start, span),
            _ => throw new InputException(Codes.Usage, "get needs --area, or else --from and --to. See 'layline forecast get --help'."),
        });
        return request with
        {
            Run = run,
            Gusts = line.GetValue(_gusts),
            Waves = line.GetValue(_waves),
            Members = line.Count(_members, ForecastModel.MostMembers) ?? (request.Model == ForecastModel.Gefs ? UsualMembers : 1),
        };
    }

    /// <summary>Corners may be in either order, but a box that crosses 180° must have its west side first.</summary>
    private Area Box(string text)
    {
        if (Array.ConvertAll(text.Split('/'), corner => OptionValues.Position(_area, corner)) is not [var a, var b])
            throw new InputException(Codes.Position,
                $"--area '{text}' is not two corners. Give the south-west and north-east, as 43,-12/51,0.");
        (double west, double east) = a.LonDeg <= b.LonDeg ? (a.LonDeg, b.LonDeg)
            : a.LonDeg - b.LonDeg > 180 ? (a.LonDeg, b.LonDeg + 360)
            : (b.LonDeg, a.LonDeg);
        return Area.Of(Math.Min(a.LatDeg, b.LatDeg), Math.Max(a.LatDeg, b.LatDeg), west, east);
    }
}
