using System.Runtime.InteropServices;
using System.Text.Json;
using Layline.Cli.Routing;
using Layline.Following;
using Layline.Formats;
using Layline.Formats.Following;
using Layline.Formats.Requests;
using Layline.Numerics;
using Layline.Web.Saved;

namespace Layline.Cli.Following;

/// <summary><c>layline follow</c>: advice under way, until the boat finishes or it is stopped.</summary>
internal sealed class FollowCommand()
    : ToolCommand("follow", "Follow the boat by its instruments, plan again as it goes, and give the course to steer.")
{
    private static readonly SwitchSetting Stream = new("stream", "Print the status as a line of JSON whenever it changes.");

    public override string Examples => """
        layline follow --passage race.json --instruments http://boat.local:3000 --magnetic
        layline follow --grib forecasts/ --polar boat.pol --to 38.45,-28.6 --instruments tcp://192.168.1.1:10110
        layline follow --passage race.json --instruments serial:/dev/ttyUSB0@4800 --send-nmea udp://127.0.0.1:10110 --stream
        """;

    protected override Setting[] PassageKeys => PassageSettings.All;

    protected override Setting[] OwnSettings => [.. FollowSettings.All, Stream, ToolSettings.Threads];

    protected override ExitStatus Run(Invocation call)
    {
        (Reply reply, bool streams) = (call.Reply, call.Values[Stream]);
        if (streams && reply.IsJson)
            throw new InputException(Codes.Usage, $"{Stream} prints many objects, and --json only one. Leave one out.");
        HotCode.CompileInBackground(RouteCommand.HotNamespaces);
        JobRunner runner = call.Runner with { Network = call.Network, Warned = null };
        var session = new FollowSession(call.Values, () => runner, DataFolder.Of(reply.Terminal.Variable), call.Network.SignalKToken);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            stopping.Cancel();
        });

        // A slow reader of the output holds up only this thread, and misses some lines.
        var screen = new FollowScreen(reply, session.IsMagnetic, isQuiet: streams || reply.IsJson);
        Task running = session.Start(stopping.Token);
        screen.Begin(session.Network.Source.Name);
        (FollowStatus? shown, ExitStatus printed) = (null, ExitStatus.Done);
        for (bool isLast = false; !isLast;)
        {
            (isLast, Task changed, FollowStatus status) = (running.IsCompleted, session.Changed, session.Status);
            screen.Show(status);
            if (streams && printed == ExitStatus.Done && IsNews(shown, status))
            {
                (printed, shown) = (reply.Print(Line(reply, status, session.IsMagnetic, status.Plan != shown?.Plan)), status);
                if (printed != ExitStatus.Done)
                    stopping.Cancel();
            }

            Task.WaitAny(changed, running);
        }

        screen.End();
        running.GetAwaiter().GetResult();
        FollowStatus last = session.Status;
        if (streams || !reply.IsJson)
            return streams ? printed : reply.Print(FollowText.Ending(last));
        reply.Keep(last.Warnings);
        return reply.Succeed(() => "", json => Write(json, reply, last, session.IsMagnetic, withRoute: true));
    }

    private static bool IsNews(FollowStatus? shown, FollowStatus status) => shown is null || !shown.Warnings.SequenceEqual(status.Warnings)
        || (shown.State, shown.Fix, shown.Plans, shown.IsPlanning) != (status.State, status.Fix, status.Plans, status.IsPlanning);

    private static string Line(Reply reply, FollowStatus status, bool isMagnetic, bool withRoute) =>
        JsonResult.Line(JsonResult.Of("ok", status.Warnings.Select(reply.Spell),
            json => Write(json, reply, status, isMagnetic, withRoute)));

    private static void Write(Utf8JsonWriter json, Reply reply, FollowStatus status, bool isMagnetic, bool withRoute)
    {
        FollowJson.WriteFields(json, status, isMagnetic);
        if (withRoute)
            FollowJson.WriteRoute(json, status, reply.Spell);
    }
}
