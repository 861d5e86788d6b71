using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Layline.Tests.Support;

/// <summary>The real Signal K server, secured and on loopback. The test is skipped if it is not installed.</summary>
internal sealed class RealSignalK : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _password = Guid.NewGuid().ToString();
    private readonly Process _server;

    private RealSignalK(string script) => _server = Process.Start(new ProcessStartInfo("node", [script, _folder.Root, _password])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Url => Client.BaseAddress!.ToString();

    /// <summary>One that may write.</summary>
    public string Token { get; private set; } = "";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task<RealSignalK> Start()
    {
        string home = Path.Combine(Repository.Root, "tests", "signalk");
        Assert.SkipUnless(Directory.Exists(Path.Combine(home, "node_modules", "signalk-server")), "test.sh installs the server.");
        var real = new RealSignalK(Path.Combine(home, "serve.js"));
        try
        {
            await real.LogIn().WaitAsync(TimeSpan.FromMinutes(2), Cancellation);
            return real;
        }
        catch
        {
            real.Dispose();
            throw;
        }
    }

    /// <summary>Gives its own parser some NMEA 0183.</summary>
    public void Hear(string sentences) => _server.StandardInput.Write(sentences);

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        foreach (IDisposable part in (IDisposable[])[_server, Client, _folder])
            part.Dispose();
    }

    private async Task LogIn()
    {
        while (Client.BaseAddress is null)
        {
            string line = await _server.StandardOutput.ReadLineAsync(Cancellation) ?? throw new IOException("The server did not start.");
            if (line.Split(' ') is ["port", var port])
                Client.BaseAddress = new Uri($"http://127.0.0.1:{port}/");
        }

        _ = _server.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
        using var user =
            JsonContent.Create(new { username = "skipper", password = _password }, new MediaTypeHeaderValue("application/json"));
        using HttpResponseMessage login = await Client.PostAsync("signalk/v1/auth/login", user, Cancellation);
        Token = (string)(await login.Content.ReadFromJsonAsync<JsonNode>(Cancellation))!["token"]!;
    }
}
