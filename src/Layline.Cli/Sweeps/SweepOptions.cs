using System.CommandLine;
using Layline.Cli.Routing;
using Layline.Formats;
using Layline.Passage;
using Layline.Passage.Sweeps;
using Layline.Sea;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Sweeps;

/// <summary>The options that make a sweep of a passage.</summary>
internal sealed class SweepOptions
{
    private const int MostPlans = 1_000_000, MostDays = 30;

    private readonly Option<string> _every = One("--every", "INTERVAL", "The time between departures, as 30m, 6h or 1d. Default: 6h."),
        _count = One("--count", "N", "How many departures. Default: all until the forecast ends, or until --arrive-by."),
        _arriveBy = One("--arrive-by", "TIME", "Find the latest departure that arrives by then in every forecast.");

    public Option<string[]> Compare { get; } =
        new("--compare") { HelpName = "FILE", Description = "Another forecast or ensemble to sweep, beside --grib's. May be repeated." };

    public Option[] All => [_every, _count, _arriveBy, Compare];

    /// <summary>The values, which are checked before any file is read.</summary>
    public Timetable Read(ParseResult line, TimeProvider clock) =>
        new(Interval(line.GetValue(_every) ?? "6h"), line.Count(_count, MostPlans), line.Time(_arriveBy, clock));

    public SweepProblem Problem(ParseResult line, PassageOptions options, PassageProblem passage, DateTimeOffset first, Timetable times)
    {
        (TimeSpan every, int? count, DateTimeOffset? arriveBy) = (times.Every, times.Count, times.ArriveBy?.From(first));
        if (arriveBy <= first)
        {
            throw new InputException(Codes.Usage, $"--arrive-by {Words.Time(arriveBy.Value)} is not after the first departure, "
                + $"{Words.Time(first)}. Give a later time, or an earlier --depart.");
        }

        ForecastOptions weather = options.Forecasts;
        count ??= (int)Math.Clamp((((arriveBy ?? weather.WindOf(weather.Whole!).Ends) - first) / every) + 1, 1, MostPlans + 1);
        if (every.TotalDays * count.Value > (DateTimeOffset.MaxValue.AddYears(-10) - first).TotalDays)
            throw new InputException(Codes.Time, "the departures run past the end of the calendar. Give an earlier --depart.");
        var sweep = new SweepProblem(passage, [.. Enumerable.Range(0, count.Value).Select(n => first + (n * every))],
            [.. Forecasts(line, weather, weather.Whole!)], [passage.Polar, .. options.OtherPolars(line)])
        {
            Fit = weather.Adjust,
        };
        long plans = (long)count * sweep.Forecasts.Count * sweep.Boats.Count;
        if (Sandbox.Current is { MostPlans: var most } && plans > most)
        {
            throw new InputException(Codes.TooMuchWork,
                $"that is {plans} plans, and one request may ask for {most}. Give a smaller --count, or use the command line.");
        }

        return plans <= MostPlans
            ? sweep
            : throw new InputException(Codes.Setting, "that is over a million plans. Give a smaller --count.");
    }

    private static TimeSpan Interval(string text) => TimeText.Interval(text) is { TotalMinutes: >= 1, TotalDays: <= MostDays } interval
        ? interval
        : throw new InputException(Codes.Setting, $"--every '{text}' is not an interval from 1m to {MostDays}d. Give it as 30m, 6h or 1d.");

    /// <summary>A forecast that is compared has the first one's current, unless it brings its own.</summary>
    private IEnumerable<SweepForecast> Forecasts(ParseResult line, ForecastOptions options, Forecast first)
    {
        IEnumerable<SweepForecast> Members(Ensemble files, int? only, string name) =>
            (only is null && files.Members.Count > 1 ? files.Members.Select(member => (int?)member) : [only]).Select(member =>
                new SweepForecast(name, member, () =>
                {
                    Forecast forecast = files.Open(member);
                    return forecast.With(forecast.Wind, forecast.Current ?? first.Current);
                }));

        string firstName = options.WindOf(first).Name;
        return (options.Files is { } own ? Members(own, options.Member, firstName) : [new(firstName, null, () => first)])
            .Concat((line.GetValue(Compare) ?? []).Select(path => new Ensemble([path]))
                .SelectMany(files => Members(files, null, options.WindOf(files.Open(null)).Name)));
    }

    internal sealed record Timetable(TimeSpan Every, int? Count, TypedTime? ArriveBy);
}
