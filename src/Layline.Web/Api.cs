using Layline.Formats.Requests;
using Layline.Web.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Layline.Web;

/// <summary>Answers each address. Searches, pictures and uploads queue apart, so that the chart still draws during a long search.</summary>
internal sealed class Api(ServerSettings settings, IReadOnlyList<Operation> operations, FileStore store) : IDisposable
{
    private readonly JobQueue _searches = new(settings.Searches, settings.Queue), _views = new(2, 64), _downloads = new(1, 2);
    private readonly StoreApi _kept = new(settings, store);
    private readonly Lazy<byte[]> _description = new(() => OpenApi.Describe(operations));
    private readonly CoastTiles _tiles = new();
    private readonly DownloadWatch _download = new(settings.Clock);

    private FollowDesk Following => LazyInitializer.EnsureInitialized(ref field, () => new(settings, store.Folder.Root, Runner));

    public async Task<Answer> Serve(HttpRequest request, CancellationToken cancellation)
    {
        string target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        string[] path = Array.ConvertAll(target.Split('/')[1..], Uri.UnescapeDataString);

        // The guard judged the path with its dot segments resolved.
        if (path is ["api", ..] && !request.Path.StartsWithSegments("/api", StringComparison.Ordinal))
            path = [];
        string method = request.Method == "HEAD" ? "GET" : request.Method;
        switch (method, path)
        {
            case ("POST", ["api", var name]) when operations.FirstOrDefault(known => known.Name == name) is { } operation:
                return await Run(operation, request, cancellation);
            case ("GET", ["api", "download"]):
                return Answer.Of(_download.WriteFields);
            case ("GET", ["api", "follow"]):
                return Following.Read(request.Query["routeId"]);
            case ("DELETE", ["api", "follow"]):
                return await _views.Run(Following.Stop, cancellation);
            case ("GET", ["api", "coast", var zoom, var column, var row]):
                return await _views.Run(
                    () => _tiles.Draw(new Job(Runner(), cancellation), request.Query["coast"], zoom, column, row), cancellation);
            case ("GET", ["openapi.json"]):
                return new Answer(200, _description.Value);
            case ("GET", [var name]) when Resources.Read($"page/{(name.Length > 0 ? name : name = "index.html")}") is { } bytes:
                return new Answer(200, bytes, Answer.TypeOf(name));
            default:
                return await _kept.Serve(method, path, request, cancellation)
                    ?? Answer.Refusal(404, Codes.Usage, $"{request.Method} {target} is not part of this API. See /openapi.json.");
        }
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[Following, _searches, _views, _downloads, _kept])
            part.Dispose();
    }

    private async Task<Answer> Run(Operation operation, HttpRequest request, CancellationToken cancellation)
    {
        byte[] body = await RequestBody.Read(request, cancellation);
        (string, string)[] query = [.. request.Query.SelectMany(pair => pair.Value.Select(value => (pair.Key, value ?? "")))];
        Answer Call(JobRunner runner, Action progressed, CancellationToken until) => new Call(operation, query, body, runner, until)
        {
            Store = store,
            Following = Following,
            Tell = line =>
            {
                Server.SendLine(request.HttpContext.Response, line, until).GetAwaiter().GetResult();
                progressed();
            },
        }.Run();

        // One download runs at a time, so that the servers' limits on rate are kept.
        Answer Download() => Call(Runner() with { Network = settings.Network, Progress = _download }, () => { }, cancellation);
        return await (operation.Downloads ? _downloads.Run(() => _download.During(Download), cancellation)
            : (operation.Plans ? _searches : _views).Run(() => InTime(Call, cancellation), cancellation));
    }

    /// <summary>What a request may use: the files as they are now, and no network.</summary>
    private JobRunner Runner()
    {
        Snapshot files = store.Now;
        return new JobRunner
        {
            Files = files,
            Cache = files.Made,
            ChartFolder = settings.Network?.CacheFolder,
            Clock = settings.Clock,
            Threads = _searches.IsQuiet ? Environment.ProcessorCount : 1,
            MostPlans = ServerSettings.MostPlans,
        };
    }

    private Answer InTime(Func<JobRunner, Action, CancellationToken, Answer> call, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(settings.MostTime);
        try
        {
            return call(Runner(), () => deadline.CancelAfter(settings.MostTime), deadline.Token);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            return Answer.Refusal(400, Codes.TooMuchWork, $"that takes over {Words.Number(settings.MostTime.TotalSeconds)} s, "
                + "the limit for one request. Ask for less, or use the command line.");
        }
    }
}
