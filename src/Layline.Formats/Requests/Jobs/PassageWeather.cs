using Layline.Formats.Climates;
using Layline.Geometry;
using Layline.Sea;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>Opens a passage's forecast, cuts it to the passage, applies the what-ifs and carries it on in climate.</summary>
internal sealed class PassageWeather(SettingValues values, Job job)
{
    private readonly WhatIf _whatIf = new()
    {
        After = (AfterForecast)(values[PassageSettings.AfterForecast] ?? 0),
        Scale = values.OrUsual(WindScale) / 100,
        VeerDeg = values.OrUsual(WindVeer),
        Delay = TimeSpan.FromMinutes(Math.Round(60 * values.OrUsual(WindDelay))),
    };

    private readonly Climate? _climate = ClimateOf(values, job);
    private Position[] _places = [];
    private string _names = "";

    /// <summary>The files that were opened.</summary>
    public Ensemble? Files { get; private set; }

    /// <summary>The passage's forecast before it was fitted.</summary>
    public Forecast? Whole { get; private set; }

    public int? Member { get; } = values[PassageSettings.Member];

    /// <summary>False for a motor vessel, unless its forecast is to fade into climate.</summary>
    public bool NeedsWind => _climate is not null || !(MayLackWind || PassageBoat.IsUnderPowerAlone(values));

    /// <summary>Whether a current or waves alone will do, whatever the boat.</summary>
    public bool MayLackWind { get; init; }

    /// <summary>What stands for the forecast when there is only climate, and has every time. It must be fitted before use.</summary>
    public Forecast? ClimateAlone => field ??= _climate is null || values.Has(PassageSettings.Grib) || values[PassageSettings.Demo] ? null
        : new Forecast(FlowField.Wind(_climate.Name, new LatLonGrid(-90, 90, 2, 0, 360, 2), [DateTimeOffset.MinValue], (_, _) => default));

    /// <summary>The forecast that the settings name, if they name one.</summary>
    public Forecast? Open() => values.Has(PassageSettings.Grib)
        ? Open([.. values.Texts(PassageSettings.Grib).Select(path => job.Files[path])])
        : Member is null ? null
        : throw new InputException(Codes.Usage, $"{PassageSettings.Member} needs an ensemble. Give one with {PassageSettings.Grib}.");

    public Forecast Open(InputFile[] inputs)
    {
        _names = string.Join('/', inputs.Select(input => input.Path));
        Ensemble files = Files = job.Kept(_names, () => new Ensemble(inputs));
        Forecast forecast = job.Kept($"{_names}/{Member}/{NeedsWind}", () => files.Open(Member, NeedsWind));
        return forecast.HasWind || values.FirstOf(WindScale, WindVeer) is not { } whatIf ? forecast
            : throw new InputException(Codes.ForecastLacks, $"{whatIf} changes the wind, and the forecast has none. Leave it out.");
    }

    /// <summary>Fits a forecast to a passage's departure and its places, in order, and changes it as the settings ask.</summary>
    public Forecast Fit(Forecast forecast, DateTimeOffset departure, Position[] places)
    {
        (Whole, _places) = (forecast, places);
        Forecast window = Series.Window(forecast, departure, places, _whatIf.Delay);
        return WithClimate(forecast, departure, () => job.Runner.Cache?.Keep(KeyOf(window), () => Change(window)) ?? Change(window));
    }

    /// <summary>Likewise for another forecast or departure of the same passage.</summary>
    public Forecast Fit(Forecast forecast, DateTimeOffset departure) =>
        WithClimate(forecast, departure, () => Change(Series.Window(forecast, departure, _places, _whatIf.Delay)));

    /// <summary>All of a forecast's wind, with the name and the times that the what-ifs give it.</summary>
    public FlowField WindOf(Forecast forecast) => _whatIf.Apply(forecast).Wind;

    private static (long, int)? Span(FlowField? field) => field is null ? null : (field.Times[0].UtcTicks, field.Times.Count);

    private static Climate? ClimateOf(SettingValues values, Job job)
    {
        if (values.Texts(PassageSettings.Climate) is not [_, ..] paths)
            return null;
        return values[PassageSettings.AfterForecast] > 0
            ? throw new InputException(Codes.Usage,
                $"{PassageSettings.AfterForecast} and {PassageSettings.Climate} both say what follows the forecast. Leave one out.")
            : job.Kept($"climate:{string.Join('\n', paths)}", () => ClimateFile.Read([.. paths.Select(path => job.Files[path])]));
    }

    private Forecast WithClimate(Forecast forecast, DateTimeOffset departure, Func<Forecast> fitted)
    {
        if (_climate is null)
            return fitted();
        if (forecast == ClimateAlone && values.FirstOf(WindScale, WindVeer, WindDelay) is { } whatIf)
            throw new InputException(Codes.Usage, $"{whatIf} changes a forecast, and there is only climate. Leave it out.");
        return ClimateCover.Over(_climate, forecast == ClimateAlone ? null : fitted(), departure, _places);
    }

    private Forecast Change(Forecast forecast) => _whatIf.Apply(forecast.Within(_places).Around(_places));

    /// <summary>All that a fitted forecast depends on. Only a nested or large one depends on the places.</summary>
    private string KeyOf(Forecast forecast) => $"{_names}/{Member}/{Span(forecast.Wind)}/{Span(forecast.Current)}/{_whatIf}/"
        + (forecast.IsNested || forecast.IsLarge ? string.Join('/', _places.Select(at => (at.LatDeg, at.LonDeg))) : "");
}
