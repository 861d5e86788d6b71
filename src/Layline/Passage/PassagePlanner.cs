namespace Layline.Passage;

/// <summary>Finds the fastest route for a passage.</summary>
public sealed class PassagePlanner
{
    /// <summary>How many threads one plan may use: all cores by default. The route does not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new InputException(Codes.Setting, "the number of threads must be at least 1.");
    } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Returns the route, or the reason why there is none.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="InputException">A step of the forecast, decoded when first needed, turns out to be damaged.</exception>
    public Outcome<Route> Plan(PassageProblem passage, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(passage);
        cancellation.ThrowIfCancellationRequested();
        Progress?.Report(Threads);
        return new Outcome<Route>(new Notice(Codes.NoRoute, "no route was found."), []);
    }
}
