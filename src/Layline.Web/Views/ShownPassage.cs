using System.Text.Json;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Web.Views;

/// <summary>Writes the fields of an operation that shows what a passage is planned in.</summary>
internal delegate void ViewWriter(Utf8JsonWriter json, ShownPassage passage, SettingValues query);

/// <summary>As much of a passage as a request gives. It need not be whole, and only what is shown is checked.</summary>
internal sealed class ShownPassage
{
    private readonly PassageReader _reader;
    private readonly bool _isDemo;
    private readonly SettingValues _values;
    private readonly Job _job;
    private readonly Position[] _places;

    public ShownPassage(PassageRequest request, Job job)
    {
        (_reader, _isDemo, _values, _job) = (new PassageReader(request, job), request.Demo, request.Values, job);
        Departure = request.Values[PassageSettings.Depart, job.Now]?.Exact;
        _reader.FindNames();
        Position? Line(TextSetting line) => PassageLines.Read(_reader.Values, line)?.Middle;
        From = _reader.Values[PassageSettings.From] ?? Line(PassageSettings.StartLine) ?? (_isDemo ? Demo.From : null);
        To = _reader.Values[PassageSettings.To] ?? Line(PassageSettings.FinishLine) ?? (_isDemo ? Demo.To : null);
        Forecast? whole = _reader.Given ?? (_isDemo ? Demo.Forecast(Departure ?? Demo.Departure) : null)
            ?? _reader.Weather.ClimateAlone;
        Via = Marks.Via(From, To);
        _places = (From, To) is ({ } from, { } to) ? PassageMarks.Places(from, Via, to) : [];
        DateTimeOffset? begins = Departure ?? (whole == _reader.Weather.ClimateAlone ? job.Now : whole?.Wind.Times[0]);
        Forecast = whole is null ? null : _reader.Weather.Fit(whole, begins!.Value, _places);
        WorldCoast = () => PassageReader.CoastOf(null, job);
    }

    /// <summary>When the boat leaves, if the passage says.</summary>
    public DateTimeOffset? Departure { get; }

    public Position? From { get; }

    public Position? To { get; }

    public Waymark[] Via { get; }

    /// <summary>A race's start and finish lines.</summary>
    public IEnumerable<Waymark> Lines => ((TextSetting[])[PassageSettings.StartLine, PassageSettings.FinishLine])
        .Select(line => PassageLines.Read(_values, line)).OfType<Waymark>();

    public Forecast? Forecast { get; }

    /// <summary>The forecast of its files, without any climate.</summary>
    public Forecast? Given => _reader.Given;

    public Func<Coast> WorldCoast { get; }

    public Job Job => _job;

    public CancellationToken Cancellation => _job.Cancellation;

    /// <summary>The charts that were downloaded near it, if it has a draught.</summary>
    public CachedCharts Downloaded
    {
        get
        {
            if (_places.Length > 0)
                _reader.Charts.Cached.Choose([.. _places, .. _reader.Charts.OpenCanals.Select(canal => canal.Line[0])]);
            return _reader.Charts.Cached;
        }
    }

    /// <summary>Those that it names, and those that were downloaded.</summary>
    public ChartSet Charts
    {
        get
        {
            _ = Downloaded;
            return _reader.Charts.Charts;
        }
    }

    public Coast Shore => Charts.ShoreOver(PassageReader.CoastOf(_values.Text(PassageSettings.Coast), _job));

    public double NeededM => _reader.Charts.NeededM;

    public PassageMarks Marks => _reader.Marks;

    public IEnumerable<int> Members => _reader.Weather.Files?.Members ?? [];

    public Polar? Polar() => _reader.Boat.First() ?? (_isDemo ? Demo.Polar() : null);
}
