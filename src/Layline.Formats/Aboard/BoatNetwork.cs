using System.Collections.Concurrent;
using Layline.Following;
using Layline.Formats.Requests;

namespace Layline.Formats.Aboard;

/// <summary>The links that following uses: one that fixes come from, and perhaps one that advice goes to. They may be the same.</summary>
internal sealed class BoatNetwork
{
    private const string Nmea = "tcp://HOST:PORT, udp://ADDRESS:PORT or serial:DEVICE@BAUD, such as ";
    private const int MostWaiting = 10_000;

    private readonly Sensors _sensors = new();
    private readonly ConcurrentQueue<(BoatFix Fix, DateTimeOffset Heard)> _fixes = new();
    private Action _wake = () => { };

    /// <exception cref="InputException">An address is missing or wrong.</exception>
    public BoatNetwork(SettingValues values, string? token, TimeProvider clock)
    {
        string source = values.Text(FollowSettings.Instruments) ?? throw new InputException(Codes.Usage,
            $"following needs {FollowSettings.Instruments}. Give the address of the boat's Signal K server or NMEA 0183 stream.");
        NmeaAddress? from = NmeaAddress.Parse(source), to = values.Text(FollowSettings.SendNmea) is not { } target ? null
            : NmeaAddress.Parse(target) is { Place: not ("0.0.0.0" or "::") } known ? known
            : throw FollowSettings.SendNmea.Refuse(Codes.Setting, target, $"an address to send to. Give {Nmea}udp://192.168.1.255:10110");
        if (from is { IsSerial: true } && to is { IsSerial: true } && from.Place == to.Place && from != to)
            throw new InputException(Codes.Setting, $"{FollowSettings.SendNmea} gives {to.Place} another speed. A port has only one.");
        void Keep(IEnumerable<BoatFix> fixes, DateTimeOffset now)
        {
            foreach (BoatFix fix in fixes.Where(_ => _fixes.Count < MostWaiting))
            {
                _fixes.Enqueue((fix, now));
                _wake();
            }
        }

        if (from is not null)
        {
            var feed = new NmeaFeed(_sensors);
            Source = new NmeaLink(from, line => Keep(feed.Hear(line, clock.GetUtcNow()) is { } fix ? [fix] : [], clock.GetUtcNow()));
        }
        else
        {
            Uri root = Http.Root(source) ?? throw FollowSettings.Instruments.Refuse(Codes.Setting, source,
                $"an address. Give http://HOST:PORT for Signal K, or {Nmea}udp://0.0.0.0:10110");
            SignalK.CheckToken(token);
            var feed = new SignalKFeed(_sensors);
            Source = new SignalKLink(root, token, message => Keep(feed.Hear(message, clock.GetUtcNow()), clock.GetUtcNow()));
        }

        // A serial port opens only once, and many gateways take only one connection.
        Target = to is null ? null : to == from && !to.IsDatagrams ? (NmeaLink)Source : new NmeaLink(to, heard: null);
    }

    public BoatLink Source { get; }

    public NmeaLink? Target { get; }

    /// <summary>What the receiver gives in place of a fix, if that is why there is none.</summary>
    public string? ReceiverFault => _sensors.Fault;

    /// <summary>Keeps the links up until it is cancelled. <paramref name="wake"/> is called after each fix, and must not wait.</summary>
    public Task Run(Action wake, CancellationToken cancellation)
    {
        _wake = wake;
        return Task.WhenAll(Links.Select(link => Task.Run(() => link.Run(cancellation), CancellationToken.None)));
    }

    /// <summary>The fixes that have come since the last call, with the computer's time at each.</summary>
    public IEnumerable<(BoatFix Fix, DateTimeOffset Heard)> Take()
    {
        for (int left = _fixes.Count; left > 0 && _fixes.TryDequeue(out (BoatFix, DateTimeOffset) next); left--)
            yield return next;
    }

    public IEnumerable<Notice> Faults()
    {
        foreach (BoatLink link in Links)
        {
            if (link.Fault is { } fault)
            {
                yield return new Notice(Codes.LinkDown,
                    $"{(link == Source ? "nothing comes from" : "no advice reaches")} {link.Name}: {fault}. Layline keeps trying.");
            }
        }
    }

    private BoatLink[] Links => Target is null || Target == Source ? [Source] : [Source, Target];
}
