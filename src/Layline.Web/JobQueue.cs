namespace Layline.Web;

/// <summary>Runs a few jobs at once, lets a few more wait, and turns the rest away.</summary>
internal sealed class JobQueue(int width, int queue) : IDisposable
{
    private readonly SemaphoreSlim _places = new(width);
    private int _admitted;

    /// <summary>Whether there is at most one job, running or waiting.</summary>
    public bool IsQuiet => Volatile.Read(ref _admitted) <= 1;

    /// <summary>A job that blocks gets a thread of its own, so that the pool stays free to refuse others at once.</summary>
    public Task<Answer> Run(Func<Answer> job, CancellationToken cancellation) => Run(
        () => Task.Factory.StartNew(job, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default), cancellation);

    public async Task<Answer> Run(Func<Task<Answer>> job, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref _admitted) > width + queue)
                return Answer.Refusal(503, Codes.Busy, $"the server is busy, with {queue} requests waiting. Ask again in a second.");
            await _places.WaitAsync(cancellation);
            try
            {
                return await job();
            }
            finally
            {
                _places.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref _admitted);
        }
    }

    public void Dispose() => _places.Dispose();
}
