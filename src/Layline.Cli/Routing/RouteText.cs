using Layline.Berthing;
using Layline.Formats;
using Layline.Formats.Almanac;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Cli.Routing;

/// <summary>A route for a person: the table of legs, then the summary, which stays on the screen however long the table is.</summary>
internal static class RouteText
{
    public static string Write(Route route, PassageProblem passage, IReadOnlyList<string> written, string? helm = null,
        LogStyle? style = null, HarbourRun[]? runs = null)
    {
        style ??= LogStyle.Plain;
        string When(DateTimeOffset time) => $"{style.Clock.Text(time, "ddd")} {style.Clock.Stamp(time)}";
        Waypoint start = route.Waypoints[0], finish = route.Waypoints[^1];
        string current = passage.Forecast.Current is { } field ? $"; current: {field.Name}" : "";
        string waves = route.HasWind || passage.Forecast.WaveHeight is not { } sea ? "" : $"; waves: {sea.Pairs.Name}";
        string fuel = passage.FuelCurve is { } curve ? $"; fuel: {curve.Name}" : "";
        string sources =
            $"wind: {RouteNotes.WindName(passage)}{current}{waves}; polar: {passage.Polar.Name}{fuel}; coast: {passage.Coast.Name}";
        string more =
            helm is null ? Analysis(route) : $"Helm     {PlainText.Line(helm)}, from the wind as it came. The router may be faster.\n";
        double meanKn = route.Duration > TimeSpan.Zero ? route.Distance.NauticalMiles / route.Duration.TotalHours : 0;
        string handling = Handling(route) is { Length: > 0 } text ? $"\n         {text}" : "";
        handling += route.SavesFuel ? $"\nFuel     {FuelWords.Saving(route)}" : "";
        string wind = route.Climate is null ? "wind" : passage.Forecast.Climate!.Beneath is null ? "mean wind" : "forecast or mean wind";
        wind = route.HasWind ? $"; {wind} up to {Fixed(route.MaxTwsKn, 0)} kn" : "";
        string awaited = passage.Tides is null ? "weather" : passage.Limits.Length + passage.Comfort > 0 ? "weather or the tide" : "tide";
        string leaves = route.Leaves == route.Departure ? ""
            : $"\n         Wait there for the {awaited}, and leave at {When(route.Leaves)}";
        return $"""
            {Legs(BerthWords.Outline(route), style)}
            Depart   {When(start.Time)} from {RouteNotes.End(passage.FromName, start)}{leaves}
            Arrive   {When(finish.Time)} at {RouteNotes.End(passage.ToName, finish)}{Arrivals(route, style.Clock)}
            Passage  {Summary(route)}; {Fixed(meanKn, 1)} kn on average{wind}{handling}
            {Berths(runs ?? [])}{Comfort(route, passage)}{Depths(route, passage)}{more}Using    {PlainText.Line(sources)}
            {Invocation.Wrote(written)}
            {style.Directions} {RouteNotes.Disclaimer(passage)}

            """;
    }

    /// <summary>The summary's lines on each manoeuvre at a berth, with their line breaks.</summary>
    private static string Berths(HarbourRun[] runs) => string.Concat(runs.Select(run =>
        $"{run.Kind switch { HarbourMove.Departure => "Leaving", HarbourMove.Docking => "Docking", _ => "Shift" },-9}"
        + $"{BerthWords.Summary(run)}: {BerthWords.Account(run)}\n"));

    /// <summary>The summary's lines on how rough the route is and what its comfort cost, each with its line break.</summary>
    private static string Comfort(Route route, PassageProblem passage) =>
        (RoughWords.Roughness(route, passage) is { } rough ? $"Rough    {rough}\n" : "")
        + (RoughWords.Bargain(route) is { } bargain ? $"Comfort  {bargain}\n" : "");

    private static string Arrivals(Route route, ShipClock clock) => route.Arrivals is not var (earliest, latest) ? ""
        : $"\n         That is an average: about 8 in 10 arrive from {clock.Stamp(earliest)} to {clock.Stamp(latest)}";

    private static string Legs(Route route, LogStyle style)
    {
        var table = new TextTable<Waypoint>(route.Waypoints);
        foreach (LegColumn column in new LegColumns(route, style).All)
        {
            if (column.IsFigure)
                table.Right(column.Heading, column.Cell);
            else
                table.Left(column.Heading, column.Cell);
        }

        return table.ToString();
    }

    /// <summary>The summary's lines on the least depth and what the depths rest on, each with its line break.</summary>
    private static string Depths(Route route, PassageProblem passage)
    {
        const int MostNamed = 4;
        if (!route.IsSounded)
            return "";
        string[] charts = RouteNotes.Charts(route);
        string credits = string.Concat(passage.Charts.Credits.Select(credit => $"         {PlainText.Line(credit.Brief)}\n"));
        return $"Depth    {RouteNotes.Depths(route, passage)}\n"
            + (charts.Length > 0 ? $"         from {PlainText.Line(Words.Some(charts, MostNamed, ", "))}\n" : "") + credits;
    }

    /// <summary>The summary's lines on what was asked for besides the route, each with its line break.</summary>
    private static string Analysis(Route route)
    {
        if (route.Analysis is not { Request: var asked } analysis)
            return "";
        string Other(Route other) => $"Or       {Cost(other, route)}: {Summary(other)}, by {Farthest(other, route).Position}\n";
        string[] drawn =
        [
            asked.Isochrones is null ? "" : Count(analysis.Isochrones.Count, "isochrone"),
            asked.ReverseIsochrones is null ? "" : Count(analysis.ReverseIsochrones.Count, "reverse isochrone"),
            asked.CorridorPercent is { } percent ? $"the corridor within {Words.Number(percent)}%" : "",
        ];
        string lines = string.Join(", ", drawn.Where(part => part.Length > 0));
        return string.Concat(analysis.Alternatives.Select(Other))
            + (asked.Alternatives > 0 && analysis.Alternatives.Count == 0 && route.Waypoints.All(at => at.Leg?.Canal is null)
                ? "Or       no route of another kind was found\n" : "")
            + (lines.Length > 0 ? $"Lines    {lines}: in .svg, .geojson and JSON\n" : "");
    }

    private static Waypoint Farthest(Route other, Route best)
    {
        var track = RouteTrack.Of(best);
        return other.Waypoints.MaxBy(at => track.Min(fix => fix.Position.DistanceTo(at.Position).NauticalMiles))!;
    }
}
