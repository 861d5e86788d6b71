using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Layline.Cluster;

/// <summary>An Orleans silo that plans the cells of sweeps until it is stopped.</summary>
/// <param name="Cluster">Where it finds the others.</param>
/// <param name="Listen">The address that it listens on, by which the others reach it.</param>
/// <param name="Port">The first of its two ports, or null for any that are free.</param>
/// <param name="Threads">How many plans it makes at once.</param>
/// <param name="Folder">Where it keeps its inputs.</param>
internal sealed record Worker(ClusterAddress Cluster, IPAddress Listen, int? Port, int Threads, string Folder)
{
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(5);

    /// <summary>Works until it is cancelled, and returns the number of plans that it made.</summary>
    /// <exception cref="InputException">It cannot join, or the others have given it up for dead.</exception>
    public async Task<int> Run(Action<string> tell, CancellationToken cancellation)
    {
        await Cluster.Check(cancellation);
        using var store = new InputStore(Folder, tell);
        using var pool = new PlanPool(Threads, store);
        (int silo, int gateway) = Ports();
        var expelled = new Expulsion();
        HostApplicationBuilder builder = ClusterAddress.NewHost();
        builder.Services.AddSingleton(store).AddSingleton(pool).AddSingleton<IFatalErrorHandler>(expelled);
        builder.UseOrleans(orleans => orleans
            .UseRedisClustering(redis => redis.ConfigurationOptions = Cluster.Redis())
            .UseRedisGrainDirectoryAsDefault(redis => redis.ConfigurationOptions = Cluster.Redis())
            .ConfigureEndpoints(Listen, silo, gateway, listenOnAnyHostAddress: false)
            .Configure<ClusterMembershipOptions>(members =>
            {
                // A newcomer waits for every member that seems alive, so those that were killed must soon look stale.
                (members.IAmAliveTablePublishTimeout, members.ProbeTimeout) = (TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(3));
                members.MaxJoinAttemptTime = TimeSpan.FromSeconds(60);
            }));

        using IHost host = builder.Build();
        try
        {
            await host.StartAsync(cancellation);
        }
        catch (Exception cause) when (!cancellation.IsCancellationRequested)
        {
            throw new InputException(Codes.Cluster,
                $"this worker could not join {Cluster}: {cause.GetBaseException().Message.TrimEnd('.')}. "
                + "Check that it and the other workers can reach each other's --listen addresses and ports.", cause);
        }

        tell($"Ready at {Listen}, ports {silo} and {gateway}, with {Threads} thread{(Threads == 1 ? "" : "s")}. Stop it with Ctrl+C.");
        await expelled.Task.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var patience = new CancellationTokenSource(Farewell);
        await host.StopAsync(patience.Token).WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return cancellation.IsCancellationRequested ? pool.Plans : throw new InputException(Codes.Cluster,
            $"the other workers of {Cluster} lost touch with this one, and went on without it. Start it again.");
    }

    /// <summary>Binding both at once finds two that differ, and shows early that they can be had.</summary>
    private (int Silo, int Gateway) Ports()
    {
        try
        {
            using TcpListener silo = new(Listen, Port ?? 0), gateway = new(Listen, Port + 1 ?? 0);
            silo.Start();
            gateway.Start();
            return (((IPEndPoint)silo.LocalEndpoint).Port, ((IPEndPoint)gateway.LocalEndpoint).Port);
        }
        catch (SocketException cause)
        {
            throw new InputException(Codes.Cluster,
                $"cannot listen on {Listen}{(Port is { } port ? $", ports {port} and {port + 1}" : "")}: "
                + $"{cause.Message}. Give --listen an address of this machine, and --port a free one.", cause);
        }
    }

    /// <summary>Orleans' own handler ends the process with a stack trace.</summary>
    private sealed class Expulsion() : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => TrySetResult();
    }
}
