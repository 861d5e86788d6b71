namespace Layline.Cluster;

/// <summary>
/// One worker, by its silo's address. Every call answers within a few seconds and may be repeated, so a lost message costs only a retry.
/// </summary>
internal interface IWorkerGrain : IGrainWithStringKey
{
    Task<Welcome> Enlist(Study study);

    /// <summary>Adds to an input, if the offset is its end so far, and returns its length. An empty chunk ends it.</summary>
    Task<long> Store(StudyInput input, long offset, [Immutable] byte[] chunk);

    /// <summary>A cell's row as JSON, or null if it is still being planned.</summary>
    Task<byte[]?> Plan(string studyHash, DateTimeOffset departure, int boat, int forecast);
}

/// <summary>What a worker can do for a study, the hashes of the inputs that it lacks, and the weather that it has loaded.</summary>
[GenerateSerializer, Immutable]
internal sealed record Welcome(int Threads, string[] Missing, (int Forecast, int Week)[] Loaded);

/// <summary>A failure that trying again will not mend.</summary>
[GenerateSerializer]
internal sealed class WorkerException(string code, string message) : Exception(message)
{
    [Id(0)]
    public string Code { get; } = code;
}
