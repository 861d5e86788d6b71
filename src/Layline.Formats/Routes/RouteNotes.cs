using System.Globalization;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>The names, notes and warnings that go to a plotter with a route and its waypoints.</summary>
internal static class RouteNotes
{
    /// <summary>What every output has in place of a course, on a leg in a canal.</summary>
    public const string FollowTheCanal = "follow the canal";

    private const int ManyPoints = 100;

    /// <summary>
    /// As <c>01Jun 0600 9F3A</c>: the departure, and a check on the points and times, which tells two plans for one departure apart.
    /// Garmin's GPSMAP 4000 to 7000 keep 15 characters of a route's name (support.garmin.com, FAQ HGD9XaRzls9HmNiZcs15I6).
    /// </summary>
    public static string Name(Route route)
    {
        // FNV-1a, folded to 16 bits.
        uint hash = 2166136261;
        foreach (char letter in string.Concat(route.Waypoints.Select(at => $"{at.Position}{Words.Time(at.Time)}")))
            hash = unchecked((hash ^ letter) * 16777619);
        string check = ((hash >> 16) ^ (hash & 0xFFFF)).ToString("X4", CultureInfo.InvariantCulture);
        return $"{Figures.Clock(route.Departure, "ddMMM HHmm")} {check}";
    }

    /// <summary>What to do on a leg that is only a sketch, or null.</summary>
    public static string? Instruction(Leg leg) =>
        leg.Harbour is { } kind ? BerthWords.Order(kind) : leg.Canal is null ? null : FollowTheCanal;

    public static string Name(Waypoint at, int n, PassageProblem passage) => PlainText.Line(at.Mark
        ?? (n == 0 ? passage.FromName ?? "Start" : at.Leg is null ? passage.ToName ?? "Finish"
        : at.Leg.Harbour is not null ? $"HBR{n:000}" : at.Leg.Canal is null ? $"WP{n:000}" : $"CANAL{n:000}"));

    /// <summary>An end's position, after its name if it has one.</summary>
    public static string End(string? name, Waypoint at) => name is null ? $"{at.Position}" : $"{PlainText.Line(name)}, {at.Position}";

    /// <summary>What someone who takes the route to a plotter should know.</summary>
    public static IEnumerable<Notice> Warnings(Route route)
    {
        (IReadOnlyList<Waypoint> points, double strayNm) = route.Plotted;
        if (points.Count > ManyPoints)
        {
            yield return new Notice(Codes.ManyWaypoints, $"the route has {points.Count} points for a plotter, and some plotters take "
                + $"{ManyPoints} or fewer. Check that yours has kept them all, or plan the route with `maxWaypoints` {ManyPoints}.");
        }

        if (Figures.Round(strayNm, 1) > PlotterRoute.UsualStrayNm)
        {
            yield return new Notice(Codes.RhumbLines, $"with {points.Count} points, a plotter's rhumb lines stray up to "
                + $"{Figures.Fixed(strayNm, 1)} nm from the route. They keep the clearance, but the times and any limits were worked out "
                + "on the route itself. Raise `maxWaypoints` to follow it more closely.");
        }
    }

    public static string About(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings)
    {
        IEnumerable<Notice> all = warnings.Concat(Warnings(route).ExceptBy(warnings.Select(told => told.Code), own => own.Code));
        string warned = string.Concat(all.Select(warning => $"Warning: {warning.Message} "));

        // The notice of a download has its credit already.
        IEnumerable<string> credits =
            passage.Forecast.Credits.Concat(passage.Charts.Credits).Select(credit => $"{credit.Full} ")
                .Where(text => !warned.Contains(text, StringComparison.Ordinal));
        return PlainText.Line($"{End(passage.FromName, route.Waypoints[0])} to {End(passage.ToName, route.Waypoints[^1])}, "
            + $"{Words.Time(route.Departure)}. {Figures.Summary(route)}. {AboutFuel(route)}Wind: {WindName(passage)}. "
            + $"Polar: {passage.Polar.Name}. {warned}{string.Concat(credits)}{Disclaimer(passage)}");
    }

    public static string WindName(PassageProblem passage) => passage.Forecast.HasWind ? passage.Forecast.Wind.Name : "not known";

    public static string Disclaimer(PassageProblem passage) => passage.Charts.ShowsSeabed
        ? "Not for navigation: check every leg on an official chart."
        : "Planned with no depths: check every leg on a chart.";

    /// <summary>A leg's least depth, rounded down, with a question mark if some of it has none and a tilde if some is coarse.</summary>
    public static string LeastDepth(Leg leg) => (leg.Depths.Any(run => run.IsCoarse) ? "~" : "")
        + (leg.Shallowest?.StatedM is { } metres ? Figures.Fixed(metres, 1) : "")
        + (leg.Depths.Any(run => run.DepthM is null) ? "?" : "");

    /// <summary>A route's least depth and what the boat needs, with the meaning of the marks of <see cref="LeastDepth"/>.</summary>
    public static string Depths(Route route, PassageProblem passage)
    {
        Leg? shallowest = route.Waypoints.Select(at => at.Leg).OfType<Leg>()
            .MinBy(leg => leg.Shallowest?.DepthM ?? double.PositiveInfinity);
        string least = shallowest?.Shallowest is null ? "none is known"
            : $"least {LeastDepth(shallowest).Trim('~', '?')} m as charted";
        string needed = passage.DraughtM is null ? "" : $"; the boat needs {Words.Number(passage.NeededM)} m";
        string key = (route.Depths.Any(run => run.IsCoarse) ? "; ~ marks coarse depths" : "")
            + (route.Depths.Any(run => run.DepthM is null) ? "; ? marks a leg with a stretch that has none" : "");
        return least + needed + key;
    }

    /// <summary>The charts that its depths rest on, each with its scale.</summary>
    public static string[] Charts(Route route) =>
        [.. route.Charts.Select(chart => chart.Name + (chart.Scale is { } scale ? $" (1:{Words.Number(scale, "#,0")})"
            : chart.HasDepths ? $" (cells of {Words.Number(chart.ResolutionM, "0.#")} m)" : "")).Distinct()];

    /// <summary>The least and the most wind on a leg, in whole knots: <c>8-14</c>, or one figure if they are the same.</summary>
    public static string WindRange(Leg leg) =>
        string.Join('-', new[] { leg.MinTwsKn, leg.MaxTwsKn }.Select(knots => Figures.Fixed(knots, 0)).Distinct());

    public static string About(Waypoint at)
    {
        string text = $"{Words.Time(at.Time)}."
            + (at.HasWind ? $" Wind {Figures.Compass(at.Wind.FromDeg)} {Figures.Fixed(at.Wind.SpeedKn, 0)} kn." : "");
        if (at.Leg is not { } leg)
            return text;
        if (leg.IsWait)
            return $"{text} Wait here for {Figures.Span(leg.Duration)}.";
        if (leg.Canal is { } canal)
            return $"{text} {canal}: {FollowTheCanal} for {Figures.Miles(leg.Distance)} nm under engine. Do not steer by this line.";
        if (leg.Harbour is { } move)
        {
            return $"{text} Under engine, {BerthWords.Order(move)}, heading {Figures.Compass(leg.HeadingDeg)}T at "
                + $"{Figures.Fixed(leg.MeanSpeedKn, 1)} kn. Steer by eye, and not by this line.{AboutDepth(leg)}";
        }

        string action = at.Manoeuvre == Manoeuvre.None ? (leg.IsMotoring ? "Motor" : "Steer") : $"{at.Manoeuvre}, then steer";
        return $"{text} {action} {Figures.Compass(leg.HeadingDeg)}T for {Figures.Miles(leg.Distance)} nm, averaging "
            + $"{Figures.Fixed(leg.MeanSpeedKn, 1)} kn{(at.HasWind ? $" in {WindRange(leg)} kn of wind" : "")}."
            + (at.Fuel is null || leg.FuelLitres is not > 0 ? ""
                : $" {Figures.Fixed(leg.BoatSpeedKn, 2)} kn through the water; {Figures.Fixed(leg.FuelLitres.Value, 1)} litres.")
            + (leg.Climate is not null ? " On climate, not a forecast." : leg.BeyondForecast ? " Beyond the forecast." : "")
            + AboutDepth(leg);
    }

    private static string AboutFuel(Route route) =>
        route.Fuel is null ? "" : $"{FuelWords.Burnt(route)}{(FuelWords.Saving(route) is { } saving ? $": {saving}" : "")}. ";

    private static string AboutDepth(Leg leg) =>
        (leg.Shallowest is { } least ? $" Least depth {LeastDepth(leg).Trim('~', '?')} m, on {PlainText.Line(least.Chart!.Name)}." : "")
        + (leg.Depths.Any(run => run.DepthM is null) ? $" No depths for {(leg.Shallowest is null ? "" : "part of ")}this leg." : "")
        + (leg.Depths.Any(run => run.IsCoarse) ? " Coarse depths." : "")
        + (leg.Depths.MinBy(run => run.DepthM + (run.TideM ?? 0)) is { TideM: { } tideM } ? $" With {Figures.Fixed(tideM, 1)} m of tide."
            : "");
}
