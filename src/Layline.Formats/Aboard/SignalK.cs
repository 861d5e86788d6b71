using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using Layline.Formats.Logs;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats.Aboard;

/// <summary>A Signal K server: the boat's position from version 1 of its API, and routes by version 2's resources.</summary>
/// <param name="root">Its address, ending in a slash.</param>
/// <param name="token">What it gave a device or a user, if it is secured.</param>
/// <param name="timeout">For each request.</param>
internal sealed class SignalK(Uri root, string? token, TimeSpan timeout)
{
    public const string TokenVariable = "SIGNALK_TOKEN";

    private const int MostBytes = 1 << 20;

    /// <summary>Makes sure that there is a server, before any time is spent on a route for it.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public async Task Greet(CancellationToken cancellation)
    {
        if (await Ask(HttpMethod.Get, "signalk", null, cancellation) is not { } answer || Member(answer, "endpoints") is null)
            throw Fault("is not a Signal K server. Give its address and port, as http://boat.local:3000.");
    }

    /// <summary>Where the boat is, and when that was reported.</summary>
    /// <exception cref="InputException">The server cannot be used, or has no position.</exception>
    public async Task<(Position Position, DateTimeOffset? Time)> Position(CancellationToken cancellation)
    {
        JsonElement? answer = await Ask(HttpMethod.Get, "signalk/v1/api/vessels/self/navigation/position", null, cancellation);
        return PositionIn(Member(answer, "value")) is { } position ? (position, TimeText.Parse($"{Member(answer, "timestamp")}"))
            : throw Fault("has no position for the boat. Check its GPS, or give `from` LAT,LON.");
    }

    /// <summary>How the boat's receiver says that it finds its position, if it does say, and when that was reported.</summary>
    /// <exception cref="InputException">The server cannot be used.</exception>
    public async Task<(string Method, DateTimeOffset? Time)> FixMethod(CancellationToken cancellation)
    {
        JsonElement? answer = await Ask(HttpMethod.Get, "signalk/v1/api/vessels/self/navigation/gnss/methodQuality", null, cancellation);
        return ($"{Member(answer, "value")}", TimeText.Parse($"{Member(answer, "timestamp")}"));
    }

    /// <summary>Adds a route, and returns its id. It never replaces one, which the boat may be following.</summary>
    /// <exception cref="InputException">The server cannot be used, or refuses it.</exception>
    public async Task<string> Put(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings, CancellationToken cancellation)
    {
        string id = Guid.NewGuid().ToString();
        byte[] resource = Resource(route, passage, warnings);
        return await Ask(HttpMethod.Put, $"signalk/v2/api/resources/routes/{id}", resource, cancellation) is not null ? id
            : throw Fault("does not keep routes. It needs version 2, with its plugin Resources Provider on.");
    }

    /// <summary>The standard has no time for a point, so each has one in its description, and in a member of its own.</summary>
    public static byte[] Resource(Route route, PassageProblem passage, IReadOnlyList<Notice> warnings) => JsonResult.Object(json =>
    {
        IReadOnlyList<Waypoint> points = route.Waypoints is [var only] ? [only, only] : route.Plotted.Points;
        json.WriteString("name", RouteNotes.Name(route));
        json.WriteString("description", RouteNotes.About(route, passage, warnings));
        json.WriteRounded("distance", route.Distance.Metres, 0);
        json.WriteStartObject("feature");
        json.WriteString("type", "Feature");
        json.WriteStartObject("geometry");
        json.WriteString("type", "LineString");
        json.WritePropertyName("coordinates");
        json.WriteRawValue(RouteGeoJson.Text([[.. points.Select(at => at.Position)]])[1..^1]);
        json.WriteEndObject();
        json.WriteStartObject("properties");
        json.WriteRows<(int N, Waypoint At)>("coordinatesMeta",
        [
            new("name", point => RouteNotes.Name(point.At, point.N, passage)),
            new("description", point => RouteNotes.About(point.At)),
            new("time", point => Figures.Iso(point.At.Time)),
        ], points.Index());
        json.WriteEndObject();
        json.WriteEndObject();
    });

    /// <summary>The position that a value holds, if it is one.</summary>
    public static Position? PositionIn(JsonElement? value)
    {
        double Degrees(string name) => Member(value, name) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : double.NaN;
        return Math.Abs(Degrees("latitude")) <= 90 && Math.Abs(Degrees("longitude")) <= 180
            ? new Position(Degrees("latitude"), Degrees("longitude"))
            : null;
    }

    /// <summary>What a receiver gives in place of a fix, by its <c>methodQuality</c>, or null.</summary>
    public static string? MethodFault(string method) => method switch
    {
        "Estimated (DR) mode" => NmeaFix.ModeFault("E"),
        "Manual input" => NmeaFix.ModeFault("M"),
        "Simulator mode" => NmeaFix.ModeFault("S"),
        "no GPS" => NmeaFix.Void,
        _ => null,
    };

    /// <exception cref="InputException">It could not stand in a header.</exception>
    public static void CheckToken(string? token)
    {
        if (token?.Any(letter => letter is <= ' ' or > '~') == true)
            throw new InputException(Codes.Setting, $"{TokenVariable} has a space or an odd character. Set it to the token alone.");
    }

    public static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } known && known.TryGetProperty(name, out JsonElement member) ? member : null;

    public static JsonElement? Json(byte[] body)
    {
        try
        {
            return JsonElement.Parse(body);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// The answer, or null if there is nothing at that path, or nothing in JSON. No redirect may take the token elsewhere.
    /// </summary>
    private async Task<JsonElement?> Ask(HttpMethod method, string path, byte[]? body, CancellationToken cancellation)
    {
        CheckToken(token);
        using HttpClient client = Http.Client(useProxy: false);
        (client.Timeout, client.MaxResponseContentBufferSize) = (timeout, MostBytes);
        using var request = new HttpRequestMessage(method, new Uri(root, path));
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        request.Content = body is null ? null : new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
        try
        {
            using HttpResponseMessage response = await client.SendAsync(request, cancellation);
            JsonElement? answer = Json(await response.Content.ReadAsByteArrayAsync(cancellation));
            string said = string.Concat($"{Member(answer, "message")}".Where(letter => !char.IsControl(letter)).Take(200));
            return response.StatusCode switch
            {
                _ when response.IsSuccessStatusCode => answer,
                HttpStatusCode.NotFound => null,
                HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden =>
                    throw Fault((token is null ? "needs a token." : "refuses the token.")
                    + $" Put one that may {(body is null ? "read" : "write")} in {TokenVariable}."),
                var status => throw Fault($"answers {Http.Status(status)}{(said.Length > 0 ? $": {said}" : "")}. "
                    + (response.Headers.Location is null ? "See its log." : "Give the address that it redirects to.")),
            };
        }
        catch (Exception error) when (Http.IsLinkFault(error, cancellation))
        {
            throw Fault($"cannot be reached: {Http.Cause(error)}. Check its address, and that it is running.");
        }
    }

    private InputException Fault(string fault) => new(Codes.SignalK, $"the server at {root.Authority} {fault}");
}
