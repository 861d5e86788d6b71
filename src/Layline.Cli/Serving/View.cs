using System.CommandLine;
using System.Text.Json;
using Layline.Cli.Routing;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Cli.Serving;

/// <summary>A command of the API alone, which shows what a passage is planned in. It works on a passage that has no route.</summary>
internal abstract class View : ToolCommand
{
    protected View(string name, string description)
        : base(name, description) => Array.ForEach(Passage.Settings, Add);

    public sealed override PassageOptions Passage { get; } = new();

    public override string Examples => "";

    /// <summary>When the boat leaves, if the passage says.</summary>
    protected DateTimeOffset? Departure { get; private set; }

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        Departure = line.Time(Named("--depart"), clock)?.Exact;
        return reply.Succeed(() => "", json => Write(json, line, ForecastOf(line)));
    }

    protected abstract void Write(Utf8JsonWriter json, ParseResult line, Forecast? forecast);

    private Option<string> Named(string name) => (Option<string>)Options.First(option => option.Name == name);

    protected Position? From(ParseResult line) => line.Position(Named("--from")) ?? (IsDemo(line) ? Demo.From : null);

    protected Position? To(ParseResult line) => line.Position(Named("--to")) ?? (IsDemo(line) ? Demo.To : null);

    protected static bool IsDemo(ParseResult line) => line.GetValue<bool>("--demo");

    private Forecast? ForecastOf(ParseResult line)
    {
        Forecast? forecast = Passage.Forecasts.Open(line, line.GetValue<string[]>("--grib") ?? [])
            ?? (IsDemo(line) ? Demo.Forecast(Departure ?? Demo.Departure) : null);
        Waymark[] via = Passage.Marks.Via(line);
        Position[] places = (From(line), To(line)) is ({ } from, { } to) ? [from, .. via.SelectMany(PassageOptions.Ends), to] : [];
        return forecast is null ? null : Passage.Forecasts.Adjust(forecast, Departure ?? forecast.Wind.Times[0], places);
    }
}
