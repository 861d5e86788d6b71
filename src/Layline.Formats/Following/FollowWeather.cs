using Layline.Following;
using Layline.Formats.Forecasts;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats.Following;

/// <summary>
/// The forecast of a boat under way, read again when its files change or a download is due. A forecast is decoded whole as it is read, so
/// its files may then be overwritten. One thread at a time may call it.
/// </summary>
internal sealed class FollowWeather(SettingValues values, PassageProblem course)
{
    private static readonly TimeSpan Retry = TimeSpan.FromMinutes(30);

    private object? _seen, _tried;
    private Notice[] _damage = [];
    private DateTimeOffset? _next;
    private DateTimeOffset _ends;
    private volatile IReadOnlyList<Notice> _warnings = [];
    private IReadOnlyList<Notice> _ofForecast = [];

    /// <summary>What is said of the forecast in use, and why a newer one is not. Any thread may read it.</summary>
    public IReadOnlyList<Notice> Warnings => _warnings;

    /// <summary>Whether the settings leave the forecast to be downloaded.</summary>
    public static bool Downloads(SettingValues values) => values.FirstOf(PassageSettings.Grib, PassageSettings.Demo) is null
        && (!values.Has(PassageSettings.Climate)
            || values.FirstOf([.. DownloadSettings.Detail, DownloadSettings.MaxSize, FollowSettings.DownloadEvery]) is not null);

    /// <exception cref="InputException">It cannot be read or fetched.</exception>
    public Forecast First(BoatFix fix, CourseStanding standing, Job job)
    {
        _seen = _tried = Stamp(job);
        Forecast forecast = Read(fix, standing, job);
        Decode(forecast, fix.Time);
        return Adopted(forecast, fix, job);
    }

    /// <summary>A newer forecast, if there is one that is whole, and covers the boat and the rest of its course.</summary>
    public Forecast? Newer(BoatFix fix, CourseStanding standing, DateTimeOffset arrival, Job job)
    {
        // Files are read once they are the same at two looks running, and are used only if they still are afterwards.
        (object? before, _seen) = (_seen, Stamp(job));
        if (!Equals(before, _seen) || (Equals(_seen, _tried) && !(fix.Time >= _next)))
            return null;
        (_tried, _next) = (_seen, fix.Time + Retry);
        try
        {
            Forecast forecast = Read(fix, standing, job);
            if ((Fault(forecast, fix, standing, arrival) ?? Decode(forecast, fix.Time)) is { } fault)
                throw new InputException(Codes.ForecastKept, fault);
            return Equals(Stamp(job), _tried) ? Adopted(forecast, fix, job) : null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            string cause = FollowNotices.Of(error).Message;
            _warnings =
                [.. _ofForecast, new(Codes.ForecastKept, $"the last forecast is kept, since the new one cannot be used: {cause}")];
            return null;
        }
    }

    /// <summary>Decodes every step that is still to come, or says why one cannot be.</summary>
    private static string? Decode(Forecast forecast, DateTimeOffset now)
    {
        try
        {
            foreach (FlowField? field in (FlowField?[])
                [forecast.Wind, forecast.Current, forecast.Gust?.Pairs, forecast.WaveHeight?.Pairs, forecast.WaveDirection])
            {
                field?.Load(field.StepAt(field.HoursAt(now) - 1), field.Times.Count - 1);
            }

            return null;
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    private static IEnumerable<Notice> Damage(Forecast forecast) => forecast.Warnings.Where(told => told.Code == Codes.ForecastDamaged);

    private Forecast Adopted(Forecast forecast, BoatFix fix, Job job)
    {
        (_damage, _next, _ends) = ([.. Damage(forecast)], fix.Time + values[FollowSettings.DownloadEvery], forecast.Wind.Ends);
        _warnings = _ofForecast = job.Warnings;
        return forecast;
    }

    /// <summary>A file that is cut between two of its messages is whole in form, and shows only by ending too soon.</summary>
    private string? Fault(Forecast forecast, BoatFix fix, CourseStanding standing, DateTimeOffset arrival)
    {
        FlowField wind = forecast.Wind;
        return Damage(forecast).Except(_damage).FirstOrDefault()?.Message
            ?? (wind.Times[0] > fix.Time ? $"{wind.Name} does not begin until {Words.Time(wind.Times[0])}."
            : wind.Ends < _ends && wind.Ends < arrival && !Downloads(values)
                ? $"{wind.Name} ends at {Words.Time(wind.Ends)}, before both the last one and the passage do. To use it, start again."
            : !Array.TrueForAll(Places(fix, standing), wind.Grid.Contains)
                ? $"{wind.Name} ({wind.Grid}) does not cover the rest of the course."
            : null);
    }

    private Position[] Places(BoatFix fix, CourseStanding standing) =>
        PassageMarks.Places(fix.Position, [.. course.Via.Skip(standing.Passed)], course.To);

    private Forecast Read(BoatFix fix, CourseStanding standing, Job job)
    {
        var weather = new PassageWeather(values, job);
        Forecast? given = !Downloads(values) ? weather.Open() ?? weather.ClimateAlone : weather.Open(
            [FileSource.Disk[DownloadJob.FetchFor(course.UnderWay(fix.Position, fix.Time, standing), values, isForBriefing: false, job)]]);
        if (given is null)
            job.Warn(Demo.Warning(wind: true, polar: false)!);
        Position[] places = [.. Places(fix, standing), .. course.OpenCanals.Select(canal => canal.Line[0])];
        return weather.Fit(given ?? Demo.Forecast(fix.Time), fix.Time, places);
    }

    /// <summary>What changes when a forecast's file does. A server's cache is replaced when any of its files is.</summary>
    private object? Stamp(Job job)
    {
        if (job.Files != FileSource.Disk)
            return values.Has(PassageSettings.Grib) ? job.Runner.Cache : null;
        try
        {
            return string.Join('\n', values.Texts(PassageSettings.Grib).SelectMany(path => ForecastPaths.Expand(job.Files[path]) ?? [path])
                .Select(path => (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)) is var file
                    && file.Exists ? $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}" : path));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }
}
