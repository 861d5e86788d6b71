using Layline.Passage;

namespace Layline.Formats;

/// <summary>The names and notes that a plotter shows for a route and its waypoints.</summary>
internal static class RouteNotes
{
    public static string Name(Route route) => $"{route.Waypoints[0].Position} to {route.Waypoints[^1].Position}";

    public static string Name(Waypoint at, int n) => at.Mark ?? (n == 0 ? "Start" : at.Leg is null ? "Finish" : $"WP{n:000}");

    public static string About(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings) =>
        $"{Figures.Summary(route)}. Wind: {passage.Forecast.Wind.Name}. Polar: {passage.Polar.Name}. "
        + string.Concat(warnings.Select(warning => $"Warning: {warning.Message} ")) + "Layline knows no depths: use a chart.";

    public static string About(Waypoint at)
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
