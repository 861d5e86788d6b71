using Layline.Formats.Download;
using Layline.Geometry;
using Layline.Passage;
using static Layline.Formats.Requests.DownloadSettings;
using Area = Layline.Formats.Download.Area;

namespace Layline.Formats.Requests;

/// <summary>Downloads a forecast for an area and a span, or for a passage.</summary>
internal static class DownloadJob
{
    public static DownloadReport Run(DownloadRequest request, Job job) => Get(Wanted(request, job), request.Values, job);

    /// <summary>The area, the span and the fields that a request comes to.</summary>
    public static ForecastRequest Wanted(DownloadRequest request, Job job)
    {
        SettingValues values = request.Values;
        values.Check();
        values = NamedPlaces.Settle(values, job, From, To, DownloadSettings.Area);
        DateTimeOffset now = job.Now;
        DateTimeOffset? run = values[DownloadSettings.Run, now]?.From(now);
        if (run is { } hour && hour.UtcTicks % (ForecastModel.RunHours * TimeSpan.TicksPerHour) > 0)
            throw new InputException(Codes.Time, $"{DownloadSettings.Run} {Words.Time(hour)} is no run. Give 00, 06, 12 or 18 UTC.");
        DateTimeOffset start = values[Start, now]?.From(now) ?? run ?? now;
        ForecastRequest wanted = Detailed(values, (request.Passage, values.Text(DownloadSettings.Area), values[From], values[To]) switch
        {
            (null, { } corners, null, null) => new ForecastRequest(Between(corners), start, values.OrUsual(Span)),
            (null, null, { } from, { } to) => ForecastRequest.Along([from, to], start, values.OrUsual(Span)),
            ({ } passage, null, null, null) => Ahead(passage, values, run ?? now, job),
            _ => throw new InputException(Codes.Usage, "a download needs `area`, or else `from` and `to`. Give one of the two."),
        });
        return wanted with
        {
            Run = run,
            Gusts = wanted.Gusts || values[Gusts],
            Waves = wanted.Waves || values[Waves],
            Currents = values[Currents],
            Members = wanted.Model == ForecastModel.Gefs ? values.OrUsual(Members) : values[Members] ?? 1,
        };
    }

    /// <summary>Downloads what a passage needs, and returns the file.</summary>
    public static string FetchFor(PassageProblem passage, SettingValues values, bool isForBriefing, Job job)
    {
        ForecastRequest needed = ForecastRequest.For(passage, job.Cancellation) with { IsForBriefing = isForBriefing };
        DownloadReport fetched = Get(Detailed(values, needed), values, job);
        job.Warn(new Notice(Codes.ForecastFetched, $"the forecast is {fetched.Plan}. {fetched.Credit}"));
        return fetched.File!;
    }

    /// <summary>A passage's departure may be that of an old forecast, which this one is to replace.</summary>
    private static ForecastRequest Ahead(PassageRequest passage, SettingValues values, DateTimeOffset earliest, Job job)
    {
        var needed = ForecastRequest.For(new PassageReader(passage, job) { TakesBerths = true }.ReadInCalm(), job.Cancellation);
        return needed with
        {
            Start = values[Start, job.Now]?.From(job.Now) ?? (needed.Start < earliest ? earliest : needed.Start),
            Span = values[Span] ?? needed.Span,
        };
    }

    private static ForecastRequest Detailed(SettingValues values, ForecastRequest request) => request with
    {
        Model = Models[values[Model] ?? 0],
        Grid = values[AnyGrid],
        Step = values[Step] is { } step ? (int)TimeText.Interval(Step.Choices[step])!.Value.TotalHours : null,
        Cuts = values[Server] is { } server ? server == 0 : null,
    };

    /// <summary>Finds a run and, unless that is all that is wanted, says its size and fetches it.</summary>
    private static DownloadReport Get(ForecastRequest request, SettingValues values, Job job)
    {
        NetworkAccess network = job.Runner.Network
            ?? throw new InputException(Codes.Usage, "a download needs the network, and this runner may not use it. Give it a Network.");
        var setup = new DownloadSetup(network.Servers, network.CacheFolder, job.Runner.Clock)
        {
            Timeout = TimeSpan.FromSeconds(values.OrUsual(DownloadSettings.Timeout)),
            IsOffline = values[Offline],
        };
        (int done, int total) = (0, 0);
        void Tell(string? message) => job.Runner.Progress?.Report(new JobProgress("files", done, total) { Message = message });
        using var download = new ForecastDownload(setup) { Waiting = Tell };
        using CurrentDownload? streams = request.Currents ? new(setup) { Waiting = Tell } : null;
        CurrentPlan? currents = streams?.Plan(request, job.Cancellation);
        DownloadPlan Plan(ForecastRequest wanted) => download.Plan(wanted, job.Cancellation).GetAwaiter().GetResult();
        DownloadPlan plan = values.Has(Step) || values.Has(MaxSize) ? Plan(request) : WithinUsualSize(request, Plan);
        Fetched? fetched = null;
        if (!values[DryRun])
        {
            long bytes = plan.Bytes + (currents?.Bytes ?? 0);
            if (bytes > values.OrUsual(MaxSize) * 1e6)
            {
                plan.Warnings.ForEach(job.Warn);
                throw new InputException(Codes.DownloadTooLarge, $"the download is about {DownloadPlan.Size(bytes)}, and the limit is "
                    + $"{Words.Number(values.OrUsual(MaxSize), "0.###")} MB. Raise {MaxSize}, or ask for less. {plan.Offers()}.");
            }

            if ((total = plan.Lacking.Count) > 0)
                Tell($"Fetching {plan}.\nThat is {plan.Cost()}. {plan.Offers()}.");
            void Count(int count)
            {
                done = count;
                Tell(null);
            }

            fetched = download.Fetch(plan, Count, job.Cancellation).GetAwaiter().GetResult();
            if (currents is not null)
            {
                if ((total = currents.Lacking.Count) > 0)
                    Tell($"Fetching currents {currents}.\nThat is {currents.Cost()}.");
                (currents, fetched) = streams!.AddTo(fetched, currents, Count, job.Cancellation).GetAwaiter().GetResult();
            }
        }

        (fetched?.Warnings ?? [.. plan.Warnings, .. GustHours.Lacking(plan, plan.Pieces)]).ForEach(job.Warn);
        currents?.Warnings.ForEach(job.Warn);
        return new DownloadReport(plan, fetched) { Currents = currents, Warnings = job.Warnings };
    }

    /// <summary>
    /// The usual step gives way to the usual limit on size. What the cache has is counted too, so that a download that broke off goes on
    /// with the same step.
    /// </summary>
    private static DownloadPlan WithinUsualSize(ForecastRequest request, Func<ForecastRequest, DownloadPlan> planFor)
    {
        (DownloadPlan usual, double mostBytes) = (planFor(request), MaxSize.Usual!.Value * 1e6);
        if (usual.WholeBytes <= mostBytes || usual.LongerSteps.Select(hours => planFor(request with { Step = hours }))
            .FirstOrDefault(longer => longer.WholeBytes <= mostBytes) is not { } plan)
        {
            return usual;
        }

        return plan with
        {
            Warnings = [.. plan.Warnings, new(Codes.Download, $"the steps are {plan.Request.StepHours} h apart, since those of "
                + $"{request.StepHours} h would take about {DownloadPlan.Size(usual.WholeBytes)}. Raise {MaxSize} to have them.")],
        };
    }

    private static Area Between(string corners)
    {
        Bounds box = Corners(corners);
        return Area.Of(box.South, box.North, box.West, box.East);
    }

    /// <summary>Corners may be in either order, but a box that crosses 180° must have its west side first.</summary>
    public static Bounds Corners(string corners)
    {
        if (Array.ConvertAll(corners.Split('/'), corner => PositionSetting.Parse(DownloadSettings.Area, corner)) is not [var a, var b])
            throw DownloadSettings.Area.Refuse(Codes.Position, corners, "two corners. Give the south-west and north-east, as 43,-12/51,0");
        (double west, double east) = a.LonDeg <= b.LonDeg ? (a.LonDeg, b.LonDeg)
            : a.LonDeg - b.LonDeg > 180 ? (a.LonDeg, b.LonDeg + 360)
            : (b.LonDeg, a.LonDeg);
        return new Bounds(west, Math.Min(a.LatDeg, b.LatDeg), east, Math.Max(a.LatDeg, b.LatDeg));
    }
}
