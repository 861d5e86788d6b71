using Layline.Geometry;
using Layline.Passage.Search;

namespace Layline.Passage.Analysis;

/// <summary>Makes the parts of an analysis that were asked for.</summary>
internal static class AnalysisBuilder
{
    public static RouteAnalysis Of(SearchContext context, Route route, AnalysisRequest request)
    {
        if (route.Waypoints.Count < 2)
            return new RouteAnalysis(request);
        var fronts = new Lazy<Fronts>(() => new Fronts(context, route));
        return new RouteAnalysis(request)
        {
            Isochrones = request.Isochrones is { } forwards ? fronts.Value.Forwards(forwards) : [],
            ReverseIsochrones = request.ReverseIsochrones is { } backwards ? fronts.Value.Backwards(backwards) : [],
            Corridor = request.CorridorPercent is { } percent ? fronts.Value.Corridor(percent / 100) : [],
            Alternatives = request.Alternatives > 0 ? AlternativeSearch.Of(context, route, request.Alternatives) : [],
        };
    }

    /// <summary>A route's places, on the search's chart.</summary>
    public static List<ChartPoint> TrackOf(SearchContext context, Route route) =>
        Tracks.Unwrap(route.Waypoints.Select(waypoint => waypoint.Position), context.Stretches[0].Way[0].Lon);
}
