using System.CommandLine;
using Layline.Cli.Online;
using Layline.Formats;
using Layline.Formats.Download;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Routing;

/// <summary>The options that describe a passage, for any command that plans one.</summary>
internal sealed class PassageOptions(bool severalBoats = false)
{
    private readonly Option<string[]> _grib = new("--grib")
    {
        HelpName = "FILE",
        Description = "GRIB or NetCDF files, folders or zips with the wind, and any current. Give several, or repeat it.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> _polar = new("--polar")
    {
        HelpName = "FILE",
        Description = "The boat's polar." + (severalBoats ? " Repeat it to compare boats." : ""),
        Arity = severalBoats ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        CustomParser = given => [.. given.Tokens.Select(token => token.Value)],
    };

    private readonly Option<string> _from = One("--from", "LAT,LON", "The start, as 46.4,-2 or \"46 24.0N 2 00.0W\"."),
        _to = One("--to", "LAT,LON", "The finish."),
        _depart = One("--depart", "TIME", "As 2026-06-01T06:00Z, now or +6h. Default: now, or else the forecast's first step."),
        _coast = One("--coast", "none|world|gshhg|FILE", "No land, the built-in coast, GSHHG, or GeoJSON or a shapefile. Default: world."),
        _clearance = One("--clearance", "NM", "How far to keep from land. Default: 0.1."),
        _tackCost = One("--tack-cost", "SECONDS", "The time that a tack loses. Default: 60."),
        _gybeCost = One("--gybe-cost", "SECONDS", "The time that a gybe loses. Default: 60.");

    private readonly Option<bool> _demo = Flag("--demo", "Route a built-in example with synthetic wind. Other options override its own.");

    private readonly MarkOptions _marks = new();
    private readonly BoatOptions _boat = new();

    public ForecastOptions Forecasts { get; } = new();

    public MarkOptions Marks => _marks;

    public BoatOptions Boat => _boat;

    public SettingsFiles Files { get; } = new();

    public Option[] All => [.. Settings, .. Files.All];

    /// <summary>Those that a boat or passage file may hold.</summary>
    public Option[] Settings =>
    [
        _grib, _polar, _from, _to, .. _marks.All, _depart, _coast, _clearance, _tackCost, _gybeCost, .. _boat.All, .. Forecasts.All,
        _demo,
    ];

    /// <summary>What may name a file that the passage is read from.</summary>
    public string[] Inputs(ParseResult line) =>
    [
        .. Files.Inputs, .. _marks.Inputs(line), .. _boat.Inputs(line), .. line.GetValue(_grib) ?? [], .. Polars(line),
        line.GetValue(_coast) ?? "",
    ];

    /// <summary>
    /// Reads the passage. A track gives its ends, and its departure unless the line does. A connection may give its start and its forecast.
    /// </summary>
    public PassageProblem Read(ParseResult line, Reply reply, TimeProvider clock, TrackFile? track = null, Connection? connection = null) =>
        Read(line, reply, clock, track, connection, isCalm: false);

    /// <summary>The passage in a calm over the whole globe, whatever forecast is given.</summary>
    public PassageProblem ReadInCalm(ParseResult line, Reply reply, TimeProvider clock) =>
        Read(line, reply, clock, null, null, isCalm: true);

    private PassageProblem Read(ParseResult line, Reply reply, TimeProvider clock, TrackFile? track, Connection? connection, bool isCalm)
    {
        string[] gribs = line.GetValue(_grib) ?? [];
        bool fetches = isCalm || (connection is not null && gribs.Length == 0 && !line.GetValue(_demo));
        if (!fetches)
            connection?.RefuseDownload();
        if (!line.GetValue(_demo))
        {
            Require(line, [.. fetches ? (Option[])[] : [_grib], .. _boat.GiveBoat(line) ? (Option[])[] : [_polar],
                .. track is null ? (Option[])[_from, _to] : []]);
        }

        // Values come before files, so that a slip of the keyboard is refused at once.
        Position to = track?.Points[^1] ?? line.Position(_to) ?? Demo.To;
        Position from = connection is not null && line.GetValue(_from) is { } start && Connection.IsLive(start) ? connection.Locate(start)
            : track?.Points[0] ?? line.Position(_from) ?? Demo.From;
        Waymark[] via = _marks.Via(line);
        TypedTime? typed = line.Time(_depart, clock);
        DateTimeOffset? departure = typed is null ? track?.Departure : typed.Exact;
        double? clearanceNm = line.Number(_clearance, PassageProblem.MaxClearanceNm, "nautical miles");
        TimeSpan? tack = Cost(line, _tackCost), gybe = Cost(line, _gybeCost);

        string? polarPath = Polars(line).FirstOrDefault();
        if (Demo.Warning(wind: gribs.Length == 0 && !fetches, polar: polarPath is null && !_boat.GiveBoat(line)) is { } synthetic)
            reply.Warn(synthetic);
        Forecast? given = Forecasts.Open(line, gribs);
        Polar polar = _boat.Polar(line, polarPath is null ? null : PolarFile.Read(polarPath)) ?? Demo.Polar();
        Coast coast = CoastFile.Named(line.GetValue(_coast));
        Zone[] avoid = _marks.Avoid(line);
        PassageProblem Make(DateTimeOffset leaves, Forecast weather)
        {
            var passage = new PassageProblem(from, to, leaves, polar, weather, coast);
            return _boat.Apply(line, passage) with
            {
                Clearance = clearanceNm is { } nm ? Distance.FromNauticalMiles(nm) : passage.Clearance,
                Via = via,
                Avoid = avoid,
                TackCost = tack ?? passage.TackCost,
                GybeCost = gybe ?? passage.GybeCost,
            };
        }

        // The passage is made in a calm first, so that nothing is downloaded for one that would be refused.
        TimeSpan delay = typed?.Offset ?? default;
        if (fetches && (departure ?? clock.Now() + delay) is var first)
        {
            PassageProblem calm = Make(first, ForecastRequest.Calm(first));
            if (isCalm)
                return calm;
            given = Forecasts.Open(line, [connection!.Fetch(calm)]);
        }

        Forecast forecast = given ?? Demo.Forecast(departure ?? Demo.Departure);
        departure ??= given is null ? Demo.Departure + delay : AssumeDeparture(forecast.Wind, clock.Now(), delay, reply);
        return Make(departure.Value, Forecasts.Adjust(forecast, departure.Value, track?.Points ?? [from, .. via.SelectMany(Ends), to]));
    }

    /// <summary>The boats after the first, which is the passage's own. Each has the same other sails.</summary>
    public IEnumerable<Polar> OtherPolars(ParseResult line) =>
        Polars(line).Skip(1).Select(path => _boat.Polar(line, PolarFile.Read(path))!);

    public static Position[] Ends(Waymark mark) => [mark.At, mark.OtherEnd ?? mark.At];

    private string[] Polars(ParseResult line) => line.GetValue(_polar) ?? [];

    private static void Require(ParseResult line, params Option[] options)
    {
        Option[] missing = Array.FindAll(options, option => line.GetResult(option) is null or { Implicit: true });
        if (missing.Length == 0)
            return;
        string command = line.CommandResult.Command.Name, needs = string.Join(", ", missing.Select(one => $"{one.Name} {one.HelpName}"));
        throw new InputException(Codes.Usage,
            $"{command} needs {needs}. See 'layline {command} --help', or try 'layline {command} --demo'.");
    }

    private static TimeSpan? Cost(ParseResult line, Option<string> option) =>
        line.Number(option, PassageProblem.MaxManoeuvreMinutes * 60, "seconds") is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>Now if the forecast covers now, and otherwise its first step, after any delay that was typed.</summary>
    private static DateTimeOffset AssumeDeparture(FlowField wind, DateTimeOffset now, TimeSpan delay, Reply reply)
    {
        bool covered = now + delay >= wind.Times[0] && now <= wind.Times[^1];
        DateTimeOffset departure = (covered ? now : wind.Times[0]) + delay;
        string shifted = $"{Figures.Span(delay.Duration())} {(delay > TimeSpan.Zero ? "after" : "before")}";
        reply.Warn(new Notice(Codes.DepartureAssumed, (covered
            ? $"leaving {(delay == default ? "" : $"{shifted} ")}now, {Words.Time(departure)}."
            : $"leaving {(delay == default ? "at" : shifted)} the first step of {wind.Name}, {Words.Time(departure)}, because it does not "
                + "cover the present.") + " Give --depart for another time."));
        return departure;
    }
}
