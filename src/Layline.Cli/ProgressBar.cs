using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>A job's news on standard error and, if that is a terminal, a bar that is wiped at the end.</summary>
internal sealed class ProgressBar(Reply reply) : IProgress<JobProgress>
{
    private const int Width = 30, LineWidth = 72;

    private (long At, int Done)? _first;
    private long _shown;

    public static string Left(TimeSpan rest) => $"{(rest.TotalSeconds < 120 ? $"{(int)rest.TotalSeconds} s" : Figures.Span(rest))} left";

    public void Report(JobProgress value)
    {
        if (value.Message is not null || value.Done >= value.Total)
            Wipe();
        if (value.Message is { } news)
            reply.TellLines(reply.Spell(news));
        else if (value.Done < value.Total)
            Show(value.Done, value.Total, value.Things);
    }

    public void Wipe()
    {
        if (_first is not null)
            reply.Overwrite(new string(' ', LineWidth), staysAtStart: true);
        _first = null;
    }

    private void Show(int done, int total, string things)
    {
        TimeProvider clock = reply.Terminal.Clock;
        long now = clock.GetTimestamp();
        if (_first is not null && clock.GetElapsedTime(_shown, now).TotalSeconds < 0.1)
            return;
        (long began, int before) = _first ??= (now, done);
        _shown = now;
        TimeSpan rest = clock.GetElapsedTime(began, now) * (total - done) / Math.Max(done - before, 1);
        string left = done == before ? "" : $", {Left(rest)}";
        reply.Overwrite($"[{new string('#', Width * done / total),-Width}] {done} of {total} {things}{left}".PadRight(LineWidth));
    }
}
