namespace Layline.Formats.Requests;

/// <summary>How far a download or a sweep has got.</summary>
public sealed class JobProgress
{
    internal JobProgress(string things, int done, int total) => (Things, Done, Total) = (things, done, total);

    /// <summary>What is counted: <c>files</c> of a download, or <c>plans</c> of a sweep.</summary>
    public string Things { get; }

    /// <summary>How many are done.</summary>
    public int Done { get; }

    /// <summary>How many there are.</summary>
    public int Total { get; }

    /// <summary>News for a person, such as the size of a download that is about to begin, or why there is a wait.</summary>
    public string? Message { get; internal init; }
}
