using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Layline.Cluster;

/// <summary>A sweep's connection to the workers.</summary>
internal sealed class ClusterLink(IHost host) : IAsyncDisposable
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan Connect = TimeSpan.FromSeconds(2), Response = TimeSpan.FromSeconds(4);

    // Time for a worker that was started with the sweep to join. It counts from the first failure, so a slow machine does not use it up.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(4.5);

    private SiloAddress[] _workers = [];

    /// <exception cref="InputException">Redis or the workers cannot be reached.</exception>
    public static async Task<ClusterLink> Open(ClusterAddress cluster, CancellationToken cancellation)
    {
        Task reached = Task.Run(() => cluster.Check(cancellation), cancellation);
        long? failed = null;
        async Task<bool> Retry(Exception fault, CancellationToken stop)
        {
            if (Stopwatch.GetElapsedTime(failed ??= Stopwatch.GetTimestamp()) > Grace)
                return false;
            await Task.Delay(Tick, stop);
            return true;
        }

        HostApplicationBuilder builder = ClusterAddress.NewHost();
        builder.UseOrleansClient(client => client
            .UseRedisClustering(redis => redis.ConfigurationOptions = cluster.Redis())
            .Configure<ClientMessagingOptions>(messages => messages.ResponseTimeout = Response)
            .Configure<ConnectionOptions>(connections => connections.OpenConnectionTimeout = Connect)
            .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = 2 * Tick)
            .UseConnectionRetryFilter(Retry));
        IHost host = builder.Build();
        try
        {
            await reached;
            await host.StartAsync(cancellation);
            return new ClusterLink(host);
        }
        catch (Exception cause)
        {
            host.Dispose();
            cancellation.ThrowIfCancellationRequested();
            throw cause as InputException ?? Unanswered(cluster, cause);
        }
    }

    public static InputException Unanswered(ClusterAddress cluster, Exception? cause = null) => new(Codes.Cluster,
        $"no worker of {cluster} answers. Start some with 'layline worker --cluster {cluster}', "
        + "and with --listen if they are on other machines. They must run the same build of Layline as this.", cause);

    /// <summary>The members that are not known to be dead. While Redis is away, those that it last listed.</summary>
    public async Task<SiloAddress[]> Workers(CancellationToken cancellation)
    {
        Task<MembershipTableData> table = host.Services.GetRequiredService<IMembershipTable>().ReadAllAsync(cancellation);
        await ((Task)table).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (table.IsCompletedSuccessfully)
            _workers = [.. table.Result.Members.Where(row => row.Item1.Status == SiloStatus.Active).Select(row => row.Item1.SiloAddress)];
        return _workers;
    }

    public IWorkerGrain Grain(SiloAddress worker) =>
        host.Services.GetRequiredService<IGrainFactory>().GetGrain<IWorkerGrain>(worker.ToParsableString());

    /// <summary>The rows are in by now, so a farewell that fails or lingers is no matter.</summary>
    public async ValueTask DisposeAsync()
    {
        async Task Close()
        {
            using (host)
                await host.StopAsync();
        }

        await Task.Run(Close).WaitAsync(Tick).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
