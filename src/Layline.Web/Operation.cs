using Layline.Formats;

namespace Layline.Web;

/// <summary>One of the tool's commands, as <c>POST /api/NAME</c>. The body is the file that it reads, and the query its options.</summary>
/// <param name="Name">The last part of its address.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Body">The keys of its passage, or null if it reads a scenario.</param>
/// <param name="Query">Its other options.</param>
/// <param name="Plans">Whether it searches, and so waits its turn among those that do.</param>
/// <param name="Run">Runs it in the current sandbox. It throws nothing, and any file that it writes is the answer.</param>
internal sealed record Operation(
    string Name, string Summary, IReadOnlyList<Setting>? Body, IReadOnlyList<Setting> Query, bool Plans, Func<Call, Answer> Run)
{
    /// <summary>Whether it fetches a file for the shelf, which takes as long as the link makes it.</summary>
    public bool Downloads { get; init; }
}

/// <summary>A key that a request may set.</summary>
/// <param name="Key">Its name.</param>
/// <param name="Option">The option that it stands for, by which messages call it.</param>
/// <param name="Type">Its type in JSON Schema.</param>
/// <param name="IsList">Whether it takes several values.</param>
/// <param name="Description">Its line in the tool's help.</param>
internal sealed record Setting(string Key, string Option, string Type, bool IsList, string Description)
{
    /// <summary>What the value looks like, such as <c>KN</c> or <c>LAT,LON</c>.</summary>
    public string? Form { get; init; }

    /// <summary>The only values that it takes, if they can be listed.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}

/// <summary>A request, whose body is the sandbox's file <see cref="Body"/>.</summary>
internal sealed record Call(IReadOnlyList<(string Key, string Value)> Query, int Threads, CancellationToken Cancellation)
{
    public const string Body = "request";
}

/// <summary>A response.</summary>
internal sealed record Answer(int Status, byte[] Bytes, string Type = Answer.Json)
{
    public const string Json = "application/json; charset=utf-8";

    /// <summary>The name to save it under, if it is a file.</summary>
    public string? FileName { get; init; }

    public static Answer Of(Action<System.Text.Json.Utf8JsonWriter> fields) => new(200, JsonResult.Of("ok", [], fields));

    public static Answer Refusal(int status, string code, string message) =>
        new(status, JsonResult.Of("error", [], json => json.WriteNotice(new Notice(code, message))));

    public static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" or ".mjs" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".txt" => "text/plain; charset=utf-8",
        ".csv" => "text/csv; charset=utf-8",
        ".json" => Json,
        ".geojson" => "application/geo+json",
        ".gpx" => "application/gpx+xml",
        ".kml" => "application/vnd.google-earth.kml+xml",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
}
