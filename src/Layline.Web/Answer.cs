using Layline.Formats;

namespace Layline.Web;

/// <summary>A response.</summary>
internal sealed record Answer(int Status, byte[] Bytes, string Type = Answer.Json)
{
    public const string Json = "application/json; charset=utf-8", Lines = "application/x-ndjson", Zip = "application/zip";

    /// <summary>The name to save it under, if it is a file.</summary>
    public string? FileName { get; init; }

    /// <summary>What whoever takes that file should know, beyond the warnings of the result that it was made from.</summary>
    public IReadOnlyList<Notice> FileWarnings { get; init; } = [];

    /// <summary>That of the saved document that it is about.</summary>
    public string? Revision { get; init; }

    /// <summary>What writes its body in place of <see cref="Bytes"/>, if that may be too large to hold. It may block.</summary>
    public Action<Stream>? Writer { get; init; }

    public static Answer Of(Action<System.Text.Json.Utf8JsonWriter> fields) => new(200, JsonResult.Of("ok", [], fields));

    public static Answer Refusal(int status, string code, string message) =>
        new(status, JsonResult.Failure("error", [], Advice.WithoutCommands(new Notice(code, message)), null));

    public static int StatusOf(InputException error) => error.Code == Codes.CannotSave ? 507 : 400;

    public static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" or ".mjs" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".txt" or ".waypoints" => "text/plain; charset=utf-8",
        ".csv" => "text/csv; charset=utf-8",
        ".json" => Json,
        ".geojson" => "application/geo+json",
        ".gpx" => "application/gpx+xml",
        ".rtz" => "application/xml",
        ".kml" => "application/vnd.google-earth.kml+xml",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
}
