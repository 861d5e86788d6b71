using System.Text.Json;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>A route's fields in JSON.</summary>
internal static class RouteJson
{
    public static void WriteFields(Utf8JsonWriter json, Route route)
    {
        WriteTotals(json, route);
        json.WriteStartArray("waypoints");
        foreach (Waypoint waypoint in route.Waypoints)
        {
            json.WriteStartObject();
            WriteWaypoint(json, waypoint);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteTotals(Utf8JsonWriter json, Route route)
    {
        json.WriteString("departure", Figures.Iso(route.Departure));
        json.WriteString("arrival", Figures.Iso(route.Arrival));
        json.WriteRounded("durationHours", route.Duration.TotalHours, 6);
        json.WriteRounded("distanceNm", route.Distance.NauticalMiles, 3);
        json.WriteNumber("tacks", route.Tacks);
        json.WriteNumber("gybes", route.Gybes);
        json.WriteRounded("maxTwsKn", route.MaxTwsKn, 2);
    }

    public static void WriteWaypoint(Utf8JsonWriter json, Waypoint waypoint)
    {
        foreach (WaypointField field in WaypointField.All)
        {
            object? value = field.Of(waypoint);
            if (value is double number)
                json.WriteNumber(field.Name, number);
            else if (value is bool flag)
                json.WriteBoolean(field.Name, flag);
            else
                json.WriteString(field.Name, (string?)value);
        }
    }
}
