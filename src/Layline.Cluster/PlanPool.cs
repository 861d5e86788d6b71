using System.Collections.Concurrent;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Passage.Sweeps;

namespace Layline.Cluster;

/// <summary>A worker's plans. They have threads of their own, so that Orleans still answers calls and probes meanwhile.</summary>
internal sealed class PlanPool : IDisposable
{
    private const int MostStudies = 256, SpareStudies = 1;

    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1), Abandoned = TimeSpan.FromSeconds(30);

    private readonly int _threads;
    private readonly InputStore _store;
    private readonly OrderedDictionary<string, Enlisted> _studies = [];
    private readonly SharedCache<string, SweepWeather> _loaded = new(SpareStudies);
    private readonly ConcurrentDictionary<(string Study, SweepCell Cell), PendingRow> _jobs = [];
    private readonly BlockingCollection<Action> _queue = [];
    private int _plans;

    /// <param name="threads">How many plans to make at once.</param>
    /// <param name="store">The inputs.</param>
    public PlanPool(int threads, InputStore store)
    {
        (_threads, _store) = (threads, store);
        for (int n = 0; n < threads; n++)
            new Thread(Work) { IsBackground = true }.Start();
    }

    public int Plans => _plans;

    public Welcome Enlist(Study study)
    {
        if (study.Version != Study.ThisVersion)
        {
            throw new WorkerException(Codes.Cluster,
                $"a worker runs Layline {Study.ThisVersion}, and this is {study.Version}. Use the same version on every machine.");
        }

        string hash = study.Hash();
        SweepLot[] loaded;
        lock (_studies)
        {
            if (!_studies.Remove(hash, out Enlisted? known) && _studies.Count == MostStudies)
                _studies.RemoveAt(0);
            _studies[hash] = known ??= new Enlisted(study, _store.For(study));
            loaded = known.Weather.TryGetTarget(out SweepWeather? weather) ? weather.Loaded : [];
        }

        return new Welcome(_threads, [.. study.Inputs.Select(input => input.Hash).Distinct().Where(input => !_store.Has(input))],
            [.. loaded.Select(lot => (lot.Forecast, lot.Week))]);
    }

    /// <inheritdoc cref="IWorkerGrain.Plan"/>
    public async Task<byte[]?> Plan(string hash, SweepCell cell)
    {
        Enlisted study;
        lock (_studies)
            study = _studies[hash];
        var fresh = new PendingRow();
        PendingRow job = _jobs.GetOrAdd((hash, cell), fresh);

        // A plan that nobody asks after is given up, as when its sweep was killed.
        job.Patience.CancelAfter(Abandoned);
        if (job == fresh)
        {
            job.Patience.Token.Register(() => _jobs.TryRemove(new((hash, cell), job)));
            _queue.Add(() => Run(job, hash, study, cell));
        }

        await ((Task)job.Row.Task.WaitAsync(Poll)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!job.Row.Task.IsCompleted)
            return null;
        await job.Patience.CancelAsync();
        return await job.Row.Task;
    }

    public void Dispose()
    {
        _queue.CompleteAdding();
        foreach (PendingRow job in _jobs.Values)
            job.Patience.Cancel();
    }

    private void Work()
    {
        foreach (Action job in _queue.GetConsumingEnumerable())
            job();
    }

    private void Run(PendingRow job, string hash, Enlisted study, SweepCell cell)
    {
        try
        {
            job.Patience.Token.ThrowIfCancellationRequested();
            SweepRow row = _loaded.Use(hash, Open, weather => weather.Plan(cell, job.Patience.Token));
            Interlocked.Increment(ref _plans);
            job.Row.SetResult(JsonResult.Object(json => SweepRowJson.Write(json, row)));
        }
        catch (OperationCanceledException)
        {
            job.Row.SetCanceled();
        }
        catch (Exception fault)
        {
            job.Row.SetException(fault is InputException input
                ? new WorkerException(input.Code, input.Message)
                : new WorkerException(Codes.Bug, $"{fault}"));
        }

        SweepWeather Open()
        {
            var weather = new SweepWeather(new JobRunner { Files = study.Files }.Read(study.Study.Request()));
            lock (_studies)
                study.Weather.SetTarget(weather);
            return weather;
        }
    }

    private sealed record Enlisted(Study Study, FileSource Files)
    {
        public WeakReference<SweepWeather> Weather { get; } = new(null!);
    }

    private sealed record PendingRow
    {
        public TaskCompletionSource<byte[]> Row { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public CancellationTokenSource Patience { get; } = new();
    }
}
