using Layline.Berthing;
using Layline.Formats.Almanac;
using Layline.Passage;
using Layline.Sea;
using static Layline.Formats.Svg;

namespace Layline.Formats;

/// <summary>A route as an SVG picture: a Mercator map of coast, wind and track, under a title and over a key.</summary>
internal static class RouteChart
{
    private const int MapWidth = 1100, MapHeight = 700;
    private const string OtherStyle = "fill=\"none\" stroke=\"#1f6fa8\" stroke-opacity=\".45\"";

    /// <summary>Draws a route, over any others that it is set beside, such as those of an ensemble's members.</summary>
    public static string Draw(Route route, PassageProblem passage, Route[]? beside = null, string meaning = "each forecast's own route",
        HarbourRun[]? runs = null)
    {
        var track = new ChartTrack(route, new Pixel(MapWidth, MapHeight), beside);
        PilotageSheet? pilotage = passage.Charts.Charts.Count == 0 ? null : new(route, passage, track.View, MapHeight + 70, ShipClock.Utc);
        string title = $"{route.Waypoints[0].Position} to {route.Waypoints[^1].Position}";
        string times = $"Departs {When(route.Departure)}, arrives " + (route.Arrivals is var (earliest, latest)
            ? $"from about {Figures.Clock(earliest, "ddd d MMM")} to {Figures.Clock(latest, "ddd d MMM")}, on climate."
            : $"{When(route.Arrival)}. Wind {(route.HasWind ? $"up to {Figures.Fixed(route.MaxTwsKn, 0)} kn" : "not known")}.");
        times += Figures.Handling(route) is [var first, .. var rest] ? $" {char.ToUpperInvariant(first)}{rest}." : "";
        bool isBusy = beside?.Length > 0 || route.Analysis is not null || passage.Via.Count + passage.Avoid.Count > 0
            || passage.HasLines;
        string faint = $"fill=\"{Svg.FaintInk}\"", right = "text-anchor=\"end\"";
        BerthInsets? insets = runs is [_, ..] ? new(runs, route, MapWidth, ShipClock.Utc) : null;
        int more = (pilotage?.HeightPx ?? 0) + (int)(insets?.HeightPx ?? 0), foot = MapHeight + more;
        return Svg.Sheet(more, Figures.Summary(route), times,
            Framed(route, passage, track, pilotage, ShipClock.Utc, beside ?? []),
            Svg.Text(new(MapWidth, -46), title, $"font-size=\"15\" {right}"),
            Key(route, passage, new ChartKey(new Pixel(0, MapHeight + 46)), "UTC").ToString(),
            pilotage?.Below ?? "",
            insets?.Draw(MapHeight + 58 + (pilotage?.HeightPx ?? 0)) ?? "",
            new ChartKey(new Pixel(pilotage is null ? 270 : 350, foot + 88)).AddMarks(passage).AddAnalysis(route.Analysis)
                .AddLine(OtherStyle, meaning, beside?.Length > 0).ToString(),
            Graticule.ScaleBar(track.View, new Pixel(MapWidth, MapHeight + 49)),
            Svg.Text(new(0, foot + 74), Sources(passage), $"font-size=\"11\" {faint}"),
            Svg.Text(new(0, foot + 92), Disclaimer(passage), "font-size=\"11\" font-weight=\"bold\""),
            Svg.Text(new(MapWidth, foot + (isBusy ? 74 : 92)), Credit(passage), $"font-size=\"11\" {faint} {right}"));
    }

    /// <summary>The map alone, in its frame.</summary>
    public static string Framed(
        Route route, PassageProblem passage, ChartTrack track, PilotageSheet? pilotage, ShipClock clock, Route[] beside)
    {
        var course = new RouteLayer(route, passage.Forecast.Wind.Ends, track, pilotage?.Dangers, clock);
        string Beside(Route other) => Svg.Path(Svg.Line(track.View.Project(RouteTrack.Of(other).Select(fix => fix.Position))), OtherStyle);
        return Map(track.View,
                pilotage?.UnderLand ?? "",
                AnalysisLayer.Contours(route, track.View),
                LandLayer.Draw(passage.Coast, track.View),
                pilotage?.OverLand ?? "",
                MarkLayer.Zones(passage, track.View),
                route.HasWind ? WindLayer.Draw(passage, track, course.IsTaken) : "",
                AnalysisLayer.Alternatives(route, track),
                string.Concat(beside.Select(Beside)),
                MarkLayer.Marks(passage, track.View))
            + $"{course}<rect width=\"{Number(track.View.Size.X)}\" height=\"{Number(track.View.Size.Y)}\" "
            + $"{Svg.Stroke(Svg.FaintInk, 1)}/>\n";
    }

    /// <summary>The sea, with layers that are cut off at its edge, under the graticule.</summary>
    public static string Map(ChartView view, params string[] layers) => $"""
        <clipPath id="map"><rect width="{Number(view.Size.X)}" height="{Number(view.Size.Y)}"/></clipPath>
        <rect width="{Number(view.Size.X)}" height="{Number(view.Size.Y)}" fill="{Svg.Sea}"/>
        <g clip-path="url(#map)">
        {string.Concat(layers)}</g>
        {Graticule.Draw(view)}
        """;

    public static string Disclaimer(PassageProblem passage) => passage.Charts.ShowsSeabed ? RouteNotes.Disclaimer(passage)
        : $"Not for navigation: {(passage.Charts.Charts.Count > 0 ? "these charts have" : "Layline knows")} no depths.";

    public static string Credit(PassageProblem passage) => $"Mercator. Coast: {passage.Coast.Credit ?? Brief(passage.Coast.Name)}";

    private static string When(DateTimeOffset time) => Figures.Clock(time, "ddd d MMM yyyy HH:mm 'UTC'");

    public static string Sources(PassageProblem passage) => $"Wind: {Brief(RouteNotes.WindName(passage))}. "
        + (passage.Forecast.Current is { } current ? $"Current: {Brief(current.Name)}. " : "") + $"Polar: {Brief(passage.Polar.Name)}."
        + (passage.Forecast.Credits is [_, ..] credits ? $" Data: {string.Join("; ", credits.Select(one => one.Brief))}." : "");

    public static ChartKey Key(Route route, PassageProblem passage, ChartKey key, string zone) => key
        .Add(26, centre => WindLayer.Barb(centre, Flow.From(90, 15), southern: true), "15 kn, when the boat passes nearest", route.HasWind)
        .Add(8, centre => RouteLayer.TimeMark(centre), $"time ({zone}; dates at 00:00)")
        .Add(8, centre => RouteLayer.Symbol(Manoeuvre.Tack, centre), "tack", route.Tacks > 0)
        .Add(8, centre => RouteLayer.Symbol(Manoeuvre.Gybe, centre), "gybe", route.Gybes > 0)
        .Add(8, RouteLayer.Wait, "wait", route.WaitTime > TimeSpan.Zero)
        .AddLine(RouteLayer.EngineStyle, "motoring", route.Waypoints.Any(at => at.Leg is { IsMotoring: true, Canal: null }))
        .AddLine(RouteLayer.CanalStyle, RouteNotes.FollowTheCanal, route.Waypoints.Any(at => at.Leg?.Canal is not null))
        .AddLine(RouteLayer.Style(beyondForecast: true), route.Climate is null ? "beyond the forecast" : "on climate",
            route.Arrival > passage.Forecast.Wind.Ends || route.Climate is not null);
}
