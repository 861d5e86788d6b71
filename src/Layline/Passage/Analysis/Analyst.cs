using Layline.Passage.Land;
using Layline.Passage.Routing;
using Layline.Passage.Sailing;
using Layline.Search;

namespace Layline.Passage.Analysis;

/// <summary>Makes the parts of an analysis that were asked for.</summary>
internal static class Analyst
{
    public static void RefuseMarks(PassageProblem passage)
    {
        if (passage.Via.Count > 0)
        {
            throw new InputException(Codes.Setting,
                "isochrones, the corridor and alternatives are for a passage with no marks. Ask for them from one mark to the next.");
        }
    }

    public static RouteAnalysis Of(PassageProblem passage, Route route, AnalysisRequest request, int threads, int bits,
        CancellationToken cancellation)
    {
        var area = new ForecastArea(passage);
        if (route.Waypoints.Count < 2
            || Waterway.Find(passage, area, area.Place(passage.Start), area.Place(passage.Finish), bits, [], cancellation) is not { } way)
        {
            return new RouteAnalysis(request);
        }

        using var crew = new Crew(threads, cancellation);
        var voyage = new Voyage(new Conditions(passage), way, crew, bits, cancellation);
        var fronts = new Lazy<Fronts>(() => new Fronts(voyage, route));
        return new RouteAnalysis(request)
        {
            Isochrones = request.Isochrones is { } forwards ? fronts.Value.Forwards(forwards) : [],
            ReverseIsochrones = request.ReverseIsochrones is { } backwards ? fronts.Value.Backwards(backwards) : [],
            Corridor = request.CorridorPercent is { } percent ? fronts.Value.Corridor(percent / 100) : [],
            Alternatives = request.Alternatives > 0 ? Rivals.Of(voyage, route, request.Alternatives) : [],
        };
    }
}
