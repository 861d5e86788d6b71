using System.CommandLine;
using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Routing;

/// <summary>The options that choose among forecasts and change them.</summary>
internal sealed class ForecastOptions
{
    private const int MostPercent = 300, MostDelayHours = 240, MostMember = 65_535;

    private readonly Option<string>
        _after = One("--after-forecast", "hold|repeat|stop", "What follows the wind's last step. Default: hold."),
        _scale = One("--wind-scale", "PERCENT", "What if wind and gusts were this share of the forecast? Default: 100."),
        _veer = One("--wind-veer", "DEG", "What if the wind were turned clockwise by this? Negative backs it."),
        _delay = One("--wind-delay", "HOURS", "What if the weather came this much later? Negative is earlier."),
        _member = One("--member", "N", "Use only this member of an ensemble. The control is 0.");

    private WhatIf _whatIf = new();
    private Position[] _places = [];
    private string _names = "";

    public Option[] All => [_after, _scale, _veer, _delay, _member];

    /// <summary>The files that <see cref="Open"/> read.</summary>
    public Ensemble? Files { get; private set; }

    /// <summary>The passage's forecast before it was adjusted.</summary>
    public Forecast? Whole { get; private set; }

    public int? Member { get; private set; }

    /// <summary>Checks the options' values, and then reads the files, if there are any.</summary>
    public Forecast? Open(ParseResult line, string[] gribs)
    {
        Member = line.Count(_member, MostMember, least: 0);
        _whatIf = new WhatIf
        {
            After = (AfterForecast)(line.OneOf(_after, "hold", "repeat", "stop") ?? 0),
            Scale = (line.Number(_scale, MostPercent, "a percentage", least: 10) ?? 100) / 100,
            VeerDeg = line.Number(_veer, 180, "degrees", least: -180) ?? 0,
            Delay = TimeSpan.FromMinutes(Math.Round(60 * (line.Number(_delay, MostDelayHours, "hours", least: -MostDelayHours) ?? 0))),
        };
        if (Member is not null && gribs.Length == 0)
            throw new InputException(Codes.Usage, "--member needs an ensemble. Give one with --grib.");
        _names = string.Join('/', gribs);
        Files = gribs.Length == 0 ? null : Sandbox.Kept(_names, () => new Ensemble(gribs));
        return Files is null ? null : Sandbox.Kept($"{_names}/{Member}", () => Files.Open(Member));
    }

    /// <summary>Fits a forecast to a passage's departure and its places, in order, and changes it as the options ask.</summary>
    public Forecast Adjust(Forecast forecast, DateTimeOffset departure, Position[] places)
    {
        (Whole, _places) = (forecast, places);
        Forecast window = Series.Window(forecast, departure, places, _whatIf.Delay);
        return Sandbox.Current?.Keep(KeyOf(window), () => Change(window)) ?? Change(window);
    }

    /// <summary>Likewise for another forecast or departure of the same passage.</summary>
    public Forecast Adjust(Forecast forecast, DateTimeOffset departure) =>
        Change(Series.Window(forecast, departure, _places, _whatIf.Delay));

    /// <summary>All of a forecast's wind, with the name and the times that the what-ifs give it.</summary>
    public FlowField WindOf(Forecast forecast) => _whatIf.Apply(forecast).Wind;

    private Forecast Change(Forecast forecast) => _whatIf.Apply(forecast.Within(_places).Around(_places));

    /// <summary>All that an adjusted forecast depends on. Only a nested or large one depends on the places.</summary>
    private string KeyOf(Forecast forecast) => $"{_names}/{Member}/{Span(forecast.Wind)}/{Span(forecast.Current)}/{_whatIf}/"
        + ((forecast.Wind.Nest ?? forecast.Current?.Nest) is null && !forecast.IsLarge ? ""
            : string.Join('/', _places.Select(at => (at.LatDeg, at.LonDeg))));

    private static (long, int)? Span(FlowField? field) => field is null ? null : (field.Times[0].UtcTicks, field.Times.Count);
}
