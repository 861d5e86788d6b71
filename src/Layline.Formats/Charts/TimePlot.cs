using System.Text;

namespace Layline.Formats;

/// <summary>Lines against time, in a box.</summary>
/// <param name="title">What is plotted, with its unit.</param>
/// <param name="leastSpan">The least range of the vertical axis, so that a steady value looks steady.</param>
internal sealed class TimePlot(string title, double leastSpan)
{
    private readonly List<((double Seconds, double Value)[] Points, string Style)> _lines = [];

    /// <summary>Times that get a labelled rule.</summary>
    public IReadOnlyList<(double Seconds, string Label)> Events { get; init; } = [];

    /// <summary>How a value is written on the axis.</summary>
    public Func<double, string> Label { get; init; } = value => Words.Number(value, "0.###");

    public TimePlot Add(IEnumerable<(double Seconds, double Value)> points, string style)
    {
        _lines.Add(([.. points], style));
        return this;
    }

    public string Draw(Pixel corner, Pixel size)
    {
        (double Seconds, double Value)[] all = [.. _lines.SelectMany(line => line.Points)];
        double end = Math.Max(all.Max(point => point.Seconds), 1e-3);
        double low = all.Min(point => point.Value), high = all.Max(point => point.Value);
        double spare = Math.Max(0, leastSpan - (high - low)) / 2, step = Ticks.Step(Math.Max(high - low, leastSpan) / 5);
        low = Math.Floor((low >= 0 ? Math.Max(0, low - spare) : low - spare) / step) * step;
        high = Math.Ceiling((high + spare) / step) * step;
        Pixel At(double seconds, double value) => corner + new Pixel(size.X * seconds / end, size.Y * (high - value) / (high - low));
        string faint = $"font-size=\"11\" fill=\"{Svg.FaintInk}\"", rule = $"{Svg.Stroke(Svg.Grid, 1)} stroke-opacity=\".5\"";

        var svg = new StringBuilder(Svg.Text(corner - new Pixel(0, Events.Count > 0 ? 22 : 10), title, "font-weight=\"bold\""));
        foreach (double value in Ticks.Within(low, high, step))
        {
            svg.Append(Svg.Path(Svg.Line([At(0, value), At(end, value)]), rule))
                .Append(Svg.Text(At(0, value) + new Pixel(-6, 4), Label(value), $"{faint} text-anchor=\"end\""));
        }

        foreach (double seconds in Ticks.Within(0, end, Ticks.Step(end * 50 / size.X)))
            svg.Append(Svg.Text(At(seconds, low) + new Pixel(0, 15), $"{Words.Number(seconds)} s", $"{faint} text-anchor=\"middle\""));
        foreach ((double seconds, string label) in Events)
        {
            svg.Append(Svg.Path(Svg.Line([At(seconds, low), At(seconds, high)]), $"{Svg.Stroke(Svg.FaintInk, 1)} stroke-dasharray=\"2 4\""))
                .Append(Svg.Text(At(seconds, high) - new Pixel(0, 5), label, $"{faint} text-anchor=\"middle\""));
        }

        foreach (((double Seconds, double Value)[] points, string style) in _lines)
            svg.Append(Svg.Path(Svg.Line(points.Select(point => At(point.Seconds, point.Value))), style));
        return svg.ToString();
    }
}
