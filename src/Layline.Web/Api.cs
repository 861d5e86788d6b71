using Layline.Formats;
using Layline.Web.Files;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Layline.Web;

/// <summary>Answers each address. Searches, pictures and uploads queue apart, so that the chart still draws during a long search.</summary>
internal sealed class Api(ServerSettings settings, IReadOnlyList<Operation> operations, Shelf shelf) : IDisposable
{
    private readonly Lane _searches = new(settings.Searches, settings.Queue), _views = new(2, 64), _uploads = new(1, settings.Queue);
    private readonly Lane _downloads = new(1, 2);
    private readonly Lazy<byte[]> _description = new(() => OpenApi.Describe(operations));
    private readonly CoastTiles _tiles = new();
    private volatile RequestSandbox? _downloading;

    public async Task<Answer> Serve(HttpRequest request, CancellationToken cancellation)
    {
        string target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        string[] path = Array.ConvertAll(target.Split('/')[1..], Uri.UnescapeDataString);

        // The gate judged the path with its dot segments resolved.
        if (path is ["api", ..] && !request.Path.StartsWithSegments("/api", StringComparison.Ordinal))
            path = [];
        switch (request.Method == "HEAD" ? "GET" : request.Method, path)
        {
            case ("POST", ["api", var name]) when operations.FirstOrDefault(known => known.Name == name) is { } operation:
                return await Run(operation, request, cancellation);
            case ("GET", ["api", "download"]):
                (int done, int total) = _downloading?.Progress ?? default;
                return Answer.Of(json =>
                {
                    json.WriteNumber("done", done);
                    json.WriteNumber("total", total);
                });
            case ("GET", ["api", "files"]):
                return Answer.Of(shelf.WriteFields);
            case ("PUT", ["api", "files", var name]):
                return await _uploads.Run(() => Upload(name, request, cancellation), cancellation);
            case ("DELETE", ["api", "files", var name]):
                shelf.Remove(name);
                return Answer.Of(_ => { });
            case ("GET", ["api", "coast", var zoom, var column, var row]):
                return await _views.Run(() => InSandbox([], _ => _tiles.Draw(request.Query["coast"], zoom, column, row)), cancellation);
            case ("GET", ["openapi.json"]):
                return new Answer(200, _description.Value);
            case ("GET", [var name]) when Resources.Read($"page/{(name.Length > 0 ? name : name = "index.html")}") is { } bytes:
                return new Answer(200, bytes, Answer.TypeOf(name));
            default:
                return Answer.Refusal(404, Codes.Usage, $"{request.Method} {target} is not part of this API. See /openapi.json.");
        }
    }

    public void Dispose()
    {
        foreach (Lane lane in (Lane[])[_searches, _views, _uploads, _downloads])
            lane.Dispose();
    }

    /// <summary>Copies a body, or refuses it as soon as it is known to be too long.</summary>
    private static async Task Receive(HttpRequest request, Stream into, long most, string remedy, CancellationToken cancellation)
    {
        byte[] block = new byte[Math.Clamp(request.ContentLength ?? long.MaxValue, 1, 1 << 16)];
        for (long total = 0; Math.Max(total, request.ContentLength ?? 0) <= most;)
        {
            int count = await request.Body.ReadAsync(block, cancellation);
            if (count == 0)
                return;
            await into.WriteAsync(block.AsMemory(0, count), cancellation);
            total += count;
        }

        throw new InputException(Codes.FileTooLarge, $"the request is over {Words.Number(most / 1048576.0)} MB. {remedy}");
    }

    private async Task<Answer> Upload(string name, HttpRequest request, CancellationToken cancellation)
    {
        long room = settings.MostStoredBytes - shelf.StoredBytes;
        string remedy = room < settings.MostUploadBytes ? "The server has no more room: remove some files."
            : "Name so large a file on the command line: layline serve FILE.";
        ShelvedFile file = await shelf.Upload(name,
            stream => Receive(request, stream, Math.Min(room, settings.MostUploadBytes), remedy, cancellation));
        return Answer.Of(file.WriteFields);
    }

    private async Task<Answer> Run(Operation operation, HttpRequest request, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await Receive(request, body, ServerSettings.MostBodyBytes, "Upload large parts as files, and name those.", cancellation);
        (string, string)[] query = [.. request.Query.SelectMany(pair => pair.Value.Select(value => (pair.Key, value ?? "")))];
        if (operation.Downloads)
            return await _downloads.Run(() => Download(operation, body.ToArray(), new Call(query, 1, cancellation)), cancellation);
        return await (operation.Plans ? _searches : _views).Run(() => InSandbox(body.ToArray(), sandbox =>
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(settings.MostTime);
            Answer answer = operation.Run(new Call(query, _searches.IsQuiet ? Environment.ProcessorCount : 1, deadline.Token));
            cancellation.ThrowIfCancellationRequested();
            if (answer.Status != 200 && deadline.IsCancellationRequested)
            {
                return Answer.Refusal(400, Codes.TooMuchWork, $"that takes over {Words.Number(settings.MostTime.TotalSeconds)} s, "
                    + "the limit for one request. Ask for less, or use the command line.");
            }

            return answer.Status == 200 && sandbox.Written.Find(file => Path.GetFileNameWithoutExtension(file.Name) == operation.Name)
                is ({ } name, var bytes) ? new Answer(200, bytes, Answer.TypeOf(name)) { FileName = name } : answer;
        }), cancellation);
    }

    /// <summary>One runs at a time, so that the servers' limits on rate are kept. What it writes is stored as an upload is.</summary>
    private Answer Download(Operation operation, byte[] body, Call call) => InSandbox(body, sandbox =>
    {
        _downloading = sandbox;
        Answer answer = operation.Run(call);
        _downloading = null;
        if (sandbox.Written is not [var (name, bytes)])
            return answer;
        if (shelf.StoredBytes + bytes.Length > settings.MostStoredBytes)
            throw new InputException(Codes.FileTooLarge, $"the server has no room for {name}. Remove some files, and ask again.");
        shelf.Upload(name, stream => stream.WriteAsync(bytes, call.Cancellation).AsTask()).GetAwaiter().GetResult();
        return answer;
    });

    private Answer InSandbox(byte[] body, Func<RequestSandbox, Answer> job)
    {
        var sandbox = new RequestSandbox(shelf.Now.With(new ShelvedFile(Call.Body, Origin.Upload) { Bytes = body }));
        return Sandbox.Run(sandbox, () => job(sandbox));
    }
}
