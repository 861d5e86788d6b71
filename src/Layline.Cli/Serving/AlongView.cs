using System.CommandLine;
using System.Text.Json;
using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Cli.Serving;

/// <summary>The weather at some places, each at its own time.</summary>
internal sealed class AlongView : View
{
    private readonly Option<string[]> _at = new("--at") { HelpName = "LAT,LON@TIME", Description = "A place and a time. Repeat it." };

    public AlongView()
        : base("along", "The wind over the ground, the current and the waves at some places and times, as along a route.") => Add(_at);

    protected override void Write(Utf8JsonWriter json, ParseResult line, Forecast? forecast)
    {
        static double? Round(double? value) => Figures.Round(value, 2);
        (Flow? Wind, Flow? Current, double? WaveHeightM) Sample(string text)
        {
            string[] parts = text.Split('@', 2);
            (Position place, DateTimeOffset time) = (OptionValues.Position(_at, parts[0]), OptionValues.Time(_at, parts[^1]));
            return (forecast?.Wind.At(place, time), forecast?.Current?.At(place, time), forecast?.WaveHeight?.At(place, time));
        }

        json.WriteRows<(Flow? Wind, Flow? Current, double? WaveHeightM)>("points",
        [
            new("windEastKn", at => Round(at.Wind?.EastKn)),
            new("windNorthKn", at => Round(at.Wind?.NorthKn)),
            new("currentEastKn", at => Round(at.Current?.EastKn)),
            new("currentNorthKn", at => Round(at.Current?.NorthKn)),
            new("waveHeightM", at => Round(at.WaveHeightM)),
        ], (line.GetValue(_at) ?? []).Select(Sample));
    }
}
