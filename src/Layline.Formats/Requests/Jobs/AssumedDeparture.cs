using Layline.Sea;

namespace Layline.Formats.Requests;

/// <summary>Chooses when a job leaves if it is not told exactly, and says so.</summary>
internal sealed class AssumedDeparture(Job job)
{
    /// <summary>Now if the forecast covers now, and otherwise its first step, after any delay that was typed.</summary>
    public DateTimeOffset In(FlowField wind, TimeSpan delay)
    {
        if (job.Now + delay >= wind.Times[0] && job.Now <= wind.Times[^1])
            return Now(delay);
        DateTimeOffset departure = wind.Times[0] + delay;
        return Assumed(departure, $"{(delay == default ? "at " : Shifted(delay))}the first step of {wind.Name}, {Words.Time(departure)}, "
            + "because it does not cover the present");
    }

    public DateTimeOffset Now(TimeSpan delay)
    {
        DateTimeOffset departure = job.Now + delay;
        return Assumed(departure, $"{Shifted(delay)}now, {Words.Time(departure)}");
    }

    private static string Shifted(TimeSpan delay) =>
        delay == default ? "" : $"{Figures.Span(delay.Duration())} {(delay > TimeSpan.Zero ? "after" : "before")} ";

    private DateTimeOffset Assumed(DateTimeOffset departure, string when)
    {
        job.Warn(new Notice(Codes.DepartureAssumed, $"leaving {when}. Give {PassageSettings.Depart} for another time."));
        return departure;
    }
}
