namespace Layline.Formats;

/// <summary>The pieces that a chart is drawn with, and its colours.</summary>
internal static class Svg
{
    public const string Paper = "#fcfbf8", Sea = "#e6f0f5", Land = "#efe6cf", Shore = "#b3a47e", Grid = "#9db4c2", Wind = "#6f93ab";
    public const string Ink = "#22303a", FaintInk = "#66757f", Track = "#b5236f";

    public static string Number(double value) => Words.Number(Figures.Round(value, 1), "0.#");

    public static string Line(IEnumerable<Pixel> points) => $"M{string.Join(' ', points)}";

    public static string Path(string data, string style) => data.Length == 0 ? "" : $"<path {style} d=\"{data}\"/>\n";

    public static string Circle(Pixel at, double radius, string style) =>
        $"<circle cx=\"{Number(at.X)}\" cy=\"{Number(at.Y)}\" r=\"{Number(radius)}\" {style}/>\n";

    public static string Stroke(string colour, double width) => $"fill=\"none\" stroke=\"{colour}\" stroke-width=\"{Number(width)}\"";

    public static string Text(Pixel at, string text, string style = "") => $"<text {at.Attributes} {style}>{Markup.Escape(text)}</text>\n";

    /// <summary>Text over a pale outline of itself, to be read against anything.</summary>
    public static string Label(Pixel at, string text, string style) =>
        Text(at, text, $"{style} stroke=\"{Paper}\" stroke-width=\"3.5\" stroke-opacity=\".85\" paint-order=\"stroke\"");
}
