using System.CommandLine;
using System.Text;
using System.Text.Json;
using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Cli.Routing;

/// <summary><c>layline race</c>: one passage by the router and by a helm, beside tracks that people sailed.</summary>
internal sealed class RaceCommand : PlannerCommand
{
    // A track whose last place is farther from the finish than this share of the route's length has not finished.
    // That allows for a lap whose last daily fix is a day from home.
    private const double FinishShare = 0.02;

    private readonly Option<string> _helm = OptionValues.One("--helm", "builtin|FILE", "The helm to race. Default: builtin.");
    private readonly Option<string[]> _output = OptionValues.Outputs("chart", ".svg");

    private readonly Option<string[]> _tracks = new("--track")
    {
        HelpName = "FILE",
        Description = $"Tracks to set beside them, as {WaypointFile.Kinds}. May be repeated.",
    };

    public RaceCommand()
        : base("race", "Sail a passage with the router and with a learned helm, and draw both beside real tracks.")
    {
        foreach (Option option in (Option[])[.. Passage.All, _helm, _tracks, _output, Threads])
            Add(option);
    }

    public override PassageOptions Passage { get; } = new();

    public override string Examples =>
        "layline race --passage examples/vendee-globe/passage.json --grib global.grb2 --track skipper.csv -o lap.svg";

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        var planner = new PassagePlanner { Threads = ReadThreads(line) };
        (string[] outputs, string[] paths) = (line.GetValue(_output) ?? [], line.GetValue(_tracks) ?? []);
        string named = line.GetValue(_helm) ?? HelmFile.BuiltinName;
        foreach (string output in outputs)
        {
            if (!output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
                throw OutputFiles.UnknownKind(output, ".svg");
            OutputFiles.Check(output, [named, .. paths, .. Passage.Inputs(line)]);
        }

        TrainedHelm helm = HelmFile.Named(named);
        SailedTrack[] tracks = [.. paths.SelectMany(path => SailedTrack.Read(path, reply.Warn))];
        PassageProblem passage = Passage.Read(line, reply, clock);
        Outcome<Race> Sail()
        {
            Outcome<Route> routed = planner.Plan(passage, cancellation);
            Outcome<Route> helmed = routed.HasPlan ? new HelmPlanner(helm).Plan(passage, cancellation) : routed;
            Notice[] warnings = [.. routed.Warnings, .. helmed.Warnings.Except(routed.Warnings)
                .Select(warning => warning with { Message = $"for the helm, {warning.Message}" })];
            return helmed.HasPlan ? new(new Race(routed.Plan!, helmed.Plan), warnings) : new(helmed.Reason, warnings);
        }

        byte[] Chart(Race race) => Encoding.UTF8.GetBytes(RaceChart.Draw(passage, race.Router, race.Helm, tracks));
        void Save(Race race) => OutputFiles.Write(outputs.Select(output => (output, Chart(race))), cancellation);
        Row[] Rows(Race race) => [.. tracks.Select(track => new Row(track.Name, track.Duration, track.Distance, track.Points[^1]
            .DistanceTo(passage.Finish).NauticalMiles <= FinishShare * race.Router.Distance.NauticalMiles))];
        return Answer(reply, 1, Sail, Save, race => Text(passage, race, Rows(race), outputs),
            (json, race) => WriteFields(json, race, Rows(race)));
    }

    private static string Text(PassageProblem passage, Race race, Row[] tracks, string[] written)
    {
        var table = new TextTable<Row>(
        [
            new("Router", race.Router.Duration, race.Router.Distance, true),
            new("Helm", race.Helm.Duration, race.Helm.Distance, true),
            .. tracks.OrderBy(track => !track.Finishes).ThenBy(track => track.Duration ?? TimeSpan.MaxValue),
        ]);
        table.Left("Boat", row => row.Name);
        table.Right("Time", row => row.Duration is { } taken ? Span(taken) : "");
        table.Right("Sailed nm", row => Miles(row.Distance));
        table.Left("", row => row.Finishes ? "" : "stops short of the finish");
        string caveat = RaceChart.Caveat(passage, race.Router, race.Helm, tracks.Length > 0);
        return $"{table}\n{(caveat == "" ? "" : caveat + "\n")}{Wrote(written)}";
    }

    private static void WriteFields(Utf8JsonWriter json, Race race, Row[] tracks)
    {
        foreach ((string name, Route route) in (ReadOnlySpan<(string, Route)>)[("router", race.Router), ("helm", race.Helm)])
        {
            json.WriteStartObject(name);
            RouteJson.WriteFields(json, route);
            json.WriteEndObject();
        }

        json.WriteRows("tracks",
        [
            new("name", row => row.Name),
            new("durationHours", row => row.Duration is { } taken ? Round(taken.TotalHours, 4) : null),
            new("distanceNm", row => Round(row.Distance.NauticalMiles, 1)),
            new Field<Row>("finishes", row => row.Finishes),
        ], tracks);
    }

    private sealed record Race(Route Router, Route Helm);

    private sealed record Row(string Name, TimeSpan? Duration, Distance Distance, bool Finishes);
}
