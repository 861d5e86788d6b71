using System.Diagnostics;
using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Passage.Sweeps;
using Orleans.Runtime.Placement;

namespace Layline.Cluster;

/// <summary>
/// Deals a sweep's cells to the workers. A cell is in the queue or with one call until its row is in, and goes back if the call fails,
/// so no row is lost or doubled. Workers may come and go.
/// </summary>
internal sealed class Dispatcher : IDisposable
{
    private const int ChunkBytes = 1 << 18, MostUploads = 4;

    // How long no worker may answer. A call that was lost with a dead worker takes nearly half of this to fail.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(9);

    private readonly Study _study;
    private readonly string _hash;
    private readonly LotQueue _queue;
    private readonly Action<SweepRow> _finished;
    private readonly TaskCompletionSource _end = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SemaphoreSlim _uploads = new(MostUploads);
    private long _heard = Stopwatch.GetTimestamp();
    private int _left;

    private Dispatcher(Study study, IReadOnlyList<SweepCell> cells, Action<SweepRow> finished) =>
        (_study, _hash, _queue, _left, _finished) = (study, study.Hash(), new LotQueue(cells), cells.Count, finished);

    /// <summary>What has a cluster plan a runner's sweeps.</summary>
    public static SweepFarm For(ClusterAddress cluster) => (request, cancellation) =>
    {
        var study = Study.Of(request);
        return (cells, finished) => Plan(cluster, study, cells, finished, cancellation).GetAwaiter().GetResult();
    };

    /// <inheritdoc cref="SweepPlanner.Farm"/>
    /// <exception cref="InputException">Redis or the workers cannot be reached, or a worker refuses the study.</exception>
    public static async Task Plan(
        ClusterAddress cluster, Study study, IReadOnlyList<SweepCell> cells, Action<SweepRow> finished, CancellationToken cancellation)
    {
        await using ClusterLink link = await ClusterLink.Open(cluster, cancellation);
        using var dispatcher = new Dispatcher(study, cells, finished);
        try
        {
            await dispatcher.Run(cluster, link, cancellation);
        }
        catch (WorkerException fault) when (fault.Code != Codes.Bug)
        {
            throw new InputException(fault.Code, fault.Message, fault);
        }
        finally
        {
            // No row may be told of once this has returned.
            lock (dispatcher._end)
                dispatcher._end.TrySetCanceled(CancellationToken.None);
        }
    }

    public void Dispose() => _uploads.Dispose();

    private async Task Run(ClusterAddress cluster, ClusterLink link, CancellationToken cancellation)
    {
        Dictionary<SiloAddress, Task> driven = [];
        while (!_end.Task.IsCompleted)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Stopwatch.GetElapsedTime(Volatile.Read(ref _heard)) > Patience)
                throw ClusterLink.Unanswered(cluster);
            foreach (SiloAddress silo in await link.Workers(cancellation))
            {
                if (driven.GetValueOrDefault(silo)?.IsCompleted ?? true)
                    driven[silo] = Drive(silo, link.Grain(silo));
            }

            await Task.WhenAny(_end.Task, Task.Delay(ClusterLink.Tick, cancellation));
        }

        await _end.Task;
    }

    /// <summary>Keeps a worker busy until the queue is empty or a call fails.</summary>
    private async Task Drive(SiloAddress silo, IWorkerGrain worker)
    {
        string name = silo.ToParsableString();
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        try
        {
            Welcome welcome = await Heard(worker.Enlist(_study));
            _queue.Hold(name, welcome.Loaded is [.., var (forecast, week)] ? new SweepLot(forecast, week) : null);
            foreach (string hash in welcome.Missing)
                await Send(worker, Array.Find(_study.Inputs, input => input.Hash == hash)!);

            // One call more than there are threads, so that none waits for the network.
            await Task.WhenAll(Enumerable.Range(0, welcome.Threads + 1).Select(_ => Feed(name, worker)));
        }
        catch (Exception fault) when (fault is WorkerException or InputException)
        {
            _end.TrySetException(fault);
        }
        catch (Exception)
        {
            // Whatever else went wrong lies between here and the worker. It is tried again for as long as it is a member.
            _queue.Hold(name, null);
        }
    }

    private async Task Send(IWorkerGrain worker, StudyInput input)
    {
        await _uploads.WaitAsync();
        try
        {
            using Stream file = File.OpenRead(input.Path);
            byte[] buffer = new byte[ChunkBytes];
            for (int read = -1; read != 0 && !_end.Task.IsCompleted;)
            {
                long offset = file.Position;
                read = await file.ReadAsync(buffer);
                file.Position = await Heard(worker.Store(input, offset, buffer[..read]));
                read = file.Position == offset ? read : -1;
            }
        }
        finally
        {
            _uploads.Release();
        }
    }

    private async Task Feed(string name, IWorkerGrain worker)
    {
        while (!_end.Task.IsCompleted && _queue.Take(name) is { } cell)
        {
            byte[]? row = null;
            try
            {
                while (row is null && !_end.Task.IsCompleted)
                    row = await Heard(worker.Plan(_hash, cell.Departure, cell.Boat, cell.Forecast));
            }
            catch (WorkerException fault)
            {
                _end.TrySetException(fault);
            }
            catch (Exception)
            {
                _queue.Return(cell);
                throw;
            }

            if (row is not null)
                Keep(row);
        }
    }

    private void Keep(byte[] row)
    {
        lock (_end)
        {
            if (_end.Task.IsCompleted)
                return;
            try
            {
                using var json = JsonDocument.Parse(row);
                _finished(SweepRowJson.Read(json.RootElement));
                if (--_left == 0)
                    _end.TrySetResult();
            }
            catch (Exception fault)
            {
                _end.TrySetException(fault);
            }
        }
    }

    private async Task<T> Heard<T>(Task<T> call)
    {
        T answer = await call;
        Volatile.Write(ref _heard, Stopwatch.GetTimestamp());
        return answer;
    }
}
