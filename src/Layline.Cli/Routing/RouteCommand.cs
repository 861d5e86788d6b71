using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Numerics;

namespace Layline.Cli.Routing;

/// <summary><c>layline route</c>: the fastest route for one passage.</summary>
internal sealed class RouteCommand()
    : ToolCommand("route", "Find the fastest route for a passage, from a forecast and a polar. With no --grib, it downloads one.")
{
    private static readonly OutputSetting Output = new("route", RouteReport.Kinds);

    public static string[] HotNamespaces =>
        ["Layline.Passage.Costing", "Layline.Sea", "Layline.Passage.Search", "Layline.Search", "Layline.Passage.Costing.Rules"];

    public override string Examples => """
        layline route --demo -o demo.svg
        layline route --demo --trade-off -o curve.svg
        layline route --demo --time-zone local --magnetic -o briefing.html
        layline route --passage examples/berths/passage.json -o berths.svg
        layline route --polar boat.pol --from signalk --to 38.45,-28.6 --signalk http://boat.local:3000
        layline route --grib gfs.grb2 --polar boat.pol --from 46.4,-2 --to 38.45,-28.6 -o azores.gpx
        layline route --grib wind.grb tide.grb --polar boat.pol --from 50.6,-1.7 --to 48.7,-2.1 --depart 2026-06-01T06:00Z --json
        """;

    protected override Setting[] PassageKeys => PassageSettings.All;

    protected override Setting[] OwnSettings => [Output, .. RouteSettings.All, ToolSettings.Threads, ToolSettings.Repeat];

    protected override ExitStatus Run(Invocation call)
    {
        var request = new RouteRequest(call.Values);
        HotCode.CompileInBackground(request.Helm is not null ? [.. HotNamespaces, "Layline.Helm"]
            : BerthJob.Asked(call.Values) is null ? HotNamespaces
            : ["Layline.Berthing", "Layline.Search.Control", "Layline.Docking.Planning", "Layline.Docking.Replay", .. HotNamespaces]);
        JobRunner runner = call.Runner with { Network = call.Network };
        string[] outputs = call.Outputs(Output);
        request = request with { IsForBriefing = Array.Exists(outputs, RouteReport.IsBriefing) };
        void Save(RouteReport report)
        {
            call.Reply.WarnOnce(report.Server is null ? [] : RouteNotes.Warnings(report.Route));
            if (request.TradeOff)
                report.Dress(call.Reply.Spell);
            call.Write(report, outputs);
            report.Send(call.Reply.Warnings, call.Cancellation);
        }

        string Text(RouteReport report)
        {
            string[] written = report.SentAs is { } id ? [.. outputs, $"route {id} to Signal K"] : outputs;
            return request.TradeOff ? TradeOffText.Write(report, written)
                : RouteText.Write(report.Route, report.Passage, written, report.HelmName, report.Style, report.Runs);
        }

        return call.Answer(runner.Route(request, call.Cancellation), Save, Text);
    }
}
