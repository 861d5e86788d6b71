using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Layline.Formats;

/// <summary>The JSON that Layline writes: one indented object, in UTF-8, with rounded numbers.</summary>
internal static class JsonResult
{
    /// <summary>An object with what every result has, a status and warnings, round a command's own fields.</summary>
    public static byte[] Of(string status, IEnumerable<Notice> warnings, Action<Utf8JsonWriter> fields) => Object(json =>
    {
        json.WriteString("status", status);
        json.WriteWarnings(warnings);
        fields(json);
    });

    /// <summary>The result of a job that has no plan, or failed. It names the setting at fault, if one is.</summary>
    public static byte[] Failure(
        string status, IEnumerable<Notice> warnings, Notice reason, string? setting, Action<Utf8JsonWriter>? more = null) =>
        Of(status, warnings, json =>
        {
            json.WriteNotice(reason);
            if (setting is not null)
                json.WriteString("setting", setting);
            more?.Invoke(json);
        });

    public static void WriteWarnings(this Utf8JsonWriter json, IEnumerable<Notice> warnings) =>
        json.WriteObjects("warnings", warnings, json.WriteNotice);

    public static byte[] Object(Action<Utf8JsonWriter> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder escapes ° and ' for the sake of HTML, which makes every position in a message unreadable.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return PlainText.Json(buffer.WrittenSpan);
    }

    /// <summary>An object on one line, for a stream of them.</summary>
    public static string Line(byte[] json) =>
        $"{string.Concat(System.Text.Encoding.UTF8.GetString(json).Split('\n', StringSplitOptions.TrimEntries))}\n";

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void WriteNotice(this Utf8JsonWriter json, Notice notice)
    {
        json.WriteString("code", notice.Code);
        json.WriteString("message", notice.Message);
        if (notice.Command is not null)
            json.WriteString("command", notice.Command);
    }

    public static void WriteRounded(this Utf8JsonWriter json, string name, double value, int decimals) =>
        json.WriteNumber(name, Figures.Round(value, decimals));

    public static void WriteRoundedOrNull(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        if (value is { } known)
            json.WriteRounded(name, known, decimals);
        else
            json.WriteNull(name);
    }
}
