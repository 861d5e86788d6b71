using System.Text;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>A route as an SVG picture: a Mercator map of coast, wind and track, under a title and over a key.</summary>
internal static class RouteChart
{
    private const int Width = 1200, Height = 900, Left = 72, Top = 92, MapWidth = 1100, MapHeight = 700, LongestName = 40;

    public static string Draw(Route route, PassageProblem passage)
    {
        var track = new ChartTrack(route, new Pixel(MapWidth, MapHeight));
        DateTimeOffset forecastEnds = passage.Forecast.Wind.Times[^1];
        var course = new RouteLayer(route, forecastEnds, track);
        string title = $"{route.Waypoints[0].Position} to {route.Waypoints[^1].Position}";
        string times = $"Departs {When(route.Departure)}, arrives {When(route.Arrival)}. Wind up to {Figures.Fixed(route.MaxTwsKn, 0)} kn.";
        string faint = $"fill=\"{Svg.FaintInk}\"", right = "text-anchor=\"end\"";
        return string.Concat(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}"
                 font-family="Inter, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="12" fill="{Svg.Ink}"
                 stroke-linecap="round" stroke-linejoin="round">
            <title>{Markup.Escape(title)}</title>
            <rect width="{Width}" height="{Height}" fill="{Svg.Paper}"/>
            <clipPath id="map"><rect width="{MapWidth}" height="{MapHeight}"/></clipPath>
            <g transform="translate({Left} {Top})">
            <rect width="{MapWidth}" height="{MapHeight}" fill="{Svg.Sea}"/>
            <g clip-path="url(#map)">

            """,
            LandLayer.Draw(passage.Coast, track.View),
            WindLayer.Draw(passage, track, course.IsTaken),
            "</g>\n",
            Graticule.Draw(track.View),
            course.ToString(),
            $"<rect width=\"{MapWidth}\" height=\"{MapHeight}\" {Svg.Stroke(Svg.FaintInk, 1)}/>\n",
            Svg.Text(new(0, -46), Figures.Summary(route), "font-size=\"22\" font-weight=\"bold\""),
            Svg.Text(new(MapWidth, -46), title, $"font-size=\"15\" {right}"),
            Svg.Text(new(0, -18), times, $"font-size=\"14\" {faint}"),
            Key(route, route.Arrival > forecastEnds, new Pixel(0, MapHeight + 46)),
            Graticule.ScaleBar(track.View, new Pixel(MapWidth, MapHeight + 49)),
            Svg.Text(new(0, MapHeight + 74), Sources(passage), $"font-size=\"11\" {faint}"),
            Svg.Text(new(0, MapHeight + 92), "Not for navigation: Layline knows no depths.", "font-size=\"11\" font-weight=\"bold\""),
            Svg.Text(new(MapWidth, MapHeight + 92), $"Mercator. Coast: {passage.Coast.Credit ?? Brief(passage.Coast.Name)}",
                $"font-size=\"11\" {faint} {right}"),
            "</g>\n</svg>\n");
    }

    private static string When(DateTimeOffset time) => Figures.Clock(time, "ddd d MMM yyyy HH:mm 'UTC'");

    private static string Brief(string name) => name.Length <= LongestName ? name : $"…{name[^(LongestName - 1)..]}";

    private static string Sources(PassageProblem passage) => $"Wind: {Brief(passage.Forecast.Wind.Name)}. "
        + (passage.Forecast.Current is { } current ? $"Current: {Brief(current.Name)}. " : "") + $"Polar: {Brief(passage.Polar.Name)}.";

    private static string Key(Route route, bool beyondForecast, Pixel at)
    {
        var key = new StringBuilder();
        void Add(double width, Func<Pixel, string> symbol, string meaning)
        {
            key.Append(symbol(at + new Pixel(width / 2, 0))).Append(Svg.Text(at + new Pixel(width + 7, 4), meaning));
            at += new Pixel(width + 26 + (meaning.Length * 5.8), 0);
        }

        Add(26, centre => WindLayer.Barb(centre, Flow.From(90, 15), southern: true), "15 kn, when the boat passes nearest");
        Add(8, centre => RouteLayer.TimeMark(centre), "time (UTC; dates at 00:00)");
        if (route.Tacks > 0)
            Add(8, centre => RouteLayer.Symbol(Manoeuvre.Tack, centre), "tack");
        if (route.Gybes > 0)
            Add(8, centre => RouteLayer.Symbol(Manoeuvre.Gybe, centre), "gybe");
        if (beyondForecast)
            Add(27, centre => RouteLayer.Line([centre - new Pixel(13.5, 0), centre + new Pixel(13.5, 0)], true), "beyond the forecast");
        return key.ToString();
    }
}
