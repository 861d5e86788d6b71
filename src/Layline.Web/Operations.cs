using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Passage.Sweeps;
using Layline.Web.Files;
using Layline.Web.Views;

namespace Layline.Web;

/// <summary>
/// What the API offers. A setting that names a server, an output, a journal or a device must never be listed here. One that names a
/// file to read may, since a job finds files only in the server's store.
/// </summary>
internal static class Operations
{
    private static readonly SwitchSetting Stream =
        new("stream", "Send each row on a line as it is finished, and then the result. The limit on time is then for each row.");

    private static readonly FileSetting Track = new("track", "A route, a track or an instruments' log.");

    public static Operation[] All =>
    [
        new("route", "Find the fastest route for a passage, from a forecast and a polar.", PassageSettings.All,
            [.. RouteSettings.Local, ProfileView.Asked], Plans: true, Route)
        { Formats = RouteReport.Kinds },
        new("sweep", "Find when to leave: route a passage for many departures, forecasts or ensemble members, and boats.",
            PassageSettings.OfSweep, [.. SweepSettings.Local, Stream], Plans: true, Sweep)
        { Formats = SweepFile.Kinds, AlsoAnswers = Answer.Lines },
        new("replay", "Sail a given route by the polar, find where a track lost time, or measure a log against the polar.",
            PassageSettings.All, [Track, .. ReplaySettings.All, .. LogSettings.All], Plans: true, Replay),
        OnPlane("course", "Find the fastest line round a short course, with the boat's inertia and the cost of each turn.",
            CourseSettings.All, CourseFile.Kinds, (file, values, job) => new CourseJob(file, values, job)),
        .. new DockOperations().All,
        OnPlane("roll", "Find the path on which a ship rolls least through a known sea.",
            RollSettings.All, RollResult.Kinds, (file, values, job) => new RollJob(file, values, job)),
        new("tide", "Predict the tide and the stream at the stations nearest a place.", null, TideSettings.All,
            Plans: false, call => call.AnswerWith(TideJob.Run(call.Query, call.Job)))
        { Formats = TideReport.Kinds, ReadsBody = false },
        View("passage", "Describe a passage's places, zones, forecast and polar, without routing it.", [], PassageView.Write),
        View("weather", WeatherView.Summary, WeatherView.Settings, WeatherView.Write),
        View("seabed", SeabedView.Summary, SeabedView.Settings, SeabedView.Write),
        View("along", "The wind over the ground, the current and the waves at some places and times, as along a route.",
            AlongView.Settings, AlongView.Write),
        View("probe", "The weather, the depth and the tide at one position and time.", ProbeView.Settings, ProbeView.Write),
        Names("labels", "The names to draw on a map: as many towns, ports and waypoints as fit, the chief first.", PlaceViews.OfLabels,
            PlaceViews.WriteLabels),
        Names("places", "Look up a town, a port or a waypoint by its name.", PlaceViews.OfSearch, PlaceViews.WriteSearch),
        Names("timezones", "The time zones, and that of a position.", [PlaceViews.At], PlaceViews.WriteZones)
            with { Body = null, ReadsBody = false },
        Names("canals", "The canals that a passage may use.", [], PlaceViews.WriteCanals) with { Body = null, ReadsBody = false },
        new("bundle", "A passage, boat or scenario with every file that it needs, as a zip for the command line.", null, [Bundle.Kind],
            Plans: false, Bundle.Of)
        { AlsoAnswers = Answer.Zip },
        FollowDesk.Operation,
        .. DownloadOperations.All,
        .. BoatOperations.All,
    ];

    private static Answer Route(Call call)
    {
        Outcome<RouteReport> outcome = call.Runner.Route(new(call.Query) { Passage = call.Passage }, call.Cancellation);
        Action<Utf8JsonWriter, RouteReport>? more = call.Query[ProfileView.Asked] ? ProfileView.Write : null;
        outcome.Plan?.Dress(warning => warning, more);
        return call.AnswerWith(outcome, more);
    }

    private static Operation OnPlane<TReport>(
        string name, string summary, Setting[] query, string[] formats, Func<InputFile, SettingValues, Job, ScenarioJob<TReport>> open)
        where TReport : Report => new(name, summary, null, [.. query, LayoutView.Asked, .. ScenarioSettings.All], Plans: true,
            call => call.AnswerWith(call.Plan(open(call.Body, call.Query, call.Job))))
        { Formats = formats };

    private static Operation View(string name, string summary, Setting[] query, ViewWriter write) =>
        new(name, summary, PassageSettings.All, query, Plans: false, call =>
        {
            PassageRequest request = call.Passage;
            return call.Runner.Run(request, job => Answer.Of(json => write(json, new(request, job), call.Query)), call.Cancellation);
        });

    private static Operation Names(string name, string summary, Setting[] query, Action<Utf8JsonWriter, Call> write) =>
        new(name, summary, PassageSettings.All, query, Plans: false, call => call.AnswerWith(json => write(json, call)));

    private static Answer Sweep(Call call)
    {
        if (call.Query[Stream] && call.AsksForFile)
            throw new InputException(Codes.Usage, $"{Stream} sends JSON, and not a file. Leave out `{Call.Format}`.");
        void Send(SweepProblem sweep, SweepRow row, JobProgress progress) =>
            call.Tell(JsonResult.Of("row", row.Warnings.Select(Advice.WithoutCommands), json =>
            {
                json.WriteNumber("done", progress.Done);
                json.WriteNumber("total", progress.Total);
                json.WriteStartObject("row");
                json.WriteMembers(SweepFile.RowFields(sweep),
                    row.Reason is { } reason ? row with { Reason = Advice.WithoutCommands(reason) } : row);
                json.WriteEndObject();
            }));
        JobRunner runner = call.Query[Stream] ? call.Runner with { RowFinished = Send } : call.Runner;
        return call.AnswerWith(runner.Sweep(new(call.Query) { Passage = call.Passage }, call.Cancellation));
    }

    private static Answer Replay(Call call)
    {
        string track = call.Query.Text(Track)
            ?? throw new InputException(Codes.Usage, $"{Track} is needed. Add a route, a track or a log to the files, and name it.");
        ReplayRequest request = new ReplayRequest(track, call.Query) with { Passage = call.Passage };
        if (LogJob.Suits(request, call.Runner.Files))
            return call.AnswerWith(call.Runner.Run(request.Passage, job => LogJob.Run(request, call.Query, job), call.Cancellation));
        LogSettings.RefuseAny(call.Query);
        return call.AnswerWith(call.Runner.Replay(request, call.Cancellation));
    }
}
