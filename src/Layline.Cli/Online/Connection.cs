using System.CommandLine;
using Layline.Formats;
using Layline.Formats.Aboard;
using Layline.Formats.Download;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Cli.Online;

/// <summary>What one run of <c>route</c> asks of the network. A run that is given its forecast and its start asks nothing.</summary>
internal sealed class Connection(OnlineOptions options, ParseResult line, Reply reply, CancellationToken cancellation)
{
    private const int StaleMinutes = 10;

    /// <summary>The route's id on the Signal K server, once it is there.</summary>
    public string? SentAs { get; private set; }

    private bool Sends => line.GetValue(options.SignalK) is not null;

    private TimeSpan Timeout => options.Download.Timeout(line);

    private Uri Target => line.GetValue(options.SignalK) is not { } url
        ? throw new InputException(Codes.Usage, "--from signalk needs --signalk URL. To send nothing, give the URL itself after --from.")
        : Http.Root(url) ?? throw new InputException(Codes.Setting, "--signalk is not an address. Give it as http://boat.local:3000.");

    /// <summary>Whether a start names an instrument, and not a place.</summary>
    public static bool IsLive(string from) =>
        from.Contains("://", StringComparison.Ordinal) || from.Equals("signalk", StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses the options of a download in a run that makes none.</summary>
    public void RefuseDownload()
    {
        if (Array.Find(options.Download.Choices, option => line.GetResult(option) is { Implicit: false }) is { } idle)
            throw new InputException(Codes.Usage,
                $"{idle.Name} is for a download, and --grib or --demo gives the forecast. Leave one out.");
    }

    /// <summary>Downloads what a passage needs, and returns the file.</summary>
    public string Fetch(PassageProblem passage)
    {
        ForecastRequest request = options.Download.Apply(line, ForecastRequest.For(passage, cancellation));
        (DownloadPlan plan, Fetched? fetched) = options.Download.Get(line, reply, request, plansOnly: false, cancellation);
        reply.Warn(new Notice(Codes.ForecastFetched, $"the forecast is {plan}. {request.Model.Credit}"));
        return fetched!.Path;
    }

    /// <summary>Where the boat is, by its instruments.</summary>
    public Position Locate(string from)
    {
        Uri? source = from.Contains("://", StringComparison.Ordinal) ? Http.Root(from) : Target;
        if (source is null)
        {
            return Uri.TryCreate(from, UriKind.Absolute, out Uri? stream) && stream is { Scheme: "tcp" or "udp", Port: > 0 }
                ? NmeaStream.Fix(stream, Timeout, cancellation).GetAwaiter().GetResult()
                : throw new InputException(Codes.Position,
                    $"--from '{from}' is not an instrument. Give signalk, http://HOST:PORT, tcp://HOST:PORT or udp://0.0.0.0:PORT.");
        }

        (Position position, DateTimeOffset? time) = Server(source).Position(cancellation).GetAwaiter().GetResult();
        if (reply.Terminal.Clock.GetUtcNow() - time is { TotalMinutes: > StaleMinutes } age)
            reply.Warn(new Notice(Codes.SignalK, $"the boat's position, {position}, is {Figures.Span(age)} old. Check its GPS."));
        return position;
    }

    /// <summary>Makes sure of the Signal K server, if one is named.</summary>
    public void Greet()
    {
        if (Sends)
            Server(Target).Greet(cancellation).GetAwaiter().GetResult();
    }

    /// <summary>Puts the route on that server. Any files have been written already, so a refusal loses nothing.</summary>
    public void Send(Route route, PassageProblem passage) =>
        SentAs = Sends ? Server(Target).Put(route, passage, reply.Warnings, cancellation).GetAwaiter().GetResult() : null;

    /// <summary>The token goes only to the server that --signalk names, and never to one that a passage file does.</summary>
    private SignalK Server(Uri root) =>
        new(root, Sends && root == Target
            && reply.Terminal.Variable(SignalK.TokenVariable)?.Trim() is [_, ..] token ? token : null, Timeout);
}
