using System.Security.Cryptography;
using System.Text.Json;
using Layline.Formats;

namespace Layline.Cluster;

/// <summary>What a worker needs for a sweep: its options as they were typed, and the contents that each path stands for.</summary>
[GenerateSerializer, Immutable]
internal sealed record Study(string Version, string[] Arguments, StudyInput[] Inputs)
{
    public static string ThisVersion => typeof(Study).Assembly.GetName().Version!.ToString(3);

    /// <exception cref="InputException">A file is a pipe, or cannot be read.</exception>
    public static Study Of(IEnumerable<string> arguments, IEnumerable<string> paths) => new(ThisVersion, [.. arguments],
        [.. paths.Distinct().Select(path => new StudyInput(path, FileHash.Of(path, Codes.Cluster, "a cluster cannot be sent")))]);

    public string Hash() => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(this)));
}

/// <summary>A file of a study. Its path is only a name: a worker finds the file by the SHA-256 of its contents.</summary>
[GenerateSerializer, Immutable]
internal sealed record StudyInput(string Path, string Hash);
