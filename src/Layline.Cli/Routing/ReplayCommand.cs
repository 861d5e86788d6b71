using System.CommandLine;
using System.Text.Json;
using Layline.Formats;
using Layline.Passage;
using Layline.Passage.Review;
using static Layline.Cli.OptionValues;
using static Layline.Formats.Figures;

namespace Layline.Cli.Routing;

/// <summary><c>layline replay</c>: sails a given route through a forecast, or shows where a sailed track lost time.</summary>
internal sealed class ReplayCommand : PlannerCommand
{
    private static readonly Field<Section>[] Fields =
    [
        new("from", one => Iso(one.From.Time)),
        new("to", one => Iso(one.To.Time)),
        new("lat", one => Round(one.To.Position.LatDeg, DegreeDecimals)),
        new("lon", one => Round(one.To.Position.LonDeg, DegreeDecimals)),
        new("lostHours", one => Round(one.LostHours, 4)),
        new("byRouteHours", one => one.ByRouteHours is { } hours ? Round(hours, 4) : null),
        new("bySpeedHours", one => one.BySpeedHours is { } hours ? Round(hours, 4) : null),
    ];

    private readonly Argument<string> _file = new("FILE") { Description = "A route, or a track with times, as GPX, KML or CSV." };
    private readonly Option<string[]> _output = Outputs("route as the polar sails it", RouteFile.Extensions);
    private readonly Option<bool> _compare = Flag("--compare", "Set a route beside the best, as a track with times always is.");

    private readonly Option<string> _line = One("--line", "NAME|N", "Which of the file's routes and tracks, if it has several."),
        _sections = One("--sections", "N", "Into how many parts a comparison cuts it. Default: 10.");

    public ReplayCommand()
        : base("replay", "Sail a given route through a forecast, or set a sailed track beside the best route.")
    {
        Add(_file);
        foreach (Option option in (Option[])[.. Passage.All, _line, _compare, _sections, _output, Threads])
            Add(option);
    }

    public override PassageOptions Passage { get; } = new();

    public override string Examples => """
        layline replay plan.gpx --grib today.grb2 --polar boat.pol --depart 2026-06-01T06:00Z
        layline replay sailed.gpx --grib race.grb2 --boat boat.json --sections 20
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        (var planner, int? sections) = (new PassagePlanner { Threads = ReadThreads(line) }, line.Count(_sections, Debrief.MaxSections));
        (string path, string[] outputs) = (line.GetRequiredValue(_file), line.GetValue(_output) ?? []);
        RouteFormat[] formats = Array.ConvertAll(outputs, RouteFile.FormatOf);
        foreach (string output in outputs)
            OutputFiles.Check(output, [path, .. Passage.Inputs(line)]);
        var track = TrackFile.Read(path, line.GetValue(_line));
        foreach (string name in (string[])["--from", "--to", "--via", .. track.Sailed is null ? (string[])[] : ["--depart"]])
        {
            if (Options.Any(option => option.Name == name && line.GetResult(option) is { Implicit: false }))
                throw new InputException(Codes.Usage, $"{name} does not go with replay, since {path} gives that. Leave it out.");
        }

        PassageProblem passage = Passage.Read(line, reply, clock, track);
        Debrief? debrief = null;
        Outcome<Route> Replay()
        {
            Outcome<Route> sailed = GivenTrack.Sail(passage, track.Points, cancellation);
            if (!sailed.HasPlan || (track.Sailed is null && !line.GetValue(_compare) && sections is null))
                return sailed;
            Fix[] fixes = track.Sailed ?? [.. sailed.Plan.Waypoints.Select(at => new Fix(at.Position, at.Time))];
            Outcome<Debrief> compared = Debrief.Of(passage, fixes, sections ?? 10, planner, cancellation);
            debrief = compared.Plan;
            return compared.HasPlan ? sailed : new Outcome<Route>(compared.Reason, sailed.Warnings);
        }

        void Save(Route route) =>
            OutputFiles.Write(outputs.Zip(formats, (output, format) => (output, format(route, passage, reply.Warnings))), cancellation);
        string Summarise(Route route) => debrief is null ? RouteText.Write(route, passage, outputs) : Text(debrief, route, outputs);
        return Answer(reply, 1, Replay, Save, Summarise, (json, route) => WriteFields(json, route, debrief));
    }

    private static void WriteFields(Utf8JsonWriter json, Route route, Debrief? debrief)
    {
        RouteJson.WriteFields(json, route);
        if (debrief is null)
            return;
        json.WriteRounded("takenHours", debrief.Taken.TotalHours, 6);
        json.WriteRows("sections", Fields, debrief.Sections);
        json.WriteStartObject("best");
        RouteJson.WriteFields(json, debrief.Best);
        json.WriteEndObject();
    }

    private static string Text(Debrief debrief, Route byPolar, string[] written)
    {
        static string Minutes(double? hours) => hours is { } known ? Fixed(60 * known, 0) : "";
        var table = new TextTable<Section>(debrief.Sections);
        table.Left("Until (UTC)", one => Clock(one.To.Time, "ddd dd HH:mm"));
        table.Right("Position", one => one.To.Position.ToString());
        table.Right("Minutes lost", one => Minutes(one.LostHours));
        table.Right("By route", one => Minutes(one.ByRouteHours));
        table.Right("By boat speed", one => Minutes(one.BySpeedHours));
        return $"""
            {table}
            Taken    {Span(debrief.Taken)}
            Polar    {Summary(byPolar)}, on the same track
            Best     {Summary(debrief.Best)}
            Lost     {Minutes((debrief.Taken - debrief.Best.Duration).TotalHours)} min, in this forecast, which is not the wind that blew
            {Wrote(written)}
            """;
    }
}
