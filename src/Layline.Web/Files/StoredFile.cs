using System.Text.Json;
using Layline.Formats;

namespace Layline.Web.Files;

/// <summary>How a file came to the server.</summary>
internal enum Origin
{
    Example,

    /// <summary>Named on the command line, for the page to open.</summary>
    Command,

    /// <summary>Named by one that was.</summary>
    Linked,
    Upload,
}

/// <summary>A file that requests may name. Its contents are at <see cref="Path"/>, or else in <see cref="Bytes"/>.</summary>
internal sealed record StoredFile(string Name, Origin Origin)
{
    public string? Path { get; init; }

    public byte[] Bytes { get; init; } = [];

    /// <summary>What it takes up in the server's own folder.</summary>
    public long StoredBytes { get; init; }

    public Contents? Contents { get; init; }

    public Stream Open() => Path is null ? InputFile.StreamOf(Bytes) : FileSource.Disk.Open(Path);

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("name", Name);
        json.WriteString("origin", Origin.ToString().ToLowerInvariant());
        Contents?.WriteFields(json);
    }
}
