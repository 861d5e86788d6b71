namespace Layline.Formats.Aboard;

/// <summary>A connection to something aboard, which is made again whenever it is lost.</summary>
/// <param name="name">Its address, as it was typed.</param>
internal abstract class BoatLink(string name)
{
    /// <summary>A connection that says nothing for this long may be dead at the other end, which sends no word of that.</summary>
    protected static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100), LongestPause = TimeSpan.FromSeconds(3);

    private volatile string? _fault;

    public string Name => name;

    /// <summary>Why it is down, or null.</summary>
    public string? Fault { get => _fault; protected set => _fault = value; }

    /// <summary>Keeps it up until it is cancelled.</summary>
    public async Task Run(CancellationToken cancellation)
    {
        for (TimeSpan pause = FirstPause; !cancellation.IsCancellationRequested; pause = pause < LongestPause ? 2 * pause : pause)
        {
            string cause = "it closed";
            try
            {
                await Talk(cancellation);
            }
            catch (Exception) when (cancellation.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error) when (Http.IsLinkFault(error, cancellation)
                || error is System.Net.WebSockets.WebSocketException or UnauthorizedAccessException or ObjectDisposedException)
            {
                cause = Http.Cause(error);
            }

            (pause, Fault) = (Fault is null ? FirstPause : pause, cause);
            await Task.Delay(pause, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Connects, clears <see cref="Fault"/>, and carries on until the connection ends.</summary>
    protected abstract Task Talk(CancellationToken cancellation);
}
