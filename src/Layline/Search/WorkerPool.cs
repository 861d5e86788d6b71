using System.Runtime.ExceptionServices;

namespace Layline.Search;

/// <summary>
/// Threads for one search. Its rounds of work last tens of microseconds, less than it takes to wake a pool thread, so these spin
/// between rounds. The caller works too and waits only for items already begun, so a busy machine costs little more than the speed-up.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // A round has about this many shares of work at the most.
    private const int MaxSize = 16;

    private readonly CancellationToken _cancellation;
    private volatile WorkRound? _round;
    private volatile bool _disposed;

    public WorkerPool(int size, CancellationToken cancellation)
    {
        (Size, _cancellation) = (Math.Min(size, MaxSize), cancellation);
        for (int worker = 1; worker < Size; worker++)
            new Thread(Serve) { IsBackground = true, Name = "Layline search" }.UnsafeStart(worker);
    }

    /// <summary>Does one item. <paramref name="worker"/>, below <see cref="Size"/>, says whose workspace to use.</summary>
    public delegate void Work(int item, int worker);

    public int Size { get; }

    public static int CheckSize(int size) =>
        size >= 1 ? size : throw new InputException(Codes.Setting, "the number of threads must be at least 1.");

    /// <summary>
    /// Does every item, in no set order, and returns when all are done. An item may run a round of its own, as its
    /// <paramref name="worker"/>. Threads that have nothing left to do then help with that.
    /// </summary>
    public void Run(int items, Work work, int worker = 0)
    {
        _cancellation.ThrowIfCancellationRequested();
        var round = new WorkRound(items, work);
        if (items > 1)
            _round = round;
        round.Take(worker);
        for (int spins = 0; !round.IsDone; spins++)
        {
            if (_round is { HasItems: true } inner)
            {
                inner.Take(worker);
                spins = 0;
            }

            Pause(spins);
        }

        round.Failure?.Throw();
    }

    public void Dispose() => _disposed = true;

    private static void Pause(int spins)
    {
        if (spins < 500)
            Thread.SpinWait(1);
        else if (spins < 20_000)
            Thread.Yield();
        else
            Thread.Sleep(1);
    }

    private void Serve(object? worker)
    {
        WorkRound? last = null;
        for (int spins = 0; !_disposed; spins++)
        {
            if (_round is { } round && round != last)
            {
                round.Take((int)worker!);
                (last, spins) = (round, 0);
            }

            Pause(spins);
        }
    }

    private sealed class WorkRound(int items, Work work)
    {
        private int _taken, _done;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public bool HasItems => Volatile.Read(ref _taken) < items;

        public bool IsDone => Volatile.Read(ref _done) == items;

        public void Take(int worker)
        {
            for (int item; (item = Interlocked.Increment(ref _taken) - 1) < items; Interlocked.Increment(ref _done))
            {
                try
                {
                    work(item, worker);
                }
                catch (Exception failure)
                {
                    Failure ??= ExceptionDispatchInfo.Capture(failure);
                }
            }
        }
    }
}
