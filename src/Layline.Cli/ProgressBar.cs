using Layline.Formats;

namespace Layline.Cli;

/// <summary>A bar on a terminal's standard error, which is wiped at the end.</summary>
internal sealed class ProgressBar(Reply reply, TimeProvider clock, int total, string things = "plans") : IDisposable
{
    private const int Width = 30, LineWidth = 72;

    private (long At, int Done)? _first;
    private long _shown;

    public static string Left(TimeSpan rest) => $"{(rest.TotalSeconds < 120 ? $"{(int)rest.TotalSeconds} s" : Figures.Span(rest))} left";

    public void Show(int done)
    {
        long now = clock.GetTimestamp();
        if (_first is not null && done < total && clock.GetElapsedTime(_shown, now).TotalSeconds < 0.1)
            return;
        (long began, int before) = _first ??= (now, done);
        _shown = now;
        TimeSpan rest = clock.GetElapsedTime(began, now) * (total - done) / Math.Max(done - before, 1);
        string left = done == before ? "" : $", {Left(rest)}";
        reply.Overwrite($"[{new string('#', Width * done / total),-Width}] {done} of {total} {things}{left}".PadRight(LineWidth));
    }

    public void Dispose() => reply.Overwrite(new string(' ', LineWidth) + "\r");
}
