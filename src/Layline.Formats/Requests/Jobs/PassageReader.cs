using Layline.Formats.Download;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Formats.Requests;

/// <summary>Makes a request into a passage: it reads the files, and lets the demo stand in for what is missing.</summary>
internal sealed class PassageReader(PassageRequest request, Job job)
{
    private SettingValues _values = PassageSettings.ToBerth.AsEnd(PassageSettings.FromBerth.AsEnd(request.Values));
    private NamedPlaces? _names;
    private Forecast? _given;

    /// <summary>The request's settings, with positions for its names once those are found.</summary>
    public SettingValues Values => _values;

    /// <summary>The forecast that the settings name, if they name one.</summary>
    public Forecast? Given => _given ??= Weather.Open();

    public PassageMarks Marks => new(_values, job.Files, job.Warn);

    public PassageBoat Boat { get; } = new(request.Values, job.Files);

    public PassageCharts Charts => field ??= new(_values, job);

    public PassageWeather Weather => field ??= new(_values, job);

    /// <summary>A track that gives the ends, and the departure unless the request does.</summary>
    public TrackFile? Track { get; init; }

    /// <summary>How far round the course the boat is, for a job that may begin part-way.</summary>
    public BoatUnderWay? UnderWay { get; init; }

    /// <summary>The start, if an instrument gives it.</summary>
    public Func<string, Position>? Locate { get; init; }

    /// <summary>What downloads the forecast for a passage in a calm, if that is how the forecast comes.</summary>
    public Func<PassageProblem, string>? Fetch { get; init; }

    /// <summary>Whether the polars after the first have a use.</summary>
    public bool ComparesBoats { get; init; }

    /// <summary>Whether the job plans a berth, or needs only its place. Any other refuses one.</summary>
    public bool TakesBerths { get; init; }

    public static Coast CoastOf(string? name, Job job) => job.Kept(name ??= PassageSettings.Coast.Default!,
        () => CoastFile.Named(job.Files[name]));

    public PassageProblem Read() => Read(isCalm: false);

    /// <summary>The passage in a calm over the whole globe, whatever forecast is given.</summary>
    public PassageProblem ReadInCalm() => Read(isCalm: true);

    /// <summary>A passage with the request's time to arrive by, for a job that plans to one.</summary>
    public PassageProblem WithDeadline(PassageProblem passage)
    {
        if (_values[PassageSettings.ArriveBy, job.Now]?.From(passage.Departure) is not { } time)
            return passage;
        return time > passage.Departure ? passage with { ArriveBy = time } : throw new InputException(Codes.Usage,
            $"{PassageSettings.ArriveBy} {Words.Time(time)} is not after the departure, {Words.Time(passage.Departure)}. "
            + $"Give a later time, or an earlier {PassageSettings.Depart}.");
    }

    /// <summary>Finds the places that the request gives by name.</summary>
    /// <param name="known">Places of the passage that its settings do not hold, which tell namesakes apart.</param>
    public void FindNames(params Position[] known)
    {
        _values = PassageLines.Settle(_values, isUnderWay: Track is not null || UnderWay is { IsKnown: true });
        if (_names is not null || (_names = NamedPlaces.In(_values, PlaceTexts.OfPassage, job)) is null)
            return;
        _names.Choose(_values.Has(PassageSettings.Climate) ? null : Given?.Wind.Grid, known);
        _values = _names.Values;
    }

    private PassageProblem Read(bool isCalm)
    {
        bool fetches = isCalm || Fetch is not null;
        if (!TakesBerths)
            BerthJob.Refuse(_values);
        Check(fetches);
        foreach (Notice warning in Track?.Warnings ?? [])
            job.Warn(warning);
        Position? live = Locate is not null && _values.Text(PassageSettings.From) is { } start && PositionSetting.IsLive(start)
            ? Locate(start) : null;
        FindNames((live ?? UnderWay?.Position) is { } boat ? [boat] : []);
        Waymark[]? via = null;
        PassageEnds Ends() => PassageEnds.Read(_values, (from, to) => via ??= Marks.Via(from, to), live, Track, UnderWay);
        PassageEnds ends = Ends();
        TypedTime? typed = UnderWay?.Time is null ? _values[PassageSettings.Depart, job.Now] : null;
        DateTimeOffset? departure = typed is null ? UnderWay?.Time ?? Track?.Departure : typed.Exact;

        bool hasWind = _values.Has(PassageSettings.Grib) || fetches || Weather.ClimateAlone is not null;
        if (Demo.Warning(wind: !hasWind, polar: !Boat.IsGiven) is { } synthetic)
            job.Warn(synthetic);
        Forecast? given = Given;
        Polar polar = Boat.First() ?? Demo.Polar();
        foreach (Notice warning in Boat.Curve?.Warnings ?? [])
            job.Warn(warning);
        Position[] places = Track?.Points ?? [.. ends.Places, .. Charts.OpenCanals.Select(canal => canal.Line[0])];
        Charts.Cached.Choose(places);
        Coast coast = Canals.Shut(Charts.Charts.ShoreOver(CoastOf(_values.Text(PassageSettings.Coast), job)));
        foreach (Notice warning in Charts.Charts.Warnings)
            job.Warn(warning);
        if (_names is not null && Track is null && Charts.Charts.ShowsSeabed)
        {
            _names.Deepen(Charts.Charts.Ground(coast, new(Charts.NeededM)), Charts.NeededM);
            (SettingValues shallow, _values) = (_values, _names.Values);
            via = shallow.Texts(PassageSettings.Via).SequenceEqual(_values.Texts(PassageSettings.Via)) ? via : null;
            ends = Ends();
        }

        _names?.Tell();
        Zone[] avoid = Marks.Avoid(ends.From);
        ends = ends.Afloat(coast, avoid);
        PassageProblem Make(DateTimeOffset leaves, Forecast weather) =>
            Charts.Apply(Boat.Apply(new PassageProblem(ends.From, ends.To, leaves, polar, weather, coast)) with
            {
                Clearance = Distance.FromNauticalMiles(_values.OrUsual(PassageSettings.Clearance)),
                FromName = UnderWay?.Position is null ? _names?.NameIn(PassageSettings.From) : null,
                ToName = _names?.NameIn(PassageSettings.To),
                Berthed = (_values.Has(PassageSettings.FromBerth), _values.Has(PassageSettings.ToBerth)),
                Via = ends.Via,
                StartLine = ends.StartLine,
                FinishLine = ends.FinishLine,
                Behind = ends.Behind,
                Tack = UnderWay?.TackIn(weather, leaves) ?? Tack.None,
                Avoid = avoid,
            }).Sounded(movesEnds: Track is null && BerthJob.Asked(_values) is null);

        // The passage is made in a calm first, so that nothing is downloaded for one that would be refused.
        TimeSpan delay = typed?.Offset ?? default;
        if (fetches && (departure ?? job.Now + delay) is var first)
        {
            PassageProblem calm = Make(first, ForecastRequest.Calm(first));
            if (isCalm)
                return calm;
            given = Weather.Open([FileSource.Disk[Fetch!(calm)]]);
        }

        if (given is null && (given = Weather.ClimateAlone) is not null)
            departure ??= new AssumedDeparture(job).Now(delay);
        Forecast forecast = given ?? Demo.Forecast(departure ?? Demo.Departure);
        departure ??= given is null ? Demo.Departure + delay : new AssumedDeparture(job).In(forecast.Wind, delay);
        return Make(departure.Value, Weather.Fit(forecast, departure.Value, places));
    }

    private void Check(bool fetches)
    {
        List<Setting> needed = [];
        if (!fetches && !_values.Has(PassageSettings.Climate))
            needed.Add(PassageSettings.Grib);
        if (!Boat.IsGiven)
            needed.Add(PassageSettings.Polar);
        if (Track is null && UnderWay?.Position is null && !_values.Has(PassageSettings.StartLine))
            needed.Add(PassageSettings.From);
        if (Track is null && !_values.Has(PassageSettings.FinishLine))
            needed.Add(PassageSettings.To);
        needed.RemoveAll(_values.Has);
        if (needed.Count > 0 && !_values[PassageSettings.Demo])
        {
            throw new InputException(Codes.Usage, $"the passage needs {string.Join(", ", needed.Select(one => $"{one} {one.Form}"))}. "
                + $"Give {(needed.Count == 1 ? "that" : "those")}, or try {PassageSettings.Demo}.");
        }

        if (!ComparesBoats && _values.Texts(PassageSettings.Polars).Count > 1)
            throw new InputException(Codes.Usage,
                $"{PassageSettings.Polar} names several boats, and only a sweep compares them. Give one.");
        _values.Check();
    }
}
