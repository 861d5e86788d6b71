using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Layline.Cli.Routing;
using Layline.Formats;
using Layline.Formats.Aboard;
using Layline.Formats.Requests;
using Layline.Numerics;
using Layline.Web;
using Layline.Web.Files;
using Layline.Web.Saved;

namespace Layline.Cli.Serving;

/// <summary><c>layline serve</c>: the chart, and the API that it uses.</summary>
internal sealed class ServeCommand() : ToolCommand("serve", "Open the chart in a browser, and serve its JSON API.")
{
    private const int UsualPort = 8417, ShortestToken = 12;
    private const string TokenVariable = "LAYLINE_TOKEN";

    private static readonly SwitchSetting NoOpen = new("noOpen", "Do not open a browser.");

    private static readonly CountSetting Port = new("port", 0, IPEndPoint.MaxPort, "The port, or 0 for any.")
    { Default = $"{UsualPort}, or any if that is taken" };

    private static readonly TextSetting
        Host = new("host", "ADDRESS", "The address to listen on. Any but loopback needs a token.") { Default = "127.0.0.1" },
        Token = new("token", "TEXT", "A secret that every request must carry.") { Default = $"the variable {TokenVariable}" };

    public override Operand Operand =>
        new("FILE", "Forecasts, polars, GPX, zones, passages and scenarios to open.", IsList: true, IsOptional: true);

    public override string Examples => """
        layline serve
        layline serve gfs.grb2 boat.pol --from 46.4,-2 --to 38.45,-28.6
        """;

    protected override Setting[] PassageKeys => PassageSettings.All;

    protected override Setting[] OwnSettings => [Port, NoOpen, Host, Token, .. FollowSettings.Links];

    protected override ExitStatus Run(Invocation call)
    {
        (SettingValues values, Reply reply) = (call.Values, call.Reply);
        ServerSettings settings = ReadSettings(values) with
        {
            Clock = reply.Terminal.Clock,
            Network = call.Network,
            Log = reply.TellLines,
            Links = values.Only(FollowSettings.Links),
        };

        // A wrong address is refused now. Nothing is connected to until a request starts following.
        if (values.FirstOf(FollowSettings.Links) is not null)
            _ = new BoatNetwork(values, call.Network.SignalKToken, settings.Clock);
        AspNetCore.Attach();
        HotCode.CompileInBackground(RouteCommand.HotNamespaces);
        var store = new FileStore(new DataFolder(DataFolder.Of(reply.Terminal.Variable), settings.Clock), settings);
        if (values.Placing(() => PassageOf(values, store)) is { Count: > 0 } passage)
            store.Take("command line", passage);
        foreach (string path in call.Operands)
            store.TakeAll(path, Origin.Command);

        // Closing the terminal lets a save that is under way finish.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            stopping.Cancel();
        });

        void Listening(int port)
        {
            IPAddress address = settings.Address;
            string host = address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) ? $"{Environment.MachineName}:{port}"
                : new IPEndPoint(address, port).ToString();
            string url = $"http://{host}/{(settings.Token is { } token ? $"#token={Uri.EscapeDataString(token)}" : "")}";
            reply.Succeed(() => $"The chart is at {url}\nPress Ctrl-C to stop.\n", json => json.WriteString("url", url));
            if (!values[NoOpen])
                Open(url, reply);
        }

        Server.Run(settings, Operations.All, store, Listening, stopping.Token).GetAwaiter().GetResult();
        return ExitStatus.Done;
    }

    private static void Open(string url, Reply reply)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            reply.Tell("No browser could be started. Open that address in one.");
        }
    }

    private static ServerSettings ReadSettings(SettingValues values)
    {
        int? port = values[Port];
        string host = values.Text(Host) is { } given and not "localhost" ? given : Host.Default!;
        if (!IPAddress.TryParse(host, out IPAddress? address))
            throw new InputException(Codes.Setting, $"--host '{host}' is not an address. Give one of this machine's, or 0.0.0.0 for all.");
        string? token = values.Text(Token) ?? (Environment.GetEnvironmentVariable(TokenVariable) is [_, ..] set ? set : null);
        if (token is not null && (token.Length < ShortestToken || token.Any(letter => letter is <= ' ' or > '~')))
            throw new InputException(Codes.Setting, $"the token will not do. Give {ShortestToken} or more letters, digits or signs.");
        if (token is null && !IPAddress.IsLoopback(address))
            throw new InputException(Codes.Listen, $"--host {host} lets other machines in. Give a --token, or set {TokenVariable}.");
        return new ServerSettings(address, port ?? UsualPort, token) { AnyPortWillDo = port is null };
    }

    /// <summary>The passage's options as a passage file, with the files that they name put in the store.</summary>
    private static JsonObject PassageOf(SettingValues values, FileStore store)
    {
        JsonObject passage = [];
        foreach (Setting setting in PassageSettings.All.Where(values.Has))
        {
            JsonNode[] Json(string text) => setting switch
            {
                SwitchSetting => [true],
                NumberSetting or CountSetting => [NumberSetting.Any(setting, text)],
                FileSetting { Origins: { } origins } => [.. origins(FileSource.Disk[text]).Select(path => store.Take(path, Origin.Linked))],
                FileSetting { TakesFolders: true } => [.. store.TakeAll(text, Origin.Linked)],
                FileSetting file when file.NamesFile(text) => [store.Take(text, Origin.Linked)],
                _ => [text],
            };
            JsonNode[] given = [.. values.Texts(setting).SelectMany(Json)];
            passage[setting.Key] = setting.IsList ? new JsonArray(given) : given[0];
        }

        return passage;
    }
}
