using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Layline.Cluster;

/// <summary>The Redis server through which workers and sweeps find each other.</summary>
internal sealed class ClusterAddress
{
    public const string PasswordVariable = "LAYLINE_REDIS_PASSWORD";

    private const int DefaultPort = 6379, ConnectMs = 3000;

    private readonly Uri _url;
    private readonly int _database;

    /// <exception cref="InputException">It is no Redis URL.</exception>
    public ClusterAddress(string url)
    {
        // The text is not quoted back, since it may hold a password.
        _url = Uri.TryCreate(url, UriKind.Absolute, out Uri? parsed)
            && parsed is { Scheme: "redis" or "rediss", Host.Length: > 0, Port: not 0, Query: "" }
            && (parsed.AbsolutePath.Trim('/') is var path && path.Length == 0 || int.TryParse(path, NumberStyles.None, null, out _database))
            ? parsed
            : throw new InputException(Codes.Setting,
                "--cluster is not a Redis server. Give redis://HOST:PORT, with /N after it for a database, or rediss:// for TLS.");
    }

    private int Port => _url.Port > 0 ? _url.Port : DefaultPort;

    public override string ToString() => $"{_url.Scheme}://{_url.Host}:{Port}{(_database > 0 ? $"/{_database}" : "")}";

    public ConfigurationOptions Redis()
    {
        string[] login = Array.ConvertAll(_url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        return new ConfigurationOptions
        {
            EndPoints = { { _url.DnsSafeHost, Port } },
            DefaultDatabase = _database,
            Ssl = _url.Scheme == "rediss",
            User = login[0].Length > 0 ? login[0] : null,
            Password = login is [_, var password] ? password : Environment.GetEnvironmentVariable(PasswordVariable),
            ConnectTimeout = ConnectMs,
            ConnectRetry = 1,
        };
    }

    /// <summary>Orleans would retry for minutes, so the server is tried first.</summary>
    /// <exception cref="InputException">It does not answer, refuses the password or lacks the database.</exception>
    public async Task Check(CancellationToken cancellation)
    {
        async Task Ping()
        {
            using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(Redis());
            await redis.GetDatabase().PingAsync();
            try
            {
                await redis.GetDatabase().KeyExistsAsync("layline");
            }
            catch (Exception cause) when (_database > 0 && cause is RedisCommandException or RedisServerException)
            {
                // The client refuses a database itself if it has been able to ask how many there are.
                throw new InputException(Codes.Cluster, $"Redis at {this} has no database {_database}. Give another, or none.", cause);
            }
        }

        try
        {
            await Ping().WaitAsync(TimeSpan.FromMilliseconds(2 * ConnectMs), cancellation);
        }
        catch (Exception cause) when (cause is RedisException or TimeoutException)
        {
            throw new InputException(Codes.Cluster, cause.ToString().Contains("auth", StringComparison.OrdinalIgnoreCase)
                ? $"Redis at {this} refuses the login. Put its password in {PasswordVariable}."
                : $"Redis does not answer at {this}. Check the address, and that the server is running.", cause);
        }
    }

    /// <summary>A host that reads no settings from files or the environment, logs nothing, and leaves signals to the tool.</summary>
    public static HostApplicationBuilder NewHost()
    {
        HostApplicationBuilder host = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        host.Services.AddLogging().AddSingleton<IHostLifetime, Unattended>()
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "layline");
        return host;
    }

    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
