using Layline.Passage;

namespace Layline.Formats;

/// <summary>A row for each waypoint, as RFC 4180 has it. No cell holds a user's text, so none needs quotes or can be a formula.</summary>
internal static class RouteCsv
{
    public static string Write(Route route) =>
        Row(field => field.Name) + string.Concat(route.Waypoints.Select(at => Row(field => field.Of(at))));

    private static string Row(Func<WaypointField, object?> cell) => string.Join(',', WaypointField.All.Select(field => cell(field) switch
    {
        double number => Words.Number(number, "0.#######"),
        bool flag => flag ? "true" : "false",
        var word => (string?)word,
    })) + "\r\n";
}
