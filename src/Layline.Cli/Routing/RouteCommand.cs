using System.CommandLine;
using System.Text.Json;
using Layline.Cli.Online;
using Layline.Formats;
using Layline.Helm;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Water;

namespace Layline.Cli.Routing;

/// <summary><c>layline route</c>: the fastest route for one passage.</summary>
internal sealed class RouteCommand : PlannerCommand
{
    private readonly PassageOptions _passage = new();
    private readonly AnalysisOptions _analysis = new();
    private readonly OnlineOptions _online = new();
    private readonly Option<string[]> _output = OptionValues.Outputs("route", RouteFile.Extensions);

    private readonly Option<string> _maxWaypoints =
        OptionValues.One("--max-waypoints", "N", "Thin the route to at most N waypoints, for a plotter. It still clears land.");

    private readonly Option<string> _helm =
        OptionValues.One("--helm", "builtin|FILE", "Sail with a learned helm, which sees the wind only as it comes, and do not search.");

    public RouteCommand()
        : base("route", "Find the fastest route for a passage, from a forecast and a polar. With no --grib, it downloads one.")
    {
        foreach (Option option in (Option[])[.. _passage.All, .. _analysis.All, .. _online.All, _maxWaypoints, _helm, _output, Threads,
            Repeat])
            Add(option);
    }

    public static string[] HotNamespaces =>
        ["Layline.Passage.Costing", "Layline.Sea", "Layline.Passage.Search", "Layline.Search", "Layline.Passage.Costing.Rules"];

    public override PassageOptions Passage => _passage;

    public override string Examples => """
        layline route --demo -o demo.svg
        layline route --polar boat.pol --from signalk --to 38.45,-28.6 --signalk http://boat.local:3000
        layline route --grib gfs.grb2 --polar boat.pol --from 46.4,-2 --to 38.45,-28.6 -o azores.gpx
        layline route --grib wind.grb tide.grb --polar boat.pol --from 50.6,-1.7 --to 48.7,-2.1 --depart 2026-06-01T06:00Z --json
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        var planner = new PassagePlanner
        {
            Threads = ReadThreads(line),
            Analysis = _analysis.Read(line),
            MaxWaypoints = line.Count(_maxWaypoints, 100_000, least: 2) ?? int.MaxValue,
        };
        int repeats = ReadRepeats(line);
        string? named = line.GetValue(_helm);
        if (named is not null
            && Array.Find([.. _analysis.All, _maxWaypoints], one => line.GetResult(one) is { Implicit: false }) is { } odd)
            throw new InputException(Codes.Usage, $"{odd.Name} needs a search of the forecast, and --helm makes none. Leave one out.");

        HotCode.CompileInBackground(named is not null ? ["Layline.Sea", "Layline.Helm"]
            : HotNamespaces);
        string[] outputs = line.GetValue(_output) ?? [];
        RouteFormat[] formats = Array.ConvertAll(outputs, RouteFile.FormatOf);
        foreach (string path in outputs)
            OutputFiles.Check(path, [named ?? "", .. _passage.Inputs(line)]);
        TrainedHelm? helm = named is null ? null : HelmFile.Named(named);

        // A request to the chart's server may start no transfer.
        Connection? connection = Sandbox.Current is null ? new Connection(_online, line, reply, cancellation) : null;
        connection?.Greet();
        PassageProblem passage = _passage.Read(line, reply, clock, connection: connection);

        void Save(Route route)
        {
            OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(route, passage, reply.Warnings))), cancellation);
            connection?.Send(route, passage);
        }

        void WriteFields(Utf8JsonWriter json, Route route)
        {
            RouteJson.WriteFields(json, route);
            if (connection?.SentAs is { } id)
                json.WriteString("signalkId", id);
        }

        string[] Written() => connection?.SentAs is { } id ? [.. outputs, $"route {id} to Signal K"] : outputs;
        Outcome<Route> Plan()
        {
            // A repeat reuses the loaded input and nothing else.
            if (repeats > 1)
                CornerGraph.Forget();
            return helm is null ? planner.Plan(passage, cancellation) : new HelmPlanner(helm).Plan(passage, cancellation);
        }

        return Answer(reply, repeats, Plan, Save, route => RouteText.Write(route, passage, Written(), helm?.Name), WriteFields);
    }
}
