using Layline.Formats.Aboard;
using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats.Requests;

/// <summary>What one route asks of the boat's own network: where the boat is, and a place for the route on its Signal K server.</summary>
internal sealed class Instruments(SettingValues values, NetworkAccess network, Job job)
{
    private const int StaleMinutes = 10;

    private bool Sends => values.Has(RouteSettings.SignalK);

    private TimeSpan Timeout => TimeSpan.FromSeconds(values.OrUsual(DownloadSettings.Timeout));

    private Uri Target => values.Text(RouteSettings.SignalK) is not { } url
        ? throw new InputException(Codes.Usage, "`from` signalk needs `signalk` URL. To send nothing, give the URL itself as `from`.")
        : Http.Root(url) ?? throw new InputException(Codes.Setting, "`signalk` is not an address. Give it as http://boat.local:3000.");

    /// <summary>Where the boat is.</summary>
    public Position Locate(string from)
    {
        Uri? source = from.Contains("://", StringComparison.Ordinal) ? Http.Root(from) : Target;
        if (source is null)
        {
            return Uri.TryCreate(from, UriKind.Absolute, out Uri? stream) && stream is { Scheme: "tcp" or "udp", Port: > 0 }
                ? NmeaStream.Fix(stream, Timeout, job.Cancellation).GetAwaiter().GetResult()
                : throw PassageSettings.From.Refuse(Codes.Position, from,
                    "an instrument. Give signalk, http://HOST:PORT, tcp://HOST:PORT or udp://0.0.0.0:PORT");
        }

        SignalK server = Server(source);
        (Position position, DateTimeOffset? time) = server.Position(job.Cancellation).GetAwaiter().GetResult();
        if ((NmeaFix.IsUnset(position) ? "at 0°, 0°" : MethodFault(server, time)) is { } fault)
        {
            throw new InputException(Codes.NoFix, $"the server at {source.Authority} has no true fix, only a position that is {fault}. "
                + "Check its GPS, or give `from` LAT,LON.");
        }

        if (job.Runner.Clock.GetUtcNow() - time is { TotalMinutes: > StaleMinutes } age)
            job.Warn(new Notice(Codes.SignalK, $"the boat's position, {position}, is {Figures.Span(age)} old. Check its GPS."));
        return position;
    }

    /// <summary>The Signal K server that the route is to be put on, once it has answered. Null if none is named.</summary>
    public SignalK? Greet()
    {
        SignalK? server = Sends ? Server(Target) : null;
        server?.Greet(job.Cancellation).GetAwaiter().GetResult();
        return server;
    }

    /// <summary>
    /// The server passes on a position however it was found, and names the method apart (SignalK/nmea0183-signalk, hooks/GGA.js). One
    /// that is much older than the position is from a receiver that has since been switched off.
    /// </summary>
    private string? MethodFault(SignalK server, DateTimeOffset? positionTime)
    {
        (string method, DateTimeOffset? time) = server.FixMethod(job.Cancellation).GetAwaiter().GetResult();
        return positionTime - time is { TotalMinutes: > StaleMinutes } ? null : SignalK.MethodFault(method);
    }

    /// <summary>The token goes only to the server that the request names, and never to one that a passage file does.</summary>
    private SignalK Server(Uri root) => new(root, Sends && root == Target ? network.SignalKToken : null, Timeout);
}
