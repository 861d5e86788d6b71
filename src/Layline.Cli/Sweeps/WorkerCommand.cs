using System.CommandLine;
using System.Net;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Sweeps;

/// <summary><c>layline worker</c>: lends this machine to the sweeps of a cluster.</summary>
internal sealed class WorkerCommand : PlannerCommand
{
    private readonly Option<string> _cluster = ClusterFarm.NewOption("The Redis server through which workers and sweeps meet."),
        _listen = One("--listen", "ADDRESS", "The IP address of this machine that the others reach it by. Default: 127.0.0.1."),
        _port = One("--port", "N", "Listen on this port and the next. Default: any two that are free."),
        _store = One("--store", "FOLDER", "Where to keep the files that sweeps send. Default: in Layline's cache.");

    public WorkerCommand()
        : base("worker", "Join a cluster, and plan the rows of its sweeps until stopped.")
    {
        foreach (Option option in (Option[])[_cluster, _listen, _port, _store, Threads])
            Add(option);
    }

    public override string Examples => """
        layline worker --cluster redis://127.0.0.1:6379
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        string url = line.GetValue(_cluster) ?? throw new InputException(Codes.Usage, "worker needs --cluster redis://HOST:PORT.");
        string address = line.GetValue(_listen) ?? $"{IPAddress.Loopback}";
        if (!IPAddress.TryParse(address, out IPAddress? listen) || listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any))
            throw new InputException(Codes.Setting, $"--listen '{address}' is not one IP address. Give the one that the others reach.");
        if (!IPAddress.IsLoopback(listen))
        {
            reply.Warn(new Notice(Codes.ClusterOpen,
                $"whoever can reach {listen} can use this worker, and read what it is sent. Keep it on a private network."));
        }

        int plans = ClusterFarm.Serve(url, listen, line.Count(_port, IPEndPoint.MaxPort - 1), ReadThreads(line),
            line.GetValue(_store) ?? Path.Join(CacheFolder.Of(reply.Terminal), "inputs"), reply, cancellation);
        return reply.Succeed(() => $"Stopped after {plans} plans.\n", json => json.WriteNumber("plans", plans));
    }
}
