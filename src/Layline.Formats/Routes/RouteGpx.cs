using System.Text;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>
/// A route as GPX 1.1. A point's time means to OpenCPN when it was created, so the timing is also in OpenCPN's extensions, whose prefix
/// must be spelled just so. Points have no GUID: one that OpenCPN knows would bring back the old point.
/// </summary>
internal static class RouteGpx
{
    public static string Write(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings)
    {
        string name = $"{route.Waypoints[0].Position} to {route.Waypoints[^1].Position}";
        string about = $"{Figures.Summary(route)}. Wind: {passage.Forecast.Wind.Name}. Polar: {passage.Polar.Name}. "
            + string.Concat(warnings.Select(warning => $"Warning: {warning.Message} ")) + "Layline knows no depths: use a chart.";
        var gpx = new StringBuilder($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <gpx version="1.1" creator="Layline" xmlns="http://www.topografix.com/GPX/1/1" xmlns:opencpn="http://www.opencpn.org">
              <rte>
                <name>{Markup.Escape(name)}</name>
                <desc>{Markup.Escape(about)}</desc>
                <extensions>
                  <opencpn:planned_departure>{Figures.Iso(route.Departure)}</opencpn:planned_departure>
                  <opencpn:time_display>UTC</opencpn:time_display>
                </extensions>

            """);
        for (int n = 0; n < route.Waypoints.Count; n++)
            gpx.Append(Point(route, n));
        return gpx.Append("  </rte>\n</gpx>\n").ToString();
    }

    private static string Point(Route route, int n)
    {
        Waypoint at = route.Waypoints[n];
        double lon = Figures.Round(at.Position.LonDeg, Figures.DegreeDecimals);
        lon = lon == 180 ? -180 : lon; // the schema stops short of +180

        // OpenCPN applies a point's speed to the leg that arrives there.
        string speed = n > 0 ? $" planned_speed=\"{Figures.Fixed(route.Waypoints[n - 1].Leg!.MeanSpeedKn, 3)}\"" : "";
        string leaves = at.Leg is null ? "" : $" etd=\"{Figures.Clock(at.Time, "yyyy-MM-dd'T'HH:mm:ss")}\"";
        return $"""
                <rtept lat="{Figures.Fixed(at.Position.LatDeg, Figures.DegreeDecimals)}" lon="{Figures.Fixed(lon, Figures.DegreeDecimals)}">
                  <time>{Figures.Iso(at.Time)}</time>
                  <name>{(at.Mark is { } mark ? Markup.Escape(mark) : n == 0 ? "Start" : at.Leg is null ? "Finish" : $"WP{n:000}")}</name>
                  <desc>{Describe(at)}</desc>
                  <extensions><opencpn:rte_properties{speed}{leaves}/></extensions>
                </rtept>

            """;
    }

    private static string Describe(Waypoint at)
    {
        string text = $"{Words.Time(at.Time)}. Wind {Figures.Compass(at.Wind.FromDeg)} {Figures.Fixed(at.Wind.SpeedKn, 0)} kn.";
        if (at.Leg is not { } leg)
            return text;
        if (leg.IsWait)
            return $"{text} Wait here for {Figures.Span(leg.Duration)}.";
        string action = at.Manoeuvre == Manoeuvre.None ? (leg.IsMotoring ? "Motor" : "Steer") : $"{at.Manoeuvre}, then steer";
        return $"{text} {action} {Figures.Compass(leg.HeadingDeg)}T for {Figures.Miles(leg.Distance)} nm."
            + (leg.BeyondForecast ? " Beyond the forecast." : "");
    }
}
