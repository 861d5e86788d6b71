using System.Net;
using Layline.Cluster;
using Layline.Formats.Requests;

namespace Layline.Cli.Sweeps;

/// <summary>Both ends of a sweep on a cluster. Only this class names its types, so that no other command loads Orleans.</summary>
internal static class ClusterFarm
{
    public static SweepFarm Of(string url) => Dispatcher.For(new ClusterAddress(url));

    public static int Serve(
        string url, IPAddress listen, int? port, int threads, string store, Reply reply, CancellationToken cancellation) =>
        new Worker(new ClusterAddress(url), listen, port, threads, store).Run(reply.Tell, cancellation).GetAwaiter().GetResult();
}
