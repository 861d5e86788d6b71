using System.Net;
using Layline.Formats.Requests;

namespace Layline.Cli.Sweeps;

/// <summary><c>layline worker</c>: lends this machine to the sweeps of a cluster.</summary>
internal sealed class WorkerCommand() : ToolCommand("worker", "Join a cluster, and plan the rows of its sweeps until stopped.")
{
    public const string ClusterForm = "redis://HOST:PORT";

    private static readonly TextSetting Cluster = new("cluster", ClusterForm, "The Redis server through which workers and sweeps meet."),
        Listen = new("listen", "ADDRESS", "The IP address of this machine that the others reach it by.") { Default = "127.0.0.1" },
        Store = new("store", "FOLDER", "Where to keep the files that sweeps send.") { Default = "in Layline's cache" };

    private static readonly CountSetting Port = new("port", 1, IPEndPoint.MaxPort - 1, "Listen on this port and the next.")
    { Default = "any two that are free" };

    public override string Examples => """
        layline worker --cluster redis://127.0.0.1:6379
        """;

    protected override Setting[] OwnSettings => [Cluster, Listen, Port, Store, ToolSettings.Threads];

    protected override ExitStatus Run(Invocation call)
    {
        (SettingValues values, Reply reply) = (call.Values, call.Reply);
        string url = values.Text(Cluster) ?? throw new InputException(Codes.Usage, $"worker needs {Cluster} {ClusterForm}.");
        string address = values.Text(Listen) ?? Listen.Default!;
        if (!IPAddress.TryParse(address, out IPAddress? listen) || listen.Equals(IPAddress.Any) || listen.Equals(IPAddress.IPv6Any))
            throw Listen.Refuse(Codes.Setting, address, "one IP address. Give the one that the others reach");
        if (!IPAddress.IsLoopback(listen))
        {
            reply.Warn(new Notice(Codes.ClusterOpen,
                $"whoever can reach {listen} can use this worker, and read what it is sent. Keep it on a private network."));
        }

        int plans = ClusterFarm.Serve(url, listen, values[Port], call.Runner.Threads,
            values.Text(Store) ?? Path.Join(call.Network.CacheFolder, "inputs"), reply, call.Cancellation);
        return reply.Succeed(() => $"Stopped after {plans} plans.\n", json => json.WriteNumber("plans", plans));
    }
}
