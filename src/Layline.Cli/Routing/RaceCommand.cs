using Layline.Formats.Requests;
using static Layline.Formats.Figures;

namespace Layline.Cli.Routing;

/// <summary><c>layline race</c>: one passage by the router and by a helm, beside tracks that people sailed.</summary>
internal sealed class RaceCommand()
    : ToolCommand("race", "Sail a passage with the router and with a learned helm, and draw both beside real tracks.")
{
    private readonly OutputSetting _output = new("chart", ["svg"]);

    public override string Examples =>
        "layline race --passage examples/vendee-globe/passage.json --grib global.grb2 --track skipper.csv -o lap.svg";

    protected override Setting[] PassageKeys => PassageSettings.All;

    protected override Setting[] OwnSettings => [.. RaceSettings.All, _output, ToolSettings.Threads];

    protected override ExitStatus Run(Invocation call)
    {
        string[] outputs = call.Outputs(_output);
        var passage = new PassageRequest(call.Values);
        return call.Answer(call.Runner.Run(passage, job => RaceJob.Run(passage, call.Values, job), call.Cancellation), outputs,
            race => Text(race, outputs));
    }

    private static string Text(RaceReport race, string[] written)
    {
        var table = new TextTable<Racer>(
        [
            new("Router", race.Router.Duration, race.Router.Distance, true),
            new("Helm", race.Helm.Duration, race.Helm.Distance, true),
            .. race.Others.OrderBy(track => !track.Finishes).ThenBy(track => track.Duration ?? TimeSpan.MaxValue),
        ]);
        table.Left("Boat", row => row.Name);
        table.Right("Time", row => row.Duration is { } taken ? Span(taken) : "");
        table.Right("Sailed nm", row => Miles(row.Distance));
        table.Left("", row => row.Finishes ? "" : "stops short of the finish");
        return $"{table}\n{(race.Caveat == "" ? "" : race.Caveat + "\n")}{Invocation.Wrote(written)}";
    }
}
