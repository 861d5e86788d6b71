using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Sea;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>
/// What a scenario takes from beyond itself: its boat file, and on the earth its forecast, shore and charts. Flags come before the
/// scenario's own keys, and those before the boat file's.
/// </summary>
internal sealed class ScenarioWorld
{
    private readonly Entry _root;
    private readonly Job _job;
    private readonly SettingValues _values;
    private readonly bool _ignoresOwnBoat;
    private ScenarioForecast? _forecast;
    private ScenarioShore? _shore;

    /// <param name="file">The scenario.</param>
    /// <param name="keys">Its planner's own keys.</param>
    /// <param name="options">The job's settings.</param>
    /// <param name="job">The job, if there is one.</param>
    public ScenarioWorld(InputFile file, string[] keys, SettingValues? options, Job? job)
    {
        _root = ScenarioJson.Read(file).With(["name", "boat", .. keys, "origin", .. ScenarioSettings.OfEarth.Select(one => one.Key)]);
        (_job, options) = (job ?? new Job(new JobRunner { Files = file.Source }, default), options ?? SettingValues.None);
        (Inputs, Places) = ([file.Path], new ScenarioPlaces(_root));
        _values = PassageFile.Take(options.Only(ScenarioSettings.OfEarth), ScenarioSettings.OfEarth, _root);
        Checked(_values);
        if (Places.Plane is null && _values.FirstOf(ScenarioSettings.OfEarth) is { } earthly)
        {
            _values.Placing<int>(() => throw new InputException(Codes.Scenario, $"{earthly} needs a place on the earth, and the scenario "
                + "has only x and y. Give its places as lat and lon, or give it an origin."));
        }

        _ignoresOwnBoat = options.Has(ScenarioSettings.Boat);
        Boat = options.Text(ScenarioSettings.Boat) is { } path ? ReadBoat(_job.Files[path])
            : _root.Optional("boat") is { IsText: true } named ? named.File([], ReadBoat) : null;
        if (Boat is not null && Places.Plane is not null)
            _values = _values.Over(Boat.Values.Only([.. ScenarioSettings.OfEarth, PassageSettings.Zone]));
        Inputs.AddRange(Named(_values.Over(Boat?.Values ?? SettingValues.None)));
    }

    public Entry Root => _root;

    public ScenarioPlaces Places { get; }

    /// <summary>Every file that was read or named.</summary>
    public List<string> Inputs { get; }

    /// <summary>The boat file, if there is one.</summary>
    public BoatDescription? Boat { get; }

    /// <summary>Whether any land, chart or zone is named.</summary>
    public bool HasShore =>
        _values.FirstOf(Chart, Avoid, PassageSettings.Zone) is not null || _values.Text(PassageSettings.Coast) is not (null or "none");

    /// <summary>Where and when it is. The forecast and the shore must have been read.</summary>
    public PlanSite Site => Places.Plane is null ? PlanSite.Nowhere : new(Places.Plane)
    {
        Start = _forecast?.Start ?? _values[Depart, _job.Now]?.From(_job.Now),
        Credits = [.. _forecast?.Credits ?? [], .. _shore?.Credits ?? []],
    };

    /// <summary>The shore as its planner has it, once that has been read.</summary>
    public (PlaneArea Area, List<Shape> Shapes)? Outlines => _shore?.Outlines;

    public void Warn(Notice warning) => _job.Warn(warning);

    /// <summary>The object in which the scenario describes its own boat, unless the job was given another.</summary>
    public Entry? OwnBoat(string key) => _ignoresOwnBoat || (key == "boat" && Boat is not null) ? null
        : Boat is null && key != "boat" && _root.Optional("boat") is { } odd
            ? throw odd.Fault($"is not the name of a boat file. Give that in quotes, or describe the boat under {key}.")
        : Boat is null ? _root[key] : _root.Optional(key);

    /// <summary>What the scenario says of its boat under a key, over what the boat file says.</summary>
    public BoatFacts Facts(string planner, string key, string[] keys) => OwnBoat(key)?.With(keys) is var own && Boat is null
        ? new BoatFacts(own!) : Boat!.Facts(planner, own);

    /// <summary>The water in play, if the scenario is on the earth.</summary>
    public PlaneArea? Area(IEnumerable<PlanePoint> places, double spareM) => Places.Plane is { } plane ? new(plane, places, spareM) : null;

    /// <summary>The forecast over an area, if there is one.</summary>
    public ScenarioForecast? Forecast(PlaneArea? area, double spanS) => area is null || !_values.Has(PassageSettings.Grib) ? null
        : _forecast = _values.Placing(() => new ScenarioForecast(_values, _job, area, spanS));

    /// <summary>The scenario's own wind, or else the forecast's.</summary>
    public PlaneFlow? Wind() => _root.Optional("wind") is { } own ? Instead(own.Wind(Inputs, Places), "wind", _forecast?.HasWind)
        : _forecast is null ? null : _values.Placing(_forecast.Wind);

    public PlaneFlow Current() => _root.Optional("current") is { } own ? Instead(own.Current(Inputs), "current", _forecast?.HasCurrent)
        : _forecast?.Current() ?? PlaneFlow.Still;

    /// <summary>The land, shoals and zones for a boat, if any are given.</summary>
    /// <param name="draughtM">Null if it is not known.</param>
    /// <param name="hasOwn">Whether the scenario draws a shore of its own.</param>
    public ScenarioShore? Shore(double? draughtM, bool hasOwn)
    {
        if (_values.Has(UnderKeel) && !_values.Has(Chart))
            Warn(new Notice(Codes.DepthUnknown, $"{UnderKeel} is not kept, since no depths are known. Give {Chart}."));
        if (HasShore)
        {
            Position start = Places.Plane!.ToEarth(Places.Of(_root["start"]));
            return _shore = _values.Placing(() => new ScenarioShore(_values, _job, start, draughtM));
        }

        if (Places.Plane is not null && !hasOwn && !_values.Has(PassageSettings.Coast))
        {
            Warn(new Notice(Codes.NoShore, $"no shore is given, so the plan may cross land. Give {PassageSettings.Coast} or {Chart}, or "
                + $"{PassageSettings.Coast} none for open water."));
        }

        return null;
    }

    /// <summary>A plan with what the forecast and the ground do not know along its track. One that leaves their area fails.</summary>
    public Outcome<TPlan> Judged<TPlan>(Outcome<TPlan> outcome, PlaneGround? ground, Func<TPlan, IEnumerable<(PlanePoint At, double)>> of)
        where TPlan : class
    {
        if (!outcome.HasPlan || (ground is null && _forecast is null))
            return outcome;
        (PlanePoint At, double)[] track = [.. of(outcome.Plan)];
        return ground?.Strays(track.Select(point => point.At)) is { } reason ? new(reason, outcome.Warnings) : new(outcome.Plan,
            [.. outcome.Warnings, .. _forecast?.Lacks(track) ?? [],
                .. ground?.Doubts(ScenarioShore.Some(track).Select(one => one.At)) ?? []]);
    }

    private static SettingValues Checked(SettingValues values) => values.Placing(() =>
    {
        values.Check();
        return values;
    });

    private static IEnumerable<string> Named(SettingValues values) =>
        values.Files.Any() ? OfSweep.OfType<FileSetting>().SelectMany(setting => values.Texts(setting).Where(setting.NamesFile)) : [];

    private BoatDescription ReadBoat(InputFile file) =>
        new(Checked(PassageFile.Fill(SettingValues.None, OfSweep, null, file, Inputs)), _job.Files) { Name = file.Path };

    private PlaneFlow Instead(PlaneFlow own, string what, bool? isForecast)
    {
        if (isForecast == true)
            Warn(new Notice(Codes.ForecastUnused, $"the scenario gives its own {what}. Take that out to use the forecast's."));
        return own;
    }
}
