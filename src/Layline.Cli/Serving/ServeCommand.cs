using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Layline.Cli.Routing;
using Layline.Numerics;
using Layline.Web;
using Layline.Web.Files;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Serving;

/// <summary><c>layline serve</c>: the chart, and the API that it uses.</summary>
internal sealed class ServeCommand : ToolCommand
{
    private const int UsualPort = 8417, ShortestToken = 12;
    private const string TokenVariable = "LAYLINE_TOKEN";

    private readonly PassageOptions _passage = new();
    private readonly Option<bool> _noOpen = Flag("--no-open", "Do not open a browser.");

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Forecasts, polars, GPX, zones, passages and scenarios to open.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _port = One("--port", "N", "The port, or 0 for any. Default: 8417, or any if that is taken."),
        _host = One("--host", "ADDRESS", "The address to listen on. Any but loopback needs a token. Default: 127.0.0.1."),
        _token = One("--token", "TEXT", $"A secret that every request must carry. Default: the variable {TokenVariable}.");

    public ServeCommand()
        : base("serve", "Open the chart in a browser, and serve its JSON API.")
    {
        Add(_files);
        foreach (Option option in (Option[])[_port, _noOpen, _host, _token, .. _passage.All])
            Add(option);
    }

    public override PassageOptions Passage => _passage;

    public override string Examples => """
        layline serve
        layline serve gfs.grb2 boat.pol --from 46.4,-2 --to 38.45,-28.6
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        ServerSettings settings = ReadSettings(line);
        AspNetCore.Attach();
        HotCode.CompileInBackground(RouteCommand.HotNamespaces);
        using var shelf = new Shelf();
        if (PassageOf(line, shelf) is { Count: > 0 } passage)
            shelf.Take("command line", passage);
        foreach (string path in line.GetValue(_files) ?? [])
            shelf.TakeAll(path, Origin.Command);

        // Closing the terminal must clear away the uploads too.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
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
            if (!line.GetValue(_noOpen))
                Open(url, reply);
        }

        Server.Run(settings, Operations.All(reply, clock), shelf, Listening, stopping.Token).GetAwaiter().GetResult();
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

    private ServerSettings ReadSettings(ParseResult line)
    {
        int? port = line.Count(_port, IPEndPoint.MaxPort, least: 0);
        string host = line.GetValue(_host) is { } given and not "localhost" ? given : "127.0.0.1";
        if (!IPAddress.TryParse(host, out IPAddress? address))
            throw new InputException(Codes.Setting, $"--host '{host}' is not an address. Give one of this machine's, or 0.0.0.0 for all.");
        string? token = line.GetValue(_token) ?? (Environment.GetEnvironmentVariable(TokenVariable) is [_, ..] set ? set : null);
        if (token is not null && (token.Length < ShortestToken || token.Any(letter => letter is <= ' ' or > '~')))
            throw new InputException(Codes.Setting, $"the token will not do. Give {ShortestToken} or more letters, digits or signs.");
        if (token is null && !IPAddress.IsLoopback(address))
            throw new InputException(Codes.Listen, $"--host {host} lets other machines in. Give a --token, or set {TokenVariable}.");
        return new ServerSettings(address, port ?? UsualPort, token) { AnyPortWillDo = port is null };
    }

    /// <summary>The passage's options as a passage file, with the files that they name put on the shelf.</summary>
    private JsonObject PassageOf(ParseResult line, Shelf shelf)
    {
        JsonObject passage = [];
        foreach (Option option in _passage.Settings)
        {
            if (line.GetResult(option) is not { Implicit: false } given)
                continue;
            if (!Operations.Allows(option))
                throw new InputException(Codes.Usage, $"{option.Name} cannot be used on the chart. Leave it out.");
            Setting setting = Operations.SettingOf(option);
            JsonNode[] Values(string text) => setting.Type != "string" ? [OptionValues.Number(option, text)]
                : !SettingsFiles.NamesFile(option, text) ? [text]
                : setting.Key == "grib" ? [.. shelf.TakeAll(text, Origin.Linked)] : [shelf.Take(text, Origin.Linked)];
            JsonNode[] values = [.. given.Tokens.SelectMany(token => Values(token.Value))];
            passage[setting.Key] = setting.IsList ? new JsonArray(values) : values is [var only] ? only : true;
        }

        return passage;
    }
}
