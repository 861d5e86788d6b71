using System.IO.Pipelines;
using System.Net;
using System.Text.Json.Nodes;
using Layline.Cli;
using Layline.Cli.Serving;
using Layline.Web;
using Layline.Web.Files;

namespace Layline.Tests.Web;

/// <summary>What the server answered.</summary>
internal sealed record Response(int Status, string Text, HttpResponseMessage Message)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public (int Status, string? Code) Refusal => (Status, (string?)Json["code"]);
}

/// <summary>A server of a test's own, on a free port of loopback.</summary>
internal sealed class Served : IDisposable
{
    public static readonly ServerSettings Usual = new(IPAddress.Loopback, 0, null);

    private readonly CancellationTokenSource _stop = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Task _running;

    /// <summary>Runs <c>layline serve</c>.</summary>
    public Served(params string[] args)
    {
        var said = new Pipe();
        var terminal = new Terminal(said.Writer.AsStream(), said.Writer.AsStream(), TimeProvider.System);
        void Serve() => Assert.Equal(0, Tool.Run(["serve", "--port=0", "--no-open", .. args], terminal, _stop.Token));
        _running = Task.Factory.StartNew(Serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        string line = new StreamReader(said.Reader.AsStream()).ReadLine()!;
        Assert.StartsWith("The chart is at ", line);
        _client.BaseAddress = new Uri(line.Split(' ')[^1]);
    }

    /// <summary>Runs the server alone, with other limits, and with one operation called <c>job</c>.</summary>
    public Served(ServerSettings settings, Func<Call, Answer> job)
    {
        AspNetCore.Attach();
        var port = new TaskCompletionSource<int>();
        _running = Task.Run(async () =>
        {
            using var store = new FileStore();
            Folder = store.Folder;
            await Server.Run(settings, [new Operation("job", "", null, [], Plans: true, job)], store, port.SetResult, _stop.Token);
        });
        Task.WaitAny(port.Task, _running);
        _client.BaseAddress = new Uri($"http://127.0.0.1:{(port.Task.IsCompleted ? port.Task.Result : throw _running.Exception!)}");
    }

    public int Port => _client.BaseAddress!.Port;

    public string? Folder { get; private set; }

    public Task<Response> Post(string path, string body) =>
        Send(new(HttpMethod.Post, $"/api/{path}") { Content = new StringContent(body) });

    public Task<Response> Put(string name, byte[] bytes) =>
        Send(new(HttpMethod.Put, $"/api/files/{Uri.EscapeDataString(name)}") { Content = new ByteArrayContent(bytes) });

    public Task<Response> Get(string path, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, path);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return Send(request);
    }

    public async Task<Response> Send(HttpRequestMessage request, Task? giveUp = null)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        _ = giveUp?.ContinueWith(_ => patience.Cancel(), TaskScheduler.Default);
        HttpResponseMessage message = await _client.SendAsync(request, patience.Token);
        return new Response((int)message.StatusCode, await message.Content.ReadAsStringAsync(patience.Token), message);
    }

    public void Dispose()
    {
        _client.Dispose();
        _stop.Cancel();
        _running.Wait();
        _stop.Dispose();
    }
}
