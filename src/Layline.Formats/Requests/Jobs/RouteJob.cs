using Layline.Formats.Aboard;
using Layline.Formats.Almanac;
using Layline.Formats.Places;
using Layline.Helm;
using Layline.Passage;
using Layline.Passage.Water;
using static Layline.Formats.Requests.RouteSettings;

namespace Layline.Formats.Requests;

/// <summary>The fastest route for one passage. One that is given its forecast and its start asks nothing of the network.</summary>
internal static class RouteJob
{
    public static Outcome<RouteReport> Run(RouteRequest request, Job job)
    {
        SettingValues values = request.Values;
        values.Check();
        BerthJob? berths = BerthJob.Asked(request.Passage.Values) is { } berth ? new(request, berth, job) : null;
        if (request.TradeOff)
            TradeOffJob.Check(values);
        string? named = values.Text(RouteSettings.Helm);
        if (named is not null && values.FirstOf([.. OfAnalysis, MaxWaypoints]) is { } odd)
            throw new InputException(Codes.Usage, $"{odd} needs a search of the forecast, and `helm` makes none. Leave one out.");
        if (named is not null && request.Passage.Values
            .FirstOf(PassageSettings.Canal, PassageSettings.ArriveBy, PassageSettings.ArriveInDaylight) is { } planned)
            throw new InputException(Codes.Usage, $"{planned} needs the router, since `helm` cannot plan one. Leave one out.");
        bool isGiven = request.Passage.Values.FirstOf(PassageSettings.Grib, PassageSettings.Demo) is not null;
        if (isGiven && values.FirstOf([.. DownloadSettings.Detail, DownloadSettings.MaxSize, DownloadSettings.Offline]) is { } idle)
            throw new InputException(Codes.Usage, $"{idle} is for a download, and `grib` or `demo` gives the forecast. Leave one out.");

        // Climate needs no forecast, so one is downloaded for it only if a setting asks.
        isGiven |= request.Passage.Values.Has(PassageSettings.Climate)
            && values.FirstOf([.. DownloadSettings.Detail, DownloadSettings.MaxSize]) is null;
        if (values.Text(RouteSettings.TimeZone) is { } zone)
            ShipClock.Check(zone);
        var planner = new PassagePlanner
        {
            Threads = job.Runner.Threads,
            Analysis = AnalysisOf(values),
            MaxWaypoints = values[MaxWaypoints] ?? int.MaxValue,
        };
        TrainedHelm? helm = named is null ? null : HelmFile.Named(job.Files[named]);

        Instruments? instruments = job.Runner.Network is { AllowsInstruments: true } network ? new(values, network, job) : null;
        SignalK? server = instruments?.Greet();
        var reader = new PassageReader(request.Passage, job)
        {
            UnderWay = new BoatUnderWay(values, request.Passage.Values, job),
            TakesBerths = true,
            Locate = instruments is null ? null : instruments.Locate,
            Fetch = job.Runner.Network is null || isGiven ? null
                : calm => DownloadJob.FetchFor(request.TradeOff ? TradeOffJob.Neediest(calm) : calm, values, request.IsForBriefing, job),
        };
        PassageProblem passage = reader.WithDeadline(reader.Read());

        Outcome<Route> Plan()
        {
            // A repeat reuses the loaded input and nothing else.
            if (job.Runner.Repeats > 1)
                CornerGraph.Forget();
            return helm is null ? planner.Plan(passage, job.Cancellation) : new HelmPlanner(helm).Plan(passage, job.Cancellation);
        }

        RouteReport Describe(Route route, PassageProblem planned, Job told)
        {
            reader.Charts.Cached.Check(route, told);
            told.WarnOfStreams(passage, route);
            if (values[Magnetic])
                Variation.Cautions(route).ForEach(told.Warn);
            return new RouteReport(route, planned)
            {
                HelmName = helm?.Name,
                Server = server,
                Style = new LogStyle(ShipClock.Named(values.Text(RouteSettings.TimeZone), route), values[Magnetic]),
                Ports = () => PortIndex.AtHand(request.Passage.Values, job),
            };
        }

        if (berths is not null)
            return job.Search(() => berths.Plan(passage, planner, job.Cancellation), plan =>
                Describe(plan.Route, passage, job).With(plan.Runs));
        return request.TradeOff ? TradeOffJob.Run(planner, passage, job, Describe)
            : job.Search(Plan, route => Describe(route, passage, job));
    }

    private static AnalysisRequest? AnalysisOf(SettingValues values)
    {
        TimeSpan? Interval(NumberSetting setting) => values[setting] is { } hours ? TimeSpan.FromHours(hours) : null;
        return values.FirstOf(OfAnalysis) is null ? null : new AnalysisRequest
        {
            Isochrones = Interval(Isochrones),
            ReverseIsochrones = Interval(ReverseIsochrones),
            CorridorPercent = values[Corridor],
            Alternatives = values[Alternatives] ?? 0,
        };
    }
}
