using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Requests;

/// <summary>Opens the forecast that a scenario names, and takes from it what the planner asks for.</summary>
internal sealed class ScenarioForecast
{
    // The mean period of a Bretschneider sea as a share of its peak, by which the readers made one of the other.
    private const double MeanOfPeak = 0.772;

    private readonly Forecast _forecast;
    private readonly PlaneWeather _weather;
    private readonly PlaneArea _area;
    private readonly Job _job;
    private bool _givesWind, _givesCurrent;

    public ScenarioForecast(SettingValues values, Job job, PlaneArea area, double spanS)
    {
        var files = new PassageWeather(values, job) { MayLackWind = true };
        Forecast whole = files.Open()!;
        TypedTime? typed = values[PassageSettings.Depart, job.Now];
        Start = typed?.Exact ?? new AssumedDeparture(job).In(whole.Wind, typed?.Offset ?? default);
        (_job, _area, _forecast) = (job, area, files.Fit(whole, Start, [.. area.Places.Select(area.Plane.ToEarth)]));
        _weather = new PlaneWeather(_forecast, area, Start, spanS);
        foreach (Notice warning in _forecast.Warnings)
            job.Warn(warning);
    }

    public DateTimeOffset Start { get; }

    public bool HasWind => _forecast.HasWind;

    public bool HasCurrent => _forecast.Current is not null;

    public IEnumerable<Credit> Credits => _forecast.Credits;

    public PlaneFlow? Wind() => _weather.Wind() is var wind && (_givesWind = wind is not null) ? wind : null;

    public PlaneFlow? Current()
    {
        _job.WarnOfStreams([.. _area.Places.Select(_area.Plane.ToEarth)], _forecast.Current, Start, "the plan leaves out tidal streams");
        _givesCurrent = HasCurrent;
        return _weather.Current();
    }

    /// <summary>Where on a track the fields that were taken have no data, and whether one is too coarse for the area.</summary>
    public IEnumerable<Notice> Lacks((PlanePoint, double)[] track)
    {
        List<Notice> warnings =
            [.. _weather.Warnings, .. _givesWind ? _weather.WindLacks(track) : [], .. _givesCurrent ? _weather.CurrentLacks(track) : []];
        double cellM = Math.Max(_givesWind ? _forecast.Wind.Grid.LatStepDeg : 0, _givesCurrent ? _forecast.Current!.Grid.LatStepDeg : 0)
            * Earth.NmPerDeg * Earth.MetresPerNm;
        if (cellM > (_area.High - _area.Low).Length)
        {
            warnings.Add(new Notice(Codes.ForecastCoarse, $"the whole plan lies within one {Words.Number(cellM / 1000, "0.#")} km cell of "
                + "the forecast, which knows nothing of shelter, gusts or eddies there. Give the wind and current that you measure."));
        }

        return warnings;
    }

    /// <summary>The sea half-way between the area's ends, at the start. What the forecast lacks is null.</summary>
    public (double? HeightM, double? PeakPeriodS, double? FromDeg) Sea()
    {
        var middle = new PlanePoint((_area.Places[0].Vector + _area.Places[^1].Vector) * 0.5);
        Position at = _area.Plane.ToEarth(middle);
        if (_forecast.WavesFault is { } fault && _forecast.WaveHeight is null)
            throw new InputException(Codes.ForecastLacks, fault);
        if (HasCurrent)
            _job.Warn(new Notice(Codes.ForecastUnused, "a least-roll path is planned with no current, so the forecast's is not used."));
        Flow? travel = _forecast.WaveDirection is { } way && way.Steps.LackAt(at, Start) == Lack.None ? way.At(at, Start) : null;
        return (_forecast.WaveHeight?.At(at, Start), _forecast.WavePeriod?.At(at, Start) is > 0 and var meanS ? meanS / MeanOfPeak : null,
            travel is { SpeedKn: > 0 } known ? _area.Plane.ToPlaneDeg(known.FromDeg, middle) : null);
    }

    /// <summary>The error for something that the scenario leaves to the forecast.</summary>
    public InputException Lacking(string what, string key) => new(Codes.ForecastLacks, $"the forecast has no {what} at "
        + $"{_area.Plane.ToEarth(_area.Places[0])} on {Words.Time(Start)}. Give one that has, another `depart`, or {key} in the scenario.");
}
