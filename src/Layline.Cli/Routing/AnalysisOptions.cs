using System.CommandLine;
using Layline.Passage;
using static Layline.Cli.OptionValues;
using static Layline.Formats.Figures;

namespace Layline.Cli.Routing;

/// <summary>The options that ask for more than the route, and what the summary says of the answers.</summary>
internal sealed class AnalysisOptions
{
    private readonly Option<string> _isochrones = One("--isochrones", "HOURS", "How far the boat can get, at this interval."),
        _reverse = One("--reverse-isochrones", "HOURS", "Where it must be to arrive on time, at this interval."),
        _corridor = One("--corridor", "PERCENT", "The water through which a route is at most this much slower, such as 1."),
        _alternatives = One("--alternatives", "N", "Up to N routes that differ in kind, with what each costs.");

    public Option[] All => [_isochrones, _reverse, _corridor, _alternatives];

    /// <summary>The summary's lines, each with its line break.</summary>
    public static string Text(Route route)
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
            + (asked.Alternatives > 0 && analysis.Alternatives.Count == 0 ? "Or       no route of another kind was found\n" : "")
            + (lines.Length > 0 ? $"Lines    {lines}: in .svg, .geojson and JSON\n" : "");
    }

    /// <summary>What is asked for, or null if nothing is.</summary>
    public AnalysisRequest? Read(ParseResult line)
    {
        if (!Array.Exists(All, option => line.GetResult(option) is { Implicit: false }))
            return null;
        TimeSpan? Interval(Option<string> option) =>
            line.Number(option, AnalysisRequest.MaxIntervalHours, "hours") is { } hours ? TimeSpan.FromHours(hours) : null;
        return new AnalysisRequest
        {
            Isochrones = Interval(_isochrones),
            ReverseIsochrones = Interval(_reverse),
            CorridorPercent = line.Number(_corridor, AnalysisRequest.MaxCorridorPercent, "a percentage"),
            Alternatives = line.Count(_alternatives, AnalysisRequest.MaxAlternatives) ?? 0,
        };
    }

    private static Waypoint Farthest(Route other, Route best)
    {
        List<Formats.RouteTrack.TimedPosition> track = Formats.RouteTrack.Of(best);
        return other.Waypoints.MaxBy(at => track.Min(fix => fix.Position.DistanceTo(at.Position).NauticalMiles))!;
    }
}
