using System.Collections.Immutable;
using Layline.Formats;

namespace Layline.Web.Files;

/// <summary>The files at one moment, and what has been made from them.</summary>
internal sealed record Snapshot(ImmutableDictionary<string, ShelvedFile> Files, Recent Made)
{
    /// <summary>Enough for a forecast, a what-if of it, and those of a second user.</summary>
    private const int Kept = 4;

    public static Snapshot Empty => new(ImmutableDictionary<string, ShelvedFile>.Empty, new Recent(Kept));

    public Snapshot With(ShelvedFile file) => (Files.ContainsKey(file.Name) ? Without(file.Name) : this).Adding(file);

    /// <summary>Whatever was made may have come from that file, so it is all forgotten.</summary>
    public Snapshot Without(string name) => new(Files.Remove(name), new Recent(Kept));

    private Snapshot Adding(ShelvedFile file) => this with { Files = Files.Add(file.Name, file) };
}

/// <summary>What one request can read and has written. A name is only ever looked up, and never joined to a path.</summary>
internal sealed class RequestSandbox(Snapshot snapshot) : Sandbox
{
    public List<(string Name, byte[] Bytes)> Written { get; } = [];

    public override int MostPlans => ServerSettings.MostPlans;

    public override bool Has(string name) => snapshot.Files.ContainsKey(name);

    public override Stream Open(string name, string what) => snapshot.Files.TryGetValue(name, out ShelvedFile? file) ? file.Open()
        : throw new InputException(Codes.FileMissing, $"the {what} {name} is not among the server's files. Add it.");

    public override void Write(string name, byte[] contents) => Written.Add((name, contents));

    /// <summary>What is made from the request's own body is no use to the next.</summary>
    public override T Keep<T>(string key, Func<T> make) => key.Split('/').Contains(Call.Body) ? make() : snapshot.Made.Keep(key, make);
}
