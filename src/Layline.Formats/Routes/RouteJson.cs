using System.Text.Json;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>A route's fields in JSON.</summary>
internal static class RouteJson
{
    public static void WriteFields(Utf8JsonWriter json, Route route)
    {
        WriteTotals(json, route);
        json.WriteRows("waypoints", WaypointFields.Of(route), route.Waypoints);
        AnalysisJson.WriteFields(json, route);
    }

    public static void WriteTotals(Utf8JsonWriter json, Route route)
    {
        json.WriteString("departure", Figures.Iso(route.Departure));
        if (route.Leaves > route.Departure)
            json.WriteString("leaves", Figures.Iso(route.Leaves));
        json.WriteString("arrival", Figures.Iso(route.Arrival));
        json.WriteRounded("durationHours", route.Duration.TotalHours, 6);
        json.WriteRounded("distanceNm", route.Distance.NauticalMiles, 3);
        json.WriteNumber("tacks", route.Tacks);
        json.WriteNumber("gybes", route.Gybes);
        json.WriteRounded("maxTwsKn", route.MaxTwsKn, 2);
        json.WriteRounded("upwindHours", route.UpwindTime.TotalHours, 6);
        if (route.WaitTime > TimeSpan.Zero)
            json.WriteRounded("waitHours", route.WaitTime.TotalHours, 6);
        if (route.EngineTime > TimeSpan.Zero)
            json.WriteRounded("engineHours", route.EngineTime.TotalHours, 6);
        if (route.FuelLitres is { } litres)
            json.WriteRounded("fuelLitres", litres, 2);
        if (route.MaxWaveHeightM is { } heightM)
            json.WriteRounded("maxWaveHeightM", heightM, 2);
    }
}
