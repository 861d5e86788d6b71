using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>Draws the corridor and the isochrones, which go under the land, and the alternatives with what each costs.</summary>
internal static class AnalysisLayer
{
    private const string Blue = "#2f6fb0", Green = "#2e8b6a", Rival = "#6b4fa3";

    private static readonly string Forwards = $"{Svg.Stroke(Blue, 0.9)} stroke-opacity=\".75\"",
        Backwards = $"{Svg.Stroke(Green, 0.9)} stroke-dasharray=\"4 3\"", Alternative = Svg.Stroke(Rival, 1.6),
        Corridor = $"fill=\"{Svg.Track}\" fill-opacity=\".14\" fill-rule=\"nonzero\"";

    public static string Contours(Route route, ChartView view)
    {
        string Draw(string id, IEnumerable<IReadOnlyList<Position>> lines, string style) =>
            Svg.Path(string.Concat(lines.SelectMany(view.Everywhere).Select(Svg.Line)), $"id=\"{id}\" {style}");
        return route.Analysis is not { } analysis ? "" : Draw("corridor", analysis.Corridor, Corridor)
            + Draw("isochrones", analysis.Isochrones.SelectMany(isochrone => isochrone.Lines), Forwards)
            + Draw("reverse-isochrones", analysis.ReverseIsochrones.SelectMany(isochrone => isochrone.Lines), Backwards);
    }

    public static string Alternatives(Route route, ChartTrack track)
    {
        List<List<Pixel>> lines = [.. Others(route).Select(other => track.View.Project(RouteTrack.Of(other).Select(fix => fix.Position)))];
        string Label(Route other, int n)
        {
            // Where it is farthest from every other line, so that the label can belong to no other.
            double Room(Pixel at) => lines.Where(line => line != lines[n]).SelectMany(line => line)
                .Select(point => (point - at).Length).Append(track.Nearest(at).DistancePx).Min();
            Pixel place = lines[n].MaxBy(Room) + new Pixel(0, -7);
            return Svg.Label(place, Figures.Cost(other, route), $"text-anchor=\"middle\" fill=\"{Rival}\"");
        }

        return Svg.Path(string.Concat(lines.Select(Svg.Line)), $"id=\"alternatives\" {Alternative}")
            + string.Concat(Others(route).Select(Label));
    }

    public static IReadOnlyList<Route> Others(Route route) => route.Analysis?.Alternatives ?? [];

    public static ChartKey AddAnalysis(this ChartKey key, RouteAnalysis? analysis)
    {
        static string Hours(TimeSpan? interval) => Words.Number(interval?.TotalHours ?? 0);
        return analysis is not { Request: var asked } ? key : key
            .AddLine(Forwards, $"isochrones, {Hours(asked.Isochrones)} h", analysis.Isochrones.Count > 0)
            .AddLine(Backwards, $"reverse, {Hours(asked.ReverseIsochrones)} h", analysis.ReverseIsochrones.Count > 0)
            .Add(20, at => Svg.Path($"M{at}m-10-5h20v10h-20z", Corridor), $"within {Words.Number(asked.CorridorPercent ?? 0)}%",
                analysis.Corridor.Count > 0)
            .AddLine(Alternative, "alternative", analysis.Alternatives.Count > 0);
    }
}
