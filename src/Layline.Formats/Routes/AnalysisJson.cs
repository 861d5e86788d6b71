using System.Text.Json;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>The parts of a route's analysis that were asked for, as fields of JSON and as features of GeoJSON.</summary>
internal static class AnalysisJson
{
    public static void WriteFields(Utf8JsonWriter json, Route route)
    {
        if (route.Analysis is not { Request: var asked } analysis)
            return;
        void Lines(IEnumerable<IReadOnlyList<Position>> lines)
        {
            json.WritePropertyName("lines");
            json.WriteRawValue(RouteGeoJson.Text(lines));
        }

        void Isochrone(Isochrone isochrone)
        {
            WriteTime(json, isochrone, route);
            Lines(isochrone.Lines);
        }

        if (asked.Isochrones is not null)
            json.WriteObjects("isochrones", analysis.Isochrones, Isochrone);
        if (asked.ReverseIsochrones is not null)
            json.WriteObjects("reverseIsochrones", analysis.ReverseIsochrones, Isochrone);
        if (asked.CorridorPercent is { } percent)
        {
            json.WriteStartObject("corridor");
            json.WriteNumber("withinPercent", percent);
            Lines(analysis.Corridor);
            json.WriteEndObject();
        }

        if (asked.Alternatives > 0)
        {
            json.WriteObjects("alternatives", analysis.Alternatives, other =>
            {
                WriteCost(json, other, route);
                RouteJson.WriteFields(json, other);
            });
        }
    }

    public static void WriteFeatures(Utf8JsonWriter json, Route route)
    {
        if (route.Analysis is not { } analysis)
            return;
        void Feature(string kind, IEnumerable<IReadOnlyList<Position>> lines, Action properties) =>
            RouteGeoJson.WriteLines(json, lines, () =>
            {
                json.WriteString("kind", kind);
                properties();
            });

        foreach (Isochrone isochrone in analysis.Isochrones)
            Feature("isochrone", isochrone.Lines, () => WriteTime(json, isochrone, route));
        foreach (Isochrone isochrone in analysis.ReverseIsochrones)
            Feature("reverseIsochrone", isochrone.Lines, () => WriteTime(json, isochrone, route));
        if (analysis.Request.CorridorPercent is { } percent)
            Feature("corridor", analysis.Corridor, () => json.WriteNumber("withinPercent", percent));
        foreach (Route other in analysis.Alternatives)
        {
            Feature("alternative", [RouteTrack.Of(other).ConvertAll(fix => fix.Position)], () =>
            {
                WriteCost(json, other, route);
                RouteJson.WriteTotals(json, other);
            });
        }
    }

    private static void WriteTime(Utf8JsonWriter json, Isochrone isochrone, Route route)
    {
        json.WriteString("time", Figures.Iso(isochrone.Time));
        json.WriteRounded("elapsedHours", (isochrone.Time - route.Departure).TotalHours, 6);
    }

    private static void WriteCost(Utf8JsonWriter json, Route other, Route best) =>
        json.WriteRounded("extraHours", (other.Duration - best.Duration).TotalHours, 6);
}
