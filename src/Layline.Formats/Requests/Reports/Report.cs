using System.Text;
using System.Text.Json;

namespace Layline.Formats.Requests;

/// <summary>What a job found, which can be written as the tool writes it.</summary>
public abstract class Report
{
    private protected Report()
    {
    }

    /// <summary>What the user should know about the input or the result.</summary>
    public IReadOnlyList<Notice> Warnings { get; internal set; } = [];

    /// <summary>The median time of its search, if it made one.</summary>
    internal double? SearchSeconds { get; set; }

    /// <summary>The JSON that the tool prints and the API answers with.</summary>
    public string ToJson() => Encoding.UTF8.GetString(JsonResult.Of("ok", Warnings, WriteResult));

    /// <summary>Writes a file of the kind that its extension names. If that fails, a file already there is left as it was.</summary>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public void Write(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        OutputFiles.Write([(path, Render(path, Warnings))]);
    }

    /// <summary>Writes to a stream, which is left open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="format">An extension, such as <c>gpx</c>.</param>
    /// <exception cref="InputException">The format is unknown.</exception>
    public void Write(Stream stream, string format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(format);
        stream.Write(Render($".{format.TrimStart('.')}", Warnings));
    }

    /// <summary>The contents of a file of this name, with the warnings as a front end spells them.</summary>
    internal abstract byte[] Render(string path, IReadOnlyList<Notice> warnings);

    /// <summary>What whoever takes a file of this name should know, besides <see cref="Warnings"/>.</summary>
    internal virtual IEnumerable<Notice> WarningsOf(string path) => [];

    /// <summary>All of its JSON but the status and the warnings.</summary>
    internal void WriteResult(Utf8JsonWriter json)
    {
        WriteFields(json);
        if (SearchSeconds is not { } seconds)
            return;
        json.WriteStartObject("stats");
        json.WriteRounded("searchSeconds", seconds, 7);
        json.WriteEndObject();
    }

    private protected abstract void WriteFields(Utf8JsonWriter json);
}
