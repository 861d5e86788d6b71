using System.CommandLine;
using Layline.Formats;
using Layline.Numerics;
using Layline.Passage;

namespace Layline.Cli.Routing;

/// <summary><c>layline route</c>: the fastest route for one passage.</summary>
internal sealed class RouteCommand : PlannerCommand
{
    private readonly PassageOptions _passage = new();
    private readonly AnalysisOptions _analysis = new();
    private readonly Option<string[]> _output = OptionValues.Outputs("route", RouteFile.Extensions);

    private readonly Option<string> _maxWaypoints =
        OptionValues.One("--max-waypoints", "N", "Thin the route to at most N waypoints, for a plotter. It still clears land.");

    public RouteCommand()
        : base("route", "Find the fastest route for a passage, from a forecast and a polar.")
    {
        foreach (Option option in (Option[])[.. _passage.All, .. _analysis.All, _maxWaypoints, _output, Threads, Repeat])
            Add(option);
    }

    public override PassageOptions Passage => _passage;

    public override string Examples => """
        layline route --demo -o demo.svg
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

        HotCode.CompileInBackground(
            "Layline.Passage.Sailing", "Layline.Sea", "Layline.Passage.Routing", "Layline.Passage.Land", "Layline.Geometry");
        string[] outputs = line.GetValue(_output) ?? [];
        RouteFile.Format[] formats = Array.ConvertAll(outputs, RouteFile.FormatOf);
        foreach (string path in outputs)
            OutputFiles.Check(path, _passage.Inputs(line));
        PassageProblem passage = _passage.Read(line, reply, clock);

        void Save(Route route) =>
            OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(route, passage, reply.Warnings))), cancellation);
        return Answer(reply, repeats, () => planner.Plan(passage, cancellation), Save, route => RouteText.Write(route, passage, outputs),
            RouteJson.WriteFields);
    }
}
